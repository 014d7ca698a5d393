"""What shooting and finite differences both check, before they start and once they have an answer."""

from dataclasses import replace

import numpy as np

from ..core.boundaries import Radiation, sets_level
from ..core.errors import ConvergenceError, warn
from ..core.grid import MAX_NODES
from ..core.inputs import Array
from ..core.line import line_of
from ..core.problems import TwoPoint
from ..core.sampling import sample
from .newton import newton


def require_regular_ends(problem: TwoPoint, visited: Array) -> None:
    """Refuse an equation that has no value at an end which the method will visit, as y'/x has none at 0."""

    def defined(x: float, y: float = problem.levels[0] or 1.0) -> bool:
        try:
            return sample("g", problem.g, x, y, y / problem.length) is not None
        except ValueError:
            return False

    for end, inward in zip(problem.span, (1, -1)):
        if end in visited and not defined(end) and defined(end + inward * problem.length / 1000):
            raise ValueError(
                f"The equation has no value at the end x = {end:g}. If that is a centre or a tip, leave out "
                "the term in y'/x and give the cross-section: area=lambda x: x for a cylinder, or x**2 for a "
                "sphere. If y is fixed there, use finite_difference, which does not evaluate a fixed end."
            )


def check_answer(problem: TwoPoint, x: Array, y: Array, noise: float) -> None:
    """Warn unless some other grid, four or more times finer or coarser, gives much the same curve."""
    if any(isinstance(problem.ends[i], Radiation) and y[i] < -1e-6 * np.abs(y).max() for i in (0, -1)):
        raise ValueError(
            "The only answer found puts a radiating end below absolute zero. Check that all temperatures "
            "are absolute, and the signs of the source and the flux."
        )
    n = len(x) - 1
    allowed = np.interp(n, (2, 4, 40, 100), (0.3, 0.14, 0.14, 0.05))  # a grid for hand work is rough
    finer = n * max(4, 256 // n)
    for m in (256, n // 4) * (n >= 1024) + (finer, 4 * finer, 16 * finer):  # the cheapest first
        if m <= MAX_NODES and (gap := _disagreement(problem, x, y, m, noise)) <= allowed:
            return
    warn(
        f"{n} intervals cannot resolve this problem: another grid changes the answer by {100 * gap:.3g} % "
        "of its range. Use a larger n, or a smaller dx, until the answer settles. If a coefficient grows "
        "without limit toward a centre or a tip, go right up to that point and use area=."
    )


def _disagreement(problem: TwoPoint, x: Array, y: Array, m: int, noise: float) -> float:
    """How far Newton's method moves the curve when it is put on m intervals, as a share of its range."""
    other = np.linspace(*problem.span, m + 1)
    levels = problem.levels if sets_level(*problem.ends) else ()
    try:
        line = line_of(other, problem.ends, problem.area)
        # Stay a quarter step inside the ends, where one extreme coefficient could mislead every grid alike.
        at = line.at.clip(other[0] + line.dx / 4, other[-1] - line.dx / 4)
        line = replace(line, shift=at - other[line.unknown])
        better = newton(problem, line, np.interp(other, x, y), 1e-4, 15).y
        shared = min(x, other, key=len)
        change = np.interp(shared, x, y) - np.interp(shared, other, better)
        slack = 0 if levels else 0.05 * np.abs(y).max()  # between two slopes, the level is loosely held
        gap = np.abs(change - np.clip(change.mean(), -slack, slack)).max()
    except (ConvergenceError, ValueError) as error:  # its corrections, if any, are all the evidence
        better, gap = y, max(getattr(error, "history", []), default=0)
    return gap / max(np.ptp(np.r_[better, levels]), 1e-3 * np.abs(better).max(), noise, 1e-100)
