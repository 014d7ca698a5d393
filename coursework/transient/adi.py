"""The heat equation on a plate, T_t = k (T_xx + T_yy - f), by ADI and by the explicit scheme."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..core.grid import Intervals
from ..core.inputs import Array, positive
from ..core.problems import Plate
from ..core.results import describe_field
from ..core.sampling import node_values, varying
from ..plates.stencil import FivePoint, five_point
from .marching import Schedule, check_stability, describe_run, run, schedule


@dataclass(frozen=True, eq=False, repr=False)
class PlateHistory:
    """T[l, i, j] is the temperature at time t[l] and position (x[i], y[j]). lam is kΔt/Δx²."""

    x: Array
    y: Array
    t: Array
    T: Array
    lam: float
    overflowed: bool

    def __repr__(self) -> str:
        return (
            f"{describe_run(self.t, self.lam, self.overflowed)}\n{describe_field(self.x, self.y, self.T[-1])}"
        )


def adi(
    plate: Plate,
    diffusivity: float,
    initial: Any = 0,
    dx: float | None = None,
    dy: float | None = None,
    *,
    dt: float,
    t_end: float,
    n: Intervals = None,
    times: Any = None,
) -> PlateHistory:
    """Two half steps, implicit in y and then in x. Second order in time, and stable for every λ."""
    equations = five_point(plate, dx, dy, n)
    plan, lam = _plan(equations, diffusivity, dt, t_end, times)
    Kx, Ky = equations.along_x.matrix, equations.along_y.matrix
    lam_y, b = lam * equations.r, lam * equations.b
    # Every line in one direction has the same matrix, so one factorisation serves them all.
    explicit_x, implicit_x = Kx.shifted(2, -lam).times, Kx.shifted(2, lam).factorise()
    explicit_y, implicit_y = Ky.shifted(2, -lam_y).times, Ky.shifted(2, lam_y).factorise()

    def step(T: Array, t: float) -> Array:
        half = implicit_y((explicit_x(T) + b).T)  # transposed, so that y runs down the columns
        return implicit_x(explicit_y(half).T + b)

    return _history(equations, plan, lam, step, initial)


def explicit_plate(
    plate: Plate,
    diffusivity: float,
    initial: Any = 0,
    dx: float | None = None,
    dy: float | None = None,
    *,
    dt: float,
    t_end: float,
    n: Intervals = None,
    times: Any = None,
    allow_unstable: bool = False,
) -> PlateHistory:
    """First order in time, and stable for kΔt (1/Δx² + 1/Δy²) ≤ 1/2."""
    equations = five_point(plate, dx, dy, n)
    plan, lam = _plan(equations, diffusivity, dt, t_end, times)
    Kx, Ky, r = equations.along_x.matrix, equations.along_y.matrix, equations.r
    stable = check_stability(plan, lam, lam * (Kx.diagonal.max() + r * Ky.diagonal.max()), allow_unstable)

    def step(T: Array, t: float) -> Array:
        return T + lam * (equations.b - Kx.times(T) - r * Ky.times(T.T).T)

    return _history(equations, plan, lam, step, initial, stable)


def _plan(
    equations: FivePoint, diffusivity: float, dt: float, t_end: float, times: Any
) -> tuple[Schedule, float]:
    plan = schedule(dt, t_end, times, len(equations.along_x.x) * len(equations.along_y.x))
    return plan, positive("diffusivity", diffusivity) * plan.dt / equations.along_x.dx**2


def _history(
    equations: FivePoint,
    plan: Schedule,
    lam: float,
    step: Callable[[Array, float], Array],
    initial: Any,
    stable: bool = True,
) -> PlateHistory:
    x, y = equations.along_x.x, equations.along_y.x
    start = node_values(
        "initial", varying("initial", initial, "x, y"), x[:, None], y, where=equations.unknown
    )
    t, T, overflowed = run(plan, step, start, lambda T, t: equations.with_edges(T), stable)
    return PlateHistory(x, y, t, T, lam, overflowed)
