"""A student's copy: the lessons and the pages that they link to, with no answers."""

import hashlib
import json
import os
import posixpath
import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from .originals import HOME, answered, lesson_names, original, parse

RECORD = ".coursework.json"  # a digest of each file as it was written, to tell an old file from a changed one
FOR_GIT = "notebooks/.gitattributes"  # names the merge driver, for a handout that a hub pulls
LINK = re.compile(r"""(?:\]\(|(?:href|src)=["']|^\[[^\]]+\]: +)([^\s:#()"']+)(?=[\s#)"']|$)""", re.MULTILINE)


def links(name: str, content: bytes) -> list[str]:
    """The files that a lesson or a page links to, as paths in the course."""
    text = content.decode(errors="replace") if name.endswith(".md") else ""
    if name.endswith(".ipynb"):
        text = "\n".join(cell["source"] for cell in parse(content)["cells"] if cell["cell_type"] != "code")
    prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", text)
    folder = posixpath.dirname(name)
    return [posixpath.normpath(posixpath.join(folder, unquote(target))) for target in LINK.findall(prose)]


def _fit_to_hand_out(name: str, home: Path) -> bytes | None:
    if content := original(name, home):
        return content
    content = (home / name).read_bytes() if (home / name).is_file() else b""
    notebook = parse(content)
    return content if notebook and not answered(notebook) else None


def course_files(home: Path = HOME) -> dict[str, bytes | None]:
    """Each file of a student's copy. One that is lost, or survives only with answers in it, is None."""
    files: dict[str, bytes | None] = {}
    waiting = lesson_names(home) + [FOR_GIT] * (home / FOR_GIT).is_file()
    while waiting:
        name = waiting.pop()
        if name not in files and name.startswith(("notebooks/", "docs/")):
            content = files[name] = _fit_to_hand_out(name, home)
            waiting += links(name, content) if content else []
    return dict(sorted(files.items()))


@dataclass
class Report:
    """What happened to each file."""

    written: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    same: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    lost: list[str] = field(default_factory=list)
    unpublished: list[str] = field(default_factory=list)  # changed in the checkout, so an original was used


def digest(content: bytes) -> str:
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()  # git on Windows changes line ends


def read_record(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}  # and so every file that differs is kept


def out_of_date(folder: Path, home: Path = HOME) -> list[str]:
    """The files that writing the copy again would add for the first time, or bring up to date."""
    record = read_record(folder)
    latest = {name: digest(content) for name, content in course_files(home).items() if content and record}
    new = [name for name in latest if name not in record and not os.path.lexists(folder / name)]
    return new + [name for name in latest if latest[name] != record.get(name) == _found(folder / name)]


def _found(path: Path) -> str:
    return digest(path.read_bytes()) if path.is_file() else "not a file"


def _write(path: Path, content: bytes) -> None:
    """An interruption leaves no half of a file, which would be taken for the student's work."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    try:
        draft.write_bytes(content)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def write_copy(folder: Path, home: Path = HOME) -> Report:
    """Write what is missing, bring up to date what nobody has changed, and keep the rest."""
    report, record = Report(), read_record(folder)
    for name, content in course_files(home).items():
        path = folder / name
        if content is None:
            report.lost.append(name)
            continue
        if (home / name).is_file() and _found(home / name) != digest(content):
            report.unpublished.append(name)
        found = _found(path)
        if found == digest(content):
            report.same.append(name)
        elif not os.path.lexists(path):
            _write(path, content)
            report.written.append(name)
        elif found == record.get(name) and not path.is_symlink():
            _write(path, content)
            report.updated.append(name)
        else:
            report.kept.append(name)
            continue
        record[name] = digest(content)
    if record:
        _write(folder / RECORD, json.dumps(record, indent=1, sort_keys=True).encode() + b"\n")
    return report
