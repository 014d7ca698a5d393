"""The lessons' explorers. Each function returns a fresh panel, which shows as the last line of a cell."""

from .adi import warming_plate
from .beams import buckling_modes, loaded_beam
from .edge import sloping_edge
from .fins import boundary_layer, pin_design
from .irregular import curved_boundary
from .ivp_vs_bvp import how_many_solutions, launch, step_size
from .plate import edge_temperatures, relaxation
from .rod import rod_and_matrix
from .shooting import aim_the_shot, secant_shots
from .stability import stability
from .start import first_slider
from .volumes import two_materials

__all__ = [
    "aim_the_shot",
    "boundary_layer",
    "buckling_modes",
    "curved_boundary",
    "edge_temperatures",
    "first_slider",
    "how_many_solutions",
    "launch",
    "loaded_beam",
    "pin_design",
    "relaxation",
    "rod_and_matrix",
    "secant_shots",
    "sloping_edge",
    "stability",
    "step_size",
    "two_materials",
    "warming_plate",
]
