"""The three boundary conditions, and the one place where each becomes an equation.

`outward` is -1 at the low end of an axis (left, bottom) and +1 at the high end (right, top).
"""

from dataclasses import dataclass
from typing import Any

from .inputs import Given, number, number_or_function, positive


def _check_datum(name: str, value: Any) -> None:
    if not callable(value):  # a function's arguments depend on the problem, which checks them
        number(name, value)


@dataclass(frozen=True)
class Dirichlet:
    """The value on the boundary is given."""

    value: Given

    def __post_init__(self) -> None:
        _check_datum("value", self.value)

    @property
    def datum(self) -> Given:
        return self.value


@dataclass(frozen=True)
class Neumann:
    """The slope dT/dx or dT/dy is given, along the axis and not along the outward normal."""

    slope: Given

    def __post_init__(self) -> None:
        _check_datum("slope", self.slope)

    @property
    def datum(self) -> Given:
        return self.slope


@dataclass(frozen=True)
class Convection:
    """-k dT/dn = h (T - ambient), with n pointing outward and k the conductivity."""

    h: float
    k: float
    ambient: Given

    def __post_init__(self) -> None:
        if number("h", self.h) < 0:
            raise ValueError(f"h must be 0 or greater, not {self.h}.")
        positive("k", self.k)
        _check_datum("ambient", self.ambient)

    @property
    def datum(self) -> Given:
        return self.ambient


INSULATED = Neumann(0)

Condition = Dirichlet | Neumann | Convection
Boundary = Condition | Given


def as_condition(boundary: Boundary) -> Condition:
    """A bare number or function means Dirichlet."""
    return boundary if isinstance(boundary, Condition) else Dirichlet(boundary)


def check_boundary(side: str, boundary: Any, arguments: str) -> None:
    if isinstance(boundary, type):
        raise TypeError(f"{side} needs a condition with its numbers filled in, such as Neumann(0).")
    number_or_function(side, boundary.datum if isinstance(boundary, Condition) else boundary, arguments)


def slope_law(condition: Neumann | Convection, outward: int) -> tuple[float, float]:
    """(a, b) such that the slope along the axis is a T + b datum."""
    if isinstance(condition, Neumann):
        return 0.0, 1.0
    ratio = outward * float(condition.h) / float(condition.k)
    return -ratio, ratio


def ghost(condition: Neumann | Convection, outward: int, dx: Any) -> tuple[Any, Any]:
    """(own, weight) such that T_ghost = T_inner + own T_boundary + weight datum."""
    a, b = slope_law(condition, outward)
    return 2 * outward * dx * a, 2 * outward * dx * b


def sets_level(*conditions: Condition) -> bool:
    """Whether any of these ties T to a definite temperature, and not just its slope."""
    return any(isinstance(c, Dirichlet) or (isinstance(c, Convection) and c.h > 0) for c in conditions)


def require_level(*conditions: Condition) -> None:
    if not sets_level(*conditions):
        raise ValueError(
            "There is no unique solution: every boundary sets only a slope, so any constant could be "
            "added to an answer (and none exists unless heat in equals heat out). "
            "Give one boundary a fixed value or convection."
        )
