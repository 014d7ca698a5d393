"""Fill in the gradebook's column, and say who and what was left out."""

import re
from collections import Counter
from dataclasses import dataclass, field

from ..intake.student import Student
from ..intake.systems import MOODLE
from ..reports.summary import listed
from ..row import Grade, number
from .book import Gradebook, as_number
from .matching import match
from .table import BadGradebook, Row

EXCUSED = ("ex", "excused", "exempt")


def choose_lessons(handed_in: list[set[str]], wanted: list[str], heading: str) -> list[str]:
    """Those asked for, or the one in the column's heading, or the one that most students handed in."""
    counts = Counter(lesson for lessons in handed_in for lesson in lessons)
    if absent := [lesson for lesson in wanted if lesson not in counts]:
        raise BadGradebook(f"nobody handed in lesson {absent[0]}. There are: {', '.join(sorted(counts))}")
    named = [found.zfill(2) for found in re.findall(r"(?i)\blesson\W*(\d+)", heading)]
    if chosen := wanted or [lesson for lesson in named[:1] if lesson in counts]:
        return list(dict.fromkeys(chosen))
    most = [lesson for lesson, count in counts.items() if count == max(counts.values())]
    if len(most) > 1 or (named and most):
        there = ", ".join(sorted(counts))
        raise BadGradebook(f"say with --lesson which lesson goes in {heading!r}. The download has: {there}")
    return most


def note_lateness(grades: list[Grade], book: Gradebook) -> None:
    """Moodle's download does not say who was late, but its worksheet does."""
    rows = match({grade.student for grade in grades if grade.student.system == MOODLE}, book).rows
    for grade in grades:
        status = book.cell(book.students[rows[grade.student][0]], "status") if grade.student in rows else ""
        if status.startswith("Submitted"):
            grade.late = bool(re.search(r"\blate\b", status))


@dataclass
class Upload:
    book: Gradebook
    lessons: list[str]
    scale: bool = False
    values: list[tuple[Row, str]] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)

    def fill(self, grades: list[Grade]) -> tuple[bytes, list[str]]:
        """The file, and lines for the user."""
        book, work = self.book, dict[Student, list[Grade]]()
        for grade in grades:
            work.setdefault(grade.student, []).append(grade)
        counted = [grade for grade in grades if grade.lesson in self.lessons and grade.marks]
        self.fullest = {g.lesson: g.out_of for g in sorted(counted, key=lambda grade: grade.out_of)}
        # Where each file is a student, one with a mark is not held up by their PDF or their other lesson.
        with_marks = {grade.student for grade in counted}
        first = match([s for s in work if s.system or s in with_marks], book)
        second = match([s for s in work if not (s.system or s in with_marks)], book)
        owners = {row: s for found in (second, first) for s, rows in found.rows.items() for row in rows}

        blank = []
        for place, row in enumerate(book.students):
            why = self._enter(row, work[owners[place]]) if place in owners else "no submission was matched"
            if why:
                kept = f"; {row[book.column]!r} is kept" if row[book.column] else ""
                blank.append(f"{book.label(row)}: {why}{kept}")
        strangers = [
            f"{student}, {work[student][0].notebook}: {why}"
            for student, why in (first.unmatched | second.unmatched).items()
        ]
        lessons = " + ".join(self.lessons) or "(none)"
        lines = [f"{book.heading!r} has lesson {lessons}, for {len(book.students) - len(blank)} students."]
        lines += self._cautions()
        if strangers and book.table.encoding == "cp1252":
            lines.append(
                "The gradebook is not in UTF-8, so names may be misread. Export it again, unchanged."
            )
        lines += listed("Marks that were replaced", self.changed)
        lines += listed("In the gradebook, with no new mark", blank)
        lines += listed("In the download, but not matched in the gradebook", strangers)
        return book.table.with_column(book.column, self.values), lines

    def _enter(self, row: Row, grades: list[Grade]) -> str:
        """Returns why no mark was entered, if none was."""
        before = row[self.book.column]
        mine = [grade for grade in grades if grade.lesson in (*self.lessons, "")]
        if before.casefold() in EXCUSED:
            return "excused"
        if not mine:
            return f"handed in only lesson {', '.join(grade.lesson for grade in grades)}"
        if trouble := next((grade.trouble for grade in mine if not grade.marks), ""):
            return trouble
        total = sum(grade.total for grade in mine)
        if self.scale:
            # Out of fewer points each would weigh more, and deleting exercises would pay.
            if any(grade.out_of < self.fullest[grade.lesson] for grade in mine):
                return "marked out of fewer points than the class, so not scaled; state --release"
            possible = as_number(self.book.points_text()) or 0
            total = round(total * possible / (sum(self.fullest.values()) or 1), 2)
        if as_number(before) != as_number(number(total)):
            self.values.append((row, number(total).replace(".", self._decimal_sign())))
            if as_number(before) is not None:
                self.changed.append(f"{self.book.label(row)}: {before} is now {number(total)}")
        return ""

    def _decimal_sign(self) -> str:
        book = self.book
        cells = [book.points_text(), *(row[book.column] for row in book.students)]
        seen = next((found[1] for cell in cells if (found := re.fullmatch(r"\d+([.,])\d+", cell))), "")
        return seen or ("," if book.table.separator == ";" else ".")

    def _cautions(self) -> list[str]:
        book, lines, out_of = self.book, [], sum(self.fullest.values())
        possible = as_number(book.points_text())
        if possible and out_of and possible != round(out_of, 4) and not self.scale:
            lines.append(
                f"The column is out of {number(possible)}, but the marks are out of {number(out_of)}. "
                "Change the column's points, or add --scale."
            )
        if "Points Grade" in book.heading and "endoflineindicator" not in book.keys:
            lines.append("Brightspace needs a last column, End-of-Line Indicator, with # in every row.")
        return lines
