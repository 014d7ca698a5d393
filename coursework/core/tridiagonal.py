"""A tridiagonal matrix kept as three arrays. LAPACK does the solving."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.linalg import lapack

from .inputs import Array

SINGULAR = (
    "The equations on this grid are singular, or too nearly so for the computer's digits. If another n does "
    "not help, the problem has no unique solution, or hardly one: check that each part of it is tied to "
    "some temperature, by a fixed boundary or by convection that is not vanishingly weak."
)


@dataclass(frozen=True)
class Tridiagonal:
    lower: Array  # one shorter than the diagonal
    diagonal: Array
    upper: Array

    def shifted(self, shift: float, scale: float) -> "Tridiagonal":
        """shift I + scale A."""
        return Tridiagonal(scale * self.lower, shift + scale * self.diagonal, scale * self.upper)

    def times(self, T: Array) -> Array:
        """A T, for one vector or for every column of a table."""
        product = self.diagonal * T.T
        product[..., 1:] += self.lower * T[:-1].T
        product[..., :-1] += self.upper * T[1:].T
        return product.T

    def factorise(self) -> Callable[[Array], Array]:
        """Eliminate once. The function returned solves A T = b for a vector or for many columns."""
        small = len(self.diagonal) < 3  # too small for SciPy's tridiagonal routines
        if not small and np.array_equal(self.lower, self.upper):  # symmetric: it may need no row swaps
            *symmetric, needs_swaps = lapack.dpttrf(self.diagonal, self.upper)
            if not needs_swaps:
                return lambda b: lapack.dpttrs(*symmetric, b)[0]
        bands = self.lower, self.diagonal, self.upper
        *factors, zero_pivot = lapack.dgetrf(self.sparse().toarray()) if small else lapack.dgttrf(*bands)
        if zero_pivot:
            raise ValueError(SINGULAR)
        return lambda b: (lapack.dgetrs if small else lapack.dgttrs)(*factors, b)[0]

    def solve(self, b: Array) -> Array:
        """Solve A T = b, unless round-off would swamp the answer."""
        solve = self.factorise()
        row_size = np.abs(self.diagonal)
        row_size[1:] += np.abs(self.lower)
        row_size[:-1] += np.abs(self.upper)
        if not magnification(lambda v: solve(row_size * v), len(b)) < 1e14:
            raise ValueError(SINGULAR)
        return solve(b)

    def modes(self, count: int | None = None) -> tuple[Array, Array, Array]:
        """The lowest eigenvalues mu, and V and W with A V = V diag(mu) and W V = I."""
        # A ghost node makes A unsymmetric. Rescaling the unknowns repairs that.
        scale = np.sqrt(np.cumprod(np.r_[1, self.upper / self.lower]))[:, None]
        which: dict[str, Any] = {} if count is None else {"select": "i", "select_range": (0, count - 1)}
        mu, Q = linalg.eigh_tridiagonal(self.diagonal, -np.sqrt(self.upper * self.lower), **which)
        return mu, Q / scale, (Q * scale).T

    def sparse(self) -> Any:
        bands, shape = [self.lower, self.diagonal, self.upper], (len(self.diagonal),) * 2
        return sparse.diags_array(bands, offsets=[-1, 0, 1], shape=shape, format="csr")


def magnification(solve: Callable[[Array], Array], size: int) -> float:
    """How much `solve` can enlarge a vector, estimated by applying it repeatedly."""
    probe = np.exp(np.linspace(-1, 0, size))  # lopsided, so that it contains some of every mode
    largest = 1.0
    with np.errstate(all="ignore"):
        for _ in range(3):
            probe = solve(probe / largest)
            largest = max(probe.max(), -probe.min())
    return float(largest)
