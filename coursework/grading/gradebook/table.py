"""A CSV or tab-separated file in which some cells can be changed while every other byte stays as it was.

The csv module cannot do that: it forgets which cells were quoted, and how each line ended.
"""

import codecs
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

SEPARATORS = ",;\t|"
MARKS = {  # the longer before the shorter that it starts with
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class BadGradebook(ValueError):
    pass


@dataclass(frozen=True)
class Field:
    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Row:
    fields: list[Field]

    def __getitem__(self, column: int) -> str:
        return self.fields[column].text if column < len(self.fields) else ""

    @property
    def cells(self) -> list[str]:
        return [field.text for field in self.fields]


class Table:
    def __init__(self, raw: bytes) -> None:
        if raw.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
            raise BadGradebook(
                "it is a workbook or an archive. Export the gradebook as CSV or tab-separated text"
            )
        self.mark = next((mark for mark in MARKS if raw.startswith(mark)), b"")
        self.text = self._decode(raw[len(self.mark) :])
        stated = re.match(r'(?i)"?sep=(.)"?\r?\n', self.text)
        self.separator = stated[1] if stated else max(SEPARATORS, key=self._fit)
        self.rows = [row for row in self._rows(self.separator) if any(row.cells)]

    def _decode(self, raw: bytes) -> str:
        self.encoding = MARKS.get(self.mark) or json.detect_encoding(raw)
        try:
            return raw.decode(self.encoding)
        except UnicodeDecodeError as error:
            if self.encoding != "utf-8":
                raise BadGradebook(f"it is cut off or damaged ({error.reason})") from error
        # UTF-8 with a stray byte, or Excel's "CSV". Names may be misread, but every byte is written back.
        sound = sum(not character.isascii() for character in raw.decode(errors="ignore"))
        if not self.mark and sound <= raw.decode(errors="replace").count("\ufffd"):
            self.encoding = "cp1252"
        return raw.decode(self.encoding, errors="surrogateescape")

    def _fit(self, separator: str) -> tuple[int, int]:
        """The right separator cuts most rows into the same number of cells."""
        try:
            widths = [len(row.fields) for row, _ in zip(self._rows(separator), range(50))]
        except BadGradebook:
            widths = [line.count(separator) + 1 for line in self.text.splitlines()[:1]]
        return max(((widths.count(width), width) for width in widths if width > 1), default=(0, 0))

    def _rows(self, separator: str) -> Iterator[Row]:
        cut = re.escape(separator)
        cell = re.compile(rf'(?: *"((?:[^"]|"")*+)" *|(?! *")([^{cut}\r\n]*))({cut}|\r\n?|\n|\Z)')
        fields, at = list[Field](), 0
        while at < len(self.text) or fields:
            match = cell.match(self.text, at)
            if not match:
                line = len(re.findall(r"\r\n?|\n", self.text[:at])) + 1
                raise BadGradebook(f"a quotation mark on line {line} is not closed where its cell ends")
            text = match[2] if match[1] is None else match[1].replace('""', '"')
            fields.append(Field(text.strip().strip("\ufeff\u200b\x1a"), at, match.start(3)))
            at = match.end()
            if match[3] != separator:
                yield Row(fields)
                fields = []

    def with_column(self, column: int, values: list[tuple[Row, str]]) -> bytes:
        pieces, at = [], 0
        for row, value in sorted(values, key=lambda pair: pair[0].fields[0].start):
            missing = max(0, column + 1 - len(row.fields))
            field = row.fields[-1 if missing else column]
            start = field.end if missing else field.start
            quoted = self.separator in value or self.text[start : field.end].startswith('"')
            pieces += [self.text[at:start], self.separator * missing, f'"{value}"' if quoted else value]
            at = field.end
        return self.mark + "".join([*pieces, self.text[at:]]).encode(self.encoding, errors="surrogateescape")
