"""Solvers for a course on boundary value problems and the heat equation. See docs/module.md."""

from . import exact
from .core.boundaries import INSULATED, Convection, Dirichlet, Neumann, Radiation
from .core.errors import AccuracyWarning, ConvergenceError
from .core.problems import BVP, LinearBVP, Plate, Rod, fin
from .core.results import heat_flux
from .plates.control_volumes import CompositePlate, control_volumes
from .plates.direct import solve_plate
from .plates.irregular import ShapedPlate, solve_shaped
from .plates.liebmann import best_omega, liebmann
from .transient.adi import adi, explicit_plate
from .transient.rod import crank_nicolson, explicit, implicit
from .two_point.beam import Beam, solve_beam
from .two_point.cylinder import Cylinder, solve_cylinder
from .two_point.eigenvalues import eigenmodes
from .two_point.finite_difference import finite_difference
from .two_point.ivp import euler, rk4
from .two_point.shooting import shoot

__all__ = [
    "BVP",
    "INSULATED",
    "AccuracyWarning",
    "Beam",
    "CompositePlate",
    "Convection",
    "ConvergenceError",
    "Cylinder",
    "Dirichlet",
    "LinearBVP",
    "Neumann",
    "Plate",
    "Radiation",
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
