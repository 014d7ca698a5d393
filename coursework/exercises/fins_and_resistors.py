"""Checks for lesson 8: Fins and resistors."""

from functools import partial
from typing import Any

import numpy as np

from .. import exact
from ..core.boundaries import INSULATED, Convection
from ..core.inputs import Array
from ..core.problems import fin
from ..two_point.cylinder import Cylinder, solve_cylinder
from ..two_point.finite_difference import finite_difference
from .common import DX_FOR_DX2, GHOST_FACTOR
from .exercise import Case, Exercise, Trial
from .probes import calling, first_order, own_solver, right_only_for

BY_THE_LIBRARY: dict[str, Any] = {
    "demands": [
        calling("the numbers are right, but the exercise is to find them with solve_bvp", "solve_bvp")
    ],
    "earlier": {"1.0": {"demands": ()}},
}


def _pin_tip(length: float, m2: float, ambient: float = 20) -> Any:
    return finite_difference(fin(length, m2, ambient, 40, INSULATED), n=1000).y[-1]


def _peak(Q: float, surface: Any) -> Any:
    return solve_cylinder(Cylinder(0.001, 0.1, Q, surface), n=4).T[0]


def _peak_of_hollow(Q: float, n: int) -> Any:
    """Each ring's face misses the heat made within half a step of the axis."""
    return _peak(Q, 20) - Q * (0.001 / n) ** 2 / 0.8 * np.sum(1 / (np.arange(n) + 0.5))


def _flow_row(epsilon: float, v: float, dx: float, behind: float) -> list[float]:
    """The weights when y' is this share of the backward difference, and the rest of the forward one."""
    peclet, ahead = v * dx / epsilon, 1 - behind
    return [-1 - behind * peclet, 2 + (behind - ahead) * peclet, -1 + ahead * peclet]


def _tip_row(
    inner: float, tip: float, dx: float, g: float, dg: float, copies: int = 2, power: int = 2
) -> list[float]:
    return [-copies, copies + dx**power * dg, copies * (inner - tip) - dx**power * g]


def _newton_fin(
    g: Any, dg: Any, length: float, base: float, n: int, held: bool = False, power: int = 2
) -> Array:
    T, factor = np.full(n + 1, base), (length / n) ** power
    K = 2 * np.eye(n + 1) - np.eye(n + 1, k=1) - np.eye(n + 1, k=-1)
    K[n, n - 1] = -2
    free = slice(1, n if held else n + 1)
    for _ in range(30):
        J, F = K + np.diag(factor * dg(T)), -K @ T - factor * g(T)
        T[free] += np.linalg.solve(J[free, free], F[free])
    return T


def _fin_case(g: str, dg: str, length: float, base: float, n: int) -> Case:
    functions = [eval(f"lambda T: {formula}") for formula in (g, dg)]
    for function, formula in zip(functions, (g, dg)):
        function.__doc__ = f"lambda T: {formula}"
    return *functions, length, base, n


def _linear_fin(n: int) -> Case:
    return _fin_case("0.5 * T", "0.5 + 0 * T", 1.5, 60.0, n)


def _diverging(trial: Trial) -> str | None:
    """With g = 0 the first guess is right, so code that runs at all passes. A linear g takes one step."""
    if not trial.passes(*_fin_case("0 * T", "0 * T", 1.5, 60.0, 5)):
        return None
    found = trial.run(*_linear_fin(5))
    if found is not None and np.abs(found).max() < 1e4:
        return None
    return (
        "the corrections do not die away, even when g is linear and one step should do. So J does not match "
        "F: compare their signs, above all in the tip's row, and add the corrections to T"
    )


FINS = [
    _fin_case("2e-7 * (T**4 - 250.0**4)", "8e-7 * T**3", 0.3, 500.0, 6),
    _fin_case("0.004 * (T - 100) ** 3", "0.012 * (T - 100) ** 2", 1.4, 140.0, 2),
    _fin_case("3e-9 * (T**4 - 900.0**4)", "1.2e-8 * T**3", 0.75, 400.0, 25),  # a fin that gains heat
    _fin_case("T**3", "3 * T**2", 30.0, 200.0, 12),  # Newton's method needs 20 steps
]


