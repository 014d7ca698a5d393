"""What shooting and finite differences both check, before they start and once they have an answer."""

import numpy as np

from ..core.boundaries import Radiation
from ..core.inputs import Array
from ..core.problems import TwoPoint
from ..core.sampling import finite_values


def require_regular_ends(problem: TwoPoint, at: Array) -> None:
    """Refuse an equation that has no value at an end which the method will visit, as y'/x has none at 0."""
    level = problem.levels[0] or 1.0

    def fault(x: float) -> ValueError | None:
        try:
            finite_values("the equation", problem.g, x, level, level / problem.length)
        except ValueError as error:
            return error
        return None

    for end, inside in zip(problem.span, np.linspace(*problem.span, 1001)[[1, -2]]):
        if end in (at[0], at[-1]) and (error := fault(end)) and not fault(inside):
            raise ValueError(
                f"The equation has no value at the end x = {end:g}. If that is a centre or a tip, leave out "
                "the term in y'/x and give the cross-section: area=lambda x: x for a cylinder, or x**2 for a "
                "sphere. If y is fixed there, use finite_difference, which does not evaluate a fixed end."
            ) from error


def check_answer(problem: TwoPoint, x: Array, y: Array) -> None:
    for side, end, T in zip(("left", "right"), problem.ends, y[[0, -1]]):
        if isinstance(end, Radiation) and -1e-6 * np.abs(y).max() > T:
            raise ValueError(
                f"There is no solution: the {side} end would have to be below absolute zero. Radiation needs "
                "absolute temperatures throughout. Check those, and the signs of the source and the flux."
            )
