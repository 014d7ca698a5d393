"""Checks for lesson 1: Initial and boundary value problems."""

from functools import partial
from typing import Any

import numpy as np

from ..core.problems import LinearBVP
from ..two_point.ivp import rk4_step
from ..two_point.shooting import shoot
from .exercise import Exercise


def _oscillator(t: Any, u: Any) -> Any:
    """lambda t, u: np.array([u[1], t - u[0]])"""
    return np.array([u[1], t - u[0]])


def _logistic(t: Any, u: Any) -> Any:
    """lambda t, u: t * u * (1 - u)"""
    return t * u * (1 - u)


def _launch_speed(drag: float) -> float:
    return shoot(LinearBVP(drag, 0, -9.81, (0, 3), 0, 40), n=60).slope


FAULTY_RK4_STEP = """
def faulty_rk4_step(f, t, u, h):
    k1 = f(t, u)
    k2 = f(t + h / 2, u + h / 2 * k1)
    k3 = f(t + h / 2, u + h / 2 * k1)
    k4 = f(t + h, u + h * k3)
    return u + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6
"""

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
        buggy=FAULTY_RK4_STEP,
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
]
