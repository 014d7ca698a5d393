"""What each cell of a composite plate is made of."""

from typing import Any

import numpy as np

from ..core.inputs import Array, array
from ..core.sampling import holds, is_table, sample


def fill_cells(plate: Any, x: Array, y: Array) -> tuple[Array, Array]:
    """The conductivity and the source at the middle of each cell, or 0 if the cell is cut away."""
    X, Y = np.meshgrid((x[:-1] + x[1:]) / 2, (y[:-1] + y[1:]) / 2, indexing="ij")
    solid = np.full(X.shape, True) if plate.inside is None else holds("inside", plate.inside, X, Y)
    if not solid.any():
        raise ValueError(
            "inside is False at the middle of every cell, so nothing is left. Check it, or refine."
        )
    k, source = np.zeros((2, *X.shape))
    for name, cells in (("conductivity", k), ("source", source)):
        given = getattr(plate, name)
        cells[solid] = (
            _per_cell(name, given, X.shape)[solid]
            if is_table(given)
            else sample(name, given, X[solid], Y[solid])
        )
    if k[solid].min() <= 0:
        raise ValueError(
            f"conductivity must be greater than 0 everywhere, but it reaches {k[solid].min():g}."
        )
    return k, source


def _per_cell(name: str, given: Any, cells: tuple[int, ...]) -> Array:
    values, nodes = array(name, given), (cells[0] + 1, cells[1] + 1)
    if values.shape == nodes:
        return (values[1:, 1:] + values[1:, :-1] + values[:-1, 1:] + values[:-1, :-1]) / 4
    if values.shape != cells:
        raise ValueError(
            f"{name} needs shape {cells} for the cells or {nodes} for the nodes, not {values.shape}."
        )
    return values
