"""Data that varies from place to place: a number, a function, an interpolator, or a value for each node."""

import inspect
import reprlib
from collections.abc import Callable
from contextlib import suppress
from itertools import product
from operator import attrgetter
from typing import Any

import numpy as np

from .errors import warn
from .inputs import LARGEST, Array, array, number

Given = float | Callable[..., Any] | list[float] | Array

# A parameter with a default is filled only if it has the argument's name, or one of these.
ALIASES = {"dy": ("du", "dt", "dydx", "yp", "z", "slope"), "u": ("y",)}
# These interpolators take their points as rows of one array. Each keeps one entry for each coordinate.
STACKED = {"RegularGridInterpolator": "grid", "NdBSpline": "t", "RBFInterpolator": "y.T"}


def interpolator(f: Any) -> tuple[int, Callable[..., Any]]:
    """How many coordinates an interpolator or polynomial takes (0 for all else), and a function of them."""
    if not any(kind.__module__.startswith(("scipy.interp", "numpy.polynomial")) for kind in type(f).__mro__):
        return int(isinstance(f, np.poly1d)), f
    if type(f).__name__ in STACKED:
        count = len(attrgetter(STACKED[type(f).__name__])(f))
        return count, lambda *at: f(np.column_stack([np.ravel(s) for s in at])).reshape(np.shape(at[0]))
    if hasattr(f, "ev"):  # a spline surface
        return 2, f.ev
    return len(f.xi) if type(f).__name__ == "Rbf" else int("args" not in inspect.signature(f).parameters), f


def takes(f: Callable[..., Any], arguments: str) -> bool:
    """Whether f is meant to be called with `arguments`, such as "x, y"."""
    names = arguments.split(", ")
    if count := f.nin if isinstance(f, np.ufunc) else interpolator(f)[0]:  # np.sin(x, y) would write into y
        return count == len(names)
    try:
        signature = inspect.signature(f.pyfunc if isinstance(f, np.vectorize) else f)
        filled = [signature.parameters[name] for name in signature.bind(*names).arguments]
    except TypeError:
        return False
    except ValueError:  # some built-in functions do not describe their arguments
        return True
    first, *rest = (slot.name for slot in filled)
    if first in ("y", "u") and {"x", "t"} & set(rest):  # the right arguments in the wrong order
        return False
    return all(  # lambda x, a=2: ... must not be handed y as its a
        slot.default is slot.empty or slot.name.lower() in (name, "_", *ALIASES.get(name, ()))
        for slot, name in zip(filled[1:], names[1:])
    )


def function(name: str, value: Any, arguments: str) -> None:
    wanted = f"{name} must be a function of ({arguments}), such as lambda {arguments}: ..."
    if not callable(value):
        raise TypeError(f"{wanted}, not {reprlib.repr(value)}.")
    if not takes(value, arguments):
        raise TypeError(f"{wanted} Yours takes other arguments: call it inside that lambda with its own.")


