"""Checks for lesson 10: Irregular boundaries."""

from functools import partial
from typing import Any

import numpy as np

from ..core.problems import Plate
from ..plates.irregular import ShapedPlate, solve_shaped
from .common import (
    DX_FOR_DX2,
)
from .exercise import Exercise


def _curvature(west: float, centre: float, east: float, alpha1: float, alpha2: float, dx: float) -> Any:
    return 2 * np.polyfit([-alpha1 * dx, 0, alpha2 * dx], [west, centre, east], 2)[0]


def _near_pipe(staircase: bool, dx: float) -> Any:
    shape = ShapedPlate(Plate(40, 40, 20, 20, 20, 20), lambda x, y: np.hypot(x - 20, y - 20) > 6.5, 100)
    return solve_shaped(shape, dx, staircase=staircase).T[round(30 / dx), round(20 / dx)]


EAST_ARM = """
def east_arm(x, y, radius, dx):
    distance = radius - np.sqrt(x**2 + y**2)
    return min(1, distance / dx)
"""

EXERCISES = [
    Exercise(
        "10-arms",
        "second_derivative",
        "Find the slope along each arm. How far apart are the midpoints of the two arms?",
        _curvature,
        [
            (75.0, 60.0, 50.0, 0.5, 1.0, 10.0),
            (3.0, -1.0, 8.0, 0.9, 0.2, 0.5),
            (10.0, 30.0, 20.0, 1.0, 0.4, 2.0),
        ],
        {
            "the arms are ignored, as in a staircase": lambda w, c, e, a1, a2, dx: _curvature(
                w, c, e, 1, 1, dx
            ),
            "alpha1 and alpha2 are swapped": lambda w, c, e, a1, a2, dx: _curvature(w, c, e, a2, a1, dx),
            "a factor 2 is missing. The midpoints are half of both arms apart": lambda w, c, e, a1, a2, dx: (
                _curvature(w, c, e, a1, a2, dx) / 2
            ),
            DX_FOR_DX2: lambda w, c, e, a1, a2, dx: _curvature(w, c, e, a1, a2, dx) * dx,
        },
    ),
    Exercise(
        "10-arm-bug",
        "east_arm",
        "Sketch a node above the x axis. Does its arm run along a radius?",
        lambda x, y, radius, dx: min(1, (np.roots([1, 0, y**2 - radius**2]).max() - x) / dx),
        [(3.0, 3.0, 5.0, 2.0), (-4.5, 0.5, 5.0, 2.0), (6.0, -4.0, 7.5, 0.5), (4.5, 0.0, 5.0, 1.0)],
        {
            "an arm cannot be longer than one step": lambda x, y, radius, dx: (
                ((radius**2 - y**2) ** 0.5 - x) / dx
            )
        },
        buggy=EAST_ARM,
    ),
    Exercise(
        "10-pipe",
        "sensor_temperature",
        "inside must be true in the slab, which is outside the pipe. "
        "Pick a Δx that puts a node on the sensor.",
        partial(_near_pipe, False, 0.5),
        mistakes={"that is the staircase's value at Δx = 1. Use the true arms": partial(_near_pipe, True, 1)},
        within=0.05,
    ),
]
