"""Checks for lessons 04 and 05: the steady plate."""

from functools import partial
from typing import Any

import numpy as np

from ..core.boundaries import INSULATED, Convection
from ..core.problems import Plate
from ..plates.direct import solve_plate
from .exercise import GHOST_FACTOR, GHOST_SPAN, NEUMANN_SIGN, SWAPPED, Exercise, scattered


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


def _top_edge(T: Any, i: int, dx: float, slope: float, inner: float = 2) -> Any:
    return np.dot([1, 1, inner, 2 * dx], [T[i - 1, -1], T[i + 1, -1], T[i, -2], slope]) / 4


def _cooled_edge(T: Any, j: int, biot: float, ambient: float, own: float = 2) -> Any:
    return np.dot([1, 1, 2, 2 * biot], [T[0, j - 1], T[0, j + 1], T[1, j], ambient]) / (4 + own * biot)


def _bottom_middle(bottom: Any, n: int = 160) -> Any:
    return solve_plate(Plate(40, 40, 75, 50, bottom, 100), n=n).T[n // 2, 0]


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
        buggy=lambda T, i, j, dx, f: (_around(T, i, j) - f * dx) / 4,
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
        buggy=partial(_cooled_edge, own=1),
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
