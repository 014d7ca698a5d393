"""The grader from start to finish: read the download, mark each student, and write what was asked for."""

import signal
import sys
import tempfile
import threading
import unicodedata
from argparse import Namespace
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from functools import partial
from pathlib import Path

from .gradebook.book import Gradebook, as_number
from .gradebook.table import BadGradebook
from .gradebook.upload import Upload, choose_lessons, note_lateness
from .intake.files import Unreadable, open_download
from .marking import Marker
from .options import fault_in, make_parser
from .reports import feedback, sheet
from .reports.saving import KEPT, NotSaved, save, wrote
from .reports.summary import flag_mixed_releases, summary
from .roll import Roll, take_roll
from .row import Grade
from .running.kernels import Kernels
from .running.runner import Runner
from .syllabus import Syllabus, load_exercises


class Refused(Exception):
    """Nothing has been marked or written."""


def main(arguments: list[str] | None = None, prog: str = "python -m coursework.grade") -> None:
    parser = make_parser(prog)
    options = parser.parse_args(arguments)
    if fault := fault_in(options):
        parser.error(fault)
    on_main = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, signal.default_int_handler) if on_main else None
    try:
        with tempfile.TemporaryDirectory(prefix="grading-", ignore_cleanup_errors=True) as scratch:
            _grade(options, Path(scratch))
    except BadGradebook as fault:
        parser.exit(2, f"{options.gradebook}: {fault}\n")
    except Unreadable as fault:
        parser.exit(2, f"{options.submissions}: {fault}\n")
    except Refused as fault:
        parser.exit(2, f"{fault}\n")
    except KeyboardInterrupt:
        sys.exit("Stopped. A file that is not named above as written is as it was.")
    finally:
        if on_main:
            signal.signal(signal.SIGTERM, before)


def _grade(options: Namespace, scratch: Path) -> None:
    try:
        syllabus = Syllabus(load_exercises(options.exercises), options.release or "")
    except ValueError as fault:
        raise Refused(fault) from fault
    book = Gradebook(options.gradebook, options.column) if options.gradebook else None
    if book and options.scale and not as_number(book.points_text()):
        raise BadGradebook(f"it does not say what {book.heading!r} is out of, so --scale cannot work")
    if options.out.exists() and _is_handed_in(options.out, options) and not _is_sheet(options.out):
        raise Refused(f"--out would overwrite {options.out}, which is among the submissions")

    with open_download(options.submissions, scratch, partial(_is_ours, options=options)) as files:
        roll = take_roll(options.submissions, files, syllabus)
        if not roll.students:
            raise Refused(f"There is nothing to grade in {options.submissions}")
        upload = None
        if book:
            lessons = [roll.lessons_of(student) for student in roll.students]
            upload = Upload(book, choose_lessons(lessons, options.lesson, book.heading), options.scale)
        grades = _mark(roll, options, scratch)
    flag_mixed_releases(grades)
    if book:
        note_lateness(grades, book)
    _report(grades, syllabus, upload, options)


def _is_handed_in(path: Path, options: Namespace) -> bool:
    return path.resolve().is_relative_to(options.submissions.resolve())


def _is_sheet(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as stream:
        return stream.read(len(sheet.START)) == sheet.START
    return False


def _is_ours(path: Path, options: Namespace) -> bool:
    """The grader's own inputs and outputs may lie among the submissions."""
    named = [options.out, options.upload, options.gradebook, options.feedback]
    named += [*options.exercises, *options.handout]
    original = path.with_name(KEPT.sub("", path.name))
    if any(other and other.resolve() == original.resolve() for other in named):
        return True
    return path.is_file() and (wrote(path) or (path.suffix == ".csv" and _is_sheet(path)))


def _mark(roll: Roll, options: Namespace, scratch: Path) -> list[Grade]:
    kernels = Kernels(scratch, options.exercises)
    runner = Runner(kernels, options.cell_timeout, options.timeout)
    marker = Marker(runner, roll.looks, options.handout, options.due)
    pool = ThreadPoolExecutor(options.jobs)
    try:
        jobs = [pool.submit(marker.mark, student) for student in roll.students]
        for done, _ in enumerate(as_completed(jobs), 1):
            if sys.stderr.isatty():
                end = "\n" if done == len(jobs) else ""
                print(f"\rMarked {done} of {len(jobs)} students", end=end, file=sys.stderr, flush=True)
        return [grade for job in jobs for grade in job.result()]
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        kernels.close()
        pool.shutdown()


def _report(grades: list[Grade], syllabus: Syllabus, upload: Upload | None, options: Namespace) -> None:
    """One file that cannot be written does not stop the others."""
    faults: list[str] = []

    def write(path: Path, content: bytes) -> bool:
        try:
            kept = save(path, content)
        except NotSaved as fault:
            faults.append(str(fault))
            return False
        if kept:
            _say([f"{path} was not as this grader wrote it, so it is kept as {kept.name}"])
        return True

    if write(options.out, sheet.sheet(grades, syllabus.exercises)):
        _say([f"Wrote {len(grades)} rows to {options.out}"])
    if options.feedback:
        with suppress(OSError):  # each page will then say why it was not written
            options.feedback.mkdir(parents=True, exist_ok=True)
        written = sum(write(options.feedback / name, page) for name, page in feedback.pages(grades))
        _say([f"Wrote {written} pages to {options.feedback}"])
    if upload:
        content, lines = upload.fill(grades)
        if write(options.upload, content):
            _say([f"Wrote {options.upload}", *lines])
    _say(summary(grades))
    if faults:
        sys.exit("\n".join(faults))


def _say(lines: Iterable[str]) -> None:
    """A student's text can neither steer the terminal, nor fail in its encoding."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    for line in lines:
        line = "".join(" " if unicodedata.category(c) in ("Cc", "Cf") else c for c in line)
        with suppress(BrokenPipeError):  # as after `| head`; the files must still be written
            print(line.encode(encoding, "replace").decode(encoding), flush=True)
