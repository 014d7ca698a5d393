"""The heat equation on a rod: the explicit, implicit and Crank-Nicolson schemes.

All three are one formula. With K the -1, 2, -1 matrix and e(t) what the ends and f put on the right side,

    (I + θ λ K) T_new = (I - (1 - θ) λ K) T_old + λ (θ e_new + (1 - θ) e_old),

where θ is the share of T_xx taken at the new time level: 0, 1 or 1/2.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.grid import nodes
from ..core.inputs import Array, instance
from ..core.line import Line, difference_line
from ..core.problems import Rod
from ..core.results import describe_curve
from ..core.sampling import is_table, joined, node_values, sample, takes, value_at
from ..core.section import cross_section
from .marching import Schedule, check_stability, describe_run, run, schedule


@dataclass(frozen=True, eq=False, repr=False)
class RodHistory:
    """T[l, i] is the temperature at time t[l] and position x[i]."""

    x: Array
    t: Array
    T: Array
    lam: float
    overflowed: bool

    def __repr__(self) -> str:
        return (
            f"{describe_run(self.t, self.lam, self.overflowed)}\n{describe_curve(self.x, self.T[-1], 'xT')}"
        )


def _theta_scheme(
    theta: float, rod: Rod, dx: Any, n: Any, dt: Any, t_end: Any, times: Any, allow_unstable: bool = False
) -> RodHistory:
    instance("rod", rod, Rod)
    x = nodes((0, rod.length), dx, n)
    plan, rod = schedule(dt, t_end, times, len(x)), rod.on_grid(x)
    section = cross_section(x, rod.ends, rod.area)
    p, q = sample("p", rod.p, section.at), sample("q", rod.q, section.at)
    line = difference_line(x, rod.ends, p, q, section)
    K, lam = line.matrix, rod.diffusivity * plan.dt / line.dx**2
    old_side, solve = K.shifted(1, -(1 - theta) * lam), K.shifted(1, theta * lam).factorise()
    ends, e = _forcing(rod, line, section.at, plan)

    def step(T: Array, t: float) -> Array:
        b = old_side.times(T)
        for share, time in ((1 - theta, t), (theta, t + plan.dt)):
            if share:
                b += share * lam * e(time)
        return solve(b) if theta else b

    stable = theta > 0 or check_stability(plan, lam, lam * _explicit_load(line, p, q), allow_unstable)
    start = node_values("initial", rod.initial, x, where=line.unknown)
    t, T, overflowed = run(plan, step, start, lambda T, t: line.with_ends(T, *ends(t)), stable)
    return RodHistory(x, t, T, lam, overflowed)


def explicit(
    rod: Rod,
    dx: float | None = None,
    *,
    dt: float,
    t_end: float,
    n: int | None = None,
    times: Any = None,
    allow_unstable: bool = False,
) -> RodHistory:
    """First order in time, and stable for λ ≤ 1/2. `times` lists the frames to keep; the default is all."""
    return _theta_scheme(0, rod, dx, n, dt, t_end, times, allow_unstable)


def implicit(
    rod: Rod, dx: float | None = None, *, dt: float, t_end: float, n: int | None = None, times: Any = None
) -> RodHistory:
    """First order in time, and stable for every λ."""
    return _theta_scheme(1, rod, dx, n, dt, t_end, times)


def crank_nicolson(
    rod: Rod, dx: float | None = None, *, dt: float, t_end: float, n: int | None = None, times: Any = None
) -> RodHistory:
    """Second order in time, and stable for every λ, though sharp features wiggle when λ is large."""
    return _theta_scheme(0.5, rod, dx, n, dt, t_end, times)


def _forcing(
    rod: Rod, line: Line, at: Array, plan: Schedule
) -> tuple[Callable[..., Any], Callable[..., Array]]:
    """Two functions of t: the ends' data, and e, which is what they and f put on the right side."""
    left, right = (
        joined(side, end.datum, plan.levels) if is_table(end.datum) else end.datum
        for side, end in zip(("left", "right"), rod.ends)
    )
    if is_table(rod.f):  # a row for each time level
        rows = node_values("f", rod.f, plan.levels[:, None], line.x, where=(..., line.unknown))
    moving = callable(rod.f) and takes(rod.f, "x, t")
    steady = None if moving or is_table(rod.f) else sample("f", rod.f, at)

    def ends(t: float) -> tuple[float, float]:
        t = min(t, plan.t_end)  # the sum of the steps may pass t_end by a rounding error
        return value_at("left", left, t), value_at("right", right, t)

    def e(t: float) -> Array:
        f = (
            sample("f", rod.f, at, min(t, plan.t_end))
            if moving
            else rows[round(t / plan.dt)]
            if steady is None
            else steady
        )
        return line.add_ends(f * -(line.dx**2), *ends(t))

    if steady is None or callable(left) or callable(right):
        return ends, e
    constant = e(0.0)
    return ends, lambda t: constant


def _explicit_load(line: Line, p: Array, q: Array) -> float:
    """1/λ at the explicit limit. q > 0 earns no longer step, and a strong flow needs λ (p Δx)² ≤ 2."""
    kept = line.matrix.diagonal + np.maximum(q, 0) * line.dx**2
    return max(kept.max(), np.abs(p * line.dx).max() ** 2 / 2)
