"""One shot along a cross-section A(x). It marches y and the flow w = A y', so it needs no A'."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.grid import spacing
from ..core.inputs import Array
from ..core.problems import TwoPoint
from ..core.sampling import sample, value_at
from ..core.section import cross_section
from .ivp import euler_step, march, rk4_step

APPROACH = 0.7 ** np.arange(14, 0, -1)  # fractions of Δx: the steps shrink toward a tip, and stop just short


def march_tapered(
    problem: TwoPoint, x: Array, start: Callable[[int], tuple[float, float]], miss: Callable[..., float]
) -> tuple[float, Array, Array, Array]:
    """The miss, x, y and y'. A lone tip is the place to start, since nearly every shot at one blows up."""
    tips, near = cross_section(x, problem.ends, problem.area).tips, spacing(x) * APPROACH
    if len(x) == 2:
        near = near / 2
    path = np.r_[x[0] + near if tips[0] else x[0], x[1:-1], x[-1] - near[::-1] if tips[1] else x[-1]]

    def slopes(at: float, u: Array) -> tuple[Any, Any]:
        A = value_at("area", problem.area, at)
        return u[1] / A, A * problem.g(at, u[0], u[1] / A)

    def tip_flow(end: int, y: float) -> float:  # what the sliver between the tip and the path sends out
        gap = path[end] - x[end]
        return gap * slopes(x[end] + gap / 2, np.array([y, 0.0]))[1]

    A, first = sample("area", problem.area, path), -1 if tips == (False, True) else 0
    last, way = -1 - first, 1 + 2 * first
    y0, z0 = start(-first)
    state = np.array([y0, 0.0 if tips[first] else A[first] * z0])
    if tips[first]:
        state[1] = (
            march(euler_step, slopes, np.array([(x[first] + path[first]) / 2, path[first]]), state)[1, 1] * 2
        )
        state[0] += (path[first] - x[first]) * state[1] / A[first]
    y, w = march(rk4_step, slopes, path[::way], state)[::way].T
    z = w / A
    missed = z[last] - tip_flow(last, y[last]) / A[last] if tips[last] else miss(-last, y[last], z[last])
    on_nodes = np.r_[0, np.searchsorted(path, x[1:-1]), -1]
    return float(missed), x, y[on_nodes] + (x - path[on_nodes]) * z[on_nodes], z[on_nodes]
