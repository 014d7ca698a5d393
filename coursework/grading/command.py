"""Mark a folder of notebooks. This runs the students' code, and is no sandbox. See docs/grading.md."""

import argparse
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib.util import find_spec
from pathlib import Path

from .submissions import find_submissions


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"give a whole number above 0, not {text!r}")
    return int(text)


def _arguments(arguments: list[str] | None, prog: str) -> tuple[argparse.Namespace, list[Path]]:
    parser = argparse.ArgumentParser(prog=prog, description=__doc__)
    parser.add_argument(
        "submissions", type=Path, help="a folder of notebooks, or of one folder for each student"
    )
    parser.add_argument(
        "--out", type=Path, default=Path("grades.csv"), help="the CSV file to write (grades.csv)"
    )
    parser.add_argument(
        "--jobs", type=_positive, default=min(os.cpu_count() or 1, 8), help="notebooks run at once"
    )
    parser.add_argument("--cell-timeout", type=_positive, default=20, help="seconds for one cell (20)")
    parser.add_argument("--timeout", type=_positive, default=180, help="seconds for one notebook (180)")
    options = parser.parse_args(arguments)
    if not all(map(find_spec, ("nbval", "tqdm"))):
        parser.error('grading needs nbval and tqdm. In the course\'s folder, run: pip install ".[test]"')
    if not options.submissions.is_dir():
        parser.error(f"{options.submissions} is not a folder")
    out = options.out
    if (
        out.suffix.lower() != ".csv"
        or out.is_dir()
        or not out.parent.is_dir()
        or not os.access(out.parent, os.W_OK)
    ):
        parser.error(f"--out must name a .csv file in a folder that you can write to, not {out}")
    paths = find_submissions(options.submissions)
    if out.exists() and any(path.resolve() == out.resolve() for path in paths):
        if not out.read_bytes().startswith("\ufeffnotebook,lesson,".encode()):
            parser.error(f"--out would overwrite {out}, which is among the submissions")
        paths = [path for path in paths if path.resolve() != out.resolve()]
    if not paths:
        parser.error(f"there is nothing to grade in {options.submissions}")
    return options, paths


def main(arguments: list[str] | None = None, prog: str = "python -m coursework.grade") -> None:
    options, paths = _arguments(arguments, prog)
    from tqdm import tqdm

    from .runner import Grade, grade_notebook
    from .sheet import write_sheet

    pool = ThreadPoolExecutor(options.jobs)
    jobs = [pool.submit(grade_notebook, path, options.cell_timeout, options.timeout) for path in paths]
    try:
        for _ in tqdm(as_completed(jobs), total=len(jobs), unit="notebook"):
            pass
    except KeyboardInterrupt:
        pool.shutdown(cancel_futures=True)
        sys.exit(f"Stopped. {options.out} was not written.")
    grades = {
        path.relative_to(options.submissions).as_posix(): (
            Grade(trouble=f"the grader failed on this file: {job.exception()!r}")
            if job.exception()
            else job.result()
        )
        for path, job in zip(paths, jobs)
    }

    # The byte-order mark tells Excel that the names are UTF-8. Earlier marks survive until these are whole.
    handle, draft = tempfile.mkstemp(".csv", f"{options.out.stem}-", options.out.parent)
    with open(handle, "w", encoding="utf-8-sig", errors="replace", newline="") as out:
        write_sheet(out, grades)
    try:
        os.replace(draft, options.out)
    except OSError:
        sys.exit(
            f"{options.out} could not be replaced; is it open in a spreadsheet? The marks are in {draft}."
        )
    print(f"Wrote {len(grades)} rows to {options.out}")
