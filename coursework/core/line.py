"""The difference equations along one line of nodes, with both boundary conditions built in.

The rod, each direction of the plate and every time stepper start from a `Line`.
"""

from dataclasses import dataclass
from functools import cached_property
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
    west: Any = 1.0
    east: Any = 1.0
    tips: tuple[bool, ...] = (False, False)  # whether each end comes to a point
    shift: Any = 0.0  # near a tip, the other terms are evaluated this far from their node

    @cached_property
    def at(self) -> Array:
        return self.x[self.unknown] + self.shift

    def rows(self, p: Any = 0.0, q: Any = 0.0) -> "Rows":
        """The rows of -Δx² (T'' + p T' + q T). With p = q = 0 they are the lecture's -1, 2, -1."""
        dx, (p, q, _) = (
            self.dx,
            np.broadcast_arrays(p + q * self.shift, q, self.at),
        )  # T there is T + shift T'
        west, east = p * (dx / 2) - self.west, p * (-dx / 2) - self.east
        centre = q * -(dx**2) + (self.west + self.east)

        weights = []
        for row, outward, outer, inner in ((0, -1, west, east), (-1, 1, east, west)):
            if isinstance(self.ends[row], Dirichlet):  # the outer neighbour is known: to the right side
                weights.append(-outer[row])
            elif self.tips[row]:  # T and T' are read off the straight line to the inner neighbour
                inner[row] -= outer[row]
                centre[row] += 2 * outer[row]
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
        return Line(x, dx, ends, unknown)
    # Two Gauss points in each half of an interval make the volumes exact for a cylinder or a sphere.
    gauss = (1 + np.array([-1, 1]) / np.sqrt(3)) / 4
    s = x[:-1, None] + dx * np.r_[gauss, 0.5, 0.5 + gauss]
    A, at_nodes = sample("area", area, s), sample("area", area, x)
    if min(A.min(), at_nodes[1:-1].min()) <= 0 or at_nodes.min() < -1e-9 * A.max():
        raise ValueError("area must be greater than 0 everywhere between the ends.")

    def total(values: Array) -> Array:  # over each node's slice, in units of Δx
        return (np.r_[values[:, :2].sum(axis=1), 0] + np.r_[0, values[:, 3:].sum(axis=1)]) / 4

    west, east = np.r_[0, A[:, 2]], np.r_[A[:, 2], 0]
    tips = tuple(bool(ends[row] == INSULATED and at_nodes[row] < A[row, 2] / 10) for row in (0, -1))
    # A fin's loss P/A grows as 1/distance toward its tip. At these points such a term takes its mean value.
    weight = A / (s - x[0]) ** tips[0] / (x[-1] - s) ** tips[1]
    shift = (total(weight * (s - x[0])) / total(weight) - (x - x[0])) * any(tips)
    for row, outer, inner in ((0, west, east), (-1, east, west)):
        if not tips[row]:  # a ghost node stands for the flow through the end, over twice the distance
            if at_nodes[row] <= 1e-12 * inner[row]:
                raise ValueError(f"area is 0 at x = {x[row]:g}, where no heat can cross. Make it INSULATED.")
            outer[row], shift[row] = at_nodes[row] / 2, 0
            inner[row] -= outer[row]
    west, east = west / total(A), east / total(A)
    return Line(x, dx, ends, unknown, west[unknown], east[unknown], tips, shift[unknown])
