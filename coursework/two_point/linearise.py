"""The linear equation that small changes to a solution obey, and whether it has a unique answer."""

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal

from ..core.boundaries import Condition, require_level, sets_level, tangent
from ..core.grid import spacing
from ..core.inputs import Array
from ..core.line import difference_line
from ..core.problems import LinearBVP, TwoPoint
from ..core.sampling import finite_values, sample
from ..core.section import cross_section


def linearise(problem: TwoPoint, x: Array, y: Array, dy: Array) -> tuple[Array, Array]:
    """p = -∂g/∂y' and q = -∂g/∂y along a curve y(x)."""
    if isinstance(problem, LinearBVP):
        return sample("p", problem.p, x), sample("q", problem.q, x)

    def g(y: Array, dy: Array) -> Array:
        return finite_values("g", problem.g, x, y, dy)

    length, here = problem.length, g(y, dy)
    size = np.abs(y).max() or np.abs(here).max() * length**2 or 1.0
    nudge = 1e-7 * size  # upward only, so that a root of y survives y = 0
    return (here - g(y, dy + nudge / length)) * length / nudge, (here - g(y + nudge, dy)) / nudge


def tangent_ends(problem: TwoPoint, y: Array) -> tuple[Condition, Condition]:
    return tangent(problem.ends[0], y[0]), tangent(problem.ends[1], y[-1])


def require_unique(problem: TwoPoint, x: Array, y: Array) -> None:
    """Refuse a problem that has no solution or many, as y'' + y = 0 has on (0, π).

    A nonlinear problem may be singular along one curve and still have one solution, as y'' = y³ has with
    insulated ends. So it must be singular along a raised curve too.
    """
    curves = [y] if problem.is_linear else [y, y + 0.37 * (np.abs(y).max() or 1.0)]
    try:
        if not all(_is_singular(problem, x, curve) for curve in curves):
            return
    except ValueError:  # the equation has no value there, so nothing is known
        return
    if not linearise(problem, (x[1:] + x[:-1]) / 2, y[1:], np.diff(y) / np.diff(x))[1].any():
        require_level(*problem.ends)
    raise ValueError(
        "There is no unique solution: the equation resonates, as y'' + y = 0 does between 0 and π, "
        "so it has either none or infinitely many. Change the length, a coefficient or an end condition."
    )


def _is_singular(problem: TwoPoint, x: Array, y: Array) -> bool:
    """Whether 0 is an eigenvalue of the linear equation, as nearly as round-off can tell.

    Any one grid hides that, because its own error shifts the eigenvalues. So those nearest to 0 are
    found on three grids of our own, and extrapolated to Δx = 0.
    """
    ends, length = tangent_ends(problem, y), problem.length

    def coefficients(at: Array) -> tuple[Array, Array]:
        cell = np.clip(np.searchsorted(x, at), 1, len(x) - 1)
        return linearise(problem, at, np.interp(at, x, y), (y[cell] - y[cell - 1]) / spacing(x))

    def bands(n: int) -> tuple[Array, Array]:  # of a symmetric matrix with the same eigenvalues, times L²
        fine = np.linspace(*problem.span, n + 1)
        section = cross_section(fine, ends, problem.area)
        K = difference_line(fine, ends, *coefficients(section.at), section).matrix
        return n**2 * K.diagonal, n**2 * np.sqrt(np.maximum(K.lower * K.upper, 0))

    p, q = coefficients(np.linspace(*problem.span, 1001)[1::2])
    if q.max() <= 0:  # heat can only leak away
        return not q.any() and not sets_level(*ends)
    coarsest = int(min(64 + length * (6 * np.sqrt(q.max()) + np.abs(p).mean()), 30_000))
    for n in (coarsest, max(2 * coarsest, 1500)):  # the first settles all but the close calls
        grids = [bands(m * n) for m in (1, 2, 4)]
        below = len(eigvalsh_tridiagonal(*grids[-1], "v", (-np.inf, 0), tol=np.inf))  # only counts them
        nearest = (max(below - 2, 0), min(below, n - 2))
        coarse, middle, fine = (eigvalsh_tridiagonal(*grid, "i", nearest) for grid in grids)
        rough, better = (4 * middle - coarse) / 3, (4 * fine - middle) / 3
        round_off = 3e-14 * n**2 + 1e-8 * np.median(np.abs(q)) * length**2
        if np.all(np.abs(better) > 3 * np.abs(better - rough) + round_off):
            return False
    return True
