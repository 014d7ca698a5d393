"""The difference equations along one line of nodes, with both boundary conditions built in.

The rod, each direction of the plate and every time stepper start from a `Line`.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .boundaries import Condition, Dirichlet, ghost
from .grid import spacing
from .inputs import Array
from .section import Section, cross_section, unknown_nodes
from .system import System
from .tridiagonal import Tridiagonal


@dataclass(frozen=True)
class Line:
    x: Array
    ends: tuple[Condition, Condition]
    unknown: slice  # every node but the fixed ends
    matrix: Tridiagonal
    weights: tuple[float, float]  # how much of each end's datum reaches the right side

    @property
    def dx(self) -> float:
        return spacing(self.x)

    @property
    def both_fixed(self) -> bool:
        return all(isinstance(end, Dirichlet) for end in self.ends)

    def add_ends(self, b: Array, low: Any, high: Any) -> Array:
        """Add the boundary data to the first and last rows of the right side b."""
        b[0] += self.weights[0] * low
        b[-1] += self.weights[1] * high
        return b

    def with_ends(self, unknowns: Array, low: float, high: float) -> Array:
        """The values at all the nodes."""
        T = np.empty(len(self.x))
        T[0], T[-1] = low, high
        T[self.unknown] = unknowns
        return T

    def system(self, b: Array, symbol: str = "T") -> System:
        return System(self.matrix.sparse(), b, np.arange(len(self.x))[self.unknown], symbol)


def difference_line(
    x: Array, ends: tuple[Condition, Condition], p: Any = 0.0, q: Any = 0.0, section: Section | None = None
) -> Line:
    """The rows of -Δx² (T'' + p T' + q T). With p = q = 0 they are the lecture's -1, 2, -1.

    p and q are numbers, or arrays with a value for each unknown node.
    """
    dx, section = spacing(x), section or cross_section(x, ends)
    p, q, _ = np.broadcast_arrays(p, q, section.at)
    west, east = p * (dx / 2) - section.west, p * (-dx / 2) - section.east
    centre = q * -(dx**2) + (section.west + section.east)

    weights = []
    for end, outward, row, outer, inner in ((ends[0], -1, 0, west, east), (ends[1], 1, -1, east, west)):
        if isinstance(end, Dirichlet):  # the outer neighbour is known, and moves to the right side
            weights.append(-outer[row])
        elif section.tips[row]:  # T and T' are read off the straight line to the inner neighbour
            inner[row] -= outer[row] + q[row] * dx**2 / 4
            centre[row] += 2 * outer[row] + q[row] * dx**2 / 4
            weights.append(0.0)
        else:  # the outer neighbour is a ghost, and is replaced by real nodes
            own, weight = ghost(end, outward, dx)
            inner[row] += outer[row]
            centre[row] += outer[row] * own
            weights.append(-outer[row] * weight)
    return Line(
        x, ends, unknown_nodes(x, ends), Tridiagonal(west[1:], centre, east[:-1]), (weights[0], weights[1])
    )
