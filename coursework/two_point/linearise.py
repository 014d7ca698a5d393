"""The linear equation that small changes to a solution obey, and whether it has a unique answer."""

from functools import partial

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal

from ..core.boundaries import require_level, sets_level
from ..core.inputs import Array
from ..core.line import line_of
from ..core.problems import LinearBVP, TwoPoint
from ..core.sampling import sample


def linearise(problem: TwoPoint, x: Array, y: Array, dy: Array) -> tuple[Array, Array]:
    """p = -∂g/∂y' and q = -∂g/∂y along a curve y(x)."""
    if isinstance(problem, LinearBVP):
        return sample("p", problem.p, x), sample("q", problem.q, x)
    g = partial(sample, "g", problem.g, x)
    length, here = problem.length, g(y, dy)
    size = np.abs(y).max() or np.abs(here).max() * length**2 or 1.0
    nudge = 1e-7 * size  # upward only, so that a root of y survives y = 0
    return (here - g(y, dy + nudge / length)) * length / nudge, (here - g(y + nudge, dy)) / nudge


def require_unique(problem: TwoPoint, y: Array | None = None) -> None:
    """Refuse a problem that has no solution or many, as y'' + y = 0 has on (0, π).

    A nonlinear problem may be singular along its solution y and still have no other, as y'' = y³ is with
    insulated ends. So it must be singular along raised curves too.
    """
    y = np.array(problem.levels) if y is None else y
    try:
        if not all(_is_singular(problem, y + lift * (np.abs(y).max() or 1)) for lift in (0, 0.37, 37, 4e5)):
            return
    except ValueError:  # the equation has no value there, so nothing is known
        return
    if not _along(problem, y)[1].any():
        require_level(*problem.ends_near(y))
    raise ValueError(
        "There is no unique solution: the equation resonates, as y'' + y = 0 does between 0 and π, "
        "so it has either none or infinitely many. Change the length, a coefficient or an end condition."
    )


def _along(problem: TwoPoint, y: Array, at: Array | None = None) -> tuple[Array, Array]:
    """p and q between the nodes of y."""
    x, at = np.linspace(*problem.span, len(y)), np.linspace(*problem.span, 513)[1::2] if at is None else at
    return linearise(problem, at, np.interp(at, x, y), np.interp(at, x, np.gradient(y, x[1] - x[0])))


def _is_singular(problem: TwoPoint, y: Array) -> bool:
    """Whether 0 is an eigenvalue of the linear equation, as nearly as round-off can tell.

    Any one grid hides that, because its own error shifts the eigenvalues. So those nearest to 0 are
    found on three grids of our own, and extrapolated to Δx = 0.
    """

    def bands(n: int) -> tuple[Array, Array]:  # of a symmetric matrix with the same eigenvalues, times L²
        line = line_of(np.linspace(*problem.span, n + 1), problem.ends_near(y), problem.area)
        K = line.rows(*_along(problem, y, line.at))
        return n**2 * K.diagonal, n**2 * np.sqrt(np.maximum(K.lower * K.upper, 0))

    p, q = _along(problem, y)
    if q.max() <= 0:  # heat can only leak away
        return not q.any() and not sets_level(*problem.ends_near(y))
    coarsest = int(min(64 + problem.length * (6 * np.sqrt(q.max()) + np.abs(p).mean()), 30_000))
    for n in (coarsest, max(2 * coarsest, 1500)):  # the first settles all but the close calls
        grids = [bands(m * n) for m in (1, 2, 4)]
        below = len(eigvalsh_tridiagonal(*grids[-1], "v", (-np.inf, 0), tol=np.inf))  # only counts them
        nearest = (max(below - 2, 0), below)
        coarse, middle, fine = (eigvalsh_tridiagonal(*grid, "i", nearest) for grid in grids)
        rough, better = (4 * middle - coarse) / 3, (4 * fine - middle) / 3
        round_off = 3e-14 * n**2 + 1e-8 * np.median(np.abs(q)) * problem.length**2
        if np.all(np.abs(better) > 3 * np.abs(better - rough) + round_off):
            return False
    return True
