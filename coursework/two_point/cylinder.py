"""Steady radial conduction in a solid cylinder: T'' + T'/r + Q/k = 0."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..core.boundaries import INSULATED, Boundary, as_condition, check_boundary, require_level
from ..core.grid import nodes
from ..core.inputs import Array, instance, positive, settle
from ..core.line import difference_line
from ..core.results import Conducting, describe_curve
from ..core.sampling import Given, node_values, value_at, varying
from ..core.section import unknown_nodes
from ..core.system import HasSystem


@dataclass(frozen=True)
class Cylinder:
    """source is Q, the heat made in a unit volume: a number, a function of r or an array."""

    radius: float
    conductivity: float
    source: Given
    surface: Boundary

    def __post_init__(self) -> None:
        settle(self, "radius conductivity", positive)
        settle(self, "source", varying, "r")
        check_boundary("surface", self.surface, "r")


@dataclass(frozen=True, eq=False, repr=False)
class RadialProfile(HasSystem, Conducting):
    """T[i] is the temperature at radius r[i]."""

    r: Array
    T: Array

    def _gradient(self) -> Array:
        return np.r_[0, np.gradient(self.T, self.r, edge_order=2)[1:]]

    def __repr__(self) -> str:
        return describe_curve(self.r, self.T, "rT")


def solve_cylinder(cylinder: Cylinder, dr: float | None = None, *, n: int | None = None) -> RadialProfile:
    """Central differences. Second order, and exact for a uniform source."""
    instance("cylinder", cylinder, Cylinder)
    r, surface = nodes((0, cylinder.radius), dr, n, name="dr"), as_condition(cylinder.surface)
    require_level(surface)
    ends = (INSULATED, surface)  # symmetry: no heat crosses the axis
    unknown = unknown_nodes(r, ends)
    heating = node_values("source", cylinder.source, r, where=unknown) / cylinder.conductivity

    # On the axis T'/r tends to T'', so the equation there is T'' + Q/(2k) = 0.
    heating[0] /= 2
    line = difference_line(r, ends, p=np.r_[0, 1 / r[unknown][1:]])

    datum = value_at("surface", surface.datum, cylinder.radius)
    b = line.add_ends(heating * line.dx**2, 0, datum)
    T = line.with_ends(line.matrix.solve(b), 0, datum)
    return RadialProfile(r, T, _assemble=partial(line.system, b))
