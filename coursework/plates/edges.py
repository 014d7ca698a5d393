"""A rectangle's four edges on a grid: where they lie, their data, and the nodes that they fix."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.boundaries import Condition, Dirichlet
from ..core.inputs import Array, sample
from ..core.problems import Rectangle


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


def place_edges(plate: Rectangle, x: Array, y: Array) -> dict[str, Edge]:
    edges = {}
    for (side, condition), axis, outward in zip(plate.edges.items(), (0, 0, 1, 1), (-1, 1, -1, 1)):
        end = 0 if outward < 0 else -1
        index = (end, slice(None)) if axis == 0 else (slice(None), end)
        edges[side] = Edge(
            condition, axis, outward, index, sample(side, condition.datum, x[index[0]], y[index[1]])
        )
    return edges


def fixed_temperatures(edges: dict[str, Edge]) -> Array:
    """The plate with its fixed edges filled in and 0 elsewhere. Two fixed edges share their corner."""
    T = np.zeros((len(edges["bottom"].data), len(edges["left"].data)))
    fixed = [edge for edge in edges.values() if edge.fixed]
    for edge in fixed:
        T[edge.index] += edge.data
    for across in (edge for edge in fixed if edge.axis == 0):
        for along in (edge for edge in fixed if edge.axis == 1):
            T[across.index[0], along.index[1]] /= 2
    return T


def fixed_count(edges: dict[str, Edge]) -> Array:
    """How many fixed edges each node lies on."""
    count = np.zeros((len(edges["bottom"].data), len(edges["left"].data)))
    for edge in edges.values():
        count[edge.index] += edge.fixed
    return count
