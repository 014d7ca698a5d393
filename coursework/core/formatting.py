"""Numbers as text that is the same on every machine."""

from collections.abc import Sequence
from typing import Any

import numpy as np

TIE_BREAK = 1 + 1e-11  # rounds a tie such as 0.125 the same way, whatever round-off did to it


def fixed(value: float, decimals: int) -> str:
    return f"{value * TIE_BREAK:z.{decimals}f}"


def tidy(values: Any) -> list[str]:
    """Six significant digits, with round-off shown as the 0 that it stands for."""
    values = np.ma.masked_array(values, dtype=float).ravel()
    noise = 1e-11 * np.abs(values.filled(0)).max(initial=0)
    return ["." if v is None else "0" if abs(v) <= noise else f"{v * TIE_BREAK:.6g}" for v in values.tolist()]


def columns(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  ".join(cell.rjust(width) for cell, width in zip(row, widths)) for row in rows)


def value_range(name: str, values: Any) -> str:
    low, high = tidy([values.min(), values.max()])
    return f"{name} from {low} to {high}"
