"""Checks for lesson 8: Fins and resistors."""

from functools import partial
from typing import Any

import numpy as np

from .. import exact
from ..core.boundaries import INSULATED, Convection
from ..core.problems import fin
from ..two_point.cylinder import Cylinder, solve_cylinder
from ..two_point.finite_difference import finite_difference
from .exercise import Exercise


def _pin_tip(length: float, m2: float, ambient: float = 20) -> Any:
    return finite_difference(fin(length, m2, ambient, 40, INSULATED), n=1000).y[-1]


def _peak(Q: float, surface: Any) -> Any:
    return solve_cylinder(Cylinder(0.001, 0.1, Q, surface), n=4).T[0]


RESISTOR_PEAK = """
def resistor_peak(Q, n):
    dr = 0.001 / n
    A, b = np.zeros((n + 1, n + 1)), np.full(n + 1, Q * dr**2 / 0.1)
    A[0, 0], A[0, 1] = 2, -2
    for i in range(1, n):
        A[i, i - 1], A[i, i], A[i, i + 1] = -1 + 0.5 / i, 2, -1 - 0.5 / i
    A[n, n], b[n] = 1, 20
    return np.linalg.solve(A, b)[0]
"""

EXERCISES = [
    Exercise(
        "08-layer",
        "layer",
        "With u = (y, y'), what is y'' in terms of u[1] and epsilon? "
        "Solve on a mesh of your own from 0 to 1, and only then evaluate at the points.",
        lambda epsilon, x: exact.boundary_layer(x, epsilon),
        [(0.1, np.array([0.5, 0.9])), (0.5, np.linspace(0, 1, 5)), (0.05, np.array([0.2, 0.9, 0.95]))],
        {
            "the layer is at the wrong end, so y' has the wrong sign in the equation": lambda epsilon, x: (
                1 - exact.boundary_layer(1 - x, epsilon)
            ),
            "y' is multiplied by epsilon where it should be divided": lambda epsilon, x: exact.boundary_layer(
                x, 1 / epsilon
            ),
        },
        within=0.002,
    ),
    Exercise(
        "08-pin",
        "pin_tip",
        "The base fixes a value and the tip a slope. Which entries of ua and ub are those?",
        _pin_tip,
        [(0.025, 4000.0), (0.01, 9000.0), (0.06, 500.0)],
        {
            "the air's temperature is missing from the equation": partial(_pin_tip, ambient=0),
            "the tip is held at the air's temperature, but it should be insulated": lambda length, m2: 20,
        },
        within=0.02,
    ),
    Exercise(
        "08-resistor-bug",
        "resistor_peak",
        "Every row but one is right. What becomes of T'/r on the axis?",
        lambda Q, n: _peak(Q, 20),
        [(2.1e6, 4), (1.06e7, 5), (5e5, 10)],
        buggy=RESISTOR_PEAK,
        within=1e-4,
    ),
    Exercise(
        "08-cooling",
        "required_h",
        "The rise from surface to centre does not depend on h. "
        "How hot may the surface be, and what must leave it?",
        lambda: 2.1e6 * 0.001 / 2 / (70 - _peak(2.1e6, Convection(1e12, 0.1, 20))),
        mistakes={
            "that holds the surface at 70 °C, and the centre is hotter": lambda: 2.1e6 * 0.001 / 2 / 50
        },
        within=0.1,
    ),
]
