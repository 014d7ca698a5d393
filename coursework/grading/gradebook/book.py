"""What an exported gradebook's rows and columns mean."""

import re
from collections.abc import Iterable
from pathlib import Path

from ..intake.names import plain, words
from .table import BadGradebook, Row, Table

MAX_BYTES = 50 * 2**20
# Headings, without case, accents or spaces.
USERNAMES = ("username", "benutzername", "nombredeusuario", "nomdutilisateur", "gebruikersnaam")
NUMBERS = (
    "id",
    "identifier",
    "userid",
    "sisuserid",
    "orgdefinedid",
    "studentid",
    "idnumber",
    "studentnumber",
)
IDS = (*NUMBERS, *USERNAMES, "sisloginid", "login", "email", "emailaddress")
FULL_NAMES = (
    "student",
    "fullname",
    "name",
    "studentname",
    "vollstandigername",
    "nomcomplet",
    "nombrecompleto",
)
FIRST_NAMES = ("firstname", "givenname", "vorname", "prenom", "nombre", "voornaam")
LAST_NAMES = ("lastname", "surname", "familyname", "nachname", "nom", "apellidos", "achternaam")
MOST_POINTS = ("maximumgrade", "bestwertung", "notemaximale", "calificacionmaxima")

# What Canvas, Blackboard and Brightspace add to an assignment's name.
DECORATION = re.compile(
    r"(?i)\s*(\(\d+\)|\[[^\[\]]*:[^\[\]]*\]\s*(\|\s*\d+)?|\|\s*\d+|Points\s+Grade\s*(<.*>)?)$"
)
POINTS_IN_HEADING = re.compile(r"(?i)(?:Total Pts|MaxPoints): ?(\d[\d.,]*)")
PARTICIPANT = re.compile(r"[^\W\d][^\d@]{5,}?(\d+)")  # "Participant 2001", in any language


def key(text: str) -> str:
    return "".join(words(text))


def as_number(text: str) -> float | None:
    text = plain(text).replace(",", ".")
    return float(text) if re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?", text) else None


def _is_points_row(row: Row) -> bool:
    return "points possible" in map(str.casefold, row.cells)


class Gradebook:
    def __init__(self, path: Path, column: str | None) -> None:
        if path.stat().st_size > MAX_BYTES:
            raise BadGradebook(f"it is larger than {MAX_BYTES // 2**20} MB")
        self.table = Table(path.read_bytes())
        known = {*IDS, *FULL_NAMES, *LAST_NAMES}
        rows = [row for row in self.table.rows if len(row.fields) > 1]
        top = next((row for row in rows[:20] if not known.isdisjoint(map(key, row.cells))), None)
        if top is None and rows[1:] and PARTICIPANT.fullmatch(rows[1][0]):
            top = rows[0]
        if top is None:
            raise BadGradebook("it has no row of headings with a Student, Name, ID, Identifier or Username")
        self.headings, self.keys = top.cells, [key(heading) for heading in top.cells]
        self.below = [row for row in self.table.rows if row.fields[0].start > top.fields[0].start]
        self.id_columns = self.columns(IDS)
        self.participants = next(iter(self._participant_columns()), None)
        self.column = self._find(column)
        self.heading = self.headings[self.column]
        self.students = [row for row in self.below if self._is_student(row)]
        if not self.students:
            raise BadGradebook("it lists no students")
        for row in self.students:
            if any(row.cells[len(self.headings) :]):
                raise BadGradebook(
                    f"the row that starts with {row[0]!r} has more cells than there are headings"
                )

    def columns(self, keys: Iterable[str]) -> list[int]:
        return [self.keys.index(wanted) for wanted in keys if wanted in self.keys]

    def cell(self, row: Row, *keys: str) -> str:
        return next((row[column] for column in self.columns(keys)), "")

    def name(self, row: Row) -> str:
        first, last = self.cell(row, *FIRST_NAMES), self.cell(row, *LAST_NAMES)
        return (
            f"{first} {last}" if first and last else f"{first} {self.cell(row, *FULL_NAMES) or last}".strip()
        )

    def label(self, row: Row) -> str:
        id = next((row[c] for c in [self.participants, *self.id_columns] if c is not None and row[c]), "")
        return f"{self.name(row)} ({id})" if id and self.name(row) else self.name(row) or id

    @property
    def has_names(self) -> bool:
        return bool(self.columns([*FULL_NAMES, *LAST_NAMES]))

    def points_text(self) -> str:
        """What the column is out of, as the file writes it."""
        if stated := POINTS_IN_HEADING.search(self.heading):
            return stated[1]
        canvas = [row[self.column] for row in self.below if _is_points_row(row)]
        return next(filter(None, canvas + [self.cell(row, *MOST_POINTS) for row in self.students]), "")

    def _participant_columns(self) -> list[int]:
        """Moodle's, which is the first unless it has its English heading."""
        if "identifier" in self.keys:
            return [self.keys.index("identifier")]
        firsts = [PARTICIPANT.fullmatch(row[0]) for row in self.below]
        is_worksheet = all(firsts) and len({re.sub(r"\d", "", row[0]) for row in self.below}) == 1
        return [0] if is_worksheet and self.keys[0] not in {*IDS, *FULL_NAMES} - {"id"} else []

    def _is_student(self, row: Row) -> bool:
        is_heading = row.cells == self.headings
        return bool(self.label(row)) and not _is_points_row(row) and not is_heading

    def _find(self, wanted: str | None) -> int:
        def tidy(text: str) -> str:
            return " ".join(plain(text).split())

        name = tidy(wanted or ("Grade" if self.participants is not None else ""))
        whole = [i for i, heading in enumerate(self.headings) if name and tidy(heading) == name]
        short = [
            i for i, heading in enumerate(self.headings) if name and DECORATION.sub("", tidy(heading)) == name
        ]
        found = whole or short
        identities = {*self.columns([*IDS, *FULL_NAMES, *FIRST_NAMES, *LAST_NAMES]), self.participants}
        if len(found) == 1 and found[0] not in identities:
            return found[0]
        if len(found) == 1:
            fault = f"the column {wanted!r} says who each student is, so it cannot take marks"
        elif found:
            fault = f"{len(found)} columns are called {wanted!r}; give the whole heading"
        else:
            fault = f"it has no column {wanted!r}" if wanted else "say which column to fill with --column"
        raise BadGradebook("\n  ".join([f"{fault}. Its columns are:", *filter(None, self.headings)]))
