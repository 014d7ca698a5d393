"""Solvers for a course on boundary value problems and the heat equation. See docs/module.md."""

from . import exact
from .adi import adi, explicit_plate
from .beam import Beam, solve_beam
from .boundaries import INSULATED, Convection, Dirichlet, Neumann
from .control_volumes import CompositePlate, control_volumes
from .cylinder import Cylinder, solve_cylinder
from .eigenvalues import eigenmodes
from .errors import ConvergenceError
from .finite_difference import finite_difference
from .heat import crank_nicolson, explicit, implicit
from .irregular import ShapedPlate, solve_shaped
from .ivp import euler, rk4
from .liebmann import best_omega, liebmann
from .plate import heat_flux, solve_plate
from .problems import BVP, LinearBVP, Plate, Rod, fin
from .shooting import shoot

__all__ = [
    "BVP",
    "INSULATED",
    "Beam",
    "CompositePlate",
    "Convection",
    "ConvergenceError",
    "Cylinder",
    "Dirichlet",
    "LinearBVP",
    "Neumann",
    "Plate",
    "Rod",
    "ShapedPlate",
    "adi",
    "best_omega",
    "control_volumes",
    "crank_nicolson",
    "eigenmodes",
    "euler",
    "exact",
    "explicit",
    "explicit_plate",
    "fin",
    "finite_difference",
    "heat_flux",
    "implicit",
    "liebmann",
    "rk4",
    "shoot",
    "solve_beam",
    "solve_cylinder",
    "solve_plate",
    "solve_shaped",
]
