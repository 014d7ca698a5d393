"""Newton's method for the difference equations of a nonlinear problem."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..core.boundaries import Dirichlet, slope_at
from ..core.errors import ConvergenceError
from ..core.inputs import Array
from ..core.line import Line
from ..core.problems import TwoPoint
from ..core.results import Profile
from ..core.sampling import sample
from .linearise import linearise, require_unique


class NewtonResult(Profile):
    """`system` is the linear system of the last Newton step, for the correction δ."""

    changes: Array  # the largest correction at each step


def newton(problem: TwoPoint, line: Line, y: Array, tol: float, max_iterations: int) -> Profile:
    """Solve δ'' + p δ' + q δ = g - y'' for a correction δ, add it to y, and repeat until it is small."""
    y = line.with_ends(y[line.unknown], *problem.data)
    residual, curve = _residual(problem, line, y)
    floor = 1e-6 * np.abs(y).max()  # lets the solution y = 0 be accepted
    changes: list[float] = []
    trouble = "The problem may have no solution."
    try:
        for _ in range(max_iterations):
            p, q = linearise(problem, line.at, *curve)
            tangent = replace(line, ends=problem.ends_near(y))
            A, b = tangent.rows(p, q), residual * line.dx**2
            try:
                delta, exact = A.solve(b), True
            except ValueError:  # singular, as on a flat curve between slope ends: a little side loss cures it
                delta, exact = tangent.rows(p, q - 1 / problem.length**2).solve(b), False
            changes.append(float(np.abs(delta).max()))
            y, residual, curve = _damped_step(problem, line, y, line.with_ends(delta, 0, 0), residual)
            if changes[-1] <= tol * max(np.abs(y).max() * exact, floor):  # a cured step may just be slow
                system = partial(A.system, b, line.unknown.start, "δ")
                return NewtonResult(line.x, y, np.array(changes), _assemble=system)
    except ValueError as error:
        trouble = f"At the latest curve: {error}"
    require_unique(problem)
    raise ConvergenceError(
        f"Newton's method had not converged after {len(changes)} steps. {trouble} "
        "If there is one solution, a guess= nearer to it will help.",
        changes,
    )


def _residual(problem: TwoPoint, line: Line, y: Array) -> tuple[Array, tuple[Array, Array]]:
    """y'' - g for each unknown node, and the y and y' that g was given."""
    dx, unknown, rise = line.dx, line.unknown, np.diff(y, prepend=y[0], append=y[-1])
    for end, datum, tip, outward, i in zip(problem.ends, problem.data, line.tips, (-1, 1), (0, -1)):
        if not isinstance(end, Dirichlet):  # the rise between the end and its ghost
            inner = rise[i - outward]
            rise[i] = inner if tip else 2 * dx * slope_at(end, outward, y[i], datum) - inner
    behind, ahead = rise[:-1][unknown], rise[1:][unknown]
    dy = (behind + ahead) / (2 * dx)
    curve = y[unknown] + line.shift * dy, dy
    return (line.east * ahead - line.west * behind) / dx**2 - sample("g", problem.g, line.at, *curve), curve


def _damped_step(problem: TwoPoint, line: Line, y: Array, delta: Array, residual: Array) -> tuple[Any, ...]:
    """Take the Newton step, halved as often as needed to bring the residual down."""
    small = np.abs(delta).max() <= 1e-3 * np.abs(y).max()  # then round-off may hide the improvement
    for halvings in range(40):
        trial = y + delta / 2**halvings
        with suppress(ValueError), np.errstate(all="ignore"):  # the step may leave the range of g
            new_residual, curve = _residual(problem, line, trial)
            if small or np.linalg.norm(new_residual) <= np.linalg.norm(residual):
                return trial, new_residual, curve
    raise ValueError("no step improves on it, so the problem may have no solution.")


def newton_from(problem: TwoPoint, line: Line, guess: Array | None, *limits: Any) -> Profile:
    """With no guess, start from a straight line. If that fails, try others above it and below."""
    straight = np.linspace(*problem.levels, len(line.x))
    try:
        return newton(problem, line, straight if guess is None else guess, *limits)
    except (ConvergenceError, ValueError):
        for lift in (0.7, -0.7, 700, 7e5) if guess is None else ():
            with suppress(ConvergenceError, ValueError):
                return newton(problem, line, straight + lift * (np.abs(straight).max() or 1.0), *limits)
        raise
