"""Equally spaced nodes, and the size limits that keep a solve inside 2 GB."""

import math
from typing import Any

import numpy as np

from .inputs import Array, positive, whole

MAX_NODES = 2_200_000
MAX_SPARSE_NODES = 270_000  # for solvers that factorise a sparse matrix
MAX_SHOT_INTERVALS = 100_000
MAX_MODE_INTERVALS = 2000
MAX_BEAM_INTERVALS = 500  # round-off grows as n⁴, and beyond this it outweighs the gain from a finer grid
MAX_STEPS = 1_000_000
MAX_UPDATES = 2_000_000_000  # nodes × steps or sweeps
MAX_STORED = 25_000_000  # nodes × frames

Step = float | None  # a solver takes either a step or a count of intervals
Count = int | None
Intervals = int | tuple[int, int] | None


def count_steps(length: float, step: float, name: str, most: int, least: int = 1) -> int:
    """How many steps make up `length`. They must fit it, up to round-off."""
    count = length / positive(name, step)
    if count > most + 0.5:
        raise ValueError(
            f"{name} = {step:g} makes {count:.3g} steps, and the limit is {most:,}. "
            f"Use {name} = {length / most:.8g} or more."
        )
    if not math.isclose(count, round(count), rel_tol=2e-7) or round(count) < least:
        nearest = sorted({max(least, math.floor(count)), max(least, math.ceil(count))})
        choices = " or ".join(f"{name} = {length / n:.8g}" for n in nearest)
        steps = "whole steps" if least == 1 else f"{least} or more whole steps"
        raise ValueError(f"{name} = {step:g} does not divide {length:g} into {steps}. Try {choices}.")
    return round(count)


def nodes(
    span: tuple[float, float], dx: Any, n: Any, most: int = MAX_NODES, least: int = 2, name: str = "dx"
) -> Array:
    if (dx is None) == (n is None):
        raise ValueError(f"Give either the step {name} or the number of intervals n, and not both.")
    n = count_steps(span[1] - span[0], dx, name, most, least) if n is None else whole("n", n, least, most)
    x = np.linspace(*span, n + 1)
    if np.any(x[1:] <= x[:-1]):
        raise ValueError(f"The span {span} is too short to tell its nodes apart. Shift it to start at 0.")
    return x


def spacing(x: Array) -> float:
    return float(x[-1] - x[0]) / (len(x) - 1)


def plate_nodes(plate: Any, dx: Any, dy: Any, n: Any, most: int = MAX_NODES) -> tuple[Array, Array]:
    """Nodes along x and y. dy defaults to dx; n counts intervals each way, or is (nx, ny)."""
    nx, ny = n if isinstance(n, tuple | list | np.ndarray) and np.shape(n) == (2,) else (n, n)
    x = nodes((0, plate.width), dx, nx, most)
    y = nodes((0, plate.height), dx if dy is None else dy, ny, most, name="dy")
    limit_nodes(len(x) * len(y), most)
    return x, y


def limit_nodes(count: int, most: int) -> None:
    if count > most:
        raise ValueError(f"This grid has {count:,} nodes, and the limit is {most:,}. Use a coarser one.")
