"""Shooting: aim by hand, then watch the secant method aim."""

from functools import cache
from typing import Any

import numpy as np

from ..core.grid import nodes
from ..core.problems import BVP, fin
from ..display import Explorer, Slider, step_slider
from ..display.style import BLUE, GREY, ORANGE, RED, SKY, dress, key
from ..two_point.shooting import fire, shoot
from .models import ROD


def aim_the_shot() -> Explorer:
    rod = fin(**ROD)

    def frame(figure: Any) -> Any:
        profile, misses = figure.subplots(1, 2)
        dress(profile, "x (m)", "T (°C)", xlim=(0, 10.3), ylim=(0, 360)).plot(
            10, rod.right, "X", color=RED, markersize=11
        )
        profile.plot(rod.span, [rod.left, rod.right], ":", color=GREY)
        entries = {"RK4 shot": ("o-", BLUE), "straight line": (":", GREY), "target": ("X", RED)}
        key(profile, entries, "upper left")
        dress(misses, "guess z(0) (°C/m)", "miss (°C)", xlim=(-1, 26), ylim=(-160, 160))
        misses.axhline(0, color=RED, linestyle="--")
        return profile, misses

    def draw(axes: Any, slope: float, dx: float) -> str:
        x = nodes(rod.span, dx, None, least=1)
        shot = fire(rod, x, slope)
        axes[0].plot(x, shot.y, "o-", color=BLUE, markersize=4)
        axes[1].plot([0, 25], [fire(rod, x, z).miss for z in (0, 25)], color=GREY)
        axes[1].plot(slope, shot.miss, "o", color=BLUE)
        verdict = "a hit" if abs(shot.miss) < 0.5 else "too hot" if shot.miss > 0 else "too cold"
        return f"T(10) = {shot.y[-1]:.2f} °C: {verdict}"

    return Explorer(
        draw,
        frame,
        slope=Slider("guess z(0)", np.arange(251) / 10, 10, "°C/m"),
        dx=step_slider(10, [1, 2, 4, 5, 10, 20], 2, "m"),
    )


def secant_shots() -> Explorer:
    rod = BVP(lambda x, T, z: 0.01 * (T - 293) + 1e-10 * (T**4 - 293**4), (0, 10), 313, 473)

    @cache
    def shots(second: float) -> Any:
        return shoot(rod, 0.5, (0, second)).shots

    def frame(figure: Any) -> Any:
        profile, misses = figure.subplots(1, 2)
        dress(profile, "x (m)", "T (K)", xlim=(0, 10.3), ylim=(280, 900)).plot(
            10, 473, "X", color=RED, markersize=11
        )
        key(
            profile,
            {"this shot": ("-", BLUE), "earlier shots": ("-", SKY), "target": ("X", RED)},
            "upper left",
        )
        guesses = np.linspace(-1, 26, 28)
        dress(misses, "guess z(0) (K/m)", "miss (K)", xlim=(-1, 26), ylim=(-160, 440))
        misses.plot(guesses, [fire(rod, nodes(rod.span, 0.5, None), z).miss for z in guesses], color=GREY)
        misses.axhline(0, color=RED, linestyle="--")
        key(misses, {"true miss": ("-", GREY), "secant, and next guess": ("^-", ORANGE)}, "upper left")
        return profile, misses

    def draw(axes: Any, number: int, second: float) -> str:
        *earlier, shot = shots(second)[:number]
        for old in earlier:
            axes[0].plot(old.x, old.y, color=SKY, linewidth=1)
        axes[0].plot(shot.x, shot.y, color=BLUE, linewidth=2)
        axes[1].plot([old.guess for old in earlier], [old.miss for old in earlier], "o", color=SKY)
        axes[1].plot(shot.guess, shot.miss, "o", color=BLUE, zorder=4)
        if earlier:
            gradient = (shot.miss - earlier[-1].miss) / (shot.guess - earlier[-1].guess)
            axes[1].plot([-1, 26], shot.miss + gradient * (np.array([-1, 26]) - shot.guess), color=ORANGE)
            axes[1].plot(shot.guess - shot.miss / gradient, 0, "^", color=ORANGE, markersize=8)
        return f"Shot {len(earlier) + 1}: z(0) = {shot.guess:.5f} K/m misses by {shot.miss:+.3g} K"

    return Explorer(
        draw,
        frame,
        number=Slider("shot", range(1, 8), 2, play=True),
        second=Slider("second guess", range(5, 26), 25, "K/m"),
    )
