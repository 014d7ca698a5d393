"""Drawings for lesson 7: Alternating directions."""

from typing import Any

import numpy as np

from ..pen import block, node, sheet, stroke
from ..picture import Picture
from ..style import BLUE, GREY, RED, SKY


def adi() -> Picture:
    def draw(figure: Any) -> None:
        titles = ("first half: implicit in y", "second half: implicit in x")
        for ax, title, order in zip(figure.subplots(1, 2), titles, (1, -1)):
            sheet(ax, (-0.3, 4.3), (-0.3, 4.3), title)
            block(ax, 0, 0, 4, 4, "none", edgecolor=GREY)
            node(ax, np.repeat(range(5), 5), np.tile(range(5), 5), "other")
            for at in (1, 2, 3):
                x, y = ([at, at, at], [1, 2, 3])[::order]
                stroke(ax, x, y, BLUE if at == 2 else SKY, 6 if at == 2 else 2)
                if at == 2:
                    node(ax, x, y, size=10)
                    stroke(ax, y, x, RED, 1.5, ":")
                    node(ax, y[::2], x[::2], "known")

    return Picture(
        draw,
        "Each blue line is solved on its own. Its sideways neighbours (squares) keep their old values.",
        2.2,
    )
