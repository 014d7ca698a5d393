"""Drawings of the physical problems."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle

from .pen import arrow, block, node, sheet, stroke, wall, write
from .picture import Picture
from .style import BLUE, GREY, INK, ORANGE, PALE, RED, SKY

__all__ = ["beam", "columns", "composite", "flare", "pipe_in_plate", "plate", "resistor", "rod"]


def flare() -> Picture:
    def draw(figure: Any) -> None:
        t = np.linspace(0, 3, 50)
        flights = {"Initial value problem": 20, "Boundary value problem": 28.05}
        for ax, (title, speed) in zip(figure.subplots(1, 2), flights.items()):
            sheet(ax, (-0.9, 4.3), (-0.45, 1.9), title)
            arrow(ax, (0, 0), (3.6, 0), GREY)
            arrow(ax, (0, 0), (0, 1.8), GREY)
            write(ax, 3.95, 0, "time")
            write(ax, -0.5, 1.6, "height")
            stroke(ax, t, (speed * t - 4.905 * t**2) / 25, BLUE, 2, "--")
            node(ax, 0, 0, "known")
            write(ax, 0, -0.28, "y(0) = 0", RED)
        left, right = figure.axes
        arrow(left, (0, 0), (1.1, 0.88), RED, "-|>")
        write(left, 0.25, 1.15, "y′(0) = 20 m/s", RED, ha="left")
        write(left, 3.1, 0.6, "y(3) = ?", BLUE, ha="left")
        node(right, 3, 1.6, "known")
        write(right, 3.2, 1.25, "y(3) = 40 m", RED)
        write(right, 0.6, 0.35, "y′(0) = ?", BLUE, ha="left")

    return Picture(
        draw, "One equation, two questions. Orange marks what is given, and blue what is sought.", 1.9
    )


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


def plate(bottom: str = "0 °C") -> Picture:
    """The lectures' plate and its numbered nodes. With bottom="insulated" that edge is unknown too."""
    first = 0 if bottom == "insulated" else 1

    def draw(figure: Any) -> None:
        ax = sheet(figure.subplots(), (-1.5, 5.5), (-0.85, 4.6))
        for at in range(5):
            stroke(ax, [0, 4], [at, at], PALE)
            stroke(ax, [at, at], [0, 4], PALE)
        block(ax, 0, 0, 4, 4, "none", edgecolor=INK)
        for i, j in np.ndindex(5, 5):
            unknown = 0 < i < 4 and first <= j < 4
            node(ax, i, j, "unknown" if unknown else "known", 6)
            if unknown:
                write(ax, i + 0.08, j + 0.28, f"$T_{{{i},{j}}}$", BLUE, ha="left")
        if not first:
            wall(ax, 0, -0.3, 4, 0.3)
        for x, y, label in ((-0.85, 2, "75 °C"), (4.85, 2, "50 °C"), (2, 4.4, "100 °C"), (2, -0.6, bottom)):
            write(ax, x, y, label)
        arrow(ax, (-1.3, -0.6), (-0.5, -0.6))
        arrow(ax, (-1.3, -0.6), (-1.3, 0.2))
        write(ax, -0.1, -0.6, "x, i")
        write(ax, -1.3, 0.45, "y, j")

    key = "Squares are known temperatures, and discs unknown ones."
    if not first:
        key = "The three nodes on its insulated edge are now unknown too."
    return Picture(draw, f"The 40 cm plate with Δx = 10 cm. {key}", 2.6)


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
