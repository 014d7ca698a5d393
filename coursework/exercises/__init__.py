"""The two functions that a lesson's exercises call."""

import os
from typing import Any

from .catalogue import find
from .exercise import CORRECT, NOT_ATTEMPTED

__all__ = ["check", "hint"]


def check(exercise_id: str, answer: Any) -> None:
    """Say whether an answer is right. When answers are required, a wrong one raises AssertionError."""
    exercise = find(exercise_id)
    verdict = exercise.judge(answer)
    if verdict == CORRECT:
        print(f"✓ {exercise_id}: correct.")
        return
    if verdict == NOT_ATTEMPTED and exercise.buggy:
        verdict += " (the bug is still there)"
    if os.environ.get("COURSEWORK_REQUIRE_ANSWERS") or os.environ.get("NBGRADER_EXECUTION"):
        raise AssertionError(f"{exercise_id}: {verdict}.")
    mark = "○" if verdict.startswith(NOT_ATTEMPTED) else "✗"
    print(f'{mark} {exercise_id}: {verdict}. For a nudge, run hint("{exercise_id}").')


def hint(exercise_id: str) -> None:
    print(f"Hint: {find(exercise_id).hint}")
