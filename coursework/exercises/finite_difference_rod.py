"""Checks for lesson 3: The finite-difference rod."""

from functools import partial
from typing import Any

import numpy as np

from ..core.boundaries import INSULATED, Neumann
from ..core.problems import LinearBVP, fin
from ..two_point.finite_difference import finite_difference
from .common import (
    BOUNDARY_LEFT_OUT,
    DX_FOR_DX2,
    GHOST_FACTOR,
    GHOST_SPAN,
    NEUMANN_SIGN,
)
from .exercise import Exercise


def _square(x: Any) -> Any:
    """lambda x: x**2"""
    return x**2


def _wave(x: Any) -> Any:
    """lambda x: 5 * np.cos(3 * x)"""
    return 5 * np.cos(3 * x)


def _practice(g: Any, left: float, right: float, n: int, factor: float = 1, keep: Any = (1, 1)) -> Any:
    problem = LinearBVP(0, 0, lambda x: factor * g(x), (0, 1), keep[0] * left, keep[1] * right)
    return np.r_[left, finite_difference(problem, n=n).y[1:-1], right]


def _last_row(m2: float, dx: float, ambient: float, slope: float) -> Any:
    system = finite_difference(fin(2 * dx, m2, ambient, 0, Neumann(slope)), n=2).system
    return np.r_[system.A[-1], system.b[-1]]


def _right_side(n: int, m2: float, ambient: float, left: float, right: float) -> Any:
    return finite_difference(fin(10, m2, ambient, left, right), n=n).system.b


def _insulated_tip(n: int) -> Any:
    return finite_difference(fin(0.1, 166, 293, 473, INSULATED), n=n).y[-1]


RIGHT_SIDE = """
def right_side(n, m2, ambient, left, right):
    dx = 10 / n
    b = np.full(n - 1, m2 * dx**2 * ambient)
    b[0] = left
    b[-1] = right
    return b
"""

EXERCISES = [
    Exercise(
        "03-practice",
        "solve_practice",
        "Write the difference equation at node 1 and at node n - 1. Which of their terms are already known?",
        _practice,
        [(_square, 1.0, 1.0, 5), (_wave, 2.0, -3.0, 4), (_square, -1.0, 4.0, 8)],
        {
            DX_FOR_DX2: lambda g, left, right, n: _practice(g, left, right, n, factor=n),
            "g has the wrong sign. Check the sign of both sides of a row": partial(_practice, factor=-1),
            "the inner values are right. Include the two ends": lambda *given: _practice(*given)[1:-1],
            BOUNDARY_LEFT_OUT: partial(_practice, keep=(0, 0)),
            f"{BOUNDARY_LEFT_OUT}, in the last row": partial(_practice, keep=(1, 0)),
            f"{BOUNDARY_LEFT_OUT}, in the first row": partial(_practice, keep=(0, 1)),
        },
    ),
    Exercise(
        "03-ghost",
        "last_row",
        "Write the central difference for the slope at node n, solve it for the ghost, and substitute.",
        _last_row,
        [(0.01, 2.0, 20.0, 3.0), (0.3, 0.5, -5.0, -1.5), (2.0, 0.25, 60.0, 8.0)],
        {
            NEUMANN_SIGN: lambda m2, dx, ambient, slope: _last_row(m2, dx, ambient, -slope),
            GHOST_FACTOR: lambda m2, dx, ambient, slope: _last_row(m2, dx, ambient, slope) * [0.5, 1, 1],
            GHOST_SPAN: lambda m2, dx, ambient, slope: _last_row(m2, dx, ambient, slope / 2),
            DX_FOR_DX2: lambda m2, dx, ambient, slope: _last_row(m2 / dx, dx, ambient, slope),
        },
        scalable=True,
    ),
    Exercise(
        "03-right-side-bug",
        "right_side",
        "Call it with the lecture's numbers, and compare each entry with the lesson's b.",
        _right_side,
        [(5, 0.01, 20.0, 40.0, 200.0), (4, 0.2, -10.0, 15.0, 70.0), (8, 0.05, 300.0, 350.0, 280.0)],
        {BOUNDARY_LEFT_OUT: lambda n, m2, ambient, left, right: _right_side(n, m2, ambient, 0, 0)},
        buggy=RIGHT_SIDE,
    ),
    Exercise(
        "03-insulated-tip",
        "tip_temperature",
        "Change one argument of cw.fin. Then halve Δx until the first two decimals stop moving.",
        partial(_insulated_tip, 1000),
        mistakes={"that is the value on the lecture's coarse grid. Refine it": partial(_insulated_tip, 5)},
        within=0.05,
    ),
]
