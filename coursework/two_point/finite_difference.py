"""Central differences for a two-point problem: one solve if it is linear, Newton's method if not."""

from functools import partial

import numpy as np

from ..core.errors import ConvergenceError
from ..core.grid import nodes
from ..core.inputs import Array, instance, positive, whole
from ..core.line import difference_line
from ..core.problems import BVP, LinearBVP, TwoPoint
from ..core.results import Temperatures
from ..core.sampling import Given, node_values, sample
from ..core.section import Section, cross_section
from .linearise import require_unique
from .newton import newton
from .safeguards import check_answer, require_regular_ends


def solve_linear(problem: LinearBVP, x: Array, section: Section) -> Temperatures:
    """Write y'' + p y' + q y = f in differences at each unknown node, and solve the tridiagonal system."""
    p, q, f = (sample(name, getattr(problem, name), section.at) for name in "pqf")
    line = difference_line(x, problem.ends, p, q, section)
    b = line.add_ends(-f * line.dx**2, *problem.data)
    y = line.with_ends(line.matrix.solve(b), *problem.data)
    return Temperatures(
        x, y, _end_slopes=problem.end_slopes(y, section.tips), _assemble=partial(line.system, b)
    )


def finite_difference(
    problem: LinearBVP | BVP,
    dx: float | None = None,
    *,
    n: int | None = None,
    guess: Given | None = None,
    tol: float = 1e-9,
    max_iterations: int = 50,
) -> Temperatures:
    """Second order. A BVP, or a radiating end, is solved by Newton's method from guess."""
    instance("problem", problem, LinearBVP, BVP)
    x = nodes(problem.span, dx, n)
    tol, max_iterations = positive("tol", tol), whole("max_iterations", max_iterations, 1, 500)
    problem = problem.on_grid(x)
    section = cross_section(x, problem.ends, problem.area)
    start = problem.straight_line(x) if guess is None else node_values("guess", guess, x)
    require_regular_ends(problem, section.at)
    if isinstance(problem, LinearBVP) and problem.is_linear:
        require_unique(problem, x, start)
        found = solve_linear(problem, x, section)
    else:
        lifts = (0, 1, -1) if guess is None else (0,)  # our own guess may be a poor one
        starts = [start + lift * (np.abs(start).max() or 1.0) for lift in lifts]
        found = _first_to_converge(problem, x, section, starts, tol, max_iterations)
        require_unique(problem, x, found.y)
    check_answer(problem, x, found.y)
    return found


def _first_to_converge(
    problem: TwoPoint, x: Array, section: Section, starts: list[Array], tol: float, most: int
) -> Temperatures:
    failures = []
    for start in starts:
        try:
            return newton(problem, x, section, start, tol, most)
        except ConvergenceError as failure:
            failures.append(failure.with_traceback(None))
    require_unique(problem, x, starts[0])
    raise failures[0]
