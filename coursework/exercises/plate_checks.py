"""What the checks of lessons 4, 5 and 10 share: a plain solver, and the symptoms of any plate's faults."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..core.inputs import Array
from .exercise import Case, Probe, Trial

Mask = NDArray[np.bool_]
Node = tuple[int, int]
Equation = tuple[dict[Node, float], float]  # the weight of each node, and the right side
ARMS = [(-1, 0), (1, 0), (0, -1), (0, 1)]


def inner(T: Array) -> Mask:
    """True at every node that is not on an edge."""
    return np.pad(np.ones_like(T[1:-1, 1:-1], bool), 1)


def five_point(i: int, j: int) -> Equation:
    return {(i, j): 4, **{(i + di, j + dj): -1 for di, dj in ARMS}}, 0


def solve(T: Array, unknown: Mask, equation: Callable[[int, int], Equation]) -> Array:
    """T, with each unknown node obeying its equation. It shares nothing with the module's solvers."""
    A, b = np.eye(T.size).reshape(T.shape + T.shape), np.array(T, float)
    for i, j in np.argwhere(unknown):
        weights, b[i, j] = equation(i, j)
        for node, weight in weights.items():
            A[i, j][node] = weight
    return np.linalg.solve(A.reshape(T.size, T.size), b.ravel()).reshape(T.shape)


def plate_for(trial: Trial, case: Case) -> Array | None:
    """The answer's result, if it is a plate of the shape that it was given."""
    found = trial.run(*case)
    return found if found is not None and found.shape == case[0].shape else None


def symptom(message: str, case: Case, shows: Callable[[Array], object]) -> Probe:
    """The symptom that shows(plate) sees in the answer's result for this case."""

    def probe(trial: Trial) -> str | None:
        found = plate_for(trial, case)
        return trial.fails_on(message, case) if found is not None and shows(found) else None

    return probe


def moves_an_edge(case: Case) -> Probe:
    edge = ~inner(case[0])
    message = "a node on a fixed edge has changed. The loops should visit the inner nodes only"
    return symptom(message, case, lambda found: not np.allclose(found[edge], case[0][edge]))


def skips_a_node(case: Case, unknown: Mask) -> Probe:
    message = "some unknown nodes are never updated. Remember that range(a, b) stops short of b"
    return symptom(message, case, lambda found: 0 < (found == case[0])[unknown].mean() < 1)


def still_moving(case: Case) -> Probe:
    """The symptom of sweeps that were cut short: given its own result, the answer takes it further."""

    def probe(trial: Trial) -> str | None:
        first = plate_for(trial, case)
        second = None if first is None else plate_for(trial, (first, *case[1:]))
        if first is None or second is None or np.abs(second - first).max() < 0.005:
            return None
        message = "it stops while the plate is still changing. Sweep until the largest change is below 1e-6"
        return trial.fails_on(message, case)

    return probe
