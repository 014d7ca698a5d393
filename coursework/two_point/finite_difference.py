"""Central differences for a two-point problem: one solve if it is linear, Newton's method if not."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..core.boundaries import Convection, Dirichlet, ghost
from ..core.errors import ConvergenceError
from ..core.grid import nodes, spacing
from ..core.inputs import Array, Given, instance, node_values, positive, sample, whole
from ..core.line import Line, difference_line, unknown_nodes
from ..core.problems import BVP, LinearBVP, end_data
from ..core.results import Profile
from ..core.system import System
from .linearise import linearise, require_unique


@dataclass(frozen=True, eq=False, repr=False)
class NewtonResult(Profile):
    """`system` is the linear system of the last Newton step, for the correction δ."""

    changes: Array  # the largest correction at each step


def finite_difference(
    problem: LinearBVP | BVP,
    dx: float | None = None,
    *,
    n: int | None = None,
    guess: Given | None = None,
    tol: float = 1e-9,
    max_iterations: int = 50,
) -> Profile:
    """Second order. A BVP is solved by Newton's method from guess, a number or f(x)."""
    instance("problem", problem, LinearBVP, BVP)
    x = nodes(problem.span, dx, n)
    tol, max_iterations = positive("tol", tol), whole("max_iterations", max_iterations, 1, 500)
    start = _straight_line(problem, x) if guess is None else node_values("guess", guess, x)
    if isinstance(problem, BVP):
        return _newton(problem, x, start, tol, max_iterations)

    at = x[unknown_nodes(x, problem.ends)]
    p, q, f = sample("p", problem.p, at), sample("q", problem.q, at), sample("f", problem.f, at)
    require_unique(problem, at, p, q)
    line = difference_line(x, problem.ends, p, q)
    b = line.add_ends(-f * line.dx**2, *end_data(problem))
    y = line.with_ends(line.matrix.solve(b), *end_data(problem))
    return Profile(x, y, _assemble=partial(line_system, line, b))


def line_system(line: Line, b: Array, symbol: str = "T") -> System:
    return System(line.matrix.sparse(), b, np.arange(len(line.x))[line.unknown], symbol)


def _straight_line(problem: LinearBVP | BVP, x: Array) -> Array:
    fixed = [datum for end, datum in zip(problem.ends, end_data(problem)) if isinstance(end, Dirichlet)]
    ambient = [datum for end, datum in zip(problem.ends, end_data(problem)) if isinstance(end, Convection)]
    levels = fixed or ambient or [0.0]
    return np.linspace(levels[0], levels[-1], len(x))


def _residual(problem: BVP, x: Array, y: Array) -> tuple[Array, Array]:
    """y'' - g, and y', at the unknown nodes."""
    dx, unknown, padded = spacing(x), unknown_nodes(x, problem.ends), np.pad(y, 1)
    for end, datum, outward, edge in zip(problem.ends, end_data(problem), (-1, 1), (0, -1)):
        if not isinstance(end, Dirichlet):
            own, weight = ghost(end, outward, dx)
            padded[edge] = y[edge - outward] + own * y[edge] + weight * datum
    dy = (padded[2:] - padded[:-2])[unknown] / (2 * dx)
    return np.diff(padded, 2)[unknown] / dx**2 - sample("g", problem.g, x[unknown], y[unknown], dy), dy


def _newton(problem: BVP, x: Array, y: Array, tol: float, max_iterations: int) -> NewtonResult:
    unknown = unknown_nodes(x, problem.ends)
    y = difference_line(x, problem.ends).with_ends(y[unknown], *end_data(problem))
    residual, dy = _residual(problem, x, y)
    floor = 1e-6 * np.abs(y).max()  # lets the solution y = 0 be accepted
    changes: list[float] = []
    trouble = "The problem may have no solution."
    for _ in range(max_iterations):
        try:
            p, q = linearise(problem, x[unknown], y[unknown], dy)
            line = difference_line(x, problem.ends, p, q)
            b = residual * line.dx**2
            correction = line.with_ends(line.matrix.solve(b), 0, 0)
            changes.append(float(np.abs(correction).max()))
            y, residual, dy = _damped_step(problem, x, y, correction, residual)
        except ValueError as error:
            trouble = f"At the latest curve: {error}"
            break
        if changes[-1] <= tol * max(np.abs(y).max(), floor):
            require_unique(problem, x[unknown], p, q)
            return NewtonResult(x, y, np.array(changes), _assemble=partial(line_system, line, b, "δ"))
    raise ConvergenceError(
        f"Newton's method had not converged after {len(changes)} steps. {trouble} "
        "If there is one solution, a guess= nearer to it will help.",
        changes,
    )


def _damped_step(
    problem: BVP, x: Array, y: Array, step: Array, residual: Array
) -> tuple[Array, Array, Array]:
    """Take the Newton step, halved as often as needed to bring the residual down."""
    small = np.abs(step).max() <= 1e-3 * np.abs(y).max()  # then round-off may hide the improvement
    for halvings in range(30):
        trial = y + step / 2**halvings
        try:
            new_residual, dy = _residual(problem, x, trial)
        except ValueError:  # the step left the range where g is defined
            continue
        if small or np.linalg.norm(new_residual) <= np.linalg.norm(residual):
            return trial, new_residual, dy
    raise ValueError("no step improves on it, so the problem may have no solution.")
