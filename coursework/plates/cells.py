"""What each cell of a composite plate is made of."""

from typing import Any

import numpy as np

from ..core.errors import warn
from ..core.inputs import Array, array
from ..core.sampling import holds, is_table, sample

OFF_GRID = (
    "{} lies between grid lines, but each cell is taken to be the same throughout as at its middle. "
    "Put grid lines on it, with x= and y= or another dx. If it is curved, refine until the answer settles."
)


def fill_cells(plate: Any, x: Array, y: Array) -> tuple[Array, Array]:
    """The conductivity and the source at the middle of each cell, or 0 if the cell is cut away."""
    # A walk across each cell and one up it find any outline within it. Its middle comes first.
    dx, dy = np.diff(x)[:, None], np.diff(y)
    walk = np.linspace(0.001, 0.999, np.clip(8000 // (dx.size * dy.size), 4, 200))
    across, up = np.r_[0.5, walk, 0 * walk + 0.5], np.r_[0.5, 0 * walk + 0.5, walk]
    X, Y = np.broadcast_arrays(x[:-1, None] + across[:, None, None] * dx, y[:-1] + up[:, None, None] * dy)
    inside = np.full(X.shape, True) if plate.inside is None else holds("inside", plate.inside, X, Y)
    if not (solid := inside[0]).any():
        raise ValueError("inside is False at the middle of every cell, so nothing is left of the plate.")
    X, Y = (np.where(inside, s, s[0])[:, solid] for s in (X, Y))  # the walks stay in the plate

    k, source = np.zeros((2, *solid.shape))
    faults = ["The cut"] if np.any(inside != solid) else []
    # Materials side by side add their k, and materials in series their 1/k.
    for name, cells, powers in (("conductivity", k, (1, -1)), ("source", source, (1,))):
        given = getattr(plate, name)
        found = _per_cell(name, given, solid) if is_table(given) else sample(name, given, X, Y)
        cells[solid] = found[0]
        if cells is k and found.min() <= 0:
            raise ValueError(f"conductivity must be greater than 0 everywhere, not {found.min():g}.")
        if callable(given) and any(_misjudged(found**power * (dx * dy)[solid]) for power in powers):
            faults.append(f"A jump in {name}")
    if faults:
        warn(OFF_GRID.format(faults[0]))
    return k, source


def _per_cell(name: str, given: Any, solid: Any) -> Array:
    values, nodes = array(name, given), (solid.shape[0] + 1, solid.shape[1] + 1)
    if values.shape == nodes:
        values = (values[1:, 1:] + values[1:, :-1] + values[:-1, 1:] + values[:-1, :-1]) / 4
    if values.shape != solid.shape:
        raise ValueError(f"{name} needs shape {nodes} for the nodes or {solid.shape} for the cells.")
    return values[None, solid]


def _misjudged(found: Array) -> bool:
    """Whether jumps, as against smooth changes, make the middles' total wrong by more than 0.5 %."""
    for walk in np.split(found[1:], 2):
        jumps = np.abs(np.diff(walk, axis=0)).max(axis=0) > 0.7 * np.ptp(walk, axis=0)
        if abs((walk.mean(axis=0) - found[0])[jumps].sum()) > 0.005 * np.abs(walk).mean(axis=0).sum():
            return True
    return False
