"""What an exercise is, and how an answer is judged."""

import copy
import reprlib
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..core.inputs import Array

CORRECT, NOT_ATTEMPTED = "correct", "not attempted"

# The classic mistakes that several exercises share.
NEUMANN_SIGN = "the slope has the wrong sign. It is measured along the axis, whichever side the ghost is on"
GHOST_FACTOR = "the ghost node has lost its factor 2. It stands in for a second copy of the inner neighbour"
GHOST_SPAN = (
    "the central difference across the boundary spans two steps, so the slope's term needs a factor 2"
)
DX_FOR_DX2 = "the step appears where its square should"
SWAPPED = "i and j are swapped. The first index runs along x and the second along y"
IN_PLACE = "nodes are being updated in place, so later ones read new values where they need old ones"
BOUNDARY_LEFT_OUT = "a boundary value has been left out of the right side"


@dataclass(frozen=True)
class Exercise:
    """A function is tried on each tuple in `cases`. With no cases, the answer is one number."""

    id: str
    name: str  # the variable or function that holds the answer
    hint: str
    right: Callable[..., Any]
    cases: Sequence[tuple[Any, ...]] = ()
    mistakes: dict[str, Callable[..., Any]] = field(default_factory=dict)
    buggy: Callable[..., Any] | None = None  # what the version handed out does, in "find the bug"
    also_right: Callable[..., Any] | None = None  # the same answer under another convention
    within: float = 1e-6
    scalable: bool = False  # the result is an equation, which means the same times any constant
    in_place: bool = False  # the function may change its first argument instead of returning

    @property
    def lesson(self) -> str:
        return self.id[:2]

    def judge(self, answer: Any) -> str:
        """CORRECT, NOT_ATTEMPTED, or what is wrong."""
        if answer is ... or answer is None:
            return NOT_ATTEMPTED
        if self.cases and not callable(answer):
            return f"{self.name} should be a function"
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            found = []
            for case in self.cases or [()]:
                try:
                    result = self._call(answer, case) if self.cases else answer
                except (Exception, SystemExit) as error:
                    return (
                        NOT_ATTEMPTED
                        if type(error) is NotImplementedError
                        else f"it raised {describe(error)}"
                    )
                if result is ...:
                    return NOT_ATTEMPTED
                if result is None:
                    return "the function returns nothing. End it with a return statement"
                if (numbers := _as_numbers(result)) is None:
                    return f"the answer should be made of numbers, not {reprlib.repr(result)}"
                found.append(numbers)
            return self._diagnose(found)

    def _call(self, function: Callable[..., Any], case: tuple[Any, ...]) -> Any:
        arguments = copy.deepcopy(case)
        result = function(*arguments)
        if result is None and self.in_place and not np.array_equal(arguments[0], case[0]):
            return arguments[0]
        return result

    def _results(self, function: Callable[..., Any]) -> list[Array]:
        return [np.squeeze(np.array(self._call(function, case), float)) for case in self.cases or [()]]

    def _same(self, found: Array, expected: Array) -> bool:
        if found.shape != expected.shape:
            return False
        if self.scalable:
            found = found * expected[0] / found[0]
        return bool(np.abs(found - expected).max() <= self.within)

    def _diagnose(self, found: list[Array]) -> str:
        expected = self._results(self.right)
        agrees = list(map(self._same, found, expected))
        if all(agrees):
            return CORRECT
        known = {**self.mistakes, NOT_ATTEMPTED: self.buggy, CORRECT: self.also_right}
        for message, version in known.items():
            if version and all(map(self._same, found, self._results(version))):
                return message
        first = agrees.index(False)
        got, wanted = found[first], expected[first]
        if got.shape != wanted.shape:
            return f"expected {_shape(wanted)}, but got {_shape(got)}"
        if not np.isfinite(got).all():
            return "the result holds NaN or infinity"
        if not self.cases:
            missed = f"{got:g} is not within {self.within:g} of the answer"
            close = abs(got - wanted) < 0.03 * abs(wanted)
            return f"{missed}, but it is close. Use smaller steps, or keep more digits" if close else missed
        if agrees[0]:  # only the first case's answer is ever shown, so a table of answers cannot pass
            return f"it is right for some inputs, but not for {self._call_text(first)}"
        return f"{self._call_text(0)} gave {_brief(got)}, and should give {_brief(wanted)}"

    def _call_text(self, index: int) -> str:
        return f"{self.name}({', '.join(map(_brief, self.cases[index]))})"


def describe(error: BaseException) -> str:
    if type(error).__name__ == "StdinNotImplementedError":
        return "an error by calling input(), which nobody is there to answer"
    return f"{type(error).__name__}: {str(error)[:200]}".rstrip(": .")


def _as_numbers(result: Any) -> Array | None:
    try:
        numbers = np.asarray(result)
        if numbers.dtype == object and not any(item is None for item in numbers.flat):
            numbers = numbers.astype(float)  # Fractions and Decimals
    except (TypeError, ValueError, OverflowError):
        return None
    return np.squeeze(numbers.astype(float)) if numbers.dtype.kind in "iuf" else None


def _shape(values: Array) -> str:
    return "one number" if values.ndim == 0 else " × ".join(map(str, values.shape)) + " numbers"


def _brief(value: Any) -> str:
    if callable(value):
        return str(value.__doc__ or "f")
    if np.ndim(value) == 0:
        return f"{value:z.6g}"
    return "[" + ", ".join(map(_brief, value)) + "]"


def scattered(*shape: int) -> Array:
    """Whole-number temperatures with no symmetry for a mistake to hide behind."""
    return (np.arange(np.prod(shape), dtype=float).reshape(shape) + 3) ** 3 % 97
