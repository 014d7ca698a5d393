"""Checks for lesson 5: The insulated edge."""

from functools import partial
from typing import Any

import numpy as np

from ..core.boundaries import INSULATED, Convection
from ..core.problems import Plate
from ..plates.direct import solve_plate
from .common import (
    GHOST_FACTOR,
    GHOST_SPAN,
    NEUMANN_SIGN,
    scattered,
)
from .exercise import Exercise


def _top_edge(T: Any, i: int, dx: float, slope: float, inner: float = 2) -> Any:
    return np.dot([1, 1, inner, 2 * dx], [T[i - 1, -1], T[i + 1, -1], T[i, -2], slope]) / 4


def _cooled_edge(T: Any, j: int, biot: float, ambient: float, own: float = 2) -> Any:
    return np.dot([1, 1, 2, 2 * biot], [T[0, j - 1], T[0, j + 1], T[1, j], ambient]) / (4 + own * biot)


def _bottom_middle(bottom: Any, n: int = 160) -> Any:
    return solve_plate(Plate(40, 40, 75, 50, bottom, 100), n=n).T[n // 2, 0]


COOLED_EDGE_VALUE = """
def cooled_edge_value(T, j, biot, ambient):
    return (T[0, j - 1] + T[0, j + 1] + 2 * T[1, j] + 2 * biot * ambient) / (4 + biot)
"""

EXERCISES = [
    Exercise(
        "05-top-ghost",
        "top_edge_value",
        "The ghost lies above the plate. "
        "Write dT/dy as a central difference across the edge, and solve for it.",
        _top_edge,
        [(scattered(3, 3), 1, 10.0, 2.0), (scattered(5, 4), 2, 0.5, -3.0), (scattered(4, 6), 1, 2.0, 0.0)],
        {
            NEUMANN_SIGN: lambda T, i, dx, slope: _top_edge(T, i, dx, -slope),
            GHOST_FACTOR: partial(_top_edge, inner=1),
            GHOST_SPAN: lambda T, i, dx, slope: _top_edge(T, i, dx, slope / 2),
        },
    ),
    Exercise(
        "05-convection-bug",
        "cooled_edge_value",
        "If the plate and the air are all at 20 °C, the function must return 20. Does it?",
        _cooled_edge,
        [(scattered(3, 3), 1, 0.5, 20.0), (scattered(4, 5), 3, 1.5, -5.0)],
        {
            "the air now heats a hot edge. Check the sign of the convection": lambda T, j, biot, ambient: (
                _cooled_edge(T, j, -biot, ambient)
            )
        },
        buggy=COOLED_EDGE_VALUE,
    ),
    Exercise(
        "05-fan",
        "edge_temperature",
        "Use cw.Convection for the bottom edge. Which i and j lie at its middle? "
        "Refine until the value settles.",
        partial(_bottom_middle, Convection(0.1, 0.49, 20)),
        mistakes={
            "that is the value for an insulated edge": partial(_bottom_middle, INSULATED),
            "h and k are swapped": partial(_bottom_middle, Convection(0.49, 0.1, 20)),
            "that is the value for Δx = 10. Refine the grid": partial(
                _bottom_middle, Convection(0.1, 0.49, 20), 4
            ),
        },
        within=0.05,
    ),
]
