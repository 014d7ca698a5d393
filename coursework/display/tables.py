"""Tables, and the checks that stop a notebook when a number is wrong."""

import html
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.formatting import columns, fixed


@dataclass(frozen=True, repr=False)
class Table:
    rows: list[list[str]]  # the first is the heading
    note: str = ""

    def __repr__(self) -> str:
        return "\n".join(filter(None, [columns(self.rows) if self.rows else "", self.note]))

    def _repr_html_(self) -> str:
        def row(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        note = f"<p>{html.escape(self.note)}</p>" if self.note else ""
        if not self.rows:
            return note
        body = "".join(row(cells, "td") for cells in self.rows[1:])
        return f"<table><thead>{row(self.rows[0], 'th')}</thead><tbody>{body}</tbody></table>{note}"


def table(heading: Sequence[str], rows: Iterable[Iterable[Any]], decimals: int = 4) -> Table:
    """Floats are shown to a fixed number of decimals, so that every machine prints the same."""
    cells = [[fixed(v, decimals) if isinstance(v, float) else str(v) for v in row] for row in rows]
    if any(len(row) != len(heading) for row in cells):
        raise ValueError(f"Every row needs {len(heading)} entries, one for each heading.")
    return Table([list(heading), *cells])


def _decimals(text: str) -> int:
    return len(text.rstrip("*").partition(".")[2])


def _excess(value: float, text: str) -> float:
    """How much further from zero the value is than the text says, in units of the text's last digit."""
    stated = float(text.rstrip("*"))
    return round((value - stated) * math.copysign(10.0 ** _decimals(text), stated), 6)


def worked(labels: str, computed: Any, reference: str | None = None, printed: str | None = None) -> Table:
    """Show computed values beside a lecture's, and raise AssertionError if they disagree.

    labels are separated by "|", values by spaces. A reference value must match to six decimals, or to all
    that it gives if it ends in "~". A printed value may be rounded or cut short. A printed "-" is a
    value that the lecture leaves out, and one ending in "*" is a misprint, which must differ.
    """
    names, values = [name.strip() for name in labels.split("|")], np.ravel(computed).astype(float)
    given = {row: text.split() for row, text in (("lecture", printed), ("reference", reference)) if text}
    if not given or any(len(row) != len(names) for row in [list(values), *given.values()]):
        raise ValueError(f"There are {len(names)} labels, so give that many computed and expected values.")
    for row, texts in given.items():
        for name, value, text in zip(names, values, texts):
            if row == "lecture":
                right = text == "-" or (-0.5 <= _excess(value, text) < 1) != text.endswith("*")
            else:
                right = abs(_excess(value, text[:-1] if text.endswith("~") else f"{float(text):.6f}")) <= 0.5
            if not right or not np.isfinite(value):
                raise AssertionError(f"{name}: computed {value:.8g}, but the {row} value is {text}.")

    given = {row: [text.rstrip("~") for text in texts] for row, texts in given.items()}
    digits = [_decimals(text) for text in given.get("reference") or given["lecture"]]
    shown = map(fixed, values, digits)
    note = "* This does not follow from the lecture's own equations." if printed and "*" in printed else ""
    return Table([["", *names], ["computed", *shown], *([row, *texts] for row, texts in given.items())], note)


def agree(what: str, first: Any, second: Any, tol: float = 1e-9) -> Table:
    """Raise AssertionError unless two results match to the fraction tol of their size."""
    first, second = np.asarray(first, float), np.asarray(second, float)
    if second.ndim and first.shape != second.shape:
        raise AssertionError(f"{what} have different shapes: {first.shape} and {second.shape}.")
    gap = np.abs(first - second).max()
    if not (np.isfinite(gap) and gap <= tol * np.abs(second).max()):
        raise AssertionError(f"{what} differ by up to {gap:.3g}.")
    return Table([], f"✓ {what} agree to {round(-np.log10(tol))} digits.")
