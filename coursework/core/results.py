"""What the solvers share in their results: arrays that include the boundary nodes, and a short display."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, dataclass_transform

import numpy as np

from .errors import warn
from .formatting import columns, tidy, value_range
from .inputs import Array, positive
from .system import System

MAX_COLUMNS = 11


def describe_curve(x: Array, y: Array, names: str = "xy") -> str:
    if len(x) > MAX_COLUMNS or y.ndim > 1:
        return f"{len(x)} nodes, {value_range(names[0], x)}, {value_range(names[1], y)}"
    return columns([[names[0], *tidy(x)], [names[1], *tidy(y)]])


def describe_field(x: Array, y: Array, T: Any) -> str:
    """Laid out like the plate: y upward, x to the right."""
    if max(T.shape) > MAX_COLUMNS:
        return f"{len(x)} × {len(y)} nodes, {value_range('T', T)}"
    rows = [[f"y = {height}", *tidy(T)[j :: len(y)]] for j, height in enumerate(tidy(y))]
    return columns([*reversed(rows), ["x =", *tidy(x)]])


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
class Result:
    """Each subclass is a frozen dataclass that writes its own display."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, eq=False, repr=False)(cls)


class HasSystem(Result):
    """A result whose equations are assembled only when someone asks to see them."""

    _assemble: Callable[[], System] = field(kw_only=True)

    @cached_property
    def system(self) -> System:
        return self._assemble()


class Curve(Result):
    """y[i] is the solution at x[i]: a number for one equation, a row for a system."""

    x: Array
    y: Array
    _dy: Array | None = field(default=None, kw_only=True)  # for heat_flux, if y can be a temperature

    def __repr__(self) -> str:
        return describe_curve(self.x, self.y)


class Profile(Curve, HasSystem):
    """A curve that solves a system of difference equations."""


class Field(HasSystem):
    """T[i, j] is the temperature at (x[i], y[j])."""

    x: Array
    y: Array
    T: Array

    def __repr__(self) -> str:
        return describe_field(self.x, self.y, self.T)


def heat_flux(solution: Any, conductivity: float) -> Any:
    """Fourier's law at every node, to second order: q = -k dT/dx along a line, and qx, qy on a plate."""
    k = positive("conductivity", conductivity)
    if isinstance(solution, Field):
        return tuple(-k * slope for slope in np.gradient(solution.T, solution.x, solution.y, edge_order=2))
    if (dy := getattr(solution, "_dy", None)) is None:
        raise TypeError("solution must be a steady temperature, as from finite_difference or solve_plate.")
    if isinstance(solution, Profile) and len(dy) > 5:  # the first term that its end slopes leave out
        neglected = np.abs(np.diff(solution.y, 3)[[0, -1]]).max() / 3 - 1e-9 * abs(solution.y[0])
        if neglected > 0.12 * np.abs(dy).max() * (solution.x[1] - solution.x[0]):
            warn("T bends too sharply at an end for this grid to give the flux there. Use a larger n.")
    return 0 - k * dy  # so that an insulated end shows 0, and not -0
