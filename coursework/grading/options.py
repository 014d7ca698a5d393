"""The grader's command line, and all that can be refused before anything is marked."""

import argparse
import os
from datetime import datetime
from pathlib import Path
from typing import Any

from .releases import RELEASES

DESCRIPTION = (
    "Mark a class's notebooks. This runs the students' code, and is no sandbox. See docs/grading.md."
)


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"give a whole number above 0, not {text!r}")
    return int(text)


def _file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"there is no file {text}")
    return Path(text)


def _time(text: str) -> datetime:
    """A deadline lasts to the end of its minute, or of its day."""
    for form, end in (("%Y-%m-%d %H:%M", {}), ("%Y-%m-%d", {"hour": 23, "minute": 59})):
        try:
            return datetime.strptime(text.replace("T", " "), form).replace(second=59, tzinfo=None, **end)
        except ValueError:
            continue
    raise argparse.ArgumentTypeError(f'give a time such as "2026-12-09 17:00", not {text!r}')


def _lesson(text: str) -> str:
    return text.zfill(2) if text.isdecimal() else text


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def make_parser(prog: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=prog, description=DESCRIPTION)
    add = parser.add_argument
    add("submissions", type=Path, help="a learning system's zip, a folder, or one notebook")
    add("--out", type=Path, default=Path("grades.csv"), help="the CSV file to write (grades.csv)")
    add("--feedback", type=Path, metavar="FOLDER", help="write a page for each student here")

    add = parser.add_argument_group("the gradebook").add_argument
    add("--gradebook", type=_file, metavar="FILE", help="the gradebook, as the system exported it")
    add("--column", metavar="NAME", help="the column to fill in")
    add("--upload", type=Path, metavar="FILE", help="where to write the filled-in gradebook")
    several: dict[str, Any] = {"action": "append", "default": []}
    add("--lesson", type=_lesson, help="the lesson for that column; repeat to add lessons up", **several)
    add("--scale", action="store_true", help="scale the marks to the column's points")

    add = parser.add_argument_group("what was set").add_argument
    add("--release", choices=RELEASES, help="mark every notebook as one of this release")
    add("--due", type=_time, metavar="TIME", help='"2026-12-09 17:00", for Blackboard and Brightspace')
    add("--exercises", type=_file, metavar="FILE", help="a Python file of your own exercises", **several)
    add("--handout", type=_file, metavar="FILE", help="a file to put beside every notebook", **several)

    add = parser.add_argument_group("limits").add_argument
    add("--jobs", type=_positive, default=min(_cores(), 8), help="notebooks run at once")
    add("--cell-timeout", type=_positive, default=20, help="seconds for one cell (20)")
    add("--timeout", type=_positive, default=180, help="seconds for one notebook (180)")
    return parser


def fault_in(options: argparse.Namespace) -> str:
    out, upload, feedback = options.out, options.upload, options.feedback
    if not (options.submissions.is_dir() or options.submissions.is_file()):
        return f"{options.submissions} is not a folder, a zip or a notebook"
    if out.suffix.lower() != ".csv" or not _can_write(out):
        return f"--out must name a .csv file in a folder that you can write to, not {out}"
    if not options.gradebook and (upload or options.column or options.lesson or options.scale):
        return "--upload, --column, --lesson and --scale need --gradebook, the file exported from the system"
    if options.gradebook and not upload:
        return "--gradebook needs --upload, the file to write"
    if upload and not _can_write(upload):
        return f"--upload must name a file in a folder that you can write to, not {upload}"
    if feedback:
        nearest = next(path for path in (feedback.absolute(), *feedback.absolute().parents) if path.exists())
        if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
            return f"--feedback must name a folder that you can write to, not {feedback}"
        if options.submissions.resolve() == feedback.resolve():
            return "--feedback must name a folder of its own, not the submissions'"
    inputs = [options.submissions, options.gradebook, *options.exercises, *options.handout]
    taken = {path.resolve() for path in inputs if path}
    for flag, path in (("--out", out), ("--upload", upload), ("--feedback", feedback)):
        if path and path.resolve() in taken:
            return f"{flag} would overwrite {path}, which this command also names. Choose another name"
        taken.add(path and path.resolve())
    return ""


def _can_write(path: Path) -> bool:
    return (path.is_file() or not path.exists()) and path.parent.is_dir() and os.access(path.parent, os.W_OK)
