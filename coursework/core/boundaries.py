"""The boundary conditions, and the one place where each becomes an equation.

`outward` is -1 at the low end of an axis (left, bottom) and +1 at the high end (right, top).
"""

from dataclasses import dataclass
from typing import Any

from .inputs import not_negative, number, positive, settle
from .sampling import Given, interpolator, is_table, varying


class Condition:
    DATUM = "ambient"  # the field that may vary. The problem checks its arguments, if it is a function

    def __post_init__(self) -> None:
        settle(self, self.DATUM, varying)

    @property
    def datum(self) -> Given:
        return getattr(self, self.DATUM)


@dataclass(frozen=True)
class Dirichlet(Condition):
    """The value on the boundary is given."""

    DATUM = "value"
    value: Given


@dataclass(frozen=True)
class Neumann(Condition):
    """The slope dT/dx or dT/dy is given, along the axis and not along the outward normal."""

    DATUM = "slope"
    slope: Given


@dataclass(frozen=True)
class Convection(Condition):
    """-k dT/dn = h (T - ambient), with n pointing outward and k the conductivity."""

    h: float
    k: float
    ambient: Given

    def __post_init__(self) -> None:
        not_negative("h", self.h)
        positive("k", self.k)
        super().__post_init__()


@dataclass(frozen=True)
class Radiation(Condition):
    """-k dT/dn = emissivity sigma (T⁴ - ambient⁴) + h (T - ambient) - flux, in absolute temperatures."""

    emissivity: float
    k: float
    ambient: float
    h: float = 0
    flux: float = 0
    sigma: float = 5.670374e-8

    def __post_init__(self) -> None:
        settle(self, "emissivity h", not_negative)
        settle(self, "k sigma", positive)
        settle(self, "ambient flux", number)
        if self.emissivity > 1:
            raise ValueError(f"emissivity must lie between 0 and 1, not {self.emissivity:g}.")
        not_negative("ambient, an absolute temperature such as 293 K,", self.ambient)


INSULATED = Neumann(0)
Boundary = Condition | Given
Ends = tuple[Condition, ...]


def as_condition(boundary: Boundary) -> Condition:
    """A bare number, function or array means Dirichlet."""
    return boundary if isinstance(boundary, Condition) else Dirichlet(boundary)


def check_boundary(side: str, boundary: Any, arguments: str, *allowed: str) -> Any:
    """Its datum is a number or a function of `arguments`. Any of these may be allowed too:

    "radiation", "arrays", and "curves", which are interpolators of the position along an edge.
    """
    if isinstance(boundary, type):
        raise TypeError(f"{side} needs a condition with its numbers filled in, such as Neumann(0).")
    if isinstance(boundary, Radiation) and "radiation" not in allowed:
        raise ValueError(
            f"{side} cannot be Radiation, which is for the ends of a BVP or a LinearBVP (with area= for a "
            "cylinder). Here, use Convection, and add 4 emissivity sigma T³ to h for a typical T."
        )
    datum = boundary.datum if isinstance(boundary, Condition) else boundary
    if is_table(datum) and "arrays" not in allowed:
        raise TypeError(f"{side} must be one number or a function of ({arguments}), not an array.")
    along_edge = "curves" in allowed and interpolator(datum)[0] == 1
    datum = varying(side, datum, None if along_edge else arguments)
    return boundary if isinstance(boundary, Condition) else datum


def slope_law(condition: Any, outward: int) -> tuple[float, float]:
    """(a, b) such that the slope along the axis is a T + b datum, for Neumann or Convection."""
    if isinstance(condition, Neumann):
        return 0.0, 1.0
    ratio = outward * float(condition.h) / float(condition.k)
    return -ratio, ratio


def slope_at(end: Condition, outward: int, T: float, datum: float) -> float:
    """The slope along the axis that an end which is not fixed asks for, when it is at T."""
    a, b = slope_law(end, outward)
    if not isinstance(end, Radiation):
        return a * T + b * datum
    T = min(max(T, -1e30), 1e30)  # a wild trial must not overflow, nor be rewarded for going below 0
    loss = end.emissivity * end.sigma * (T * abs(T) ** 3 - datum**4) - end.flux
    return a * T + b * datum - outward * loss / end.k


def tangent(end: Condition, T: float) -> Condition:
    """The linear condition that small changes from T obey."""
    if not isinstance(end, Radiation):
        return end
    return Convection(end.h + 4 * end.emissivity * end.sigma * min(abs(T), 1e30) ** 3, end.k, 0)


def ghost(condition: Condition, outward: int, dx: Any) -> tuple[Any, Any]:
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
