"""The error of a method that fails. Bad input raises the ordinary ValueError or TypeError."""

from collections.abc import Iterable
from typing import Any


class ConvergenceError(RuntimeError):
    """A method found no answer. `history` holds its shots, changes or values up to that point."""

    def __init__(self, message: str, history: Iterable[Any] = ()) -> None:
        super().__init__(message)
        self.history = list(history)
