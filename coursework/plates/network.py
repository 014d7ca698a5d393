"""Solve a plate whose five-point coefficients differ from node to node."""

from contextlib import suppress
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..core.inputs import Array
from ..core.system import System
from ..core.tridiagonal import SINGULAR, magnification

# Toward the left, right, bottom and top: the order of a plate's edges, and of the arms α1, α2, β1, β2.
DIRECTIONS = ((-1, 0), (1, 0), (0, -1), (0, 1))


def solve_network(T: Array, unknown: Any, centre: Array, links: Array, b: Array) -> System:
    """Fill in T[unknown] from centre T - Σ links[d] T_neighbour(d) = b, and return those equations."""
    steps = [di + dj * len(T) for di, dj in DIRECTIONS]  # nodes are numbered with i running fastest
    bands = [-link.ravel("F")[max(0, -step) : T.size - max(0, step)] for link, step in zip(links, steps)]
    chosen = unknown.ravel("F")
    rows = sparse.diags_array([centre.ravel("F"), *bands], offsets=[0, *steps], format="csr")[chosen]
    A, right_side = rows[:, chosen], b.ravel("F")[chosen] - rows[:, ~chosen] @ T.ravel("F")[~chosen]

    scale = 1 / A.diagonal()  # a short arm or a good conductor makes some rows far larger than the rest
    scaled = (A * scale[:, None]).tocsc()
    with suppress(RuntimeError):  # an exact zero pivot
        solve = splu(scaled, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0).solve
        if not len(scale) or magnification(solve, len(scale)) < 1e14:
            j, i = np.nonzero(unknown.T)
            T[i, j] = solve(scale * right_side)
            return System(A, right_side, np.column_stack([i, j]))
    raise ValueError(SINGULAR)
