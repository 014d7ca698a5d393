"""Drawings for lesson 8: Fins and resistors."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle

from ..pen import arrow, block, sheet, stroke, write
from ..picture import Picture
from ..style import BLUE, GREY, INK, ORANGE


def resistor() -> Picture:
    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-6.5, 4.2), (-1.45, 1.45))
        stroke(ax, [-6.3, -2.0], [0, 0], GREY, 3)
        block(ax, -5.6, -0.4, 2.9, 0.8, ORANGE, edgecolor=INK, zorder=2)
        write(ax, -4.15, -0.8, "30 mm long")
        ax.add_patch(Circle((0, 0), 1, facecolor=ORANGE, edgecolor=INK))
        for angle in np.linspace(0, 2 * np.pi, 12, endpoint=False):
            direction = np.array([np.cos(angle), np.sin(angle)])
            arrow(ax, 1.05 * direction, 1.42 * direction, BLUE)
        arrow(ax, (0, 0), (1, 0))
        write(ax, 0.5, 0.2, "r")
        write(ax, 0, -0.45, "source Q")
        write(ax, 1.7, 0, "surface at\nR = 1 mm", ha="left")

    return Picture(draw, "The resistor and its cross-section. Heat made inside flows straight outward.", 1.7)
