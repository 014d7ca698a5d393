"""Drawings for lesson 10: Irregular boundaries."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle

from ..pen import arrow, node, sheet, stroke, write
from ..picture import Picture
from ..style import BLUE, GREY, INK, PALE, RED


def pipe_in_plate() -> Picture:
    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-35, 75), (-1, 41))
        ax.add_patch(Circle((20, 20), 18, facecolor=PALE, edgecolor=BLUE, linewidth=2))
        ax.add_patch(Circle((20, 20), 6, facecolor="white", edgecolor=RED, linewidth=2))
        for at in range(0, 41, 5):
            stroke(ax, [0, 40], [at, at], GREY, 0.5)
            stroke(ax, [at, at], [0, 40], GREY, 0.5)
        arrow(ax, (44, 27), (25.7, 22), RED)
        write(ax, 45, 27, "pipe: 100 °C\nat r = 6 cm", RED, ha="left")
        arrow(ax, (-4, 12), (3.2, 13.5), BLUE)
        write(ax, -5, 12, "outside: 20 °C\nat r = 18 cm", BLUE, ha="right")

    return Picture(draw, "A lagged pipe on a square grid. Both circles pass between the nodes.", 2.1)


def unequal_arms() -> Picture:
    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-2, 2.3), (-1.2, 1.25))
        angle, radius = np.linspace(0, 2 * np.pi, 300), 1.95
        ax.fill(1 + radius * np.cos(angle), 0.95 + radius * np.sin(angle), color=PALE)
        stroke(ax, 1 + radius * np.cos(angle), 0.95 + radius * np.sin(angle), RED, 2)
        a, b = np.sqrt(radius**2 - 0.95**2) - 1, np.sqrt(radius**2 - 1) - 0.95
        stroke(ax, [-1, 0, 0], [0, 0, -1], GREY, 1, ":")
        stroke(ax, [-a, 1], [0, 0], INK, 1.5)
        stroke(ax, [0, 0], [-b, 1], INK, 1.5)
        node(ax, [0, 1, 0], [0, 0, 1])
        node(ax, [-a, 0], [0, -b], "known")
        node(ax, [-1, 0], [0, -1], "other")
        for x, y, label in (
            (-0.37, 0.14, "α₁Δx"),
            (0.52, 0.14, "α₂Δx"),
            (0.3, -0.38, "β₁Δy"),
            (0.3, 0.6, "β₂Δy"),
        ):
            write(ax, x, y, label)
        write(ax, 1.7, 0.8, "plate")
        write(ax, -1.3, -0.7, "outside")

    return Picture(
        draw, "Two arms stop on the boundary (squares) before they reach a node. Here α₂ = β₂ = 1.", 2.3
    )
