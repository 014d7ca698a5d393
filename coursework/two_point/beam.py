"""The bending beam y'''' = α load(x), with clamped, pinned or free ends."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ..core.grid import MAX_BEAM_INTERVALS, Count, Step, nodes, spacing
from ..core.inputs import instance, positive, settle
from ..core.results import Profile
from ..core.sampling import Given, node_values, varying
from ..core.system import System

# The ghosts y[-1] and y[-2] as combinations of y[0], y[1], y[2], counted inward from the end.
# A held end has no equation of its own, so it needs no second ghost.
GHOSTS = {
    "clamped": [(0, 1, 0), (0, 0, 0)],  # y = 0 and y' = 0
    "pinned": [(0, -1, 0), (0, 0, 0)],  # y = 0 and y'' = 0
    "free": [(2, -1, 0), (4, -4, 1)],  # y'' = 0 and y''' = 0
}


@dataclass(frozen=True)
class Beam:
    """alpha is 1/(EI). The load, a number, f(x) or array, and the deflection y are positive the same way."""

    length: float
    load: Given
    alpha: float = 1.0
    left: str = "clamped"
    right: str = "clamped"

    def __post_init__(self) -> None:
        settle(self, "length alpha", positive)
        settle(self, "load", varying, "x")
        for side, support in (("left", self.left), ("right", self.right)):
            if not isinstance(support, str) or support not in GHOSTS:
                raise ValueError(f'{side} must be "clamped", "pinned" or "free", not {support!r}.')


def solve_beam(beam: Beam, dx: Step = None, *, n: Count = None) -> Profile:
    """The stencil 1, -4, 6, -4, 1 with ghost nodes at the ends. Second order."""
    instance("beam", beam, Beam)
    if {beam.left, beam.right} in ({"free"}, {"free", "pinned"}):
        raise ValueError(
            f"A {beam.left}-{beam.right} beam has too few supports: it can swing or fall without bending, "
            "so there is no unique solution. Clamp one end, or pin both."
        )
    x = nodes((0, beam.length), dx, n, MAX_BEAM_INTERVALS)
    size = len(x)

    extend = np.eye(size + 4, size, -2)  # from the real nodes to those and two ghosts at each end
    extend[[1, 0], :3] = GHOSTS[beam.left]
    extend[[-2, -1], -3:] = np.fliplr(GHOSTS[beam.right])
    unknown = np.arange(beam.left != "free", size - (beam.right != "free"))
    A = sparse.csr_array(np.diff(extend, 4, axis=0)[np.ix_(unknown, unknown)])
    b = beam.alpha * node_values("load", beam.load, x, where=unknown) * spacing(x) ** 4

    y = np.zeros(size)
    y[unknown] = spsolve(A, b)
    return Profile(x, y, _assemble=lambda: System(A, b, unknown, "y"))
