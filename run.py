"""Set up a private environment in .venv, then run the course in it.

python run.py            open JupyterLab on the start page
python run.py test       run the tests, nbval included
python run.py refresh    execute the notebooks again and store clean outputs
python run.py grade      mark a folder of notebooks

Further arguments are passed on.
"""

from __future__ import annotations  # so that an old Python gets as far as the version check

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed.txt"  # written last, so an interrupted install is done again


def set_up() -> None:
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    wanted = hashlib.sha256(recipe).hexdigest()
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() == wanted:
        return
    print("Installing the course into .venv. This takes a few minutes, once.", flush=True)
    STAMP.unlink(missing_ok=True)
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]):
        sys.exit("Could not make the environment. On Debian or Ubuntu, install python3-venv first.")
    if subprocess.call([str(PYTHON), "-m", "pip", "install", "--editable", ".[lab,test]"], cwd=ROOT):
        sys.exit("The install failed. Check your connection, then run the same command again.")
    STAMP.write_text(wanted)


def command(arguments: list[str]) -> tuple[list[str], Path]:
    """What to give Python, and the folder to run it in."""
    if arguments[:1] == ["test"]:
        return ["-m", "pytest", "--nbval", *arguments[1:]], ROOT
    if arguments[:1] == ["refresh"]:
        return [str(ROOT / "tools" / "refresh.py"), *arguments[1:]], Path.cwd()
    if arguments[:1] == ["grade"]:
        return ["-m", "coursework.grade", *arguments[1:]], Path.cwd()
    start = "--LabApp.default_url=/lab/tree/notebooks/00_start_here.ipynb"
    return ["-m", "jupyterlab", start, *arguments], ROOT


def main() -> int:
    if sys.argv[1:] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    set_up()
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
        sys.exit("This course needs Python 3.11 or later.")
    sys.exit(main())
