"""Drawings of grids, stencils and computational molecules."""

from .drawings.adi import adi
from .drawings.beams_and_eigenvalues import beam_ghosts
from .drawings.control_volumes import cell_links, control_volume, edge_volumes
from .drawings.finite_difference_rod import differences, line, rod_grid, thomas
from .drawings.fins_and_resistors import radial_grid
from .drawings.heat_equation_stability import molecules, news, space_time
from .drawings.heated_plate import five_point, sweep_order
from .drawings.insulated_edge import flat_edge, two_ghosts
from .drawings.irregular_boundaries import staircase, unequal_arms
from .drawings.ivp_vs_bvp import rk4

__all__ = [
    "adi",
    "cell_links",
    "beam_ghosts",
    "control_volume",
    "differences",
    "edge_volumes",
    "five_point",
    "flat_edge",
    "line",
    "molecules",
    "news",
    "radial_grid",
    "rk4",
    "rod_grid",
    "space_time",
    "staircase",
    "sweep_order",
    "thomas",
    "two_ghosts",
    "unequal_arms",
]
