"""The equations A T = b, shown as the lectures write them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from .formatting import columns, tidy
from .inputs import Array

MAX_SHOWN = 16
MAX_DENSE = 3000


@dataclass(frozen=True, eq=False, repr=False)
class System:
    """`sparse` and `A` are the same matrix. Row r belongs to the node `nodes[r]`."""

    sparse: Any
    b: Array
    nodes: Any
    symbol: str = "T"

    @property
    def A(self) -> Array:
        if len(self.b) > MAX_DENSE:
            raise ValueError(f"A is only written out for up to {MAX_DENSE} unknowns. Use .sparse instead.")
        return self.sparse.toarray()

    def _rows(self) -> list[tuple[list[str], str, str]]:
        subscripts = [",".join(map(str, np.atleast_1d(node))) for node in self.nodes]
        return list(zip(map(tidy, self.A), subscripts, tidy(self.b)))

    def __repr__(self) -> str:
        size = len(self.b)
        if size > MAX_SHOWN:
            return f"{size} equations, with {self.sparse.count_nonzero()} non-zero coefficients"
        return columns([[*row, f"| {self.symbol}[{node}] |", b] for row, node, b in self._rows()])

    def _repr_latex_(self) -> str | None:
        if len(self.b) > MAX_SHOWN:
            return None

        def bracket(rows: Any) -> str:
            return r"\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}"

        A, subscripts, b = zip(*self._rows())
        unknowns = bracket(f"{self.symbol}_{{{node}}}" for node in subscripts)
        size = r"\small " if len(b) > 9 else ""
        return f"$${size}{bracket(' & '.join(row) for row in A)} {unknowns} = {bracket(b)}$$"


@dataclass(frozen=True, eq=False, repr=False)
class HasSystem:
    """A result whose equations are assembled only when someone asks to see them."""

    _assemble: Callable[[], System] = field(kw_only=True)

    @cached_property
    def system(self) -> System:
        return self._assemble()
