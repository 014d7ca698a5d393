"""Initial value problems u' = f(x, u), by Euler's method and by RK4."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.errors import ConvergenceError
from ..core.grid import MAX_STEPS, MAX_STORED, limit_nodes, nodes
from ..core.inputs import LARGEST, Array, array, interval
from ..core.results import describe_curve
from ..core.sampling import function

Slopes = Callable[..., Any]


@dataclass(frozen=True, eq=False, repr=False)
class Trajectory:
    """y[i] is the state at x[i]: a number for one equation, a row for a system."""

    x: Array
    y: Array

    def __repr__(self) -> str:
        return describe_curve(self.x, self.y)


def euler_step(f: Slopes, x: float, u: Array, h: float) -> Array:
    return u + h * f(x, u)


def rk4_step(f: Slopes, x: float, u: Array, h: float) -> Array:
    k1 = f(x, u)
    k2 = f(x + h / 2, u + h / 2 * k1)
    k3 = f(x + h / 2, u + h / 2 * k2)
    k4 = f(x + h, u + h * k3)
    return u + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)


def march(step: Callable[..., Array], f: Slopes, x: Array, start: Array) -> Array:
    """The state at each x. If it blows up, the ConvergenceError holds the states so far."""

    def slopes(at: float, u: Array) -> Array:
        found = np.array(f(min(at, end), u.copy()))
        if found.dtype.kind == "c":  # Python's answer to a root of a negative number
            raise ArithmeticError("the slope is a complex number")
        if found.dtype.kind not in "iuf" or found.shape != start.shape:
            raise TypeError(f"The equation must return one number for each unknown, not {found.tolist()!r}.")
        return found

    u, end = np.empty((len(x), *start.shape)), float(x.max())  # x + h may pass the end by a rounding error
    u[0] = start
    with np.errstate(all="ignore"):
        for i, (at, h) in enumerate(zip(x.tolist(), np.diff(x).tolist())):
            try:
                u[i + 1] = step(slopes, at, u[i], h)
                if not np.abs(u[i + 1]).max() <= LARGEST:
                    raise ArithmeticError("it is no longer finite")
            except (ArithmeticError, ValueError) as error:
                raise ConvergenceError(
                    f"The solution blew up after x = {at:g} ({error}).", u[: i + 1]
                ) from error
    return u


def _integrate(step: Callable[..., Array], f: Slopes, span: Any, initial: Any, dx: Any, n: Any) -> Trajectory:
    function("f", f, "x, u")
    x, start = nodes(interval("span", span), dx, n, MAX_STEPS, least=1), array("initial", initial)
    if start.ndim > 1 or start.size == 0:
        raise ValueError("initial must be a number, or a list with one number for each equation.")
    limit_nodes(len(x) * start.size, MAX_STORED)
    return Trajectory(x, march(step, f, x, start))


def euler(
    f: Slopes, span: tuple[float, float], initial: Any, dx: float | None = None, *, n: int | None = None
) -> Trajectory:
    """March u' = f(x, u) across span from u = initial. First order."""
    return _integrate(euler_step, f, span, initial, dx, n)


def rk4(
    f: Slopes, span: tuple[float, float], initial: Any, dx: float | None = None, *, n: int | None = None
) -> Trajectory:
    """March u' = f(x, u) across span from u = initial. Fourth order."""
    return _integrate(rk4_step, f, span, initial, dx, n)
