"""Every exercise, by id. Students' saved notebooks depend on the ids and names, so neither ever changes."""

from difflib import get_close_matches

from . import further, plates, rods, transients
from .exercise import Exercise

EXERCISES = {e.id: e for part in (rods, plates, transients, further) for e in part.EXERCISES}
LESSONS = sorted({exercise.lesson for exercise in EXERCISES.values()})


def find(exercise_id: str) -> Exercise:
    if str(exercise_id) not in EXERCISES:
        nearest = get_close_matches(str(exercise_id), EXERCISES, n=1, cutoff=0)[0]
        raise ValueError(f'There is no exercise {exercise_id!r}. Did you mean "{nearest}"?')
    return EXERCISES[exercise_id]


def of_lesson(lesson: str) -> list[Exercise]:
    return [exercise for exercise in EXERCISES.values() if exercise.lesson == lesson]
