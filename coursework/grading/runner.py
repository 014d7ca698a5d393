"""Run one student's code under nbval, with the course's own checks between its cells."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat

from ..exercises.catalogue import of_lesson
from ..exercises.exercise import CORRECT, NOT_ATTEMPTED, Exercise
from .in_kernel import TIMED_OUT, UNDEFINED
from .submissions import Unreadable, mentions, read_code, which_lesson

AGENT = "__import__('coursework.grading.in_kernel', fromlist=['_'])"
DIED = "it stopped the kernel, or could not be interrupted at the time limit"
OUT_OF_TIME = "the notebook ran past its time limit before this could be marked"

Step = str | Exercise  # a student's cell, or a check


@dataclass(frozen=True)
class Grade:
    lesson: str = ""
    verdicts: dict[str, str] = field(default_factory=dict)  # CORRECT, or why the mark was lost
    trouble: str = ""  # why nothing could be marked


def grade_notebook(path: Path, cell_seconds: float, seconds: float) -> Grade:
    try:
        sources = read_code(path)
        lesson = which_lesson(sources)
    except Unreadable as reason:
        return Grade(trouble=str(reason))
    exercises = of_lesson(lesson)
    steps, deadline = _plan(sources, exercises), time.monotonic() + seconds
    verdicts: dict[str, list[str]] = {exercise.id: [] for exercise in exercises}
    errors: dict[str, str] = {}
    finished = False
    while not finished and time.monotonic() < deadline:
        events, current = _run(steps, cell_seconds, deadline), None
        for event in events:
            if "step" in event:
                current = event["step"]
            elif "verdict" in event:
                verdicts[event["exercise"]].append(event["verdict"])
            elif "error" in event and current is not None and current < len(steps):
                errors[_key(steps[current])] = event["error"]
        finished = current == len(steps)
        if finished or time.monotonic() >= deadline:
            break
        if current is None:
            return Grade(lesson, trouble="nbval could not start a kernel; the fault is not the student's")
        # One step took the kernel down. Run the rest without it, and without those that timed out.
        errors[_key(steps[current])] = DIED
        steps = [step for step in steps if errors.get(_key(step)) not in (DIED, TIMED_OUT)]
    return Grade(lesson, {e.id: _conclude(e, verdicts[e.id], errors, finished) for e in exercises})


def _key(step: Step) -> str:
    return step if isinstance(step, str) else f"\0{step.id}"


def _plan(sources: list[str], exercises: list[Exercise]) -> list[Step]:
    """Check an exercise after each cell that names its answer, and once more at the end."""
    steps: list[Step] = []
    for source in sources:
        # An install would change the grader's own packages, and an nbval marker could skip a cell.
        source = re.sub(r"(?m)^(\s*)[!%](pip3?|conda|mamba|uv)\b.*$", r"\1pass", source)
        steps.append(re.sub(r"(?m)^\s*#+\s*(NBVAL_|PYTEST_VALIDATE_)\w+\s*$", "", source))
        steps += [exercise for exercise in exercises if mentions(source, exercise.name)]
    return [*steps, *exercises]


def _conclude(exercise: Exercise, verdicts: list[str], errors: dict[str, str], finished: bool) -> str:
    if CORRECT in verdicts:
        return CORRECT
    if _key(exercise) in errors:
        return errors[_key(exercise)]
    attempts = [verdict for verdict in verdicts if verdict not in (UNDEFINED, NOT_ATTEMPTED)]
    if attempts:
        return attempts[-1]
    for source, error in errors.items():
        if re.search(rf"(?m)^\s*(def\s+{exercise.name}\b|{exercise.name}\s*=)", source):
            return f"the answer cell failed: {error}"
    if not finished:
        return OUT_OF_TIME
    return NOT_ATTEMPTED if NOT_ATTEMPTED in verdicts else f"no answer named {exercise.name} was found"


def _run(steps: list[Step], cell_seconds: float, deadline: float) -> list[dict[str, Any]]:
    """Write the steps as a scratch notebook, hand it to nbval, and return what the kernel logged."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        log, work = Path(scratch, "log.jsonl"), Path(scratch, "work")
        cells = [f"{AGENT}.start({str(log)!r})"]
        for number, step in enumerate(steps):
            cells += [
                f"{AGENT}.begin({number})",
                step if isinstance(step, str) else f"{AGENT}.mark({step.id!r})",
            ]
        cells.append(f"{AGENT}.begin({len(steps)})")
        work.mkdir()
        log.touch()
        (work / "pytest.ini").write_text("[pytest]\n")
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
        (work / "marking.ipynb").write_text(json.dumps(notebook))

        command = [sys.executable, "-m", "pytest", "-p", "nbval.plugin", "--nbval-lax", "--nbval-current-env"]
        command += [f"--nbval-cell-timeout={cell_seconds}", "--tb=no", "marking.ipynb"]
        settings = {
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
            "PYTEST_ADDOPTS": "",
            "OPENBLAS_NUM_THREADS": "1",
            "MPLBACKEND": "Agg",
            "IPYTHONDIR": str(Path(scratch, "ipython")),
        }
        quiet = subprocess.DEVNULL
        with subprocess.Popen(
            command, cwd=work, env=os.environ | settings, stdin=quiet, stdout=quiet, stderr=quiet
        ) as nbval:
            try:
                nbval.wait(max(0, deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                nbval.kill()
                _stop_kernel(_read_log(log))
        return _read_log(log)


def _read_log(log: Path) -> list[dict[str, Any]]:
    lines = log.read_text(encoding="utf-8").split("\n") if log.exists() else []
    return [json.loads(line) for line in lines[:-1]]  # a kernel that was killed may leave half a line


def _stop_kernel(events: list[dict[str, Any]]) -> None:
    for pid in (event["pid"] for event in events if "pid" in event):
        with suppress(OSError):
            if sys.platform == "win32":
                os.kill(pid, signal.SIGTERM)
            else:  # the kernel leads a process group, which holds anything that it started
                os.killpg(pid, signal.SIGKILL)
