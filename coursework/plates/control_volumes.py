"""A heat balance on the volume around each node, for unequal spacing and several materials."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.boundaries import Convection, require_level
from ..core.grid import MAX_SPARSE_NODES, Intervals, limit_nodes, plate_nodes
from ..core.inputs import Array, Given, array, instance, number_or_function, positive, sample
from ..core.problems import Rectangle
from ..core.results import Field
from .edges import Edge, fixed_count, fixed_temperatures, place_edges
from .network import DIRECTIONS, solve_network


@dataclass(frozen=True)
class CompositePlate(Rectangle):
    """div(k grad T) + source = 0. A convective edge uses its own h, and the plate's conductivity as k."""

    conductivity: Given = 1.0
    source: Given = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        number_or_function("source", self.source, "x, y")
        number_or_function("conductivity", self.conductivity, "x, y")
        if not callable(self.conductivity):
            positive("conductivity", self.conductivity)


@dataclass(frozen=True, eq=False, repr=False)
class BalancedField(Field):
    """heat_in maps each edge, and "source", to the heat it supplies to a plate of unit thickness."""

    heat_in: dict[str, float]


def control_volumes(
    plate: CompositePlate,
    dx: float | None = None,
    dy: float | None = None,
    *,
    n: Intervals = None,
    x: Any = None,
    y: Any = None,
) -> BalancedField:
    """Give a uniform grid, or the grid lines x and y. Second order if materials meet on grid lines."""
    instance("plate", plate, CompositePlate)
    require_level(*plate.edges.values())
    x, y = _grid(plate, dx, dy, n, x, y)
    widths, heights = np.diff(x)[:, None], np.diff(y)
    middles = x[:-1, None] + widths / 2, y[:-1] + heights / 2  # each cell is of one material
    k = sample("conductivity", plate.conductivity, *middles)
    if k.min() <= 0:
        raise ValueError(f"conductivity must be greater than 0 everywhere, but it reaches {k.min():g}.")
    made = _share(_share(sample("source", plate.source, *middles) * widths * heights, 0), 1)

    # Conductance = k × face / distance. A face lies half in one cell and half in the next.
    faces = _share(k * heights, 1), _share(k * widths, 0)
    links = np.zeros((4, len(x), len(y)))
    links[0, 1:] = links[1, :-1] = faces[0] / widths
    links[2, :, 1:] = links[3, :, :-1] = faces[1] / heights

    edges, centre, b = place_edges(plate, x, y), links.sum(axis=0), made.copy()
    lengths = _share(heights, 0), _share(widths[:, 0], 0)
    laws = {
        side: _inflow(edge, lengths[edge.axis], faces[edge.axis][edge.index])
        for side, edge in edges.items()
        if not edge.fixed
    }
    for side, (gain, loss) in laws.items():
        b[edges[side].index] += gain
        centre[edges[side].index] += loss

    T, count = fixed_temperatures(edges), fixed_count(edges)
    system = solve_network(T, count == 0, centre, links, b)

    # A fixed edge supplies whatever its own volumes need to balance.
    sent = [link * (T - np.roll(T, (-di, -dj), (0, 1))) for link, (di, dj) in zip(links, DIRECTIONS)]
    along = sent[0] + sent[1], sent[2] + sent[3]
    needed = sum(along) + (centre - links.sum(axis=0)) * T - b
    heat_in = {}
    for side, edge in edges.items():
        if edge.fixed:  # at a corner of two fixed edges, each takes the flow in its own direction
            flow = np.where(count == 2, along[edge.axis] - made / 2, needed)[edge.index]
        else:
            flow = laws[side][0] - laws[side][1] * T[edge.index]
        heat_in[side] = float(flow.sum())
    return BalancedField(x, y, T, heat_in | {"source": float(made.sum())}, _assemble=lambda: system)


def _share(cells: Array, axis: int) -> Array:
    """Give half of each cell's amount to the node on either side of it."""
    padded = np.insert(cells, [0, cells.shape[axis]], 0, axis)
    return (np.delete(padded, 0, axis) + np.delete(padded, -1, axis)) / 2


def _inflow(edge: Edge, length: Array, k_length: Array) -> tuple[Array, Any]:
    """(gain, loss) such that gain - loss T enters each volume along the edge."""
    if isinstance(edge.condition, Convection):
        return edge.condition.h * length * edge.data, edge.condition.h * length
    return edge.outward * k_length * edge.data, 0.0


def _grid(plate: CompositePlate, dx: Any, dy: Any, n: Any, x: Any, y: Any) -> tuple[Array, Array]:
    if x is None and y is None:
        return plate_nodes(plate.width, plate.height, dx, dy, n, MAX_SPARSE_NODES)
    if x is None or y is None or any(option is not None for option in (dx, dy, n)):
        raise ValueError("Give both lists of grid lines, x and y, or else a step dx or a count n.")
    x, y = array("x", x), array("y", y)
    for name, lines, length in (("x", x, plate.width), ("y", y, plate.height)):
        rising = lines.ndim == 1 and len(lines) > 2 and np.all(np.diff(lines) > 0)
        if not rising or max(abs(lines[0]), abs(lines[-1] - length)) > 2e-7 * length:
            raise ValueError(f"{name} must list 3 or more positions that rise from 0 to {length:g}.")
    limit_nodes(len(x) * len(y), MAX_SPARSE_NODES)
    return x, y
