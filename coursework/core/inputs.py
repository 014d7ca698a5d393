"""Turn what a student typed into floats and arrays, or say what to type instead."""

import inspect
import math
import numbers
import reprlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Given = float | Callable[..., Any]  # a number, or a function of position or time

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
    if not np.all(np.abs(found) <= LARGEST):
        raise ValueError(f"{name} must hold finite numbers within ±1e100, with no NaN or infinity.")
    return found


def pair(name: str, values: Any) -> tuple[float, float]:
    found = array(name, values)
    if found.shape != (2,):
        raise ValueError(f"{name} must be two numbers, such as (0, 10), not {reprlib.repr(values)}.")
    return float(found[0]), float(found[1])


def interval(span: Any) -> tuple[float, float]:
    start, end = pair("span", span)
    if start >= end:
        raise ValueError(f"span must run from a smaller number to a larger, such as (0, 10), not {span}.")
    return start, end


def function(name: str, value: Any, arguments: str) -> None:
    """Require a function that can be called with `arguments`, such as "x, y"."""
    wanted = f"{name} must be a function of ({arguments}), such as lambda {arguments}: ..."
    if not callable(value):
        raise TypeError(f"{wanted}, not {reprlib.repr(value)}.")
    names = arguments.split(",")
    if isinstance(value, np.ufunc) and value.nin != len(names):  # np.sin(x, y) would write into y
        raise TypeError(wanted)
    try:
        inspect.signature(value).bind(*names)
    except TypeError:
        raise TypeError(wanted) from None
    except ValueError:  # some built-in functions do not describe their arguments
        pass


def number_or_function(name: str, value: Any, arguments: str) -> None:
    if callable(value):
        function(name, value, arguments)
    else:
        number(name, value)


def instance(name: str, value: Any, *kinds: type) -> None:
    if not isinstance(value, kinds):
        wanted = " or a ".join(kind.__name__ for kind in kinds)
        raise TypeError(f"{name} must be a {wanted}, not a {type(value).__name__}.")


def evaluate(name: str, f: Callable[..., Any], *coordinates: Any) -> NDArray[Any]:
    """f at every point: in one call if f takes arrays, else point by point (math.sin, if)."""
    points = np.broadcast_arrays(*coordinates)
    shape = points[0].shape
    with np.errstate(all="ignore"):
        if points[0].size > 1:
            try:
                values = np.asarray(f(*(axis.copy() for axis in points)))
                if values.shape == shape:
                    return values
            except Exception:  # a real fault comes back below, for one point
                pass
        each = [_at_point(name, f, point) for point in zip(*(axis.ravel().tolist() for axis in points))]
    return np.array(each).reshape(shape)


def _at_point(name: str, f: Callable[..., Any], point: tuple[float, ...]) -> Any:
    try:
        value = f(*point)
    except (ArithmeticError, ValueError) as error:
        raise ValueError(f"{name} has no value at {_place(point)}: {error}.") from error
    if not isinstance(value, float | int) and np.ndim(value) != 0:
        raise TypeError(f"{name} must return one number for each point, not {reprlib.repr(value)}.")
    return value


def _place(point: Any) -> str:
    return "(" + ", ".join(f"{value:g}" for value in point) + ")"


def sample(name: str, given: Given, *coordinates: Any) -> Array:
    """The finite values of a number or function at the given points."""
    if not callable(given):
        return np.full(np.broadcast(*coordinates).shape, number(name, given))
    values = evaluate(name, given, *coordinates)
    if values.dtype.kind not in "biuf":
        raise TypeError(f"{name} must return real numbers, not {reprlib.repr(values.ravel()[:1].item())}.")
    values = values.astype(float)
    bad = ~(np.abs(values) <= LARGEST)
    if bad.any():
        point = [axis[bad][0] for axis in np.broadcast_arrays(*coordinates)]
        raise ValueError(f"{name} must be finite, but it is {values[bad][0]} at {_place(point)}.")
    return values


def value_at(name: str, given: Given, point: float) -> float:
    """`sample` for one point, quick enough to call at every step."""
    if callable(given):
        with np.errstate(all="ignore"):
            value = _at_point(name, given, (point,))
        if isinstance(value, float) and abs(value) <= LARGEST:
            return value
        return float(sample(name, given, point))
    return float(given)


def node_values(name: str, given: Any, *coordinates: Any) -> Array:
    """`sample`, but an array with one value for each node is welcome too."""
    if callable(given):
        return sample(name, given, *coordinates)
    values, shape = array(name, given), np.broadcast(*coordinates).shape
    if values.shape not in ((), shape):
        raise ValueError(f"{name} needs shape {shape}, boundary nodes included, but has {values.shape}.")
    return values + np.zeros(shape)
