"""Drawings for lesson 2: The shooting method."""

from typing import Any

import numpy as np

from ..pen import arrow, block, sheet, wall, write
from ..picture import Picture
from ..style import BLUE, GREY, INK, PALE, RED


def rod(left: str, right: str, length: str, air: str | None, caption: str) -> Picture:
    """With air=None the sides are insulated. An end named "insulated" is hatched."""

    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-2.2, 12.2), (-1.3, 1.5))
        block(ax, 0, -0.25, 10, 0.5, PALE, edgecolor=INK)
        for x, label, side in ((-0.4, left, -1.35), (10, right, 11.35)):
            if label == "insulated":
                wall(ax, x, -0.7, 0.4, 1.4)
            else:
                block(ax, x, -0.7, 0.4, 1.4, RED)
            write(ax, side, 0, label)
        if air is None:
            wall(ax, 0, 0.28, 10, 0.25)
            wall(ax, 0, -0.53, 10, 0.25)
        else:
            for x in np.linspace(1, 9, 7):
                arrow(ax, (x, 0.3), (x, 0.85), BLUE)
        write(ax, 5, 1.15 if air else 0.9, air or "insulated sides", BLUE if air else INK)
        arrow(ax, (0, -0.85), (10, -0.85), GREY, "<->")
        write(ax, 5, -1.15, length)

    return Picture(draw, caption, 1.5)
