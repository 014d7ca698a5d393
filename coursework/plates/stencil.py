"""The five-point equations of a plate, as one `Line` along x and one along y.

Multiplied by -Δx², Poisson's equation at the unknown nodes reads Kx T + r T Kyᵀ = b, where r = (Δx/Δy)²
and Kx, Ky hold the -1, 2, -1 rows of each direction.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from ..core.grid import MAX_NODES, plate_nodes
from ..core.inputs import Array, instance
from ..core.line import Line, Rows, line_of
from ..core.problems import Plate
from ..core.sampling import source_values
from ..core.system import System
from .edges import Edge, fixed_temperatures, place_edges


@dataclass(frozen=True)
class FivePoint:
    along_x: Line
    along_y: Line
    Kx: Rows
    Ky: Rows
    r: float
    b: Array  # b[i, j], for the unknown nodes
    edges: dict[str, Edge]

    @property
    def unknown(self) -> tuple[slice, slice]:
        return self.along_x.unknown, self.along_y.unknown

    def with_edges(self, unknowns: Array) -> Array:
        """The values at all the nodes."""
        T = fixed_temperatures(self.edges)
        T[self.unknown] = unknowns
        return T

    def system(self) -> System:
        """One row for each unknown, in the lecture's order: i runs fastest."""
        A = sparse.kronsum(self.Kx.sparse(), self.r * self.Ky.sparse(), "csr")
        A.eliminate_zeros()
        j, i = np.mgrid[self.unknown[::-1]]
        return System(A, self.b.ravel("F"), np.column_stack([i.ravel(), j.ravel()]))


def five_point(plate: Plate, dx: Any, dy: Any, n: Any, most: int = MAX_NODES) -> FivePoint:
    instance("plate", plate, Plate)
    x, y = plate_nodes(plate, dx, dy, n, most)
    edges = place_edges(plate, x, y)
    left, right, bottom, top = edges.values()
    along_x = line_of(x, (left.condition, right.condition))
    along_y = line_of(y, (bottom.condition, top.condition))
    i, j, Kx, Ky = along_x.unknown, along_y.unknown, along_x.rows(), along_y.rows()
    r = (along_x.dx / along_y.dx) ** 2

    b = source_values("f", plate.f, x, y, where=(i, j))
    b *= -(along_x.dx**2)
    Kx.add_ends(b, left.data[j], right.data[j])
    Ky.add_ends(b.T, r * bottom.data[i], r * top.data[i])
    return FivePoint(along_x, along_y, Kx, Ky, r, b, edges)
