"""Drawings of grids, stencils and computational molecules."""

from typing import Any

import numpy as np

from .pen import arrow, block, node, sheet, stroke, wall, write
from .picture import Picture
from .style import BLUE, GREEN, GREY, INK, ORANGE, PALE, RED, SKY

__all__ = ["adi", "control_volume", "differences", "five_point", "line", "molecules", "rk4", "unequal_arms"]


def rk4() -> Picture:
    def draw(figure: Any) -> None:
        t = np.linspace(0, 1, 50)
        stages = [(0, 1, 1), (0.5, 1.5, 1.5), (0.5, 1.75, 1.75), (1, 2.75, 2.75)]  # for u' = u with h = 1
        for ax, title, count in zip(figure.subplots(1, 2), ("Euler: one slope", "RK4: four slopes"), (1, 4)):
            sheet(ax, (-0.2, 1.4), (0.6, 3.1), title).set_aspect("auto")
            stroke(ax, t, np.exp(t), PALE, 5)
            for k, (at, u, slope) in enumerate(stages[:count], 1):
                stroke(ax, [0, at], [1, u], GREY, 0.8, ":")
                stroke(ax, [at - 0.09, at + 0.09], [u - 0.09 * slope, u + 0.09 * slope], RED, 2)
                write(ax, at + (0.07 if k == 2 else -0.07), u + (-0.16 if k == 2 else 0.16), f"$k_{k}$", RED)
            end = 2 if count == 1 else 1 + (1 + 3 + 3.5 + 2.75) / 6
            if count == 1:
                stroke(ax, [0, 1], [1, end], GREY, 0.8, ":")
            node(ax, [0, 1], [1, end], size=5)
            write(ax, 1.05, end - 0.15, f"{end:.3f}", BLUE, ha="left")
            for at, label in ((0, "t"), (0.5, "t + h/2"), (1, "t + h")):
                write(ax, at, 0.68, label)

    caption = "One step of u′ = u from u = 1 with h = 1. Each dotted line follows the slope sampled before."
    return Picture(draw, f"{caption} The true curve (grey) ends at e = 2.718.", 2.2)


def differences() -> Picture:
    def draw(figure: Any) -> None:
        x, at = np.linspace(-1.3, 1.3, 50), np.array([-1, 0, 1])
        chords = {"backward": [0, 1], "forward": [1, 2], "central": [0, 2]}
        for ax, (title, ends) in zip(figure.subplots(1, 3), chords.items()):
            sheet(ax, (-1.5, 1.5), (-0.9, 1.6), title)
            stroke(ax, x, 0.55 * x + 0.3 * x**2, INK, 1.5)
            stroke(ax, x, 0.55 * x, GREY, 1.2, "--")
            y = 0.55 * at + 0.3 * at**2
            stroke(ax, at[ends], y[ends], RED, 2.5)
            node(ax, at, y, size=6)
            for place, label in zip(at, ("i − 1", "i", "i + 1")):
                write(ax, place, -0.85, label)

    return Picture(draw, "Three chords (orange) that stand in for the tangent at node i (dashed).", 1.9)


def line(weights: list[str], caption: str, ghost: bool = False) -> Picture:
    """A row of nodes with a weight above each one in the stencil, centred on node i or on the end node 0."""
    reach = len(weights) // 2

    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-4.2, 4.2), (-0.65, 0.6))
        block(ax, 0 if ghost else -4, -0.1, 4 if ghost else 8, 0.2, PALE)
        for at in range(-reach if ghost else -3, 4):
            outside = ghost and at < 0
            node(ax, at, 0, "ghost" if outside else "unknown" if abs(at) <= reach else "other")
            name = str(at) if ghost else f"i {at:+d}".replace("+", "+ ").replace("-", "- ") if at else "i"
            write(ax, at, -0.4, name.replace("-", "−"))
        for at, weight in enumerate(weights, -reach):
            write(ax, at, 0.38, weight, BLUE)
        if ghost:
            stroke(ax, [-reach, 0], [0, 0], GREY, 1, ":")
            write(ax, -reach - 0.25, 0, "ghost", GREY, ha="right")

    return Picture(draw, caption, 1.15)


def _cross(ax: Any, labels: list[str], kinds: list[str]) -> None:
    """Centre, left, right, below, above."""
    stroke(ax, [-1, 1], [0, 0], INK)
    stroke(ax, [0, 0], [-1, 1], INK)
    for (x, y), label, kind in zip([(0, 0), (-1, 0), (1, 0), (0, -1), (0, 1)], labels, kinds):
        node(ax, x, y, kind)
        write(ax, x + 0.1, y + 0.2, label, ha="left")


def five_point(ghost: bool = False) -> Picture:
    """The stencil inside the plate or, with ghost=True, on an insulated bottom edge."""

    def draw(figure: Any) -> None:
        titles = ("with the ghost", "ghost replaced") if ghost else ("nodes", "weights")
        left, right = (sheet(ax, (-1.7, 2), (-1.2, 1.45), t) for ax, t in zip(figure.subplots(1, 2), titles))
        weights = ["4", "−1", "−1", "−1", "−1"]
        if not ghost:
            _cross(
                left, [f"$T_{{{s}}}$" for s in ("i,j", "i-1,j", "i+1,j", "i,j-1", "i,j+1")], ["unknown"] * 5
            )
            _cross(right, weights, ["unknown"] * 5)
            return
        for ax, labels, kind in ((left, weights, "ghost"), (right, [*weights[:3], "", "−2"], "other")):
            block(ax, -1.6, 0, 3.4, 1.45, PALE)
            wall(ax, -1.6, -0.2, 3.4, 0.2)
            _cross(ax, labels, ["unknown"] * 3 + [kind, "unknown"])

    caption = (
        "On an insulated edge the ghost (hollow) mirrors the node above, which then counts twice."
        if ghost
        else "The five-point stencil for Δx = Δy, with the signs that the lectures use in the matrix."
    )
    return Picture(draw, caption, 2.0)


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
