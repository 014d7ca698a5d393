"""Newton's method for the difference equations of a nonlinear problem."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..core.boundaries import Dirichlet, slope_at
from ..core.errors import ConvergenceError
from ..core.grid import spacing
from ..core.inputs import Array
from ..core.line import Line, difference_line
from ..core.problems import TwoPoint
from ..core.results import Temperatures
from ..core.sampling import finite_values
from ..core.section import Section, unknown_nodes
from .linearise import linearise, tangent_ends


@dataclass(frozen=True, eq=False, repr=False)
class NewtonResult(Temperatures):
    """`system` is the linear system of the last Newton step, for the correction δ."""

    changes: Array  # the largest correction at each step


def newton(problem: TwoPoint, x: Array, section: Section, y: Array, tol: float, most: int) -> NewtonResult:
    """Solve δ'' + p δ' + q δ = g - y'' for a correction δ, add it to y, and repeat until it is small."""
    y = difference_line(x, tangent_ends(problem, y)).with_ends(
        y[unknown_nodes(x, problem.ends)], *problem.data
    )
    evaluate = partial(_residual, problem, x, section)
    floor = 1e-6 * np.abs(y).max()  # lets the solution y = 0 be accepted
    changes: list[float] = []
    trouble = "The problem may have no solution."
    try:
        residual, curve = evaluate(y)
        for _ in range(most):
            p, q = linearise(problem, section.at, *curve)
            b = residual * spacing(x) ** 2
            line, delta = _correction(
                partial(difference_line, x, tangent_ends(problem, y), p, section=section), q, b
            )
            changes.append(float(np.abs(delta).max()))
            y, residual, curve = _damped_step(evaluate, y, delta, residual)
            if changes[-1] <= tol * max(np.abs(y).max(), floor):
                slopes, system = problem.end_slopes(y, section.tips), partial(line.system, b, "δ")
                return NewtonResult(x, y, np.array(changes), _end_slopes=slopes, _assemble=system)
    except ValueError as error:
        trouble = f"At the latest curve: {error}"
    raise ConvergenceError(
        f"Newton's method had not converged after {len(changes)} steps. {trouble} "
        "If there is one solution, a guess= nearer to it will help.",
        changes,
    )


def _residual(problem: TwoPoint, x: Array, section: Section, y: Array) -> tuple[Array, tuple[Array, Array]]:
    """y'' - g for each unknown node, and the y and y' that g was given."""
    dx, unknown, rise = spacing(x), unknown_nodes(x, problem.ends), np.diff(y, prepend=y[0], append=y[-1])
    for end, datum, tip, outward, edge in zip(problem.ends, problem.data, section.tips, (-1, 1), (0, -1)):
        if not isinstance(end, Dirichlet):  # the rise between the end and its ghost
            inner = rise[edge - outward]
            rise[edge] = inner if tip else 2 * dx * slope_at(end, outward, y[edge], datum) - inner
    behind, ahead = rise[:-1][unknown], rise[1:][unknown]
    dy = (behind + ahead) / (2 * dx)
    curve = y[unknown] + (section.at - x[unknown]) * dy, dy
    g = finite_values("g", problem.g, section.at, *curve)
    return (section.east * ahead - section.west * behind) / dx**2 - g, curve


def _correction(rows: Callable[[Array], Line], q: Array, b: Array) -> tuple[Line, Array]:
    """A flat curve between two slope ends may give singular equations. A little side loss cures that."""
    line = rows(q)
    try:
        return line, line.with_ends(line.matrix.solve(b), 0, 0)
    except ValueError:
        return line, line.with_ends(rows(q - 1 / np.ptp(line.x) ** 2).matrix.solve(b), 0, 0)


def _damped_step(
    evaluate: Callable[[Array], Any], y: Array, delta: Array, residual: Array
) -> tuple[Any, ...]:
    """Take the Newton step, halved as often as needed to bring the residual down."""
    small = np.abs(delta).max() <= 1e-3 * np.abs(y).max()  # then round-off may hide the improvement
    for halvings in range(60):
        trial = y + delta / 2**halvings
        with suppress(ValueError), np.errstate(all="ignore"):  # the step may leave the range of g
            new_residual, curve = evaluate(trial)
            if small or np.linalg.norm(new_residual) <= np.linalg.norm(residual):
                return trial, new_residual, curve
    raise ValueError("no step improves on it, so the problem may have no solution.")
