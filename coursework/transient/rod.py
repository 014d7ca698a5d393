"""The heat equation on a rod: the explicit, implicit and Crank-Nicolson schemes.

All three are one formula. With K the -1, 2, -1 matrix and e what the ends and f put on the right side,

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
from ..core.sampling import is_table, node_values, sample, takes
from .marching import History, Schedule, Stepper


def theta_step(theta: float, lam: float, K: Rows, e: Callable[[int], Array]) -> Stepper:
    old_side, solve = K.shifted(1, -(1 - theta) * lam), K.shifted(1, theta * lam).factorise()

    def step(T: Array, l: int) -> Array:
        b = old_side.times(T)
        for share, level in ((1 - theta, l), (theta, l + 1)):
            if share:
                b += share * lam * e(level)
        return solve(b) if theta else b

    return step


def explicit(
    rod: Rod,
    dx: Step = None,
    *,
    dt: float,
    t_end: float,
    n: Count = None,
    times: Any = None,
    allow_unstable: bool = False,
) -> History:
    """First order in time, and stable for λ ≤ 1/2. `times` lists the frames to keep; the default is all."""
    return _march(0, rod, dx, n, dt, t_end, times, allow_unstable)


def implicit(
    rod: Rod, dx: Step = None, *, dt: float, t_end: float, n: Count = None, times: Any = None
) -> History:
    """First order in time, and stable for every λ."""
    return _march(1, rod, dx, n, dt, t_end, times)


def crank_nicolson(
    rod: Rod, dx: Step = None, *, dt: float, t_end: float, n: Count = None, times: Any = None
) -> History:
    """Second order in time, and stable for every λ, though sharp features wiggle when λ is large."""
    return _march(0.5, rod, dx, n, dt, t_end, times)


def _march(theta: float, rod: Rod, dx: Step, n: Count, *timing: Any) -> History:
    instance("rod", rod, Rod)
    x = nodes((0, rod.length), dx, n)
    plan, rod = Schedule(len(x), *timing), rod.on_grid(x)
    line = line_of(x, rod.ends, rod.area)
    p, q = sample("p", rod.p, line.at), sample("q", rod.q, line.at)
    K, lam = line.rows(p, q), rod.diffusivity * plan.dt / line.dx**2
    if theta == 0:  # q > 0 earns no longer step, and a strong flow needs λ (p Δx)² ≤ 2
        weights = K.diagonal + np.maximum(q, 0) * line.dx**2, (p * line.dx) ** 2 / 2
        plan.require_stable(lam, np.max(weights))
    if np.sum(np.abs(p) * line.dx > 2 + 1e-9) > min(2, len(p) // 2):  # a few may be a centre's p = 2/x
        warn(f"|p| Δx is above 2, so the answer may wiggle. Use a dx below {2 / np.abs(p).max():.3g}.")
    elif q.max() > 0 and (growth := -lam * K.modes(1)[0][0]) > 0.5:
        warn(f"q makes T grow too fast for this dt. Use one at least {10 * growth:.0f} times smaller.")

    t = np.linspace(0, plan.t_end, plan.steps + 1)
    left, right = (node_values(side, end.datum, t) for side, end in zip(SIDES, rod.ends))
    f = _source(rod, line, t)
    step = theta_step(theta, lam, K, lambda l: K.add_ends(f(l) * -(line.dx**2), left[l], right[l]))
    start = node_values("initial", rod.initial, x, where=line.unknown)
    return History(*plan.run(step, start, lambda T, l: line.with_ends(T, left[l], right[l])), lam, x)


def _source(rod: Rod, line: Line, t: Array) -> Callable[[int], Array]:
    """f at the unknown nodes, as a function of the time level."""
    if is_table(rod.f):
        table = node_values("f", rod.f, t, line.x)
        return lambda l: table[l, line.unknown]
    at = line.with_ends(line.at, 0, rod.length)
    if callable(rod.f) and takes(rod.f, "x, t"):
        node_values("f", rod.f, at, t[len(t) // 2], where=line.unknown)  # for its check of the grid
        return lambda l: sample("f", rod.f, line.at, t[l])
    steady = node_values("f", rod.f, at, where=line.unknown)
    return lambda l: steady
