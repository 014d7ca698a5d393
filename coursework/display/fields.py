"""Temperature maps of a plate, for still figures and explorers alike."""

from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.cm import ScalarMappable
from matplotlib.collections import QuadMesh
from matplotlib.colors import Normalize

from ..core.formatting import fixed
from ..core.inputs import Array
from .pixels import Labels
from .style import HEAT, INK

Limits = tuple[float, float]


def plate_axes(ax: Any, width: float, height: float, unit: str = "cm") -> Any:
    ax.set(xlim=(0, width), ylim=(0, height), xlabel=f"x ({unit})", ylabel=f"y ({unit})", aspect="equal")
    ax.title.set_fontsize(10)
    return ax


def colour_bar(ax: Any, limits: Limits, extend: str = "neither") -> Any:
    bar = ax.inset_axes((1.04, 0, 0.05, 1))
    ax.figure.colorbar(ScalarMappable(Normalize(*limits), HEAT), cax=bar, extend=extend)
    bar.set_title("T (°C)", fontsize=9, loc="left")
    return bar


def paint(ax: Any, x: Array, y: Array, T: Any, limits: Limits, isotherms: bool = True) -> None:
    """One tile for each node. A coarse grid also gets its numbers, and a fine one isotherms."""
    borders = (np.r_[at[0], (at[1:] + at[:-1]) / 2, at[-1]] for at in (x, y))
    corners = np.stack(np.meshgrid(*borders), axis=-1)
    tiles = QuadMesh(corners, array=T.transpose(), cmap=HEAT, norm=Normalize(*limits), antialiased=False)
    ax.add_collection(tiles, autolim=False)
    if max(T.shape) <= 5:
        labels = [
            tile_label(x[i], y[j], T[i, j], limits)
            for i in range(1, len(x) - 1)
            for j in range(1, len(y) - 1)
            if T[i, j] is not np.ma.masked
        ]
        ax.add_artist(Labels(labels))
    elif isotherms:
        contours = contour_generator(x, y, T.transpose(), line_type="Separate")
        pieces: list[Any] = [
            line for level in np.linspace(*limits, 11)[1:-1] for line in contours.lines(level)
        ]
        if pieces:  # one broken line draws much faster than many
            points = np.vstack([part for piece in pieces for part in (piece, [[np.nan, np.nan]])])
            ax.plot(*points.T, color=INK, linewidth=1.3, alpha=0.35)  # so that white shows on yellow too
            ax.plot(*points.T, color="white", linewidth=0.6)


def tile_label(x: float, y: float, value: float, limits: Limits) -> tuple[float, float, str, str]:
    """A temperature, in a colour that shows on its own tile."""
    text = fixed(value, 1) if abs(value) < 1000 else f"{value:.0e}"
    return x, y, text, INK if value > 0.4 * limits[0] + 0.6 * limits[1] else "white"
