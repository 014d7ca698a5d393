"""Run the tests in parallel, and the lessons under nbval. Further arguments go to pytest.

A student's saved work says nothing about the installation. So if a lesson has been changed, the tests run in
a scratch copy of the course that has its original. --strict tests the notebooks as they stand, as CI does.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from coursework.launch.handout import course_files
from coursework.launch.originals import original

ROOT = Path(__file__).resolve().parents[1]
READS_LESSONS = re.compile(r"NOTEBOOKS|read_lesson|lesson_path|answered|notebooks|course_files")


def pytest(folder: Path, arguments: list[str]) -> int:
    # A notebook's cells share a kernel, so each file stays with one worker.
    parallel = ["--numprocesses=logical", "--maxprocesses=8", "--dist=loadfile"]
    one_thread_each = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-m", "pytest", "--nbval", *parallel, *arguments]
    return subprocess.call(command, cwd=folder, env=one_thread_each)


def copy_course(folder: Path, lessons: dict[str, bytes | None]) -> None:
    """What a source distribution holds, but with these lessons."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    for name in project["tool"]["hatch"]["build"]["targets"]["sdist"]["only-include"]:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, folder / name)
        elif (ROOT / name).is_file():
            shutil.copy(ROOT / name, folder)
    (folder / "notebooks").mkdir(exist_ok=True)
    for path in list(folder.glob("notebooks/**/*.ipynb")):
        path.unlink()
    for name, content in lessons.items():
        if content:
            (folder / name).write_bytes(content)


def as_published(arguments: list[str]) -> int:
    lessons = {name: original(name, ROOT) for name in course_files(ROOT) if name.endswith(".ipynb")}
    present = {
        path.relative_to(ROOT).as_posix(): path.read_bytes()
        for path in ROOT.glob("notebooks/**/*.ipynb")
        if path.parent.name != ".ipynb_checkpoints"
    }
    changed = sorted(name for name in lessons | present if lessons.get(name, b"") != present.get(name))
    if not changed:
        return pytest(ROOT, arguments)
    print("These hold your own work, which is left alone and is not tested:", *changed, sep="\n  ")
    print("The lessons are tested as they were published. To test yours, add --strict.", flush=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch).resolve()
        copy_course(folder, lessons)
        # A lesson is one that another links to, and not a student's own 04_my_try.ipynb.
        linked = b"".join(filter(None, lessons.values()))
        if lost := [name for name in lessons if not lessons[name] and Path(name).name.encode() in linked]:
            print(f"No original is left of {', '.join(lost)}, so the tests that read lessons are left out.")
            for path in folder.glob("tests/test_*.py"):
                if READS_LESSONS.search(path.read_text(encoding="utf-8")):
                    path.unlink()
        return pytest(folder, arguments)


def main(arguments: list[str]) -> int:
    if "--strict" in arguments:
        return pytest(ROOT, [argument for argument in arguments if argument != "--strict"])
    status = as_published(arguments)
    if not arguments and status == 0:
        print("The installation is sound.")
    elif not arguments and status == 1:
        print(
            "The installation is NOT sound: see the failures above. Undo any change to the course's code, "
            "or delete .venv and run this again."
        )
    return status


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Stopped.")
