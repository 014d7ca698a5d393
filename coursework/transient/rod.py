"""The heat equation on a rod: the explicit, implicit and Crank-Nicolson schemes.

All three are one formula. With K the -1, 2, -1 matrix and e(t) what the ends and f put on the right side,

    (I + θ λ K) T_new = (I - (1 - θ) λ K) T_old + λ (θ e_new + (1 - θ) e_old),

where θ is the share of T_xx taken at the new time level: 0, 1 or 1/2.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.errors import warn
from ..core.grid import Count, Step, nodes
from ..core.inputs import Array, instance
from ..core.line import Line, Rows, line_of
from ..core.problems import SIDES, Rod
from ..core.results import Result, describe_curve
from ..core.sampling import is_table, joined, node_values, sample, source_values, takes, value_at
from .marching import Schedule, Stepper, describe_run, schedule


def theta_step(theta: float, lam: float, K: Rows, e: Callable[[float], Array], dt: float) -> Stepper:
    old_side, solve = K.shifted(1, -(1 - theta) * lam), K.shifted(1, theta * lam).factorise()

    def step(T: Array, t: float) -> Array:
        b = old_side.times(T)
        for share, time in ((1 - theta, t), (theta, t + dt)):
            if share:
                b += share * lam * e(time)
        return solve(b) if theta else b

    return step


class RodHistory(Result):
    """T[l, i] is the temperature at time t[l] and position x[i]."""

    x: Array
    t: Array
    T: Array
    lam: float
    overflowed: bool

    def __repr__(self) -> str:
        return describe_run(self) + describe_curve(self.x, self.T[-1], "xT")


def explicit(
    rod: Rod,
    dx: Step = None,
    *,
    dt: float,
    t_end: float,
    n: Count = None,
    times: Any = None,
    allow_unstable: bool = False,
) -> RodHistory:
    """First order in time, and stable for λ ≤ 1/2. `times` lists the frames to keep; the default is all."""
    return _march(0, rod, dx, n, dt, t_end, times, allow_unstable)


def implicit(
    rod: Rod, dx: Step = None, *, dt: float, t_end: float, n: Count = None, times: Any = None
) -> RodHistory:
    """First order in time, and stable for every λ."""
    return _march(1, rod, dx, n, dt, t_end, times)


def crank_nicolson(
    rod: Rod, dx: Step = None, *, dt: float, t_end: float, n: Count = None, times: Any = None
) -> RodHistory:
    """Second order in time, and stable for every λ, though sharp features wiggle when λ is large."""
    return _march(0.5, rod, dx, n, dt, t_end, times)


def _march(theta: float, rod: Rod, dx: Step, n: Count, *timing: Any) -> RodHistory:
    instance("rod", rod, Rod)
    x = nodes((0, rod.length), dx, n)
    plan, rod = schedule(len(x), *timing), rod.on_grid(x)
    line = line_of(x, rod.ends, rod.area)
    p, q = sample("p", rod.p, line.at), sample("q", rod.q, line.at)
    K, lam = line.rows(p, q), rod.diffusivity * plan.dt / line.dx**2
    if theta == 0:  # q > 0 earns no longer step, and a strong flow needs λ (p Δx)² ≤ 2
        weights = K.diagonal + np.maximum(q, 0) * line.dx**2, (p * line.dx) ** 2 / 2
        plan.require_stable(lam, np.max(weights))
    _check_terms(line, K, p, q, rod.diffusivity * plan.dt)
    ends, e = _forcing(rod, line, K, plan)
    start = node_values("initial", rod.initial, x, where=line.unknown)
    step = theta_step(theta, lam, K, e, plan.dt)
    t, T, overflowed = plan.run(step, start, lambda T, t: line.with_ends(T, *ends(t)))
    return RodHistory(x, t, T, lam, overflowed)


def _forcing(rod: Rod, line: Line, K: Rows, plan: Schedule) -> tuple[Any, Any]:
    """Two functions of t: the ends' data, and e, which is what they and f put on the right side."""
    data = [end.datum for end in rod.ends]
    levels = np.linspace(0, plan.t_end, plan.steps + 1 if any(map(is_table, (*data, rod.f))) else 2)
    left, right = (joined(side, datum, levels) for side, datum in zip(SIDES, data))
    table = node_values("f", rod.f, levels[:, None], line.x)[:, line.unknown] if is_table(rod.f) else None
    moving = table is not None or (callable(rod.f) and takes(rod.f, "x, t"))
    steady = None if moving else source_values("f", rod.f, line.at)

    def ends(t: float) -> tuple[float, float]:
        t = min(t, plan.t_end)  # the sum of the steps may pass t_end by a rounding error
        return value_at("left", left, t), value_at("right", right, t)

    def e(t: float) -> Array:
        f = steady if table is None else table[round(t / plan.dt)]
        f = sample("f", rod.f, line.at, min(t, plan.t_end)) if f is None else f
        return K.add_ends(f * -(line.dx**2), *ends(t))

    constant = None if moving or callable(left) or callable(right) else e(0)
    return ends, e if constant is None else lambda t: constant


def _check_terms(line: Line, K: Rows, p: Array, q: Array, k_dt: float) -> None:
    if np.sum(np.abs(p) * line.dx > 2 + 1e-9) > min(2, len(p) // 2):  # a few may be a centre's p = 2/x
        warn(f"|p| Δx is above 2, so the answer may wiggle. Use a dx below {2 / np.abs(p).max():.3g}.")
    elif q.max() > 0 and (rate := -K.modes(1)[0][0] / line.dx**2) * k_dt > 0.5:
        warn(f"q makes T grow too fast for this dt. Use one at least {10 * rate * k_dt:.0f} times smaller.")
