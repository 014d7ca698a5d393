"""Steady radial conduction in a solid cylinder: T'' + T'/r + Q/k = 0."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..core.boundaries import INSULATED, Boundary, as_condition, check_boundary, require_level
from ..core.grid import nodes
from ..core.inputs import Array, Given, instance, number_or_function, positive, sample, value_at
from ..core.line import difference_line, unknown_nodes
from ..core.results import describe_curve
from ..core.system import HasSystem
from .finite_difference import line_system


@dataclass(frozen=True)
class Cylinder:
    """source is Q, the heat made in a unit volume: a number or a function of r."""

    radius: float
    conductivity: float
    source: Given
    surface: Boundary

    def __post_init__(self) -> None:
        for name in ("radius", "conductivity"):
            object.__setattr__(self, name, positive(name, getattr(self, name)))
        number_or_function("source", self.source, "r")
        check_boundary("surface", self.surface, "r")


@dataclass(frozen=True, eq=False, repr=False)
class RadialProfile(HasSystem):
    """T[i] is the temperature at radius r[i]."""

    r: Array
    T: Array

    def __repr__(self) -> str:
        return describe_curve(self.r, self.T, "rT")


def solve_cylinder(cylinder: Cylinder, dr: float | None = None, *, n: int | None = None) -> RadialProfile:
    """Central differences. Second order, and exact for a uniform source."""
    instance("cylinder", cylinder, Cylinder)
    r, surface = nodes((0, cylinder.radius), dr, n, name="dr"), as_condition(cylinder.surface)
    require_level(surface)
    ends = (INSULATED, surface)  # symmetry: no heat crosses the axis
    at = r[unknown_nodes(r, ends)]
    heating = sample("source", cylinder.source, at) / cylinder.conductivity

    # On the axis T'/r tends to T'', so the equation there is T'' + Q/(2k) = 0.
    heating[0] /= 2
    line = difference_line(r, ends, p=np.r_[0, 1 / at[1:]])

    datum = value_at("surface", surface.datum, cylinder.radius)
    b = line.add_ends(heating * line.dx**2, 0, datum)
    T = line.with_ends(line.matrix.solve(b), 0, datum)
    return RadialProfile(r, T, _assemble=partial(line_system, line, b))