RESISTOR_PEAK = """
def resistor_peak(Q, n):
    R, k = 0.001, 0.1
    dr = R / n
    curvature = np.array([1, -2, 1]) / dr**2  # the weights that give T''
    slope = np.array([-1, 0, 1]) / (2 * dr)  # the weights that give T'
    A, b = np.zeros((n + 1, n + 1)), np.full(n + 1, -Q / k)
    A[0, 0] = curvature[1]
    A[0, 1] = curvature[0] + curvature[2]  # the ghost mirrors node 1
    for i in range(1, n):
        A[i, i - 1:i + 2] = curvature + slope / (i * dr)
    A[n, n], b[n] = 1, 20
    return np.linalg.solve(A, b)[0]
"""
RESISTOR_PEAK_1_0 = """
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
        "08-resistor-bug",
        "resistor_peak",
        [
            "Every row but one is right. For each row, say which terms of T'' + T'/r = -Q/k it holds.",
            "Row 0 holds T'' alone. What becomes of T'/r on the axis?",
        ],
        lambda Q, n: _peak(Q, 20),
        [(2.1e6, 4), (1.06e7, 5), (5e5, 10)],
        {"the axis row makes T[0] equal to T[1], which leaves out the heat made there": _peak_of_hollow},
        buggy=RESISTOR_PEAK,
        within=1e-4,
        earlier={"1.0": {"buggy": RESISTOR_PEAK_1_0}},
    ),
    Exercise(
        "08-upwind",
        "upwind_row",
        [
            "Which neighbour is upstream when v is negative? Write y' from that neighbour and node i.",
            "For v < 0 use (y[i+1] - y[i]) / dx. Collect the terms in each node. The weights add up to 0.",
        ],
        lambda epsilon, v, dx: _flow_row(epsilon, v, dx, behind=v > 0),
        [(0.1, 3.0, 0.25), (0.04, -1.5, 0.2), (2.0, -0.7, 0.5), (0.5, 0.0, 0.1)],
        {
            "that is the central difference, which wiggles": partial(_flow_row, behind=0.5),
            "it always looks to the left, but for v < 0 the fluid comes from the right": partial(
                _flow_row, behind=1
            ),
            "it looks downstream, towards where the fluid is going": lambda epsilon, v, dx: _flow_row(
                epsilon, v, dx, behind=v < 0
            ),
            "a one-sided difference spans one step, so divide by Δx, not 2Δx": lambda epsilon, v, dx: (
                _flow_row(epsilon, v / 2, dx, behind=v > 0)
            ),
        },
        scalable=True,
        since="1.1",
    ),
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
        **BY_THE_LIBRARY,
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
        **BY_THE_LIBRARY,
    ),
    Exercise(
        "08-tip-row",
        "tip_row",
        [
            "Write the residual F at node n, and replace the ghost T[n+1] by its mirror image.",
            "The ghost's correction mirrors its neighbour's too. Do the same in Newton's row.",
        ],
        _tip_row,
        [(310.0, 300.0, 0.5, 12.0, 0.8), (44.0, 47.0, 3.0, -2.0, 0.1)],
        {
            GHOST_FACTOR: partial(_tip_row, copies=1),
            DX_FOR_DX2: partial(_tip_row, power=1),
            "the residual has the wrong sign, so the correction goes the wrong way": lambda *given: (
                np.multiply(_tip_row(*given), [1, 1, -1])
            ),
        },
        scalable=True,
        since="1.1",
    ),
    Exercise(
        "08-build",
        "my_fin",
        [
            "The tip's temperature is unknown, so it needs a residual and a row of J, like the inner nodes.",
            "The base's row has J[0, 0] = 1 and F[0] = 0. Rows 1 to n - 1 and row n are those of the "
            "exercise before. Solve, add the corrections, and repeat.",
            "Find dx. Make n + 1 floats, all equal to base. Then loop: build J and F from the present T, "
            "with the tip's three numbers in J[n, n - 1], J[n, n] and F[n]; solve for the corrections; add "
            "them to T; and if the largest, ignoring signs, is below 1e-8, return T.",
        ],
        _newton_fin,
        FINS,
        {
            "the tip never moves from its starting value. It is unknown, and needs a row of its own": partial(
                _newton_fin, held=True
            ),
            DX_FOR_DX2: partial(_newton_fin, power=1),
            "the step is wrong. n counts intervals, so Δx is length / n": lambda g, dg, length, base, n: (
                _newton_fin(g, dg, length * n / (n + 1), base, n)
            ),
        },
        within=1e-4,
        symptoms=[
            _diverging,
            right_only_for(
                "it is right when g is linear, which takes one step, so the loop stops too soon. Work out F "
                "and J afresh at each step, and go on until the largest of np.abs(delta) is below 1e-8",
                _linear_fin(5),
            ),
            first_order(
                "the tip's row is only first order (observed order {order}). Use the ghost T[n+1] = T[n-1], "
                "which puts a 2 before T[n-1] in the residual, and keep the term in g",
                [_linear_fin(n) for n in (8, 16, 32)],
                lambda T, *_: abs(T[-1] - 60 / np.cosh(1.5 * 0.5**0.5)),
            ),
        ],
        demands=[own_solver("scipy.integrate", "scipy.optimize")],
        since="1.1",
    ),
]
