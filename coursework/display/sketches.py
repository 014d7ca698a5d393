"""Drawings of the physical problems."""

from .drawings.adi import chequerboard
from .drawings.beams_and_eigenvalues import beam, beam_slice, columns, pinned_column
from .drawings.control_volumes import composite
from .drawings.fins_and_resistors import porous_wall, resistor
from .drawings.heat_equation_stability import warming_slice, waves
from .drawings.heated_plate import plate, plate_element
from .drawings.insulated_edge import mirror_lines
from .drawings.irregular_boundaries import pipe_in_plate
from .drawings.ivp_vs_bvp import flare
from .drawings.projects import chimney, chip, dumpling, heater_block, round_body
from .drawings.shooting import rod, rod_slice, two_solutions

__all__ = [
    "beam",
    "beam_slice",
    "chequerboard",
    "chimney",
    "chip",
    "columns",
    "composite",
    "dumpling",
    "flare",
    "heater_block",
    "mirror_lines",
    "pinned_column",
    "pipe_in_plate",
    "plate",
    "plate_element",
    "porous_wall",
    "resistor",
    "rod",
    "rod_slice",
    "round_body",
    "two_solutions",
    "warming_slice",
    "waves",
]
