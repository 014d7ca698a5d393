"""The heat equation on a rod: the explicit, implicit and Crank-Nicolson schemes.

All three are one formula. With K the -1, 2, -1 matrix and e(t) what the ends put on the right side,

    (I + θ λ K) T_new = (I - (1 - θ) λ K) T_old + λ (θ e_new + (1 - θ) e_old),

where θ is the share of T_xx taken at the new time level: 0, 1 or 1/2.
"""

from dataclasses import dataclass
from typing import Any

from ..core.grid import nodes
from ..core.inputs import Array, instance, node_values, value_at
from ..core.line import difference_line
from ..core.problems import Rod
from ..core.results import describe_curve
from .marching import check_stability, describe_run, run, schedule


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
    plan = schedule(dt, t_end, times, len(x))
    line = difference_line(x, rod.ends)
    K, lam = line.matrix, rod.diffusivity * plan.dt / line.dx**2
    stable = theta > 0 or check_stability(plan, lam, lam * K.diagonal.max(), allow_unstable)
    old_side, solve = K.shifted(1, -(1 - theta) * lam), K.shifted(1, theta * lam).factorise()
    left, right = (end.datum for end in rod.ends)

    def ends(t: float) -> tuple[float, float]:
        return value_at("left", left, t), value_at("right", right, t)

    def step(T: Array, t: float) -> Array:
        b = old_side.times(T)
        for share, time in ((1 - theta, t), (theta, t + plan.dt)):
            if share:
                low, high = ends(time)
                line.add_ends(b, share * lam * low, share * lam * high)
        return solve(b) if theta else b

    start = node_values("initial", rod.initial, x)[line.unknown]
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
