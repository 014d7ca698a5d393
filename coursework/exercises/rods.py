"""Checks for lessons 01 to 03: initial value problems, shooting and the finite-difference rod."""

from functools import partial
from typing import Any

import numpy as np

from ..core.boundaries import INSULATED, Neumann
from ..core.grid import nodes
from ..core.problems import BVP, LinearBVP, fin
from ..two_point.finite_difference import finite_difference
from ..two_point.ivp import rk4, rk4_step
from ..two_point.shooting import fire, shoot
from .exercise import BOUNDARY_LEFT_OUT, DX_FOR_DX2, GHOST_FACTOR, GHOST_SPAN, NEUMANN_SIGN, Exercise


def _oscillator(t: Any, u: Any) -> Any:
    """lambda t, u: np.array([u[1], t - u[0]])"""
    return np.array([u[1], t - u[0]])


def _logistic(t: Any, u: Any) -> Any:
    """lambda t, u: t * u * (1 - u)"""
    return t * u * (1 - u)


def _rk4_reusing_k1(f: Any, t: Any, u: Any, h: Any) -> Any:
    k1 = f(t, u)
    middle = f(t + h / 2, u + h / 2 * k1)
    return u + h / 6 * (k1 + 4 * middle + f(t + h, u + h * middle))


def _launch_speed(drag: float) -> float:
    return shoot(LinearBVP(drag, 0, -9.81, (0, 3), 0, 40), n=60).slope


def _radiating_rod(radiation: float = 1e-10) -> BVP:
    return BVP(lambda x, T, z: 0.01 * (T - 293) + radiation * (T**4 - 293**4), (0, 10), 313, 600)


def _interpolated_once() -> float:
    low, high = (fire(_radiating_rod(), nodes((0, 10), 0.5, None), z).miss for z in (0, 25))
    return 25 * low / (low - high)


def _tip(z: float, m2: float, component: int) -> Any:
    return rk4(lambda x, u: (u[1], m2 * (u[0] - 20)), (0, 10), (100, z), n=100).y[-1, component]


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


EXERCISES = [
    Exercise(
        "01-system",
        "pendulum",
        "Give y' a name of its own, and solve the equation for y''. "
        "What is the derivative of each entry of u?",
        lambda t, u: [u[1], np.cos(t) - 0.5 * u[1] - 4 * np.sin(u[0])],
        [(0.0, np.array([1.0, 2.0])), (2.0, np.array([-0.3, 0.7])), (5.5, np.array([2.5, -4.0]))],
        {
            "terms moved across the equals sign must change sign": lambda t, u: [
                u[1],
                np.cos(t) + 0.5 * u[1] + 4 * np.sin(u[0]),
            ],
            "the two derivatives are in the wrong order. y' comes first": lambda t, u: [
                np.cos(t) - 0.5 * u[1] - 4 * np.sin(u[0]),
                u[1],
            ],
            "the first entry should be the derivative of y, not y": lambda t, u: [
                u[0],
                np.cos(t) - 0.5 * u[1] - 4 * np.sin(u[0]),
            ],
        },
    ),
    Exercise(
        "01-rk4-bug",
        "faulty_rk4_step",
        "Each of the four slopes should make use of the one just before it. Does it?",
        rk4_step,
        [(_oscillator, 0.0, np.array([1.0, 2.0]), 0.5), (_logistic, 1.0, np.array([0.2, 0.7]), 0.8)],
        buggy=_rk4_reusing_k1,
    ),
    Exercise(
        "01-drag",
        "launch_speed",
        "Fly the flare at two speeds with cw.rk4. "
        "The equation is linear, so how does y(3) vary between them?",
        partial(_launch_speed, 0.2),
        mistakes={
            "that is the speed with no drag": partial(_launch_speed, 0),
            "the drag has the wrong sign. It must oppose the motion": partial(_launch_speed, -0.2),
        },
        within=0.05,
    ),
    Exercise(
        "02-secant",
        "next_guess",
        "Draw the line through (z1, r1) and (z2, r2). Where does it cross r = 0?",
        lambda z1, r1, z2, r2: (z1 * r2 - z2 * r1) / (r2 - r1),
        [(10.0, -30.0, 20.0, 90.0), (-1.5, 4.0, 2.0, 1.0), (7.0, 0.3, 3.0, -2.2)],
        {
            "the correction has the wrong sign, so it moves away from the target": lambda z1, r1, z2, r2: (
                z2 + r2 * (z2 - z1) / (r2 - r1)
            ),
            "the gradient is upside down. "
            "You need the change in z for each unit of miss": lambda z1, r1, z2, r2: (
                z2 - r2 * (r2 - r1) / (z2 - z1)
            ),
            "the miss itself is missing as a factor, as it "
            "is on the lecture's slide": lambda z1, r1, z2, r2: z1 + (z2 - z1) / (r2 - r1),
        },
    ),
    Exercise(
        "02-miss-bug",
        "tip_miss",
        "Which quantity does an insulated tip fix? Which column of the result holds it?",
        partial(_tip, component=1),
        [(-5.0, 0.01), (-20.0, 0.04), (3.0, 0.002)],
        buggy=partial(_tip, component=0),
        also_right=lambda z, m2: -_tip(z, m2, component=1),
        within=0.05,
    ),
    Exercise(
        "02-radiation",
        "cold_end_slope",
        "Build a cw.BVP like the lesson's radiating rod, and look at what cw.shoot returns.",
        lambda: shoot(_radiating_rod(), 0.1, (0, 25)).slope,
        mistakes={
            "that is the slope without radiation": lambda: shoot(_radiating_rod(0), 0.1).slope,
            "one interpolation is not enough, because this rod is nonlinear": _interpolated_once,
        },
        within=0.02,
    ),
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
        buggy=lambda n, m2, ambient, left, right: [left, *_right_side(n, m2, ambient, 0, 0)[1:-1], right],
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
