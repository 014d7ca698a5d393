"""Checks for lesson 4: The heated plate."""

from functools import partial
from typing import Any

import numpy as np

from ..core.problems import Plate
from ..plates.direct import solve_plate
from .common import (
    SWAPPED,
    scattered,
)
from .exercise import Exercise


def _around(T: Any, i: int, j: int) -> Any:
    return T[i - 1 : i + 2 : 2, j].sum() + T[i, j - 1 : j + 2 : 2].sum()


def _sweep(T: Any, omega: float, jacobi: bool = False) -> Any:
    neighbours = T.copy() if jacobi else T
    for i, j in np.ndindex(T[1:-1, 1:-1].shape):
        T[i + 1, j + 1] += omega * (_around(neighbours, i + 1, j + 1) / 4 - T[i + 1, j + 1])
    return T


def _flux(T: Any, i: int, j: int, dx: float, dy: float, k: float) -> Any:
    return -k * np.array(np.gradient(T, dx, dy))[:, i, j]


def _top_for_70(width: float, height: float, n: int = 120) -> Any:
    cold, warm = (solve_plate(Plate(width, height, 75, 50, 0, top), n=n).T[n // 2, n // 2] for top in (0, 1))
    return (70 - cold) / (warm - cold)


POISSON_VALUE = """
def poisson_value(T, i, j, dx, f):
    return (T[i - 1, j] + T[i + 1, j] + T[i, j - 1] + T[i, j + 1] - dx * f) / 4
"""

EXERCISES = [
    Exercise(
        "04-sweep",
        "liebmann_sweep",
        "T.shape counts the nodes each way, edges included. Which i and j belong to inner nodes?",
        _sweep,
        [(scattered(4, 4), 1.5), (scattered(5, 4), 1.0), (scattered(4, 6), 1.2)],
        {
            "this is over-relaxed Jacobi: it reads only old values. "
            "Liebmann uses each new one at once": partial(_sweep, jacobi=True),
            "omega has no effect. Blend the new value with the old": lambda T, omega: _sweep(T, 1),
            "omega is applied after the whole sweep. Apply it at each node in turn": lambda T, omega: (
                T + omega * (_sweep(T.copy(), 1) - T)
            ),
        },
        in_place=True,
    ),
    Exercise(
        "04-flux",
        "flux_at",
        "Which two neighbours lie on either side of the node along x, and how far apart are they?",
        _flux,
        [
            (scattered(3, 3), 1, 1, 10.0, 5.0, 0.49),
            (scattered(5, 5), 1, 3, 0.5, 2.0, 3.0),
            (scattered(5, 5), 3, 2, 4.0, 3.0, 2.0),
        ],
        {
            SWAPPED: lambda T, i, j, dx, dy, k: _flux(T.T, i, j, dx, dy, k),
            f"{SWAPPED}, so the node is T[i, j]": lambda T, i, j, dx, dy, k: _flux(T, j, i, dx, dy, k),
            f"{SWAPPED}, so qx comes from the neighbours in i": lambda T, i, j, dx, dy, k: _flux(
                T.T, j, i, dx, dy, k
            ),
            "the minus sign is missing. Heat flows from hot to cold": lambda T, i, j, dx, dy, k: _flux(
                T, i, j, dx, dy, -k
            ),
            "the two neighbours are two steps apart, not one": lambda T, i, j, dx, dy, k: _flux(
                T, i, j, dx, dy, 2 * k
            ),
        },
    ),
    Exercise(
        "04-poisson-bug",
        "poisson_value",
        "Check the units. f is in °C/cm², and every term of the sum must be in °C.",
        lambda T, i, j, dx, f: (_around(T, i, j) - f * dx**2) / 4,
        [(scattered(3, 3), 1, 1, 10.0, -0.2), (scattered(5, 4), 3, 1, 0.5, 7.0)],
        {
            "f now has the wrong sign. A source makes f negative and must raise T": lambda T, i, j, dx, f: (
                (_around(T, i, j) + f * dx**2) / 4
            )
        },
        buggy=POISSON_VALUE,
    ),
    Exercise(
        "04-top-edge",
        "top_temperature",
        "The centre depends linearly on the top edge's temperature, so two solves are enough. "
        "Refine the grid.",
        partial(_top_for_70, 60, 40),
        mistakes={
            "that is right for a square plate, but on this one the top edge counts for more": partial(
                _top_for_70, 40, 40
            ),
            "the width and the height are swapped": partial(_top_for_70, 40, 60),
        },
        within=0.2,
    ),
]
