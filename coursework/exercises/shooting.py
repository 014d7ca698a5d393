"""Checks for lesson 2: The shooting method."""

from functools import partial
from typing import Any

from ..core.grid import nodes
from ..core.problems import BVP
from ..two_point.ivp import rk4
from ..two_point.shooting import fire, shoot
from .exercise import Exercise


def _radiating_rod(radiation: float = 1e-10) -> BVP:
    return BVP(lambda x, T, z: 0.01 * (T - 293) + radiation * (T**4 - 293**4), (0, 10), 313, 600)


def _interpolated_once() -> float:
    low, high = (fire(_radiating_rod(), nodes((0, 10), 0.5, None), z).miss for z in (0, 25))
    return 25 * low / (low - high)


def _tip(z: float, m2: float, component: int) -> Any:
    return rk4(lambda x, u: (u[1], m2 * (u[0] - 20)), (0, 10), (100, z), n=100).y[-1, component]


TIP_MISS = """
def tip_miss(z0, m2):
    run = cw.rk4(lambda x, u: [u[1], m2 * (u[0] - 20)], span=(0, 10), initial=[100, z0], dx=0.5)
    return run.y[-1, 0] - 0
"""

EXERCISES = [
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
        buggy=TIP_MISS,
        also_right=[lambda z, m2: -_tip(z, m2, component=1)],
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
]
