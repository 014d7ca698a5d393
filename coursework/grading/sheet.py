"""The CSV file of marks."""

import csv
import re
import unicodedata
from typing import TextIO

from ..exercises.catalogue import EXERCISES
from ..exercises.exercise import CORRECT
from .runner import Grade


def as_text(cell: str) -> str:
    """Keep a spreadsheet from reading a student's text as a formula, or a name such as 007 as a number."""
    cell = unicodedata.normalize("NFC", re.sub(r"[\x00-\x1f\x7f]", " ", cell))
    risky = cell.lstrip().startswith(("=", "+", "-", "@")) or re.fullmatch(r"[\d\s.,:/eE+-]*\d", cell)
    # Where the list separator is a semicolon, a spreadsheet starts a new cell after each one.
    return ("'" if risky else "") + re.sub(r";(?=[\s\"]*[=+\-@])", ";'", cell)


def write_sheet(out: TextIO, grades: dict[str, Grade]) -> None:
    ids = [id for id in EXERCISES if any(id in grade.verdicts for grade in grades.values())]
    sheet = csv.writer(out)
    sheet.writerow(["notebook", "lesson", *ids, "total", "out_of", "reasons"])
    for name, grade in grades.items():
        marks = {id: int(verdict == CORRECT) for id, verdict in grade.verdicts.items()}
        lost = " | ".join(f"{id}: {grade.verdicts[id]}" for id, mark in marks.items() if not mark)
        totals = [sum(marks.values()), len(marks) or ""]
        sheet.writerow(
            [
                as_text(name),
                grade.lesson,
                *(marks.get(id, "") for id in ids),
                *totals,
                as_text(grade.trouble or lost),
            ]
        )
