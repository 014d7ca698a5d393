"""Read a notebook in any of Jupyter's formats. Its outputs are not trusted, so they are not read."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from .files import MB, File, Unreadable

MAX_MEGABYTES = 20
NOT_A_NOTEBOOK = "the file is not a Jupyter notebook"


@dataclass(frozen=True)
class Cell:
    source: str
    is_code: bool
    id: str
    grade_id: str  # nbgrader's
    is_graded: bool  # nbgrader would give points for it


@dataclass(frozen=True)
class Notebook:
    cells: list[Cell]
    release: str  # as its metadata states, if it does

    @property
    def sources(self) -> list[str]:
        return [cell.source for cell in self.cells if cell.is_code]

    @property
    def code(self) -> str:
        return "\n".join(self.sources)


def named_as_notebook(file: File) -> bool:
    return ".ipynb" in file.name.lower()


def read_notebook(file: File) -> Notebook:
    start = _decoded(file.read(400))
    if not (start or file.size > 400):
        raise Unreadable("the file is empty")
    if start and not start.startswith("{"):
        web_page = named_as_notebook(file) and start.lower().startswith(("<!doctype", "<html"))
        raise Unreadable(NOT_A_NOTEBOOK + ", but a web page" * web_page)
    if file.size > MAX_MEGABYTES * MB:
        raise Unreadable(
            f"the file is larger than {MAX_MEGABYTES} MB; clear its outputs and hand it in again"
        )
    text = _decoded(file.read(MAX_MEGABYTES * MB))
    try:
        content = json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        if re.search(r"(?m)^<{7} ", text):
            raise Unreadable("the file is damaged by an unresolved git merge") from error
        raise Unreadable("the file is cut off or damaged") from error
    try:
        sheets = [content] if "cells" in content else content["worksheets"]  # before format 4
        cells = [_cell(cell) for sheet in sheets for cell in sheet["cells"] if isinstance(cell, dict)]
    except (TypeError, KeyError) as error:
        raise Unreadable(NOT_A_NOTEBOOK) from error
    return Notebook(cells, str(_at(content, "metadata", "coursework", "release") or ""))


def _decoded(raw: bytes) -> str:
    encoding = json.detect_encoding(raw)  # UTF-8 or UTF-16, with or without a mark
    text = raw.decode(encoding, errors="replace")
    if encoding == "utf-8" and set(text) - set(map(chr, range(128))) == {"\ufffd"}:
        with suppress(UnicodeError):  # saved again by an editor on Windows
            text = raw.decode("cp1252")
    return text.strip("\ufeff\0\x1a \t\r\n")


def _at(content: Any, *keys: str) -> Any:
    for key in keys:
        content = content.get(key) if isinstance(content, dict) else None
    return content


def _cell(cell: dict[str, Any]) -> Cell:
    lines = cell.get("source") or cell.get("input") or ""
    # The oldest notebooks list their lines without the ends.
    joint = "\n" if "input" in cell and isinstance(lines, list) and "\n" not in "".join(lines) else ""
    nbgrader = _at(cell, "metadata", "nbgrader")
    return Cell(
        source=re.sub(r"\r\n?", "\n", joint.join(lines)),
        is_code=cell.get("cell_type") == "code",
        id=str(cell.get("id") or _at(cell, "metadata", "id") or ""),  # Colab keeps it in the metadata
        grade_id=str(_at(nbgrader, "grade_id") or ""),
        is_graded=bool(_at(nbgrader, "grade") or _at(nbgrader, "task")),
    )
