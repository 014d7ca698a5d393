"""A student's own solver under sliders."""

from typing import Any

from ..display import Explorer
from . import adi, finite_difference_rod, heat_equation_stability, heated_plate, insulated_edge, shooting

LESSONS: dict[str, Any] = {
    "02-build": shooting,
    "03-build": finite_difference_rod,
    "04-build": heated_plate,
    "05-build": insulated_edge,
    "06-build": heat_equation_stability,
    "07-build": adi,
}


def your_solver(exercise_id: str, solver: Any) -> Explorer:
    """Sliders for the function that answers this exercise, drawn beside the module's answer."""
    if exercise_id not in LESSONS:
        raise ValueError(f"There are sliders for {', '.join(LESSONS)}, but not for {exercise_id!r}.")
    return LESSONS[exercise_id].with_solver(solver)
