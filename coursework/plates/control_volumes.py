"""A heat balance on the volume around each node, for unequal spacing and several materials."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.boundaries import INSULATED, Boundary, Convection, as_condition, check_boundary, require_level
from ..core.grid import MAX_SPARSE_NODES, Intervals, Step, limit_nodes, plate_nodes
from ..core.inputs import Array, array, instance, positive, settle
from ..core.problems import Rectangle
from ..core.results import Field
from ..core.sampling import Given, function, is_table, sample, varying
from .cells import fill_cells
from .edges import Edge, fixed_nodes, place_edges
from .network import DIRECTIONS, solve_network


@dataclass(frozen=True)
class CompositePlate(Rectangle):
    """div(k grad T) + source = 0. A convective edge uses its own h, and the plate's conductivity as k.

    Cells whose middle is not inside(x, y) are cut away. `cut` is the condition on the faces laid bare.
    """

    conductivity: Given = 1.0
    source: Given = 0.0
    inside: Callable[..., Any] | None = None
    cut: Boundary = INSULATED

    def __post_init__(self) -> None:
        super().__post_init__()
        settle(self, "source conductivity", varying, "x, y")
        if not (callable(self.conductivity) or is_table(self.conductivity)):
            positive("conductivity", self.conductivity)
        check_boundary("cut", self.cut, "x, y")
        if hasattr(self.cut, "slope") and self.cut != INSULATED:
            raise ValueError("cut must be a temperature, INSULATED or Convection, and not a slope.")
        if self.inside is not None:
            function("inside", self.inside, "x, y")
        elif self.cut != INSULATED:
            raise ValueError("cut needs inside= too, such as lambda x, y: x < 2, to say what is left.")


class BalancedField(Field):
    """heat_in maps each edge, any "cut", and "source" to the heat it supplies, for unit thickness."""

    heat_in: dict[str, float]


def control_volumes(
    plate: CompositePlate,
    dx: Step = None,
    dy: Step = None,
    *,
    n: Intervals = None,
    x: Any = None,
    y: Any = None,
) -> BalancedField:
    """Give a uniform grid, or the grid lines x and y. Second order if materials meet on grid lines."""
    instance("plate", plate, CompositePlate)
    x, y = _grid(plate, dx, dy, n, x, y)
    widths, heights = np.diff(x)[:, None], np.diff(y)
    k, source = fill_cells(plate, x, y)  # each cell is of one material; both are 0 where it is cut away
    made = _share(_share(source * widths * heights, 0), 1)

    # Conductance = k × face / distance. A face lies half in one cell and half in the next.
    faces = _share(k * heights, 1), _share(k * widths, 0)
    links = np.zeros((4, len(x), len(y)))
    links[0, 1:] = links[1, :-1] = faces[0] / widths
    links[2, :, 1:] = links[3, :, :-1] = faces[1] / heights

    # Each volume balances: what it sends to its neighbours is what it makes, plus what its edges let in.
    centre, b = links.sum(axis=0), made.copy()
    present = centre > 0
    edges, lengths = _surfaces(plate, x, y, k > 0, present)
    laws = {side: _inflow(edge, lengths[side], faces) for side, edge in edges.items() if not edge.fixed}
    for side, (gain, loss) in laws.items():
        b[edges[side].index] += gain
        centre[edges[side].index] += loss
    T, held = fixed_nodes(edges)
    system = solve_network(T, present & (held == 0), centre, links, b)

    heat_in = {side: gain - loss * T[edges[side].index] for side, (gain, loss) in laws.items()}
    heat_in |= _supplied(edges, links, T, made, (centre - links.sum(axis=0)) * T - b)
    totals = {side: float(heat_in[side].sum()) for side in edges} | {"source": float(made.sum())}
    shown = T if plate.inside is None else np.ma.masked_array(T, ~present)
    return BalancedField(x, y, shown, totals, _assemble=lambda: system)


def _share(cells: Array, axis: int) -> Array:
    """Give half of each cell's amount to the node on either side of it."""
    padded = np.insert(cells, [0, cells.shape[axis]], 0, axis)
    return (np.delete(padded, 0, axis) + np.delete(padded, -1, axis)) / 2


def _surfaces(plate: CompositePlate, x: Array, y: Array, solid: Any, present: Any) -> tuple[Any, Any]:
    """The four edges and the cut, and the length of each that belongs to each of its nodes."""
    edges = place_edges(plate, x, y, present)
    sides = _share(solid * np.diff(y), 1), _share(solid * np.diff(x)[:, None], 0)
    lengths = {side: sides[edge.axis][edge.index] for side, edge in edges.items()}
    if plate.inside is not None:  # a bare face has solid on just one side
        bare = np.zeros(present.shape)
        bare[1:-1] += _share(np.diff(solid, axis=0) * np.diff(y), 1)
        bare[:, 1:-1] += _share(np.diff(solid, axis=1) * np.diff(x)[:, None], 0)
        (i, j), cut = np.nonzero(bare), as_condition(plate.cut)
        edges["cut"] = Edge(cut, 0, 0, (i, j), sample("cut", cut.datum, x[i], y[j]))
        lengths["cut"] = bare[i, j]
    require_level(*(edge.condition for side, edge in edges.items() if lengths[side].any()))
    return edges, lengths


def _inflow(edge: Edge, length: Array, faces: tuple[Array, Array]) -> tuple[Any, Any]:
    """(gain, loss) such that gain - loss T enters each volume along the edge."""
    if isinstance(edge.condition, Convection):
        return edge.condition.h * length * edge.data, edge.condition.h * length
    return edge.outward * faces[edge.axis][edge.index] * edge.data if edge.outward else 0.0, 0.0


def _supplied(edges: dict[str, Edge], links: Array, T: Array, made: Array, lost: Array) -> dict[str, Array]:
    """A fixed edge supplies whatever its own volumes need to balance."""
    sent = [link * (T - np.roll(T, (-di, -dj), (0, 1))) for link, (di, dj) in zip(links, DIRECTIONS)]
    along = sent[0] + sent[1], sent[2] + sent[3]
    needed, sharing, flows = sum(along) + lost, fixed_nodes(edges)[1], {}
    for side, edge in edges.items():
        if edge.fixed:  # where two meet, the first takes the flow in its own direction, and leaves the rest
            flows[side] = np.where(sharing == 2, along[edge.axis] - made / 2, needed)[edge.index]
            needed[edge.index] -= flows[side]
            sharing[edge.index] -= 1
    return flows


def _grid(plate: CompositePlate, dx: Any, dy: Any, n: Any, x: Any, y: Any) -> tuple[Array, Array]:
    if x is None and y is None:
        return plate_nodes(plate, dx, dy, n, MAX_SPARSE_NODES)
    if x is None or y is None or any(option is not None for option in (dx, dy, n)):
        raise ValueError("Give both lists of grid lines, x and y, or else a step dx or a count n.")
    x, y = array("x", x), array("y", y)
    for name, lines, length in (("x", x, plate.width), ("y", y, plate.height)):
        rising = lines.ndim == 1 and len(lines) > 2 and np.all(np.diff(lines) > 0)
        if not rising or max(abs(lines[0]), abs(lines[-1] - length)) > 2e-7 * length:
            raise ValueError(f"{name} must list 3 or more positions that rise from 0 to {length:g}.")
    limit_nodes(len(x) * len(y), MAX_SPARSE_NODES)
    return x, y
