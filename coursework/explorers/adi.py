"""The plate warming up, by ADI and by the explicit scheme."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..display import Choice, Explorer, Slider, step_slider
from ..display.fields import paint
from ..display.panel import Alarm
from ..display.pixels import Labels
from ..display.style import BLUE, GREY, INK, RED, dress, key
from ..plates.direct import solve_plate
from ..transient.adi import adi, explicit_plate
from .heated_plate import plate_and_graph
from .models import DIFFUSIVITY, PLATE

END = 300


def warming_plate() -> Explorer:
    @lru_cache(maxsize=8)
    def run(scheme: str, dx: float, dt: float) -> Any:
        if scheme == "ADI":
            return adi(PLATE, DIFFUSIVITY, 0, dx, dt=dt, t_end=END)
        return explicit_plate(PLATE, DIFFUSIVITY, 0, dx, dt=dt, t_end=END, allow_unstable=True)

    def frame(figure: Any) -> Any:
        field, graph = plate_and_graph(figure, extend="both")
        dress(graph, "t (s)", "T at the centre (°C)", xlim=(0, END + 5), ylim=(-10, 110))
        graph.axhline(solve_plate(PLATE, n=4).T[2, 2], color=GREY, linestyle=":")
        key(graph, {"ADI": ("-", BLUE), "explicit": ("--", RED), "steady": (":", GREY)}, "upper left")
        return field, graph

    def draw(axes: Any, scheme: str, dx: float, dt: float, t: float) -> str:
        for name, style, colour in (("explicit", "--", RED), ("ADI", "-", BLUE)):
            history = run(name, dx, dt)
            centre = history.T[:, len(history.x) // 2, len(history.y) // 2]
            off_the_graph = np.searchsorted(np.maximum.accumulate(np.abs(centre)), 200)
            shown = slice(off_the_graph + 1)
            axes[1].plot(history.t[shown], np.clip(centre[shown], -1e4, 1e4), style, color=colour)
        history = run(scheme, dx, dt)
        level = np.searchsorted(history.t, t + 1e-6, "right") - 1
        paint(axes[0], history.x, history.y, history.T[level], (0, 100), isotherms=False)
        axes[1].plot([t, t], [-10, 65], color=INK, linewidth=0.8)
        grows = history.lam * 8 * np.cos(np.pi * dx / 80) ** 2 > 2
        if grows:  # its centre can look calm, if too few steps have passed for anything to reach it
            axes[1].add_artist(Labels([(215, 98, "explicit is unstable", RED)]))
        start = f"λ = {history.lam:.4g}, step {level}, hottest node {history.T[level].max():.3g} °C.   "
        if scheme == "explicit" and history.lam > 0.25:
            return Alarm(
                start
                + ("UNSTABLE: past the limit λ = 1/4" if grows else "Past λ = 1/4: saved by the coarse grid")
            )
        return start + "STABLE"

    return Explorer(
        draw,
        frame,
        dx=step_slider(40, [4, 8, 10, 16, 20, 32], 10, "cm"),
        dt=step_slider(END, [200, 150, 100, 60, 40, 30, 20, 15, 10, 8, 6, 4, 3], 10, "s", "Δt"),
        scheme=Choice("scheme", ["ADI", "explicit"]),
        t=Slider("time", range(0, END + 1, 10), 100, "s", play=True),
    )
