"""What the solvers share in their results: arrays that include the boundary nodes, and a short display."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .formatting import columns, tidy, value_range
from .inputs import Array, positive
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


class Conducting:
    """A steady temperature, whose gradient is known to second order."""

    def _gradient(self) -> Any:
        raise NotImplementedError


def heat_flux(solution: Conducting, conductivity: float) -> Any:
    """Fourier's law at every node: q = -k dT/dx along a line, and the pair qx, qy on a plate."""
    if not isinstance(solution, Conducting):
        raise TypeError(
            "solution must be a steady temperature, such as finite_difference, shoot and solve_plate return, "
            f"not a {type(solution).__name__}."
        )
    k, gradient = positive("conductivity", conductivity), solution._gradient()
    return (
        tuple(-k * part for part in gradient) if isinstance(solution, Field) else 0 - k * gradient
    )  # never -0


@dataclass(frozen=True, eq=False, repr=False)
class Profile(HasSystem):
    """y[i] is the solution at x[i]."""

    x: Array
    y: Array

    def __repr__(self) -> str:
        return describe_curve(self.x, self.y)


@dataclass(frozen=True, eq=False, repr=False)
class Temperatures(Profile, Conducting):
    _end_slopes: dict[int, float] = field(kw_only=True)  # those that the boundary conditions give

    def _gradient(self) -> Array:
        dy = np.gradient(self.y, self.x, edge_order=2)
        dy[list(self._end_slopes)] = list(self._end_slopes.values())
        return dy


@dataclass(frozen=True, eq=False, repr=False)
class Field(HasSystem, Conducting):
    """T[i, j] is the temperature at (x[i], y[j])."""

    x: Array
    y: Array
    T: Array

    def _gradient(self) -> Any:
        return np.gradient(self.T, self.x, self.y, edge_order=2)

    def __repr__(self) -> str:
        return describe_field(self.x, self.y, self.T)
