"""Turn what a student typed into floats and arrays, or say what to type instead."""

import math
import numbers
import reprlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

LARGEST = 1e100  # a value beyond this has blown up; squaring anything smaller cannot overflow


def number(name: str, value: Any) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, such as 2 or 0.5, not {reprlib.repr(value)}.")
    size: Any = abs(value if isinstance(value, int) else float(value))
    if not size <= LARGEST:
        raise ValueError(f"{name} must be a finite number within ±1e100, not {reprlib.repr(value)}.")
    return float(value)


def not_negative(name: str, value: Any) -> float:
    if number(name, value) < 0:
        raise ValueError(f"{name} must be 0 or greater, not {value}.")
    return float(value)


def positive(name: str, value: Any) -> float:
    if number(name, value) < 1 / LARGEST:
        raise ValueError(f"{name} must be greater than 0 (at least 1e-100), not {value}.")
    return float(value)


def whole(name: str, value: Any, least: int = 1, most: float = math.inf) -> int:
    if not number(name, value).is_integer() or not least <= value <= most:
        allowed = f"of at least {least}" if most == math.inf else f"from {least} to {most:,}"
        raise ValueError(f"{name} must be a whole number {allowed}, not {value}.")
    return int(value)


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {reprlib.repr(value)}.")
    return bool(value)


def array(name: str, values: Any) -> Array:
    """A finite float copy of a number, list or array."""
    try:
        found = np.asarray(values)
    except ValueError:  # rows of different lengths
        found = np.asarray(None)
    if found.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be made of numbers, not {reprlib.repr(values)}.")
    found = found.astype(float)
    if np.ma.is_masked(values) or not np.all(np.abs(found) <= LARGEST):
        raise ValueError(f"{name} must hold finite numbers within ±1e100, with no NaN, infinity or gap.")
    return found


def pair(name: str, values: Any) -> tuple[float, float]:
    found = array(name, values)
    if found.shape != (2,):
        raise ValueError(f"{name} must be two numbers, such as (0, 10), not {reprlib.repr(values)}.")
    return float(found[0]), float(found[1])


def interval(name: str, span: Any) -> tuple[float, float]:
    start, end = pair(name, span)
    if start >= end:
        raise ValueError(f"{name} must run from a smaller number to a larger, such as (0, 10), not {span}.")
    return start, end


def instance(name: str, value: Any, *kinds: type) -> None:
    if not isinstance(value, kinds):
        wanted = " or a ".join(kind.__name__ for kind in kinds)
        raise TypeError(f"{name} must be a {wanted}, not a {type(value).__name__}.")


def settle(problem: Any, names: str, check: Callable[..., Any], *details: Any) -> None:
    """Pass the named fields of a frozen dataclass through `check`, and keep what it returns."""
    for name in names.split():
        object.__setattr__(problem, name, check(name, getattr(problem, name), *details))
