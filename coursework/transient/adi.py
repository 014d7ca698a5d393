"""The heat equation on a plate, T_t = k (T_xx + T_yy - f), by ADI and by the explicit scheme."""

from typing import Any

from ..core.grid import Intervals, Step
from ..core.inputs import Array, positive
from ..core.problems import Plate
from ..core.results import Result, describe_field
from ..core.sampling import node_values, varying
from ..plates.stencil import FivePoint, five_point
from .marching import Stepper, describe_run, schedule


def adi_step(equations: FivePoint, lam: float) -> Stepper:
    """(2 + λKy) T_half = (2 - λKx) T + λb, and then (2 + λKx) T_new = (2 - λKy) T_half + λb."""
    Kx, Ky, b = equations.Kx, equations.Ky, (lam * equations.b).copy("F")
    # Every line in one direction has the same matrix, so one factorisation serves them all.
    implicit_x, implicit_y = Kx.shifted(2, lam).factorise(), Ky.shifted(2, lam * equations.r).factorise()
    explicit_x = Kx.shifted(2, -lam).times

    def step(T: Array, t: float) -> Array:
        known = explicit_x(T) + b
        half = implicit_y(known.T).T  # transposed, so that y runs down the columns
        return implicit_x(4 * half - known + b)  # (2 - λKy) T_half = 4 T_half - (2 + λKy) T_half

    return step


def explicit_step(equations: FivePoint, lam: float) -> Stepper:
    Kx, Ky = equations.Kx, equations.Ky
    return lambda T, t: T + lam * (equations.b - Kx.times(T) - equations.r * Ky.times(T.T).T)


class PlateHistory(Result):
    """T[l, i, j] is the temperature at time t[l] and position (x[i], y[j]). lam is kΔt/Δx²."""

    x: Array
    y: Array
    t: Array
    T: Array
    lam: float
    overflowed: bool

    def __repr__(self) -> str:
        return describe_run(self) + describe_field(self.x, self.y, self.T[-1])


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
) -> PlateHistory:
    """Two half steps, implicit in y and then in x. Second order in time, and stable for every λ."""
    return _march(adi_step, five_point(plate, dx, dy, n), diffusivity, initial, (dt, t_end, times))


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
) -> PlateHistory:
    """First order in time, and stable for kΔt (1/Δx² + 1/Δy²) ≤ 1/2."""
    timing = dt, t_end, times, allow_unstable
    return _march(explicit_step, five_point(plate, dx, dy, n), diffusivity, initial, timing)


def _march(scheme: Any, equations: FivePoint, diffusivity: float, initial: Any, timing: Any) -> PlateHistory:
    x, y = equations.along_x.x, equations.along_y.x
    plan = schedule(len(x) * len(y), *timing)
    lam = positive("diffusivity", diffusivity) * plan.dt / equations.along_x.dx**2
    if scheme is explicit_step:
        plan.require_stable(lam, equations.Kx.diagonal.max() + equations.r * equations.Ky.diagonal.max())
    initial = varying("initial", initial, "x, y")
    start = node_values("initial", initial, x[:, None], y, where=equations.unknown)
    t, T, overflowed = plan.run(scheme(equations, lam), start, lambda T, t: equations.with_edges(T))
    return PlateHistory(x, y, t, T, lam, overflowed)
