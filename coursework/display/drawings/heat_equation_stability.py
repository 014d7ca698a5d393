"""Drawings for lesson 6: The heat equation and stability."""

from typing import Any

from ..pen import node, sheet, stroke, write
from ..picture import Picture
from ..style import INK, PALE

MOLECULES = {  # the weights at the old and at the new time level
    "explicit": (["λ", "1 − 2λ", "λ"], ["", "1", ""]),
    "implicit": (["", "1", ""], ["−λ", "1 + 2λ", "−λ"]),
    "Crank-Nicolson": (["λ", "2(1 − λ)", "λ"], ["−λ", "2(1 + λ)", "−λ"]),
}


def molecules(scheme: str) -> Picture:
    if scheme not in MOLECULES:
        raise ValueError(f"scheme must be one of {', '.join(MOLECULES)}.")

    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-3.4, 3.4), (-0.45, 1.3))
        stroke(ax, [0, 0], [0, 0.85], INK)
        for y, weights, kind, level in zip(
            (0, 0.85), MOLECULES[scheme], ("known", "unknown"), ("l", "l + 1")
        ):
            stroke(ax, [-1.9, 1.9], [y, y], INK if weights[0] else PALE)
            write(ax, -2.1, y, f"level {level}", ha="right")
            for x, weight in zip((-1.4, 0, 1.4), weights):
                node(ax, x, y, kind if weight else "other")
                write(ax, x, y + (0.28 if y else -0.3), weight)

    return Picture(
        draw, f"The {scheme} molecule. The weighted discs (unknown) equal the weighted squares (known).", 1.35
    )
