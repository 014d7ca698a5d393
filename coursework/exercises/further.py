"""Checks for lessons 08 to 11: fins, beams, curved boundaries and control volumes."""

from functools import partial
from typing import Any

import numpy as np

from .. import exact
from ..core.boundaries import INSULATED, Convection
from ..core.problems import Plate, fin
from ..plates.irregular import ShapedPlate, solve_shaped
from ..two_point.beam import Beam, solve_beam
from ..two_point.cylinder import Cylinder, solve_cylinder
from ..two_point.finite_difference import finite_difference
from .exercise import DX_FOR_DX2, Exercise, scattered


def _pin_tip(length: float, m2: float, ambient: float = 20) -> Any:
    return finite_difference(fin(length, m2, ambient, 40, INSULATED), n=1000).y[-1]


def _peak(Q: float, surface: Any) -> Any:
    return solve_cylinder(Cylinder(0.001, 0.1, Q, surface), n=4).T[0]


def _axis_without_limit(Q: float, n: int) -> Any:
    # The axis row changes only T[0] - T[1], because the rise toward the axis obeys a one-term recurrence.
    dr, rise, total = 0.001 / n, Q * (0.001 / n) ** 2 / 0.2, 0.0
    for i in range(1, n + 1):
        total += rise
        rise = ((1 - 0.5 / i) * rise + Q * dr**2 / 0.1) / (1 + 0.5 / i)
    return 20 + total


def _beam_matrix(n: int, left: str = "clamped", right: str = "pinned") -> Any:
    return solve_beam(Beam(1, 1, left=left, right=right), n=n).system.A


def _euler_load(effective_length: float) -> float:
    return np.pi**2 * 200e9 * 4e-7 / effective_length**2 / 1000


def _curvature(west: float, centre: float, east: float, alpha1: float, alpha2: float, dx: float) -> Any:
    return 2 * np.polyfit([-alpha1 * dx, 0, alpha2 * dx], [west, centre, east], 2)[0]


def _near_pipe(staircase: bool, dx: float) -> Any:
    shape = ShapedPlate(Plate(40, 40, 20, 20, 20, 20), lambda x, y: np.hypot(x - 20, y - 20) > 6.5, 100)
    return solve_shaped(shape, dx, staircase=staircase).T[round(30 / dx), round(20 / dx)]


def _insulation(film: float = 1 / 10, brick: float = 0.2 / 0.7) -> float:
    return 100 * 0.04 * (30 / 10 - brick - film)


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
        buggy=_axis_without_limit,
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
        buggy=partial(_beam_matrix, right="clamped"),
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
        buggy=lambda x, y, radius, dx: min(1, (radius - np.hypot(x, y)) / dx),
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
        buggy=lambda T, inner, k, dx, h, air, Q: np.dot([k / dx, h, dx], [inner - T, air - T, Q]),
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
