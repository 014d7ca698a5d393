"""The linear equation that small changes to a solution obey, and whether it has a unique answer."""

import numpy as np

from ..core.boundaries import require_level
from ..core.inputs import Array, sample
from ..core.line import difference_line, unknown_nodes
from ..core.problems import BVP, LinearBVP
from ..core.tridiagonal import magnification


def linearise(problem: BVP | LinearBVP, x: Array, y: Array, dy: Array) -> tuple[Array, Array]:
    """p = -∂g/∂y' and q = -∂g/∂y along a curve y(x)."""
    if isinstance(problem, LinearBVP):
        return sample("p", problem.p, x), sample("q", problem.q, x)

    def g(y: Array, dy: Array) -> Array:
        return sample("g", problem.g, x, y, dy)

    length, here = problem.span[1] - problem.span[0], g(y, dy)
    size = np.abs(y).max() or np.abs(here).max() * length**2 or 1.0
    nudge = 1e-7 * size  # upward only, so that a root of y survives y = 0
    return (here - g(y, dy + nudge / length)) * length / nudge, (here - g(y + nudge, dy)) / nudge


def require_unique(problem: BVP | LinearBVP, x: Array, p: Array, q: Array) -> None:
    """Refuse y'' + p y' + q y = f if it has no solution or many, as y'' + y = 0 has on (0, π).

    A grid hides this, because its own error keeps the matrix from being singular. The sign is that
    halving Δx cuts that error by 4, and so makes the response to a load 4 times as large.
    """
    ends = problem.ends
    if not q.any():
        require_level(*ends)
    if q.max() <= 0:
        return
    response = []
    for n in (1000, 2000):
        fine = np.linspace(*problem.span, n + 1)
        at = fine[unknown_nodes(fine, ends)]
        matrix = difference_line(fine, ends, np.interp(at, x, p), np.interp(at, x, q)).matrix
        response.append(magnification(matrix.factorise(), len(at)) / n**2)
    if 3.5 * response[0] < response[1] < 4.5 * response[0]:
        raise ValueError(
            "There is no unique solution: the equation resonates, as y'' + y = 0 does between 0 and π, "
            "so it has either none or infinitely many. Change the length, a coefficient or an end condition."
        )
