"""Drawings for lesson 9: Beams and eigenvalues."""

from typing import Any

import numpy as np

from ..pen import arrow, node, sheet, stroke, wall, write
from ..picture import Picture
from ..style import BLUE, GREY, INK, RED


def support(ax: Any, x: float, kind: str, outward: int, size: float) -> None:
    """A clamp or a pin at (x, 0). A free end has nothing to draw."""
    if kind == "clamped":
        ax.plot(
            x,
            0,
            marker=[(0, -1), (outward / 2, -1), (outward / 2, 1), (0, 1), (0, -1)],
            color=INK,
            markersize=size,
        )
    elif kind == "pinned":
        ax.plot(x, 0, marker=[(0, 0), (-0.6, -1), (0.6, -1), (0, 0)], color=INK, markersize=size)


def beam() -> Picture:
    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-1.5, 11.5), (-1.3, 1.4))
        x = np.linspace(0, 10, 80)
        stroke(ax, [0, 10], [0, 0], GREY, 1, "--")
        stroke(ax, x, -(x**2) * (10 - x) ** 2 / 800, BLUE, 4)
        wall(ax, -0.5, -0.8, 0.5, 1.6)
        wall(ax, 10, -0.8, 0.5, 1.6)
        for at in np.linspace(0.5, 9.5, 13):
            arrow(ax, (at, 0.8), (at, 0.1), RED)
        write(ax, 5, 1.1, "load w = 10 kN/m", RED)
        arrow(ax, (5, 0), (5, -0.72))
        write(ax, 5.25, -0.35, "y")
        write(ax, 5, -1.15, "L = 4 m")

    return Picture(
        draw, "A beam built into a wall at each end. The sag y, measured downward, is exaggerated.", 1.5
    )


def columns() -> Picture:
    def draw(figure: Any) -> None:
        x = np.linspace(0, 3, 50)
        bows = {"pinned at both ends": np.sin(np.pi * x / 3), "flagpole": np.cos(np.pi * x / 6)}
        for ax, (title, bow) in zip(figure.subplots(1, 2), bows.items()):
            sheet(ax, (-2.2, 3), (-0.45, 3.9), title)
            stroke(ax, [0, 0], [0, 3], GREY, 1, "--")
            stroke(ax, 0.9 * bow, x, BLUE, 4)
            arrow(ax, (0, 3.85), (0, 3.1), RED, "-|>")
            arrow(ax, (0, x[20]), (0.9 * bow[20] - 0.05, x[20]))
            write(ax, 0.2, 3.55, "P", RED, ha="left")
            write(ax, 0.33, x[20] + 0.25, "y")
            write(ax, -0.3, 3, "x = L", ha="right")
            write(ax, -0.3, 0.2, "x = 0", ha="right")
            wall(ax, -0.6, -0.4, 2.1, 0.35)
        node(figure.axes[0], [0, 0], [0, 3], "ghost")

    return Picture(
        draw, "Two buckled columns. The bow y is measured from the line of the load (dashed).", 2.1
    )
