"""Initial value problems u' = f(x, u), by Euler's method and by RK4."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ..core.errors import ConvergenceError, warn
from ..core.grid import MAX_STEPS, MAX_STORED, Count, Step, limit_nodes, nodes
from ..core.inputs import LARGEST, Array, array, interval
from ..core.results import Curve
from ..core.sampling import function

Slopes = Callable[..., Any]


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


def _integrate(step: Callable[..., Array], f: Slopes, span: Any, initial: Any, dx: Any, n: Any) -> Curve:
    function("f", f, "x, u")
    x, start = nodes(interval("span", span), dx, n, MAX_STEPS, least=1), array("initial", initial)
    if start.ndim > 1 or start.size == 0:
        raise ValueError("initial must be a number, or a list with one number for each equation.")
    limit_nodes(len(x) * start.size, MAX_STORED)
    u = march(step, f, x, start)
    _check_stability(step, f, x, u)
    return Curve(x, u)


def euler(f: Slopes, span: Any, initial: Any, dx: Step = None, *, n: Count = None) -> Curve:
    """March u' = f(x, u) across span from u = initial. First order."""
    return _integrate(euler_step, f, span, initial, dx, n)


def rk4(f: Slopes, span: Any, initial: Any, dx: Step = None, *, n: Count = None) -> Curve:
    """March u' = f(x, u) across span from u = initial. Fourth order."""
    return _integrate(rk4_step, f, span, initial, dx, n)


def _check_stability(step: Callable[..., Array], f: Slopes, x: Array, u: Array) -> None:
    """Near a solution, small errors obey e' = λ e for each eigenvalue λ of ∂f/∂u. Try the step on that."""
    size, h = u[0].size, x[1] - x[0]
    for i in np.unique(np.linspace(0, len(x) - 2, min(20, 200 // size)).astype(int)):
        nudge = 1e-7 * (np.abs(u[i : i + 2]).max() or 1.0)
        with suppress(ArithmeticError, ValueError), np.errstate(all="ignore"):  # f may have no value there
            slopes = np.array([f(x[i], u[i] + e.reshape(u[i].shape)) for e in nudge * np.eye(size + 1, size)])
            z = h * np.linalg.eigvals((slopes[:-1] - slopes[-1]).reshape(size, size) / nudge)
            growth = np.abs(step(lambda x, e, z=z: z * e, 0, np.ones(size), 1))
            if np.any((np.abs(z) > 2.001) & ((growth > 1) | (np.abs(z.imag) > 2.001))):
                limit = 2 * h / np.abs(z).max()
                return warn(
                    f"dx = {h:g} is unstable or too long near x = {x[i]:g}. Use a dx well below {limit:.2g}."
                )
