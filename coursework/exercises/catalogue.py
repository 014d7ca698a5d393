"""Every exercise, by id. Students' saved notebooks depend on the ids and names, so neither ever changes."""

from difflib import get_close_matches

from . import (
    adi,
    beams_and_eigenvalues,
    control_volumes,
    finite_difference_rod,
    fins_and_resistors,
    heat_equation_stability,
    heated_plate,
    insulated_edge,
    irregular_boundaries,
    ivp_vs_bvp,
    projects,
    shooting,
)
from .exercise import Exercise

_PARTS = (
    ivp_vs_bvp,
    shooting,
    finite_difference_rod,
    heated_plate,
    insulated_edge,
    heat_equation_stability,
    adi,
    fins_and_resistors,
    beams_and_eigenvalues,
    irregular_boundaries,
    control_volumes,
    projects,
)
EXERCISES: dict[str, Exercise] = {e.id: e for part in _PARTS for e in part.EXERCISES}
LESSONS = sorted({exercise.lesson for exercise in EXERCISES.values()})
DEFINED: dict[str, Exercise] = {}  # an instructor's own, added by `define`


def find(exercise_id: str) -> Exercise:
    known = EXERCISES | DEFINED
    if str(exercise_id) not in known:
        nearest = get_close_matches(str(exercise_id), known, n=1, cutoff=0)[0]
        raise ValueError(
            f'There is no exercise {exercise_id!r}. Did you mean "{nearest}"? '
            "If your instructor set it, first run the cell that imports their file."
        )
    return known[exercise_id]


def of_lesson(lesson: str) -> list[Exercise]:
    return [exercise for exercise in EXERCISES.values() if exercise.lesson == lesson]
