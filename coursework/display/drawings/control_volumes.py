"""Drawings for lesson 11: Control volumes."""

from typing import Any

import numpy as np

from ..pen import arrow, block, node, sheet, stroke, wall, write
from ..picture import Picture
from ..style import BLUE, GREEN, INK, ORANGE, PALE, RED, SKY


def composite() -> Picture:
    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-6, 18), (-1.2, 7.2))
        block(ax, 0, 0, 6, 6, SKY, alpha=0.45)
        block(ax, 6, 0, 6, 6, PALE)
        block(ax, 8, 0, 2, 2, ORANGE)
        block(ax, 0, 0, 12, 6, "none", edgecolor=INK)
        block(ax, -0.35, 0, 0.35, 6, RED)
        wall(ax, 0, -0.4, 12.4, 0.4)
        wall(ax, 12, 0, 0.4, 6)
        for at in (1, 3, 9, 11):
            arrow(ax, (at, 6.1), (at, 7), BLUE)
        labels = [
            (3, 3.5, "aluminium"),
            (9, 3.5, "steel"),
            (9, 1, "heater"),
            (-2, 3, "20 °C"),
            (14.3, 3, "insulated"),
        ]
        for x, y, label in [*labels, (6, -0.9, "insulated"), (6, 6.6, "air at 20 °C")]:
            write(ax, x, y, label, fontsize=9 if label == "heater" else 10)

    return Picture(draw, "A section 12 cm by 6 cm: two metals, a buried heater and three kinds of edge.", 2.3)


def control_volume() -> Picture:
    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-1.5, 2.3), (-1.2, 1.5))
        block(ax, -1, -0.9, 1, 2.1, SKY, alpha=0.45)
        block(ax, 0, -0.9, 1.8, 2.1, PALE)
        for at in (-1, 0, 1.8):
            stroke(ax, [at, at], [-0.9, 1.2])
        for at in (-0.9, 0, 1.2):
            stroke(ax, [-1, 1.8], [at, at])
        block(ax, -0.5, -0.45, 1.4, 1.05, "none", edgecolor=ORANGE, linewidth=2.5, zorder=2)
        for (x, y), name in zip([(-1, 0), (1.8, 0), (0, -0.9), (0, 1.2)], "WESN"):
            node(ax, x, y)
            write(ax, x + 0.2 * np.sign(x), y + 0.2 * np.sign(y), name)
            arrow(ax, (0.8 * x, 0.8 * y), (0.25 * x, 0.25 * y), GREEN, "simple")
        node(ax, 0, 0)
        write(ax, 0.17, 0.19, "P")
        write(ax, -0.55, 0.95, "$k_1$")
        write(ax, 1.35, 0.95, "$k_2$")

    return Picture(
        draw,
        "The volume of node P (orange) reaches halfway to each neighbour. Heat crosses its four faces.",
        2.3,
    )
