"""Find students' notebooks and read their code. Files are only ever opened for reading."""

import json
import os
import re
from pathlib import Path

from ..exercises.catalogue import LESSONS, of_lesson

MAX_MEGABYTES = 20
SKIPPED = {"__MACOSX", "__pycache__", "desktop.ini", "Thumbs.db"}


class Unreadable(Exception):
    """The message is the reason that goes into the file's row."""


def find_submissions(folder: Path) -> list[Path]:
    """Every notebook, and every other file that has no notebook with it in a student's own folder."""
    files = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".") and name not in SKIPPED]
        litter = [
            name for name in names if name.startswith("._") or (name.startswith(".") and ".ipynb" not in name)
        ]
        files += [Path(parent, name) for name in names if name not in SKIPPED and name not in litter]
    notebooks = {path for path in files if _looks_like_notebook(path)}
    handed_in = {path.relative_to(folder).parts[0] for path in notebooks}
    return sorted(
        path for path in files if path in notebooks or path.relative_to(folder).parts[0] not in handed_in
    )


def _looks_like_notebook(path: Path) -> bool:
    if ".ipynb" in path.name.lower():
        return True
    try:
        read_code(path)
    except Unreadable:
        return False
    return True


def read_code(path: Path) -> list[str]:
    """The source of each code cell. Outputs and metadata are not trusted, so they are not read."""
    try:
        if not path.is_file():
            raise Unreadable("this is not an ordinary file")
        if path.stat().st_size > MAX_MEGABYTES * 2**20:
            raise Unreadable(
                f"the file is larger than {MAX_MEGABYTES} MB; clear its outputs and hand it in again"
            )
        raw = path.read_bytes()
    except OSError as error:
        raise Unreadable(f"the file could not be read ({error.strerror})") from error
    encoding = json.detect_encoding(raw)  # UTF-8 or UTF-16, with or without a mark
    text = raw.decode(encoding, errors="replace").strip()
    if not text:
        raise Unreadable("the file is empty")
    try:
        cells = json.loads(text)["cells"]
        sources = ["".join(cell.get("source") or "") for cell in cells if cell.get("cell_type") == "code"]
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
        cut_off = isinstance(error, ValueError) and text.startswith("{")
        raise Unreadable(
            "the file is cut off or damaged" if cut_off else "the file is not a Jupyter notebook"
        ) from error
    return [re.sub(r"\r\n?", "\n", source) for source in sources]


def mentions(source: str, name: str) -> bool:
    return re.search(rf"(?<![\w.]){name}\b", source) is not None


def which_lesson(sources: list[str]) -> str:
    """The lesson with the most exercises named in the code. The file's name plays no part."""
    code = "\n".join(sources)
    evidence = {
        lesson: sum(mentions(code, e.name) + (e.id in code) for e in of_lesson(lesson)) for lesson in LESSONS
    }
    lesson = max(evidence, key=lambda lesson: evidence[lesson])
    if not evidence[lesson]:
        raise Unreadable("no exercise of this course was found in the notebook")
    return lesson
