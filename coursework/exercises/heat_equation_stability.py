"""Checks for lesson 6: The heat equation and stability."""

from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import brentq

from .. import exact
from .common import (
    BOUNDARY_LEFT_OUT,
    GHOST_FACTOR,
    IN_PLACE,
    scattered,
)
from .exercise import Exercise


def _insulated_step(T: Any, lam: float, in_place: bool = False, inner: float = 2) -> Any:
    new = T if in_place else T.copy()
    for i in range(1, len(T) - 1):
        new[i] = np.dot([lam, 1 - 2 * lam, lam], T[i - 1 : i + 2])
    new[-1] = np.dot([inner * lam, 1 - 2 * lam], T[-2:])
    return new


def _add_to_ends(b: Any, low: float, high: float) -> Any:
    return b + np.r_[low, np.zeros(len(b) - 2), high]


def _half_explicit(T: Any, lam: float) -> Any:
    return np.convolve(T, [lam, 2 - 2 * lam, lam], "valid")


def _time_to_reach(temperature: float, diffusivity: float = 0.835) -> Any:
    return brentq(lambda t: exact.bar(5, t, 10, diffusivity, 100, 50) - temperature, 1, 100)


CRANK_NICOLSON_RIGHT_SIDE = """
def crank_nicolson_right_side(T, lam):
    b = lam * T[:-2] + 2 * (1 - lam) * T[1:-1] + lam * T[2:]
    return b
"""

EXERCISES = [
    Exercise(
        "06-explicit",
        "insulated_step",
        "Every new value needs old values only. What does the ghost beyond an insulated end equal?",
        _insulated_step,
        [(scattered(4), 0.25), (scattered(7), 0.4), (scattered(3), 0.1)],
        {
            IN_PLACE: partial(_insulated_step, in_place=True),
            GHOST_FACTOR: partial(_insulated_step, inner=1),
            f"{GHOST_FACTOR}, so your end warms at half the right rate": lambda T, lam: [
                *_insulated_step(T, lam)[:-1],
                T[-1] + lam * (T[-2] - T[-1]),
            ],
            "the insulated end never changes, but its temperature is an unknown too": lambda T, lam: [
                *_insulated_step(T, lam)[:-1],
                T[-1],
            ],
            "copying the neighbour into the end node is only first order. Use a ghost": lambda T, lam: (
                _insulated_step(T, lam)[[*range(len(T) - 1), -2]]
            ),
        },
        in_place=True,
    ),
    Exercise(
        "06-implicit",
        "implicit_right_side",
        "Write the implicit equation for i = 1. One term on its left side is known: what multiplies it?",
        lambda T, lam, left, right: _add_to_ends(T[1:-1], lam * left, lam * right),
        [(scattered(5), 0.2, 100.0, 50.0), (scattered(7), 3.0, -4.0, 12.0)],
        {
            BOUNDARY_LEFT_OUT: lambda T, lam, left, right: T[1:-1],
            f"{BOUNDARY_LEFT_OUT}, in the last row": lambda T, lam, left, right: _add_to_ends(
                T[1:-1], lam * left, 0
            ),
            "the end temperatures need a factor λ, which one "
            "lecture's slide omits too": lambda T, lam, left, right: _add_to_ends(T[1:-1], left, right),
            "these are the old end temperatures. "
            "The implicit scheme needs the new ones": lambda T, lam, left, right: _add_to_ends(
                T[1:-1], lam * T[0], lam * T[-1]
            ),
        },
    ),
    Exercise(
        "06-crank-nicolson-bug",
        "crank_nicolson_right_side",
        "The molecule touches an end node at two time levels. How many of them does the code include?",
        lambda T, lam: _add_to_ends(_half_explicit(T, lam), lam * T[0], lam * T[-1]),
        [(scattered(5), 0.2), (scattered(8), 1.5)],
        {
            f"{BOUNDARY_LEFT_OUT}, in the last row": lambda T, lam: _add_to_ends(
                _half_explicit(T, lam), lam * T[0], 0
            )
        },
        buggy=CRANK_NICOLSON_RIGHT_SIDE,
    ),
    Exercise(
        "06-warm-up",
        "warm_up_time",
        "Choose a grid with a node at x = 5, follow that node in time, and refine both steps. "
        "np.interp can help.",
        partial(_time_to_reach, 60),
        mistakes={"that is the time for a diffusivity of 1": partial(_time_to_reach, 60, 1)},
        within=0.1,
    ),
]
