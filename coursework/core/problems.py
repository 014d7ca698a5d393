"""The problems of the lecture sequence. Each checks its own input and knows nothing of grids."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .boundaries import Boundary, Condition, as_condition, check_boundary
from .inputs import Given, array, function, interval, number, number_or_function, positive, value_at


class TwoEnds:
    left: Boundary
    right: Boundary

    @property
    def ends(self) -> tuple[Condition, Condition]:
        return as_condition(self.left), as_condition(self.right)

    def _check_ends(self, argument: str) -> None:
        check_boundary("left", self.left, argument)
        check_boundary("right", self.right, argument)


@dataclass(frozen=True)
class BVP(TwoEnds):
    """y'' = g(x, y, y') on span = (a, b), with one condition at each end."""

    g: Callable[..., Any]
    span: tuple[float, float]
    left: Boundary
    right: Boundary

    def __post_init__(self) -> None:
        function("g", self.g, "x, y, dy")
        object.__setattr__(self, "span", interval(self.span))
        self._check_ends("x")


@dataclass(frozen=True)
class LinearBVP(TwoEnds):
    """y'' + p y' + q y = f, where p, q and f are numbers or functions of x."""

    p: Given
    q: Given
    f: Given
    span: tuple[float, float]
    left: Boundary
    right: Boundary

    def __post_init__(self) -> None:
        for name in ("p", "q", "f"):
            number_or_function(name, getattr(self, name), "x")
        object.__setattr__(self, "span", interval(self.span))
        self._check_ends("x")

    def g(self, x: float, y: float, dy: float) -> float:
        """The same equation, solved for y''."""
        return value_at("f", self.f, x) - value_at("p", self.p, x) * dy - value_at("q", self.q, x) * y


def fin(length: float, m2: float, ambient: float, left: Boundary, right: Boundary) -> LinearBVP:
    """T'' = m2 (T - ambient): a rod or fin that exchanges heat along its sides."""
    if number("m2", m2) < 0:
        raise ValueError(f"m2 = hP/(kA) must be 0 or greater, not {m2}.")
    f = -float(m2) * number("ambient", ambient)
    return LinearBVP(0, -float(m2), f, (0, positive("length", length)), left, right)


def end_data(problem: BVP | LinearBVP) -> tuple[float, float]:
    """The value, slope or ambient temperature given at each end."""
    (left, right), (a, b) = problem.ends, problem.span
    return value_at("left", left.datum, a), value_at("right", right.datum, b)


@dataclass(frozen=True)
class Rod(TwoEnds):
    """T_t = diffusivity T_xx. The ends may be functions of t; initial is a number, array or f(x)."""

    length: float
    diffusivity: float
    left: Boundary
    right: Boundary
    initial: Any = 0

    def __post_init__(self) -> None:
        for name in ("length", "diffusivity"):
            object.__setattr__(self, name, positive(name, getattr(self, name)))
        self._check_ends("t")
        if callable(self.initial):
            function("initial", self.initial, "x")
        else:
            object.__setattr__(self, "initial", array("initial", self.initial).tolist())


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
        for name in ("width", "height"):
            object.__setattr__(self, name, positive(name, getattr(self, name)))
        for side in SIDES:
            check_boundary(side, getattr(self, side), "x, y")

    @property
    def edges(self) -> dict[str, Condition]:
        return {side: as_condition(getattr(self, side)) for side in SIDES}


@dataclass(frozen=True)
class Plate(Rectangle):
    """T_xx + T_yy = f. A heat source makes f negative. Edges and f may be functions of (x, y)."""

    f: Given = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        number_or_function("f", self.f, "x, y")
