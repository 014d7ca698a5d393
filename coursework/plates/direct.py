"""The steady plate, solved directly."""

from functools import partial
from typing import Any

import numpy as np
from scipy import fft
from scipy.linalg import lapack

from ..core.boundaries import Convection, Dirichlet, require_level, sets_level
from ..core.grid import Intervals, Step
from ..core.inputs import Array
from ..core.line import Line
from ..core.problems import Plate
from ..core.results import Field
from ..core.tridiagonal import SINGULAR, Tridiagonal
from .stencil import FivePoint


def solve_plate(plate: Plate, dx: Step = None, dy: Step = None, *, n: Intervals = None) -> Field:
    """The exact solution of the five-point equations, which `.system` shows. Second order."""
    equations = FivePoint(plate, dx, dy, n)
    require_level(*plate.edges.values())
    along_x, along_y, r, b = equations.along_x, equations.along_y, equations.r, equations.b
    if _cost_of_modes(along_x) <= _cost_of_modes(along_y):
        T = _solve_by_modes(along_x, along_y, r, b)
    else:
        T = _solve_by_modes(along_y, along_x, 1 / r, b.T / r).T
    return Field(equations.x, equations.y, equations.with_edges(T), _assemble=equations.system)


def _solve_by_modes(first: Line, second: Line, r: float, b: Array) -> Array:
    """Solve K1 T + r T K2ᵀ = b by writing T as a sum of the eigenvectors (modes) of K1.

    K1 only multiplies a mode by its eigenvalue mu, so each mode leaves a rod problem, (mu + r K2) t = b.
    """
    (mu, split, join), K2 = _modes(first), second.rows()
    round_off = 1e-13 * (r + _cost_of_modes(first)[0] / len(first.x))
    if mu[0] < round_off and mu[0] + r * K2.modes(1)[0][0] < round_off:  # too weakly cooled to set the level
        raise ValueError(SINGULAR)
    return join(_solve_rods(mu, K2, r, split(b)))


def _cost_of_modes(line: Line) -> tuple[int, bool]:
    """Convection at an end leaves no fast transform, and then the modes cost more the more there are.

    In a tie, leave a fixed end to the rods, which need one to keep their digits on a long, thin plate.
    """
    cooled = any(isinstance(end, Convection) and end.h > 0 for end in line.ends)
    return len(line.x) * cooled, sets_level(*line.ends)


def _modes(line: Line) -> tuple[Array, Any, Any]:
    """The eigenvalues mu, a function that splits columns into modes, and one that joins them again."""
    if _cost_of_modes(line)[0]:
        mu, modes, inverse = line.rows().modes()
        return mu, partial(np.matmul, inverse), partial(np.matmul, modes)
    # From a fixed end the modes are sines, and from a slope cosines. Unlike ends add a quarter of a wave.
    low, high = (isinstance(end, Dirichlet) for end in line.ends)
    half_waves = np.arange(len(line.at)) + (low + high) / 2
    mu = 4 * np.sin(half_waves * np.pi / (2 * len(line.x) - 2)) ** 2
    split, join = (fft.dst, fft.idst) if low else (fft.dct, fft.idct)
    options = {"type": 1 if low == high else 3, "axis": 0}
    return mu, partial(split, **options), partial(join, **options, overwrite_x=True)


def _solve_rods(mu: Array, K: Tridiagonal, r: float, b: Array) -> Array:
    """Lay the rods end to end, with zeros between them, and solve them as one tridiagonal system."""
    share = np.cumprod(np.r_[1, K.upper / K.lower])  # rows times this are symmetric, and twice as quick
    diagonal = mu[:, None] * share
    diagonal += r * share * K.diagonal
    beside = np.tile(np.append(r * share[:-1] * K.upper, 0), len(mu))[: max(b.size - 1, 1)]
    b *= share
    overwrite = True, True, True  # all three arrays
    return lapack.dptsv(diagonal.ravel(), beside, b.ravel(), *overwrite)[2].reshape(b.shape)
