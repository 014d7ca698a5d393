"""The difference equations along one line of nodes, with both boundary conditions built in.

The rod, each direction of the plate and every time stepper start from a `Line`.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .boundaries import INSULATED, Dirichlet, Ends, ghost
from .grid import spacing
from .inputs import Array
from .sampling import sample
from .system import System
from .tridiagonal import Tridiagonal


@dataclass(frozen=True)
class Line:
    """The nodes, and Δx² T'' = east (T[i+1] - T[i]) - west (T[i] - T[i-1]) at the unknown ones."""

    x: Array
    dx: float
    ends: Ends
    unknown: slice  # every node but the fixed ends
    at: Array  # where the equation's other terms are evaluated: the unknown nodes, but just inside a tip
    west: Any = 1.0
    east: Any = 1.0
    tips: tuple[bool, ...] = (False, False)  # whether each end comes to a point

    def rows(self, p: Any = 0.0, q: Any = 0.0) -> "Rows":
        """The rows of -Δx² (T'' + p T' + q T). With p = q = 0 they are the lecture's -1, 2, -1."""
        dx, (p, q, _) = self.dx, np.broadcast_arrays(p, q, self.at)
        west, east = p * (dx / 2) - self.west, p * (-dx / 2) - self.east
        centre = q * -(dx**2) + (self.west + self.east)

        weights = []
        for row, outward, outer, inner in ((0, -1, west, east), (-1, 1, east, west)):
            if isinstance(self.ends[row], Dirichlet):  # the outer neighbour is known: to the right side
                weights.append(-outer[row])
            elif self.tips[row]:  # T and T' are read off the straight line to the inner neighbour
                inner[row] -= outer[row] + q[row] * dx**2 / 4
                centre[row] += 2 * outer[row] + q[row] * dx**2 / 4
                weights.append(0.0)
            else:  # the outer neighbour is a ghost, and is replaced by real nodes
                own, weight = ghost(self.ends[row], outward, dx)
                inner[row] += outer[row]
                centre[row] += outer[row] * own
                weights.append(-outer[row] * weight)
        return Rows(west[1:], centre, east[:-1], weights)

    def with_ends(self, unknowns: Array, low: float, high: float) -> Array:
        """The values at all the nodes."""
        T = np.empty(len(self.x))
        T[0], T[-1] = low, high
        T[self.unknown] = unknowns
        return T


@dataclass(frozen=True)
class Rows(Tridiagonal):
    weights: list[float]  # how much of each end's datum reaches the right side

    def add_ends(self, b: Array, low: Any, high: Any) -> Array:
        """Add the boundary data to the first and last rows of the right side b."""
        b[0] += self.weights[0] * low
        b[-1] += self.weights[1] * high
        return b

    def system(self, b: Array, first: int, symbol: str = "T") -> System:
        return System(self.sparse(), b, first + np.arange(len(b)), symbol)


def line_of(x: Array, ends: Ends, area: Any = None) -> Line:
    """A cross-section A(x) turns T'' into (A T')'/A, which is a heat balance on each node's slice."""
    unknown = slice(int(isinstance(ends[0], Dirichlet)), len(x) - int(isinstance(ends[1], Dirichlet)))
    dx = spacing(x)
    if area is None:
        return Line(x, dx, ends, unknown, x[unknown])
    # Two Gauss points in each half of an interval make the volumes exact for a cylinder or a sphere.
    gauss = (1 + np.array([-1, 1]) / np.sqrt(3)) / 4
    A = sample("area", area, x[:-1, None] + dx * np.r_[gauss, 0.5, 0.5 + gauss])
    faces, rims = A[:, 2], sample("area", area, x[[0, -1]])
    if A.min() <= 0 or rims.min() < -1e-9 * A.max():
        raise ValueError(f"area must be greater than 0 between the ends, not {min(A.min(), rims.min()):g}.")
    volume = (np.r_[A[:, :2].sum(axis=1), 0] + np.r_[0, A[:, 3:].sum(axis=1)]) / 4  # in units of Δx

    at, west, east = x.copy(), np.r_[0, faces], np.r_[faces, 0]
    tips = tuple(bool(ends[row] == INSULATED and rims[row] < faces[row] / 10) for row in (0, -1))
    for row, outward, outer, inner in ((0, -1, west, east), (-1, 1, east, west)):
        if tips[row]:
            at[row] -= outward * dx / 4  # the middle of its half slice
        elif rims[row] <= 1e-12 * faces[row]:
            raise ValueError(f"area is 0 at x = {x[row]:g}, where no heat can cross. Make it INSULATED.")
        else:  # a ghost node stands for the flow through the end, over twice the distance
            outer[row] = rims[row] / 2
            inner[row] -= outer[row]
    return Line(x, dx, ends, unknown, at[unknown], (west / volume)[unknown], (east / volume)[unknown], tips)
