"""Steady radial conduction in a solid cylinder: T'' + T'/r + Q/k = 0."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..core.boundaries import INSULATED, Boundary, as_condition, check_boundary, require_level
from ..core.grid import Count, Step, nodes
from ..core.inputs import Array, instance, positive, settle
from ..core.line import line_of
from ..core.results import HasSystem, describe_curve
from ..core.sampling import Given, node_values, value_at, varying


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


class RadialProfile(HasSystem):
    """T[i] is the temperature at radius r[i]."""

    r: Array
    T: Array
    _dy: Array

    def __repr__(self) -> str:
        return describe_curve(self.r, self.T, "rT")


def solve_cylinder(cylinder: Cylinder, dr: Step = None, *, n: Count = None) -> RadialProfile:
    """Central differences. Second order, and exact for a uniform source."""
    instance("cylinder", cylinder, Cylinder)
    r, surface = nodes((0, cylinder.radius), dr, n, name="dr"), as_condition(cylinder.surface)
    require_level(surface)
    line = line_of(r, (INSULATED, surface))  # symmetry: no heat crosses the axis
    heating = node_values("source", cylinder.source, r, where=line.unknown) / cylinder.conductivity

    # On the axis T'/r tends to T'', so the equation there is T'' + Q/(2k) = 0.
    heating[0] /= 2
    A = line.rows(p=np.r_[0, 1 / line.at[1:]])
    datum = value_at("surface", surface.datum, cylinder.radius)
    b = A.add_ends(heating * line.dx**2, 0, datum)
    T = line.with_ends(A.solve(b), 0, datum)
    dT = np.r_[0, np.gradient(T, line.dx, edge_order=2)[1:]]
    return RadialProfile(r, T, dT, _assemble=partial(A.system, b, 0))
