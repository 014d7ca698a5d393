"""A plate cut to a curved shape, solved with the unequal-arm stencil."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import ndimage

from ..core.boundaries import Dirichlet, as_condition, check_boundary, ghost
from ..core.errors import warn
from ..core.grid import MAX_SPARSE_NODES, Intervals, Step, plate_nodes, spacing
from ..core.inputs import Array, flag, instance
from ..core.problems import Plate
from ..core.results import Field
from ..core.sampling import Given, function, holds, node_values, sample
from .edges import fixed_nodes, place_edges
from .network import DIRECTIONS, solve_network


@dataclass(frozen=True)
class ShapedPlate:
    """The part of `plate` where inside(x, y) is true. `curve` is the temperature on the cut."""

    plate: Plate
    inside: Callable[..., Any]
    curve: Given | Dirichlet

    def __post_init__(self) -> None:
        instance("plate", self.plate, Plate)
        function("inside", self.inside, "x, y")
        check_boundary("curve", self.curve, "x, y")
        if not isinstance(as_condition(self.curve), Dirichlet):
            raise ValueError("curve must be a temperature or f(x, y). Only straight edges take slopes.")


class ShapedField(Field):
    """T is a masked array, with no value outside the shape. arms[:, i, j] are α1, α2, β1, β2."""

    arms: Array


def _crossing(shape: ShapedPlate, x: Array, y: Array, dx: float, dy: float) -> Array:
    """The fraction of the step (dx, dy) at which it leaves the shape, by bisection."""
    within, beyond = np.zeros(len(x)), np.ones(len(x))
    for _ in range(44):  # `beyond` stays above 0, so a curve through a node divides nothing by zero
        middle = (within + beyond) / 2
        inside = holds("inside", shape.inside, x + middle * dx, y + middle * dy)
        within, beyond = np.where(inside, middle, within), np.where(inside, beyond, middle)
    return beyond


def solve_shaped(
    shape: ShapedPlate, dx: Step = None, dy: Step = None, *, n: Intervals = None, staircase: bool = False
) -> ShapedField:
    """Second order. With staircase=True the curve is moved out to the next node: first order."""
    instance("shape", shape, ShapedPlate)
    plate, staircase = shape.plate, flag("staircase", staircase)
    x, y = plate_nodes(plate, dx, dy, n, MAX_SPARSE_NODES)
    (X, Y), dx, dy = np.meshgrid(x, y, indexing="ij"), spacing(x), spacing(y)
    edges, inside = place_edges(plate, x, y), holds("inside", shape.inside, X, Y)
    T, held = fixed_nodes(edges)
    unknown = inside & (held == 0)
    if inside.all() or not unknown.any():
        missing = "cut away" if inside.all() else "left to solve for"
        raise ValueError(f"No node is {missing}, so this grid cannot see the shape. Check inside, or refine.")
    _check_holes(shape, *X.shape)

    arms, on_curve = np.ones((4, *X.shape)), np.zeros((4, *X.shape))
    cut, surrounded = np.zeros(arms.shape, bool), np.pad(inside, 1, constant_values=True)
    for d, (di, dj) in enumerate(DIRECTIONS):
        here = cut[d] = unknown & ~np.roll(surrounded, (-di, -dj), (0, 1))[1:-1, 1:-1]
        arm = _crossing(shape, X[here], Y[here], di * dx, dj * dy)
        tips = X[here] + arm * di * dx, Y[here] + arm * dj * dy
        on_curve[d][here] = sample("curve", as_condition(shape.curve).datum, *tips)
        arms[d][here] = 1 if staircase else arm

    opposite = [1, 0, 3, 2]
    for d, edge in enumerate(edges.values()):  # a ghost node mirrors the arm across from it
        arms[d][edge.index] = arms[opposite[d]][edge.index]

    # The stencil, multiplied by -Δx² like the ordinary one.
    links = 2 / (arms * (arms + arms[opposite]))
    links[2:] *= (dx / dy) ** 2
    centre, b = links.sum(axis=0), np.zeros(X.shape)
    b[unknown] = -(dx**2) * node_values("f", plate.f, x, y, where=unknown)
    for d, edge in enumerate(edges.values()):
        link, at = links[d], edge.index
        if not edge.fixed:
            own, weight = ghost(edge.condition, edge.outward, arms[d][at] * (dx, dy)[edge.axis])
            links[opposite[d]][at] += link[at]
            centre[at] -= link[at] * own
            b[at] += link[at] * weight * edge.data
        link[at] = 0
    b += (links * on_curve).sum(axis=0)
    links[cut] = 0

    system = solve_network(T, unknown, centre, links, b)
    return ShapedField(x, y, np.ma.masked_array(T, ~inside), arms, _assemble=lambda: system)


def _check_holes(shape: ShapedPlate, nx: int, ny: int) -> None:
    """Find the parts cut away on a grid m times finer, and see that each covers one of our nodes."""
    if (m := 150 // max(nx, ny)) > 1:
        x, y = plate_nodes(shape.plate, None, None, (m * (nx - 1), m * (ny - 1)))
        parts = ndimage.label(~holds("inside", shape.inside, x[:, None], y), np.ones((3, 3)))[0]
        if np.delete(np.bincount(parts.ravel()), np.append(parts[::m, ::m], 0)).max(initial=0) > 3:
            warn("A hole or a slit lies between the nodes, and is missed. Use a larger n, or a smaller dx.")
