"""What each cell of a composite plate is made of."""

from typing import Any

import numpy as np

from ..core.errors import warn
from ..core.inputs import Array, array
from ..core.sampling import holds, is_table, misjudged, sample


def fill_cells(plate: Any, x: Array, y: Array) -> tuple[Array, Array]:
    """The conductivity and the source at the middle of each cell, or 0 if the cell is cut away."""
    # Points scattered over each cell, no two in line, find any outline within it. Its middle comes first.
    dx, dy = np.diff(x)[:, None], np.diff(y)
    walk = np.linspace(0.001, 0.999, np.clip(20_000 // (dx.size * dy.size), 8, 400))
    across, up = np.r_[0.5, walk], np.r_[0.5, walk[np.argsort(np.arange(len(walk)) * 0.618034 % 1)]]
    X, Y = np.broadcast_arrays(x[:-1, None] + across[:, None, None] * dx, y[:-1] + up[:, None, None] * dy)
    inside = np.full(X.shape, True) if plate.inside is None else holds("inside", plate.inside, X, Y)
    if not (solid := inside[0]).any():
        raise ValueError("inside is False at the middle of every cell, so nothing is left of the plate.")
    X, Y = (np.where(inside, s, s[0])[:, solid] for s in (X, Y))  # the points stay in the plate

    k, source = np.zeros((2, *solid.shape))
    faults = ["The cut"] if np.any(inside != solid) else []
    # Materials side by side add their k, and materials in series their 1/k.
    for name, cells, powers in (("conductivity", k, (1, -1)), ("source", source, (1,))):
        given = getattr(plate, name)
        found = _per_cell(name, given, solid) if is_table(given) else sample(name, given, X, Y)
        cells[solid] = found[0]
        if cells is k and found.min() <= 0:
            raise ValueError(f"conductivity must be greater than 0 everywhere, not {found.min():g}.")
        smooth = 0.1 + 1 / min(solid.shape) ** 2  # a grid for hand work is rough
        amounts = (found**power * (dx * dy)[solid] for power in powers)
        if callable(given) and any(misjudged(amount[0], amount[1:], smooth) for amount in amounts):
            faults.append(f"A jump in {name}")
    if faults:
        warn(
            f"{faults[0]} lies between grid lines, but each cell is taken to be the same as its middle. Put "
            "grid lines on it, with x= and y= or another dx. If it is curved, refine until T settles."
        )
    return k, source


def _per_cell(name: str, given: Any, solid: Any) -> Array:
    values, nodes = array(name, given), (solid.shape[0] + 1, solid.shape[1] + 1)
    if values.shape == nodes:
        values = (values[1:, 1:] + values[1:, :-1] + values[:-1, 1:] + values[:-1, :-1]) / 4
    if values.shape != solid.shape:
        raise ValueError(f"{name} needs shape {nodes} for the nodes or {solid.shape} for the cells.")
    return values[None, solid]
