"""The lessons' explorers. Each function returns a fresh panel, which shows as the last line of a cell."""

from .adi import warming_plate
from .beams_and_eigenvalues import buckling_modes, loaded_beam
from .control_volumes import two_materials
from .finite_difference_rod import rod_and_matrix
from .fins_and_resistors import boundary_layer, pin_design
from .heat_equation_stability import stability
from .heated_plate import edge_temperatures, relaxation
from .insulated_edge import sloping_edge
from .irregular_boundaries import curved_boundary
from .ivp_vs_bvp import how_many_solutions, launch, step_size
from .projects import refine_in_time, refine_the_block
from .shooting import aim_the_shot, secant_shots
from .start_here import first_slider
from .yours import your_solver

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
    "refine_in_time",
    "refine_the_block",
    "relaxation",
    "rod_and_matrix",
    "secant_shots",
    "sloping_edge",
    "stability",
    "step_size",
    "two_materials",
    "warming_plate",
    "your_solver",
]
