"""Liebmann's method: Gauss-Seidel sweeps over the plate, with over-relaxation by the weight ω."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..core.boundaries import require_level
from ..core.errors import ConvergenceError
from ..core.grid import MAX_SPARSE_NODES, MAX_STEPS, MAX_UPDATES, Intervals, Step
from ..core.inputs import Array, number, positive, whole
from ..core.problems import Plate
from ..core.results import Field
from ..core.system import System
from .stencil import FivePoint


class LiebmannResult(Field):
    changes: Array  # the largest relative change in each sweep
    sweeps: int

    def __repr__(self) -> str:
        return f"after {self.sweeps} sweeps\n{super().__repr__()}"


def relax(system: System, omega: float) -> Iterator[tuple[Array, float]]:
    """Sweep for ever from T = 0, yielding the unknowns and their largest relative change.

    A sweep uses new values from the nodes before it and old ones from the nodes after it. With A split
    into its lower, diagonal and upper parts, that is (D/ω + L) T_new = b - (U + D - D/ω) T_old.
    Forward substitution solves this node by node in the lecture's order, at compiled speed.
    """
    A = system.matrix
    new_side = sparse.tril(A, -1) + sparse.diags_array(A.diagonal() / omega)
    old_side = (A - new_side).todia()
    substitute = splu(new_side.tocsc(), permc_spec="NATURAL", diag_pivot_thresh=0, relax=1).solve
    old = np.zeros(len(system.b))
    while True:
        new = substitute(system.b - old_side @ old)
        size = np.abs(new)
        floor = 1e-3 * size.max() or 1.0  # a node whose answer is 0 has no relative change of its own
        yield new, float((np.abs(new - old) / np.maximum(size, floor)).max())
        old = new


def liebmann(
    plate: Plate,
    dx: Step = None,
    dy: Step = None,
    *,
    n: Intervals = None,
    omega: float = 1.0,
    tol: float = 1e-6,
    max_sweeps: int | None = None,
    sweeps: int | None = None,
) -> LiebmannResult:
    """Sweep until no node changes by more than the fraction tol, or exactly `sweeps` times if given."""
    if not 0 < number("omega", omega) < 2:
        raise ValueError(f"omega must lie between 0 and 2, both excluded, not {omega}. Try 1.5.")
    tol = positive("tol", tol)
    equations = FivePoint(plate, dx, dy, n, MAX_SPARSE_NODES)
    require_level(*plate.edges.values())
    most = min(MAX_STEPS, MAX_UPDATES // equations.b.size)
    last = min(20_000, most) if max_sweeps is None else whole("max_sweeps", max_sweeps, 1, most)
    last = last if sweeps is None else whole("sweeps", sweeps, 1, most)

    changes, iteration = [], relax(equations.system(), float(omega))
    for sweep in range(1, last + 1):
        unknowns, change = next(iteration)
        changes.append(change)
        if sweep == sweeps or (sweeps is None and change <= tol):
            T = equations.with_edges(unknowns.reshape(equations.b.shape, order="F"))
            return LiebmannResult(
                equations.x, equations.y, T, np.array(changes), sweep, _assemble=equations.system
            )
    raise ConvergenceError(
        f"After {last} sweeps the change was still {changes[-1]:.2g}, above tol = {tol:g}. "
        f"Try omega = {best_omega(plate, dx, dy, n=n):.4f}, a larger max_sweeps, or solve_plate.",
        changes,
    )


def best_omega(plate: Plate, dx: Step = None, dy: Step = None, *, n: Intervals = None) -> float:
    """The weight that shrinks the error fastest in the long run. An estimate if an edge is convective."""
    equations = FivePoint(plate, dx, dy, n)
    require_level(*plate.edges.values())
    mu_x, mu_y = (K.modes(1)[0][0] for K in (equations.Kx, equations.Ky))
    rho = 1 - (mu_x + equations.r * mu_y) / (2 + 2 * equations.r)  # what a Jacobi sweep leaves of the error
    return float(2 / (1 + np.sqrt(max(1 - rho**2, 1e-16))))
