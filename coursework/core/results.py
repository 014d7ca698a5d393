"""What the solvers share in their results: arrays that include the boundary nodes, and a short display."""

from dataclasses import dataclass
from typing import Any

from .formatting import columns, tidy, value_range
from .inputs import Array
from .system import HasSystem

MAX_COLUMNS = 11


def describe_curve(x: Array, y: Array, names: str = "xy") -> str:
    if len(x) > MAX_COLUMNS or y.ndim > 1:
        return f"{len(x)} nodes, {value_range(names[0], x)}, {value_range(names[1], y)}"
    return columns([[names[0], *tidy(x)], [names[1], *tidy(y)]])


def describe_field(x: Array, y: Array, T: Any) -> str:
    """Laid out like the plate: y upward, x to the right."""
    if max(T.shape) > MAX_COLUMNS:
        return f"{len(x)} × {len(y)} nodes, {value_range('T', T)}"
    cells = tidy(T)
    rows = [[f"y = {height}", *cells[j :: len(y)]] for j, height in enumerate(tidy(y))]
    return columns([*reversed(rows), ["x =", *tidy(x)]])


@dataclass(frozen=True, eq=False, repr=False)
class Profile(HasSystem):
    """y[i] is the solution at x[i]."""

    x: Array
    y: Array

    def __repr__(self) -> str:
        return describe_curve(self.x, self.y)


@dataclass(frozen=True, eq=False, repr=False)
class Field(HasSystem):
    """T[i, j] is the temperature at (x[i], y[j])."""

    x: Array
    y: Array
    T: Array

    def __repr__(self) -> str:
        return describe_field(self.x, self.y, self.T)
