"""A rectangle's four edges on a grid: where they lie, their data, and the nodes that they fix."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.boundaries import Condition, Dirichlet
from ..core.inputs import Array
from ..core.problems import Rectangle
from ..core.sampling import interpolator, node_values


@dataclass(frozen=True)
class Edge:
    condition: Condition
    axis: int  # 0 if x crosses this edge, 1 if y does
    outward: int
    index: tuple[Any, Any]  # T[index] are the nodes along it
    data: Array  # the condition's value, slope or ambient temperature at those nodes

    @property
    def fixed(self) -> bool:
        return isinstance(self.condition, Dirichlet)


def place_edges(plate: Rectangle, x: Array, y: Array, present: Any = None) -> dict[str, Edge]:
    """Nodes that are not `present` have been cut away, and their data is left at 0."""
    edges = {}
    for (side, condition), axis, outward in zip(plate.edges.items(), (0, 0, 1, 1), (-1, 1, -1, 1)):
        end = 0 if outward < 0 else -1
        index, along = ((end, slice(None)), y) if axis == 0 else ((slice(None), end), x)
        at = [along] if interpolator(condition.datum)[0] == 1 else [x[index[0]], y[index[1]]]
        data, where = np.zeros(len(along)), ... if present is None else present[index]
        data[where] = node_values(side, condition.datum, *at, where=where)
        edges[side] = Edge(condition, axis, outward, index, data)
    return edges


def fixed_nodes(edges: dict[str, Edge]) -> tuple[Array, Any]:
    """The plate with its fixed edges filled in and 0 elsewhere, and how many of them each node lies on."""
    count = np.zeros((len(edges["bottom"].data), len(edges["left"].data)), np.int8)
    T, fixed = np.zeros(count.shape), [edge for edge in edges.values() if edge.fixed]
    for edge in fixed:
        count[edge.index] += 1
    for edge in fixed:  # where two meet, the corner takes their mean
        T[edge.index] += edge.data / count[edge.index]
    return T, count
