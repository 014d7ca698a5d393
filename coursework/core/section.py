"""A cross-section A(x) turns T'' into (A T')'/A, which is a heat balance on the slice around each node."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .boundaries import INSULATED, Condition, Dirichlet
from .grid import spacing
from .inputs import Array
from .sampling import sample


@dataclass(frozen=True)
class Section:
    """Δx² (A T')'/A = east (T[i+1] - T[i]) - west (T[i] - T[i-1]), at each unknown node."""

    at: Array  # where the equation's other terms are evaluated: the nodes, but a quarter step inside a tip
    west: Any = 1.0
    east: Any = 1.0
    tips: tuple[bool, bool] = (False, False)  # whether each end comes to a point


def unknown_nodes(x: Array, ends: tuple[Condition, Condition]) -> slice:
    return slice(int(isinstance(ends[0], Dirichlet)), len(x) - int(isinstance(ends[1], Dirichlet)))


def cross_section(x: Array, ends: tuple[Condition, Condition], area: Any = None) -> Section:
    unknown, dx = unknown_nodes(x, ends), spacing(x)
    if area is None:
        return Section(x[unknown])
    # Two Gauss points in each half of an interval make the volumes exact for a cylinder or a sphere.
    gauss = (1 + np.array([-1, 1]) / np.sqrt(3)) / 4
    A = sample("area", area, x[:-1, None] + dx * np.r_[gauss, 0.5, 0.5 + gauss])
    faces, rims = A[:, 2], sample("area", area, x[[0, -1]])
    if A.min() <= 0 or rims.min() < -1e-9 * A.max():
        raise ValueError(f"area must be greater than 0 between the ends, not {min(A.min(), rims.min()):g}.")
    volume = (np.r_[A[:, :2].sum(axis=1), 0] + np.r_[0, A[:, 3:].sum(axis=1)]) / 4  # in units of Δx

    at, west, east, tips = x.copy(), np.r_[0, faces], np.r_[faces, 0], []
    for end, outward, row, outer, inner in ((ends[0], -1, 0, west, east), (ends[1], 1, -1, east, west)):
        tips.append(end == INSULATED and bool(rims[row] < faces[row] / 10))
        if tips[-1]:
            at[row] -= outward * dx / 4
        elif rims[row] <= 1e-12 * faces[row]:
            raise ValueError(
                f"area is 0 at x = {x[row]:g}, so no heat can cross that end. Make it INSULATED."
            )
        else:  # a ghost node stands for the flow through the end, over twice the distance
            outer[row] = rims[row] / 2
            inner[row] -= outer[row]
    return Section(at[unknown], (west / volume)[unknown], (east / volume)[unknown], (tips[0], tips[1]))
