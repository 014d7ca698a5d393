"""Checks for lesson 9: Beams and eigenvalues."""

from functools import partial
from typing import Any

import numpy as np

from ..two_point.beam import Beam, solve_beam
from .common import (
    scattered,
)
from .exercise import Exercise


def _beam_matrix(n: int, left: str = "clamped", right: str = "pinned") -> Any:
    return solve_beam(Beam(1, 1, left=left, right=right), n=n).system.A


def _euler_load(effective_length: float) -> float:
    return np.pi**2 * 200e9 * 4e-7 / effective_length**2 / 1000


PROPPED_MATRIX = """
def propped_matrix(n):
    A = 6 * np.eye(n - 1)
    A += np.eye(n - 1, k=2) + np.eye(n - 1, k=-2) - 4 * np.eye(n - 1, k=1) - 4 * np.eye(n - 1, k=-1)
    A[0, 0] += 1
    A[-1, -1] += 1
    return A
"""

EXERCISES = [
    Exercise(
        "09-fourth-difference",
        "fourth_difference",
        "Take a second difference of the second differences. By what is each of the two divided?",
        lambda y, dx: np.diff(y, 4) / dx**4,
        [(scattered(5), 2.0), (scattered(8), 0.5)],
        {
            "the sum is divided by Δx², but a fourth derivative needs a higher power": lambda y, dx: (
                np.diff(y, 4) / dx**2
            ),
            "the sum has not been divided by a power of Δx": lambda y, dx: np.diff(y, 4),
            "the weights have the wrong signs": lambda y, dx: -np.diff(y, 4) / dx**4,
        },
    ),
    Exercise(
        "09-support-bug",
        "propped_matrix",
        "At each end, is the ghost equal to the first inner node, or opposite to it?",
        _beam_matrix,
        [(4,), (7,)],
        {
            "the ghost has been dropped, as if it were 0": lambda n: (
                (_beam_matrix(n) + _beam_matrix(n, right="clamped")) / 2
            ),
            "the clamp and the pin have changed places": partial(
                _beam_matrix, left="pinned", right="clamped"
            ),
        },
        buggy=PROPPED_MATRIX,
    ),
    Exercise(
        "09-flagpole",
        "critical_load",
        "Find the lowest p for a clamped-free column on a fine grid. "
        "How did the lesson define p in terms of P?",
        partial(_euler_load, 10),
        mistakes={
            "that is the load for a column pinned at both ends": partial(_euler_load, 5),
            "that is in newtons, and the question asks for kN": lambda: 1000 * _euler_load(10),
            "that is the second mode. The pole gives way at the first": partial(_euler_load, 10 / 3),
        },
        within=0.02,
    ),
]
