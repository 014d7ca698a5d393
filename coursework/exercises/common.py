"""What several lessons' exercises share: the words for classic mistakes, and data to try answers on."""

import numpy as np

from ..core.inputs import Array

NEUMANN_SIGN = "the slope has the wrong sign. It is measured along the axis, whichever side the ghost is on"
GHOST_FACTOR = "the ghost node has lost its factor 2. It stands in for a second copy of the inner neighbour"
GHOST_SPAN = (
    "the central difference across the boundary spans two steps, so the slope's term needs a factor 2"
)
DX_FOR_DX2 = "the step appears where its square should"
SWAPPED = "i and j are swapped. The first index runs along x and the second along y"
IN_PLACE = "nodes are being updated in place, so later ones read new values where they need old ones"
BOUNDARY_LEFT_OUT = "a boundary value has been left out of the right side"
SQUARES_ONLY = "it works on square plates only. T.shape gives two counts of nodes: one along x, one along y"


def scattered(*shape: int) -> Array:
    """Whole-number temperatures with no symmetry for a mistake to hide behind."""
    return (np.arange(np.prod(shape), dtype=float).reshape(shape) + 3) ** 3 % 97
