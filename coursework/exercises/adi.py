"""Checks for lesson 7: Alternating directions."""

from functools import partial
from typing import Any

import numpy as np

from .common import (
    BOUNDARY_LEFT_OUT,
    SWAPPED,
    scattered,
)
from .exercise import Exercise


def _add_to_ends(b: Any, low: float, high: float) -> Any:
    return b + np.r_[low, np.zeros(len(b) - 2), high]


def _row(T: Any, j: int, lam: float, ends: float = 1) -> Any:
    return _add_to_ends(T[1:-1, j - 1 : j + 2] @ [lam, 2 - 2 * lam, lam], *ends * lam * T[[0, -1], j])


def _plate_step(T: Any, lam: float, in_place: bool = False) -> Any:
    new, weights = T if in_place else T.copy(), np.array([[0, 1, 0], [1, -4, 1], [0, 1, 0]])
    for i, j in np.ndindex(T[1:-1, 1:-1].shape):
        new[i + 1, j + 1] += lam * (weights * T[i : i + 3, j : j + 3]).sum()
    return new


PLATE_STEP = """
def plate_step(T, lam):
    new = T
    for i in range(1, T.shape[0] - 1):
        for j in range(1, T.shape[1] - 1):
            around = T[i - 1, j] + T[i + 1, j] + T[i, j - 1] + T[i, j + 1]
            new[i, j] = T[i, j] + lam * (around - 4 * T[i, j])
    return new
"""

EXERCISES = [
    Exercise(
        "07-row",
        "row_right_side",
        "The explicit terms come from the rows above and below. "
        "What else is known in the first and last equations?",
        _row,
        [(scattered(4, 4), 1, 0.1), (scattered(5, 5), 3, 0.6), (scattered(6, 6), 2, 2.0)],
        {
            BOUNDARY_LEFT_OUT: partial(_row, ends=0),
            SWAPPED: lambda T, j, lam: _row(T.T, j, lam),
        },
    ),
    Exercise(
        "07-explicit-bug",
        "plate_step",
        "When node (2, 1) is updated, is the value of its left neighbour old or new? Which should it be?",
        _plate_step,
        [(scattered(4, 4), 0.2), (scattered(5, 6), 0.1)],
        buggy=PLATE_STEP,
        in_place=True,
    ),
    Exercise(
        "07-safe-step",
        "largest_step",
        "Find the share of its own old value that a node keeps when Δx and Δy differ. "
        "It must not be negative.",
        lambda: 0.5 / 0.835 / (0.5**-2 + 0.2**-2),
        mistakes={
            "that is (Δx² + Δy²)/(8k), which holds only when Δx = Δy": lambda: (0.5**2 + 0.2**2) / 8 / 0.835,
            "that is the limit for a rod. A plate loses heat in both directions at once": lambda: (
                0.2**2 / 2 / 0.835
            ),
            "that is the limit for a diffusivity of 1": lambda: 0.5 / (0.5**-2 + 0.2**-2),
            "that is safe, but it is the limit for a square grid of 0.2 cm": lambda: 0.2**2 / 4 / 0.835,
        },
        within=0.0002,
    ),
]
