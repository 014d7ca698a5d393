"""The heat equation on a plate, T_t = k (T_xx + T_yy - f), by ADI and by the explicit scheme."""

from typing import Any

from ..core.grid import Intervals, Step
from ..core.inputs import Array, positive
from ..core.problems import Plate
from ..core.sampling import node_values, varying
from ..plates.stencil import FivePoint
from .marching import History, Schedule, Stepper


def adi_step(equations: FivePoint, lam: float) -> Stepper:
    """(2 + λKy) T_half = (2 - λKx) T + λb, and then (2 + λKx) T_new = (2 - λKy) T_half + λb."""
    Kx, Ky, b = equations.Kx, equations.Ky, (lam * equations.b).copy("F")
    # Every line in one direction has the same matrix, so one factorisation serves them all.
    implicit_x, implicit_y = Kx.shifted(2, lam).factorise(), Ky.shifted(2, lam * equations.r).factorise()
    explicit_x = Kx.shifted(2, -lam).times

    def step(T: Array, l: int) -> Array:
        known = explicit_x(T) + b
        half = implicit_y(known.T).T  # transposed, so that y runs down the columns
        return implicit_x(4 * half - known + b)  # (2 - λKy) T_half = 4 T_half - (2 + λKy) T_half

    return step


def explicit_step(equations: FivePoint, lam: float) -> Stepper:
    Kx, Ky = equations.Kx, equations.Ky
    return lambda T, l: T + lam * (equations.b - Kx.times(T) - equations.r * Ky.times(T.T).T)


def adi(
    plate: Plate,
    diffusivity: float,
    initial: Any = 0,
    dx: Step = None,
    dy: Step = None,
    *,
    dt: float,
    t_end: float,
    n: Intervals = None,
    times: Any = None,
) -> History:
    """Two half steps, implicit in y and then in x. Second order in time, and stable for every λ."""
    return _march(adi_step, FivePoint(plate, dx, dy, n), diffusivity, initial, (dt, t_end, times))


def explicit_plate(
    plate: Plate,
    diffusivity: float,
    initial: Any = 0,
    dx: Step = None,
    dy: Step = None,
    *,
    dt: float,
    t_end: float,
    n: Intervals = None,
    times: Any = None,
    allow_unstable: bool = False,
) -> History:
    """First order in time, and stable for kΔt (1/Δx² + 1/Δy²) ≤ 1/2."""
    timing = dt, t_end, times, allow_unstable
    return _march(explicit_step, FivePoint(plate, dx, dy, n), diffusivity, initial, timing)


def _march(scheme: Any, equations: FivePoint, diffusivity: float, initial: Any, timing: Any) -> History:
    x, y = equations.x, equations.y
    plan = Schedule(len(x) * len(y), *timing)
    lam = positive("diffusivity", diffusivity) * plan.dt / equations.along_x.dx**2
    if scheme is explicit_step:
        plan.require_stable(lam, equations.Kx.diagonal.max() + equations.r * equations.Ky.diagonal.max())
    start = node_values("initial", varying("initial", initial, "x, y"), x, y, where=equations.unknown)
    frames = plan.run(scheme(equations, lam), start, lambda T, l: equations.with_edges(T))
    return History(*frames, lam, x, y)
