"""The problems of the lecture sequence. Each checks its own input and knows nothing of grids."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from .boundaries import (
    Boundary,
    Condition,
    Dirichlet,
    Neumann,
    Radiation,
    as_condition,
    check_boundary,
    slope_at,
)
from .inputs import Array, interval, number, positive, settle
from .sampling import Given, function, joined, parameters, sample, takes, value_at, varying


class TwoEnds:
    left: Boundary
    right: Boundary
    area: Given | None

    @cached_property
    def ends(self) -> tuple[Condition, Condition]:
        return as_condition(self.left), as_condition(self.right)

    def on_grid(self: Any, x: Array) -> Any:
        """The same problem, with each array of values at the nodes x turned into a function."""
        names = [name for name in ("p", "q", "f", "area") if isinstance(getattr(self, name, None), list)]
        return (
            replace(self, **{name: joined(name, getattr(self, name), x) for name in names}) if names else self
        )


class TwoPoint(TwoEnds):
    """What BVP and LinearBVP share. A cross-section area(x) turns y'' into (area y')'/area."""

    g: Callable[..., Any]
    span: tuple[float, float]

    def __post_init__(self) -> None:
        settle(self, "span", interval)
        settle(self, "left right", check_boundary, "x", "radiation")
        if self.area is not None:
            settle(self, "area", varying, "x")

    @property
    def length(self) -> float:
        return self.span[1] - self.span[0]

    @property
    def is_linear(self) -> bool:
        return isinstance(self, LinearBVP) and not any(isinstance(end, Radiation) for end in self.ends)

    @property
    def data(self) -> tuple[float, float]:
        """The value, slope or ambient temperature given at each end."""
        (left, right), (a, b) = self.ends, self.span
        return value_at("left", left.datum, a), value_at("right", right.datum, b)

    @property
    def levels(self) -> tuple[float, float]:
        """A first idea of y at each end: the fixed values, or else the ambient ones, or else 0."""
        given = list(zip(self.ends, self.data))
        fixed = [datum for end, datum in given if isinstance(end, Dirichlet)]
        levels = fixed or [datum for end, datum in given if not isinstance(end, Neumann)] or [0.0]
        return levels[0], levels[-1]

    def straight_line(self, x: Array) -> Array:
        return np.linspace(*self.levels, len(x))

    def end_slopes(self, y: Array, tips: tuple[bool, bool]) -> dict[int, float]:
        """y'[0] and y'[-1], where the ends' conditions tell them."""
        ends = zip(self.ends, self.data, tips, (-1, 1), (0, -1))
        return {
            i: slope_at(end, outward, y[i], datum)
            for end, datum, tip, outward, i in ends
            if not (tip or isinstance(end, Dirichlet))
        }


@dataclass(frozen=True)
class BVP(TwoPoint):
    """y'' = g(x, y, y') on span = (a, b), with one condition at each end."""

    g: Callable[..., Any]
    span: tuple[float, float]
    left: Boundary
    right: Boundary
    area: Given | None = None

    def __post_init__(self) -> None:
        function("g", self.g, "x, y, dy")
        super().__post_init__()


@dataclass(frozen=True)
class LinearBVP(TwoPoint):
    """y'' + p y' + q y = f, where p, q and f are numbers, functions of x or arrays."""

    p: Given
    q: Given
    f: Given
    span: tuple[float, float]
    left: Boundary
    right: Boundary
    area: Given | None = None

    def __post_init__(self) -> None:
        settle(self, "p q f", varying, "x")
        super().__post_init__()

    def g(self, x: Any, y: Any, dy: Any) -> Any:
        """The same equation, solved for y''."""
        at = sample if isinstance(x, np.ndarray) else value_at
        return at("f", self.f, x) - at("p", self.p, x) * dy - at("q", self.q, x) * y


def fin(length: float, m2: float, ambient: float, left: Boundary, right: Boundary) -> LinearBVP:
    """T'' = m2 (T - ambient): a rod or fin that exchanges heat along its sides."""
    if number("m2", m2) < 0:
        raise ValueError(f"m2 = hP/(kA) must be 0 or greater, not {m2}.")
    f = -float(m2) * number("ambient", ambient)
    return LinearBVP(0, -float(m2), f, (0, positive("length", length)), left, right)


@dataclass(frozen=True)
class Rod(TwoEnds):
    """T_t = diffusivity (T_xx + p T_x + q T - f). The ends and f may vary in time."""

    length: float
    diffusivity: float
    left: Boundary
    right: Boundary
    initial: Any = 0
    p: Given = 0
    q: Given = 0
    f: Given = 0
    area: Given | None = None

    def __post_init__(self) -> None:
        settle(self, "length diffusivity", positive)
        settle(self, "left right", check_boundary, "t", "arrays")
        settle(self, "initial p q" if self.area is None else "initial p q area", varying, "x")
        settle(self, "f", varying, "x" if callable(self.f) and takes(self.f, "x") else "x, t")
        for name in ("p", "q", "f", "area"):
            if parameters(getattr(self, name))[:1] in (["t"], ["time"]):
                wanted = "lambda x, t: ..." if name == "f" else "lambda x: ..., as it cannot vary in time"
                raise TypeError(f"{name} would be handed x as its t. Write {wanted}")


SIDES = ("left", "right", "bottom", "top")


@dataclass(frozen=True)
class Rectangle:
    width: float
    height: float
    left: Boundary
    right: Boundary
    bottom: Boundary
    top: Boundary

    def __post_init__(self) -> None:
        settle(self, "width height", positive)
        settle(self, " ".join(SIDES), check_boundary, "x, y", "arrays", "curves")

    @property
    def edges(self) -> dict[str, Condition]:
        return {side: as_condition(getattr(self, side)) for side in SIDES}


@dataclass(frozen=True)
class Plate(Rectangle):
    """T_xx + T_yy = f. A heat source makes f negative. Edges and f may be functions of (x, y), or arrays."""

    f: Given = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        settle(self, "f", varying, "x, y")
