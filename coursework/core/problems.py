"""The problems of the lecture sequence. Each checks its own input, and leaves the grid to the solver."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from .boundaries import Boundary, Dirichlet, Ends, Neumann, Radiation, as_condition, check_boundary, tangent
from .errors import warn
from .inputs import Array, interval, not_negative, number, positive, settle
from .sampling import Given, function, misjudged, node_values, sample, takes, value_at, varying

SIDES = ("left", "right", "bottom", "top")


class TwoEnds:
    left: Boundary
    right: Boundary
    area: Given | None  # a cross-section A(x), which turns y'' into (A y')'/A

    @property
    def ends(self) -> Ends:
        return as_condition(self.left), as_condition(self.right)

    def on_grid(self: Any, x: Array) -> Any:
        """The same problem, with each array of values at the nodes x joined by straight lines."""
        given = {name: getattr(self, name, None) for name in ("p", "q", "f", "area")}
        tables = {name: node_values(name, v, x) for name, v in given.items() if isinstance(v, list)}
        if callable(self.area) and len(x) < 1000:
            A = sample("area", self.area, x[:-1] + np.diff(x) * np.linspace(0.001, 0.999, 21)[:, None])
            if misjudged(A[10], A):
                warn("A step in area lies between nodes. Choose n or dx to put a node on it.")
        return replace(self, **{name: partial(np.interp, xp=x, fp=y) for name, y in tables.items()})


class TwoPoint(TwoEnds):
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
    def linear(self) -> bool:
        return isinstance(self, LinearBVP) and not any(isinstance(end, Radiation) for end in self.ends)

    @property
    def data(self) -> list[float]:
        """The value, slope or ambient temperature given at each end."""
        return [value_at(side, end.datum, x) for side, end, x in zip(SIDES, self.ends, self.span)]

    @property
    def levels(self) -> tuple[float, float]:
        """A first idea of y at each end: the fixed values, or else the ambient ones, or else 0."""
        fixed = [y for end, y in zip(self.ends, self.data) if isinstance(end, Dirichlet)]
        levels = fixed or [y for end, y in zip(self.ends, self.data) if not isinstance(end, Neumann)] or [0.0]
        return levels[0], levels[-1]

    def ends_near(self, y: Any) -> Ends:
        return tangent(self.ends[0], y[0]), tangent(self.ends[1], y[-1])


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
    f = -not_negative("m2", m2) * number("ambient", ambient)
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
            code = getattr(getattr(self, name), "__code__", None)
            if code and code.co_varnames[0] in ("t", "time"):
                raise TypeError(f"{name} would get x as its t. Only f may vary in time: lambda x, t: ...")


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
    def edges(self) -> dict[str, Any]:
        return {side: as_condition(getattr(self, side)) for side in SIDES}


@dataclass(frozen=True)
class Plate(Rectangle):
    """T_xx + T_yy = f. A heat source makes f negative. Edges and f may be functions of (x, y), or arrays."""

    f: Given = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        settle(self, "f", varying, "x, y")