def is_table(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0 and not callable(value)


def varying(name: str, value: Any, arguments: str | None = None) -> Any:
    """Check a number, a function of `arguments` or an array. An array is copied, to keep it as it is."""
    if is_table(value):
        table = array(name, value)
        return table.tolist() if table.ndim == 1 else table  # lists let problems be compared with ==
    if not callable(value):
        number(name, value)
    elif arguments:
        function(name, value, arguments)
    return value


def evaluate(name: str, f: Callable[..., Any], *coordinates: Any) -> Any:
    """f at every point: in one call if f takes arrays, else point by point (math.sin, if)."""
    f, points = interpolator(f)[1], np.broadcast_arrays(*coordinates)
    shape = points[0].shape
    with np.errstate(all="ignore"):
        if shape == (1,):  # an array of one could pass for a number
            return evaluate(name, f, *(axis.repeat(2) for axis in points))[:1]
        with suppress(Exception):  # a real fault comes back below, for one point
            if points[0].size > 1 and (values := np.asarray(f(*(s.copy() for s in points)))).shape == shape:
                return values
        each = [_at_point(name, f, point) for point in zip(*(axis.ravel().tolist() for axis in points))]
    return np.array(each).reshape(shape)


def _at_point(name: str, f: Callable[..., Any], point: tuple[float, ...]) -> Any:
    try:
        value = f(*point)
    except (ArithmeticError, LookupError, ValueError) as error:
        place = ", ".join(f"{s:g}" for s in point)
        raise ValueError(f"{name} has no value at ({place}): {str(error).rstrip('.')}.") from error
    if isinstance(value, float | int):
        return value
    if np.size(value) != 1:
        raise TypeError(f"{name} must return one number for each point, not {reprlib.repr(value)}.")
    return np.ravel(value)[0]


def holds(name: str, test: Callable[..., Any], x: Any, y: Any) -> Any:
    found = evaluate(name, test, x, y)
    if found.size and found.dtype != bool:
        raise TypeError(f"{name} must return True or False, as lambda x, y: x < 2 or y > 1 does.")
    return found.astype(bool)


def _finite(name: str, f: Callable[..., Any], *coordinates: Any) -> Array:
    values = evaluate(name, f, *coordinates)
    if values.dtype.kind not in "biuf":
        raise TypeError(f"{name} must return real numbers, not {reprlib.repr(values.ravel()[:1].item())}.")
    values = values.astype(float)
    if not (good := np.abs(values) <= LARGEST).all():
        place = ", ".join(f"{s[~good][0]:g}" for s in np.broadcast_arrays(*coordinates))
        raise ValueError(f"{name} must be finite, but it is {values[~good][0]} at ({place}).")
    return values


def sample(name: str, given: Any, *coordinates: Any) -> Array:
    """The finite values of a number or function at the given points."""
    if not callable(given):
        return np.full(np.broadcast(*coordinates).shape, number(name, given))
    try:
        return _finite(name, given, *coordinates)
    except ValueError:
        # A table may stop a rounding error short of the last point. Unlike a pole, it is steady just inside.
        for shifts in product((-1e-13, 1e-13), repeat=len(coordinates)):
            with suppress(ValueError):
                near, far = (
                    _finite(name, given, *(s * (1 + m * shift) for s, shift in zip(coordinates, shifts)))
                    for m in (1, 2)
                )
                if np.allclose(near, far, rtol=1e-6, atol=1e-9):
                    return near
        raise


def value_at(name: str, given: Any, point: float) -> float:
    """`sample` for one point, quick enough to call at every step."""
    if not callable(given):
        return float(given)
    with suppress(Exception), np.errstate(all="ignore"):  # `sample` deals with all that is unusual
        value = given(point)
        if isinstance(value, float | int) and abs(value) <= LARGEST:
            return float(value)
    return float(sample(name, given, point))


def node_values(name: str, given: Any, *axes: Any, where: Any = ...) -> Array:
    """The values at the nodes `where` of the grid with these axes. An array has one for every node."""
    points = _mesh(*axes)
    shape = points[0].shape
    if not is_table(given):
        values = sample(name, given, *(s[where] for s in points))
        if callable(given) and values.size > 2 and max(shape) < (250 if len(shape) == 1 else 66):
            _check_between_nodes(name, given, axes, shape, values, where)
        return values
    if (values := array(name, given)).shape != shape:
        raise ValueError(
            f"{name} needs shape {shape}, a value for every point of the grid with its ends included, "
            f"but has {values.shape}. For data at other points, pass one of SciPy's interpolators."
        )
    return values[where]


def _mesh(*axes: Any) -> list[Array]:
    return [s.squeeze() for s in np.meshgrid(*axes, indexing="ij", copy=False)]


def _check_between_nodes(name: str, f: Any, axes: Any, shape: Any, values: Array, where: Any) -> None:
    """Warn if a coarse grid misses a narrow heater, load or pulse, or makes far too much of it."""
    share = np.linspace(0, 1, 4001 if len(shape) == 1 else 255)[1::2]  # of the way along each axis
    nearest = np.full(shape, np.nan)
    nearest[where] = np.abs(values)
    nearest = nearest[np.ix_(*(np.rint(share * (size - 1)).astype(int) for size in shape))]
    fine, used = _mesh(*(s[0] + np.ptp(s) * share if np.ndim(s) else s for s in axes)), nearest >= 0
    with suppress(TypeError, ValueError):  # f need not have a value between the nodes
        true, seen = np.abs(sample(name, f, *(s[used] for s in fine))).mean(), nearest[used].mean()
        if true and not seen / 2 <= true <= 2 * seen:
            warn(f"{name} averages {true:.3g} in size, but {seen:.3g} at the nodes. Use a smaller dx or dt.")


def misjudged(middles: Array, within: Array, smooth: float = np.inf) -> bool:
    """Whether the cells' middles give the wrong total: by 0.5 % at jumps, or by the share `smooth` in all."""
    error, total = within.mean(axis=0) - middles, np.abs(within).mean(axis=0).sum()
    jumps = np.diff(np.sort(within, axis=0), axis=0).max(axis=0) > 0.7 * np.ptp(within, axis=0)
    return abs(error[jumps].sum()) > 0.005 * total or abs(error.sum()) / smooth > total
