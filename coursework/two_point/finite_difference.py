"""Central differences for a two-point problem: one solve if it is linear, Newton's method if not."""

from dataclasses import replace
from functools import partial

import numpy as np

from ..core.boundaries import Dirichlet, slope_at
from ..core.grid import Count, Step, nodes
from ..core.inputs import instance, positive, whole
from ..core.line import Line, line_of
from ..core.problems import BVP, LinearBVP, TwoPoint
from ..core.results import Profile
from ..core.sampling import Given, node_values, sample
from .linearise import require_unique
from .newton import newton_from
from .safeguards import check_answer, require_regular_ends


def solve_linear(problem: TwoPoint, line: Line) -> Profile:
    """Write y'' + p y' + q y = f in differences at each unknown node, and solve the tridiagonal system."""
    p, q, f = (sample(name, getattr(problem, name), line.at) for name in "pqf")
    A = line.rows(p, q)
    b = A.add_ends(-f * line.dx**2, *problem.data)
    y = line.with_ends(A.solve(b), *problem.data)
    return Profile(line.x, y, _assemble=partial(A.system, b, line.unknown.start))


def finite_difference(
    problem: LinearBVP | BVP,
    dx: Step = None,
    *,
    n: Count = None,
    guess: Given | None = None,
    tol: float = 1e-9,
    max_iterations: int = 50,
) -> Profile:
    """Second order. A BVP, or a radiating end, is solved by Newton's method from guess."""
    instance("problem", problem, LinearBVP, BVP)
    x = nodes(problem.span, dx, n)
    tol, max_iterations = positive("tol", tol), whole("max_iterations", max_iterations, 1, 500)
    start = None if guess is None else node_values("guess", guess, x)
    problem = problem.on_grid(x)
    line = line_of(x, problem.ends, problem.area)
    require_regular_ends(problem, line.at[[0, -1]])
    if problem.linear:
        require_unique(problem)
        found = solve_linear(problem, line)
    else:
        found = newton_from(problem, line, start, tol, max_iterations)
        require_unique(problem, found.y)
    check_answer(problem, x, found.y, noise=1e-3 * tol * max(getattr(found, "changes", [0])))

    dy = np.gradient(found.y, line.dx, edge_order=2)
    for i, outward in ((0, -1), (-1, 1)):
        if not (line.tips[i] or isinstance(problem.ends[i], Dirichlet)):  # its condition knows better
            dy[i] = slope_at(problem.ends[i], outward, found.y[i], problem.data[i])
    return replace(found, _dy=dy)
