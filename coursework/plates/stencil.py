"""The five-point equations of a plate, as one `Line` along x and one along y.

Multiplied by -Δx², Poisson's equation at the unknown nodes reads Kx T + r T Kyᵀ = b, where r = (Δx/Δy)²
and Kx, Ky hold the -1, 2, -1 rows of each direction.
"""

from typing import Any

import numpy as np
from scipy import sparse

from ..core.grid import MAX_NODES, plate_nodes
from ..core.inputs import Array, instance
from ..core.line import line_of
from ..core.problems import Plate
from ..core.sampling import node_values
from ..core.system import System
from .edges import fixed_nodes, place_edges


class FivePoint:
    def __init__(self, plate: Plate, dx: Any, dy: Any, n: Any, most: int = MAX_NODES) -> None:
        instance("plate", plate, Plate)
        self.x, self.y = plate_nodes(plate, dx, dy, n, most)
        self.edges = place_edges(plate, self.x, self.y)
        left, right, bottom, top = self.edges.values()
        self.along_x = line_of(self.x, (left.condition, right.condition))
        self.along_y = line_of(self.y, (bottom.condition, top.condition))
        self.unknown = i, j = self.along_x.unknown, self.along_y.unknown
        self.Kx, self.Ky = self.along_x.rows(), self.along_y.rows()
        self.r = (self.along_x.dx / self.along_y.dx) ** 2

        self.b = node_values("f", plate.f, self.x, self.y, where=(i, j))
        self.b *= -(self.along_x.dx**2)
        self.Kx.add_ends(self.b, left.data[j], right.data[j])
        self.Ky.add_ends(self.b.T, self.r * bottom.data[i], self.r * top.data[i])

    def with_edges(self, unknowns: Array) -> Array:
        """The values at all the nodes."""
        T = fixed_nodes(self.edges)[0]
        T[self.unknown] = unknowns
        return T

    def system(self) -> System:
        """One row for each unknown, in the lecture's order: i runs fastest."""
        A = sparse.kronsum(self.Kx.sparse(), self.r * self.Ky.sparse(), "csr")
        A.eliminate_zeros()
        j, i = np.mgrid[self.unknown[::-1]]
        return System(A, self.b.ravel("F"), np.column_stack([i.ravel(), j.ravel()]))
