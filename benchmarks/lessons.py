"""Run All for each lesson on one core, then the grading of a class on two. Linux only."""

import csv
import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from timing import heading, once, row, target

ROOT = Path(__file__).resolve().parents[1]
PEAK = "import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"


def run_all(path: Path) -> tuple[float, float]:
    """Seconds, from starting the kernel to stopping it, and the kernel's peak megabytes."""
    notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_code_cell(PEAK))
    seconds = once(NotebookClient(notebook, kernel_name="python3").execute)
    return seconds, int(notebook.cells[-1].outputs[0].text) * 1024 / 1e6


def grade_class(path: Path, students: int) -> float:
    """Every student hands in the whole lesson, with the model answers added."""
    notebook = nbformat.read(path, 4)
    answers = (ROOT / "answers" / f"lesson_{path.name[:2]}.py").read_text(encoding="utf-8")
    notebook.cells.append(nbformat.v4.new_code_cell(answers))
    with tempfile.TemporaryDirectory() as folder:
        for student in range(students):
            nbformat.write(notebook, Path(folder, f"{student}.ipynb"))
        command = [sys.executable, "-m", "coursework.grade", ".", "--jobs", "2"]
        seconds = once(partial(subprocess.run, command, cwd=folder, check=True, capture_output=True))
        with open(Path(folder, "grades.csv"), encoding="utf-8-sig") as sheet:
            assert [marks["reasons"] for marks in csv.DictReader(sheet)] == [""] * students
    return seconds


if __name__ == "__main__":
    cores, times = sorted(os.sched_getaffinity(0)), {}
    os.sched_setaffinity(0, cores[:1])
    heading("Lesson", "Run All", "Peak memory", "Targets")
    for path in sorted(ROOT.glob("notebooks/*.ipynb")):
        times[path], megabytes = run_all(path)
        row(
            path.stem,
            f"{times[path]:.1f} s",
            f"{megabytes:.0f} MB",
            target(times[path] < 10 and megabytes < 350),
        )

    os.sched_setaffinity(0, cores[:2])
    slowest = max(list(times)[1:], key=times.__getitem__)
    seconds = grade_class(slowest, 30)
    heading("Grading", "Time", "Target")
    row(f"30 copies of {slowest.stem}, the slowest lesson", f"{seconds:.0f} s", target(seconds < 180))
