"""Merge a newly published lesson into a student's saved one, cell by cell.

nbgitpuller asks git to merge, and git merges lines. Once cells have been added or moved, that joins halves of
different cells, and the notebook is no longer valid.
"""

import json
from pathlib import Path
from typing import Any

from .originals import parse


def _by_name(notebook: Any) -> dict[str, Any]:
    """An exercise's cells are known by its name, which outlives a rewrite, and other cells by their ids."""
    cells: dict[str, Any] = {}
    for cell in notebook["cells"]:
        name = cell["metadata"].get("nbgrader", {}).get("grade_id") or cell.get("id") or cell["source"]
        while name in cells:  # a pasted copy
            name += "+"
        cells[name] = cell
    return cells


def merged(old: Any, student: Any, new: Any) -> Any:
    """The new lesson, with every cell that the student has changed or added."""
    before, theirs, after = _by_name(old), _by_name(student), _by_name(new)
    following: dict[str | None, list[Any]] = {name: [] for name in [None, *after]}
    cells, last = dict(after), None
    for name, cell in theirs.items():
        worked_in = name not in before or cell["source"] != before[name]["source"]
        if name in after:
            last = name
            if worked_in or cell["source"] == after[name]["source"]:
                cells[name] = cell
        elif worked_in:
            following[last].append(cell)
    ordered = following[None] + [cell for name in after for cell in [cells[name], *following[name]]]
    ids: set[str] = set()
    for cell in ordered:
        while cell.get("id") in ids:
            cell["id"] += "-"
        ids.add(cell.setdefault("id", f"cell-{len(ids)}"))
    return new | {"cells": ordered, "nbformat_minor": max(5, new.get("nbformat_minor", 5))}


def merge_files(old: Path, student: Path, new: Path) -> None:
    """Git's three files. The result goes in the student's, which stays as it is if either is no notebook."""
    before, theirs, after = (parse(path.read_bytes()) for path in (old, student, new))
    if theirs and after:
        notebook = merged(before or {"cells": []}, theirs, after)
        for cell in notebook["cells"]:
            cell["source"] = cell["source"].splitlines(keepends=True)
        student.write_bytes(
            json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False).encode() + b"\n"
        )
