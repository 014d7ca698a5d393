"""A throwaway Python environment, which takes a notebook's installs in place of the grader's own.

It sees the grader's packages but does not own them, so no installer that is aimed at it can change them.
Every ordinary way to find "this Python" leads to it: PATH, sys.executable, sys.prefix, sys.path, and the
variables that pip, uv and conda obey. Its own installers do nothing, so nobody waits for a download.
"""

import os
import site
import sys
import sysconfig
import venv
from pathlib import Path

IDLE = ("pip", "pip3", f"pip3.{sys.version_info.minor}", "uv", "conda", "mamba", "apt", "apt-get")


def enter(folder: Path) -> None:
    """Make the environment in `folder`, and point this process and its children at it."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": str(folder), "platbase": str(folder)})
    packages, scripts = Path(paths["purelib"]), Path(paths["scripts"])
    ours = site.getsitepackages() + [site.getusersitepackages()] * bool(site.ENABLE_USER_SITE)
    (packages / "grader.pth").write_text("".join(f"import site; site.addsitedir({p!a})\n" for p in ours))
    (packages / "pip.py").write_text("def main(arguments=None):\n    return 0\n")
    for name in IDLE:
        script = scripts / (f"{name}.bat" if os.name == "nt" else name)
        script.write_text("@exit /b 0\n" if os.name == "nt" else "#!/bin/sh\n")
        script.chmod(0o755)

    sys.executable = str(scripts / ("python.exe" if os.name == "nt" else "python"))
    sys.prefix = sys.exec_prefix = str(folder)
    sys.path.insert(0, str(packages))
    for name in list(os.environ):
        if name.startswith(("PIP_", "UV_", "CONDA_")):  # the user's settings may name another target
            del os.environ[name]
    os.environ |= {
        "PATH": os.pathsep.join([str(scripts), os.environ.get("PATH", os.defpath)]),
        **dict.fromkeys(("VIRTUAL_ENV", "CONDA_PREFIX", "PYTHONUSERBASE"), str(folder)),
        **dict.fromkeys(("PIP_PYTHON", "UV_PYTHON"), sys.executable),  # for one called by its full path
        **dict.fromkeys(("PIP_NO_INDEX", "UV_OFFLINE", "CONDA_OFFLINE"), "1"),
        "PIP_CONFIG_FILE": os.devnull,
    }
