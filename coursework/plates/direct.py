"""The steady plate, solved directly, and the heat flux through it."""

import numpy as np
from scipy import fft

from ..core.boundaries import require_level
from ..core.grid import Intervals
from ..core.inputs import Array
from ..core.line import Line
from ..core.problems import Plate
from ..core.results import Field
from ..core.results import heat_flux as heat_flux
from ..core.tridiagonal import SINGULAR, Tridiagonal
from .stencil import five_point


def solve_plate(
    plate: Plate, dx: float | None = None, dy: float | None = None, *, n: Intervals = None
) -> Field:
    """The exact solution of the five-point equations, which `.system` shows. Second order."""
    equations = five_point(plate, dx, dy, n)
    require_level(*plate.edges.values())
    along_x, along_y, r, b = equations.along_x, equations.along_y, equations.r, equations.b
    if _cost_of_modes(along_x) <= _cost_of_modes(along_y):
        T = _solve_by_modes(along_x, along_y, r, b)
    else:
        T = _solve_by_modes(along_y, along_x, 1 / r, b.T / r).T
    return Field(along_x.x, along_y.x, equations.with_edges(T), _assemble=equations.system)


def _cost_of_modes(line: Line) -> int:
    return 0 if line.both_fixed else len(line.x)


def _solve_by_modes(first: Line, second: Line, r: float, b: Array) -> Array:
    """Solve K1 T + r T K2ᵀ = b by writing T as a sum of the eigenvectors (modes) of K1.

    K1 only multiplies a mode by its eigenvalue mu, so each mode leaves a rod problem, (mu + r K2) t = b.
    """
    if first.both_fixed:  # the modes are sines, and the fast sine transform finds their amplitudes
        mu = 4 * np.sin(np.arange(1, len(b) + 1) * np.pi / (2 * len(b) + 2)) ** 2
        amplitudes = _solve_rods(mu, second, r, fft.dst(b, type=1, axis=0))
        return fft.idst(amplitudes, type=1, axis=0, overwrite_x=True)
    mu, modes, inverse = first.matrix.modes()
    if mu[0] + r * second.matrix.modes(1)[0][0] < 1e-13 * (1 + r):  # convection too weak to set the level
        raise ValueError(SINGULAR)
    return modes @ _solve_rods(mu, second, r, inverse @ b)


def _solve_rods(mu: Array, line: Line, r: float, b: Array) -> Array:
    """Lay the rods end to end, with zeros between them, and solve them as one tridiagonal system."""
    K = line.matrix
    lower, upper = (np.tile(np.append(r * band, 0), len(mu))[:-1] for band in (K.lower, K.upper))
    rods = Tridiagonal(lower, (mu[:, None] + r * K.diagonal).ravel(), upper)
    return rods.factorise()(b.ravel()).reshape(b.shape)
