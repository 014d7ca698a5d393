"""Set up a private environment in .venv, then run the course in it.

python run.py                   open JupyterLab on the start page
python run.py test              say whether the installation is sound
python run.py test --strict     test the lessons as they now stand, changed or not
python run.py lessons FOLDER    write a clean copy of the lessons, with no answers
python run.py refresh           execute the notebooks again and store clean outputs
python run.py grade ...         mark a class

Further arguments are passed on.
"""

from __future__ import annotations  # so that an old Python gets as far as the version check

import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed.txt"  # written last, so an interrupted install is done again
# The install takes a copy of these. The rest of the course runs from where it lies.
RECIPE = [
    "pyproject.toml",
    "coursework/exercises/pytest_plugin.py",
    "coursework/launch/save_hook.py",
    "coursework/launch/jupyter/*",
]
PROBE = """import importlib.util, numpy, zmq
assert all(map(importlib.util.find_spec, ["coursework", "scipy", "matplotlib", "jupyterlab", "nbval"]))"""

# What venv or pip printed, and what it means. The first match counts: pip may warn of a dropped connection
# and then fail for another reason, and it says "no matching distribution" of an index that it cannot reach.
CAUSES = [
    (
        r"long path|WinError 206|name too long|No such file or directory: '[^']{260,}",
        "a file's path is too long. Windows allows 260 characters. Move the course to a short path, such as "
        "C:\\bvp, or turn on Windows' long paths.",
    ),
    (
        r"No space left|not enough space|quota exceeded",
        "the disk is full. The course needs about 1 GB, here and in the temporary folder.",
    ),
    (
        r"WinError 32|used by another process",
        "another program is using a file in .venv. Close JupyterLab and your editor.",
    ),
    (
        r"Permission denied: '|Access is denied|Read-only file system",
        "it may not write to a folder that it needs. Close JupyterLab, or copy the course to a folder of "
        "your own.",
    ),
    (
        r"ensurepip is not|No module named '?(venv|ensurepip)",
        "this Python cannot make environments. On Debian or Ubuntu, install python3-venv.",
    ),
    (
        r"Failed building wheel|Unknown compiler|Visual C\+\+"
        r"|metadata-generation-failed[\s\S]*╰─> (?!from file:)|requires a different Python",
        "a package has no ready-made build for Python {version} on this machine. Try the Python before it.",
    ),
    (
        r"CERTIFICATE_VERIFY_FAILED|SSLError|ssl module",
        "pip could not make a secure connection. A proxy or an antivirus program may be in the way, or this "
        "Python may lack its certificates.",
    ),
    (
        r"ConnectionError|ProxyError|Timeout(Error)?\(|timed out|name resolution|connection broken",
        "pip could not reach the package index. Check your connection and any proxy.",
    ),
    (
        r"ResolutionImpossible|conflicting dependencies",
        "the packages' versions conflict. Look for a constraint in your pip settings.",
    ),
    (
        r"No matching distribution",
        "pip's index offers no version of a package for Python {version} on this machine. Try the Python "
        "before it, or check which index your pip settings name.",
    ),
]


def cause(output: str) -> str:
    output = output.rpartition("\nInstalling collected packages")[2]  # by then, the downloads are over
    for pattern, meaning in CAUSES:
        if re.search(pattern, output, re.IGNORECASE):
            return meaning.format(version="{}.{}".format(*sys.version_info))
    lines = [line.strip() for line in output.splitlines() if line.strip()]
    errors = [line for line in lines if re.search(r"Error:|ERROR:", line)] or lines
    return (
        f'it ended with "{errors[-1]}". The rest is above.' if errors else "it was stopped with no message."
    )


def step(command: list[str]) -> None:
    """Run one step of the install, showing what it prints. If it fails, say why."""
    output, settings = "", os.environ | {"PYTHONIOENCODING": "utf-8", "PYTHONUNBUFFERED": "1"}
    with subprocess.Popen(
        command, cwd=ROOT, env=settings, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as child:
        for line in child.stdout or ():
            text, encoding = line.decode(errors="replace").rstrip(), sys.stdout.encoding or "ascii"
            print(text.encode(encoding, "replace").decode(encoding), flush=True)
            output += text + "\n"
    if child.returncode:
        sys.exit(f"\nThe install failed: {cause(output)}\nThen run the same command again.")


def works() -> bool:
    """An environment only points at the Python that made it, and breaks when that is upgraded or removed."""
    try:
        return subprocess.run([str(PYTHON), "-I", "-c", PROBE], capture_output=True).returncode == 0
    except OSError:
        return False


def set_up() -> None:
    files = sorted(path for pattern in RECIPE for path in ROOT.glob(pattern))
    if ROOT / "pyproject.toml" not in files:
        sys.exit("run.py needs the rest of the course beside it. If that is a zip file, unpack it first.")
    recipe = b"".join(path.read_bytes() for path in files)
    wanted = [hashlib.sha256(part).hexdigest() for part in (os.fsencode(ROOT), recipe)]
    found = STAMP.read_text(errors="replace").split() if STAMP.exists() else []
    usable = found[:1] == wanted[:1] and works()
    if usable and found == wanted:
        return
    if usable:
        print("The course has changed. Bringing .venv up to date.", flush=True)
    else:
        if found[:1] == wanted[:1]:
            print(".venv no longer works: its Python has been upgraded or removed, or a package is gone.")
        print("Installing the course into .venv. This takes a few minutes, once.", flush=True)
        if STAMP.exists():
            STAMP.unlink()
        # If .venv is active, sys.executable is about to be deleted.
        step([getattr(sys, "_base_executable", sys.executable), "-m", "venv", "--clear", str(VENV)])
    step([str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--editable", ".[lab,test]"])
    STAMP.write_text("\n".join(wanted))


def command(arguments: list[str]) -> tuple[list[str], Path]:
    """What to give Python, and the folder to run it in."""
    if arguments[:1] == ["test"]:
        return [str(ROOT / "tools" / "run_tests.py"), *arguments[1:]], ROOT
    if arguments[:1] == ["refresh"]:
        return [str(ROOT / "tools" / "refresh.py"), *arguments[1:]], Path.cwd()
    # Options alone open this folder. -P keeps a user's own coursework.py from being taken for the course.
    only_options = not arguments or arguments[0].startswith("-")
    here = only_options and not any(word.startswith("--folder") for word in arguments)
    return ["-P", "-m", "coursework", *arguments], ROOT if here else Path.cwd()


def main() -> int:
    if sys.argv[1:] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    try:
        set_up()
    except KeyboardInterrupt:
        sys.exit("\nThe install was stopped. Run the same command to start it again.")
    except OSError as error:
        sys.exit(f"The install failed: {cause(str(error))}")
    arguments, folder = command(sys.argv[1:])
    path = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    child = subprocess.Popen([str(PYTHON), *arguments], cwd=folder, env=os.environ | {"PATH": path})
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:  # the child hears Ctrl+C too, and decides for itself
            continue


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This course needs Python 3.11 or later, and this is {}.{}.".format(*sys.version_info))
    sys.exit(main())
