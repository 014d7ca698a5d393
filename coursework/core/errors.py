"""How a method says that it failed, or may have. Bad input raises the ordinary ValueError or TypeError."""

import sys
import warnings
from collections.abc import Iterable
from typing import Any


class ConvergenceError(RuntimeError):
    """A method found no answer. `history` holds its shots, changes or values up to that point."""

    def __init__(self, message: str, history: Iterable[Any] = ()) -> None:
        super().__init__(message)
        self.history = list(history)


class AccuracyWarning(UserWarning):
    """The equations were solved, but the grid plainly cannot resolve the problem."""


def warn(message: str) -> None:
    """An AccuracyWarning that points at the line which called the solver."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("coursework."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, AccuracyWarning, stacklevel=level)
