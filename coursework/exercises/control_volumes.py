"""Checks for lesson 11: Control volumes."""

from functools import partial

import numpy as np

from .exercise import Exercise


def _insulation(film: float = 1 / 10, brick: float = 0.2 / 0.7) -> float:
    return 100 * 0.04 * (30 / 10 - brick - film)


SURFACE_BALANCE = """
def surface_balance(T, inner, k, dx, h, air, Q):
    return k * (inner - T) / dx + h * (air - T) + Q * dx
"""

EXERCISES = [
    Exercise(
        "11-conductance",
        "conductance",
        "The same heat passes through both layers, and their temperature drops add. What adds up, then?",
        lambda k1, d1, k2, d2, area: area * k1 * k2 / (k2 * d1 + k1 * d2),
        [(200.0, 0.02, 50.0, 0.01, 0.5), (0.7, 0.2, 0.04, 0.05, 3.0), (5.0, 1.0, 5.0, 3.0, 2.0)],
        {
            "the conductivities are averaged, but layers in "
            "series add their resistances": lambda k1, d1, k2, d2, area: area * (k1 + k2) / 2 / (d1 + d2),
            "the conductances are added, which suits layers "
            "side by side and not in series": lambda k1, d1, k2, d2, area: area * (k1 / d1 + k2 / d2),
            "that is the resistance. The conductance is its reciprocal": lambda k1, d1, k2, d2, area: (
                (d1 / k1 + d2 / k2) / area
            ),
        },
    ),
    Exercise(
        "11-half-volume-bug",
        "surface_balance",
        "Draw the volume that belongs to a node on the surface. How wide is it?",
        lambda T, inner, k, dx, h, air, Q: np.dot([k / dx, h, dx / 2], [inner - T, air - T, Q]),
        [(60.0, 65.0, 50.0, 0.01, 100.0, 20.0, 1e6), (5.0, 3.0, 0.7, 0.05, 10.0, -10.0, 200.0)],
        buggy=SURFACE_BALANCE,
    ),
    Exercise(
        "11-insulation",
        "foam_thickness",
        "What total resistance allows 10 W/m² with this temperature difference? "
        "Three things contribute to it.",
        _insulation,
        mistakes={
            "the air film's resistance, 1/h, is missing": partial(_insulation, film=0),
            "the brick's resistance is missing": partial(_insulation, brick=0),
            "that is in metres, and the question asks for cm": lambda: _insulation() / 100,
        },
        within=0.05,
    ),
]
