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

__all__ = ["INSULATED", "Convection", "Dirichlet", "Neumann", "Radiation"]
__all__ += ["BVP", "LinearBVP", "euler", "fin", "finite_difference", "rk4", "shoot"]
__all__ += ["Beam", "Cylinder", "eigenmodes", "solve_beam", "solve_cylinder"]
__all__ += ["Plate", "best_omega", "heat_flux", "liebmann", "solve_plate"]
__all__ += ["CompositePlate", "ShapedPlate", "control_volumes", "solve_shaped"]
__all__ += ["Rod", "adi", "crank_nicolson", "explicit", "explicit_plate", "implicit"]
__all__ += ["AccuracyWarning", "ConvergenceError", "exact"]
