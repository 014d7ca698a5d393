"""The eigenvalue problem y'' + p² y = 0, as for a buckling column."""

import numpy as np

from ..core.boundaries import Boundary, as_condition, check_boundary, sets_level
from ..core.formatting import tidy
from ..core.grid import MAX_MODE_INTERVALS, Count, Step, nodes
from ..core.inputs import Array, positive, whole
from ..core.line import line_of
from ..core.results import Result


class Modes(Result):
    """p[m] rises with m. y[m, i] is that mode at x[i], scaled to a height of 1 and starting upward."""

    x: Array
    p: Array
    y: Array

    def __repr__(self) -> str:
        return "p = " + ", ".join(tidy(self.p[:10])) + (", ..." if len(self.p) > 10 else "")


def eigenmodes(
    length: float,
    dx: Step = None,
    *,
    n: Count = None,
    count: int = 1,
    left: Boundary = 0,
    right: Boundary = 0,
) -> Modes:
    """The lowest `count` modes. Each end is 0, INSULATED, or Convection with ambient 0. Second order."""
    x = nodes((0, positive("length", length)), dx, n, MAX_MODE_INTERVALS)
    for side, boundary in (("left", left), ("right", right)):
        check_boundary(side, boundary, "x")
        if as_condition(boundary).datum != 0:
            raise ValueError(f"{side} must have a value, slope or ambient of 0 in an eigenvalue problem.")
    line = line_of(x, (as_condition(left), as_condition(right)))
    count = whole("count", count, 1, len(line.at))

    mu, vectors, _ = line.rows().modes(count)  # K y = (p Δx)² y
    if not sets_level(*line.ends):
        mu[0] = 0  # the constant shape, which round-off would give a tiny p
    y = np.zeros((count, len(x)))
    y[:, line.unknown] = (vectors * np.copysign(1, vectors[0]) / np.abs(vectors).max(axis=0)).T
    return Modes(x, np.sqrt(np.abs(mu)) / line.dx, y)
