"""The equations A T = b, shown as the lectures write them."""

import warnings
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse

from .formatting import columns, tidy
from .inputs import Array

MAX_SHOWN = 16
MAX_DENSE = 3000


class ProductArray(scipy.sparse.csr_array):
    def __mul__(self, other: Any) -> Any:
        return super().__mul__(other) if np.isscalar(other) else self @ other

    def __rmul__(self, other: Any) -> Any:
        return self * other if np.isscalar(other) else other @ self


@dataclass(frozen=True, eq=False, repr=False)
class System:
    """`matrix`, `sparse` and `A` are the same matrix. Row r belongs to the node `nodes[r]`."""

    matrix: Any  # a sparse array
    b: Array
    nodes: Any
    symbol: str = "T"

    @cached_property
    def sparse(self) -> Any:
        """`*` is a matrix product: by SciPy's own matrix class, for as long as it offers that quietly."""
        with suppress(AttributeError, Warning), warnings.catch_warnings(action="error"):
            return scipy.sparse.csr_matrix(self.matrix)
        return ProductArray(self.matrix)

    @property
    def A(self) -> Array:
        if len(self.b) > MAX_DENSE:
            raise ValueError(f"A is only written out for up to {MAX_DENSE} unknowns. Use .sparse instead.")
        return self.matrix.toarray()

    def _rows(self) -> list[tuple[list[str], str, str]]:
        subscripts = [",".join(map(str, np.atleast_1d(node))) for node in self.nodes]
        return list(zip(map(tidy, self.A), subscripts, tidy(self.b)))

    def __repr__(self) -> str:
        if len(self.b) > MAX_SHOWN:
            return f"{len(self.b)} equations, with {self.matrix.count_nonzero()} non-zero coefficients"
        return columns([[*row, f"| {self.symbol}[{node}] |", b] for row, node, b in self._rows()])

    def _repr_latex_(self) -> str | None:
        if len(self.b) > MAX_SHOWN:
            return None
        A, subscripts, b = zip(*self._rows())
        parts = map(" & ".join, A), (f"{self.symbol}_{{{node}}}" for node in subscripts), b
        matrix, unknowns, known = (r"\begin{bmatrix}" + r" \\ ".join(p) + r"\end{bmatrix}" for p in parts)
        size = r"\small " if len(b) > 9 else ""
        return f"$${size}{matrix} {unknowns} = {known}$$"
