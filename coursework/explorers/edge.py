"""A plate with the slope given on one edge."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..boundaries import Neumann
from ..display import Choice, Explorer, Slider, step_slider
from ..display.fields import colour_bar, paint, plate_axes
from ..display.panel import Alarm
from ..display.style import BLUE, GREEN, INK, PALE, dress
from ..liebmann import liebmann
from ..plate import solve_plate
from ..problems import SIDES
from .models import PLATE
from .plate import omega_slider

SWEEPS = 150


def sloping_edge() -> Explorer:
    def frame(figure: Any) -> Any:
        field, cut, sweeps = figure.subplots(1, 3, width_ratios=[1.25, 1, 0.9])
        colour_bar(plate_axes(field, 40, 40), (0, 100), extend="both")
        dress(
            cut,
            "x or y (cm)",
            "",
            xlim=(-12, 52),
            ylim=(-25, 160),
            title="T across that edge",
            xticks=[0, 20, 40],
        )
        for outside in ((-12, 0), (40, 52)):
            cut.axvspan(*outside, color=PALE)
        dress(sweeps, "sweep", "", "y", xlim=(0, SWEEPS), ylim=(1e-6, 10), title="change per sweep")
        sweeps.axhline(1e-4, color=INK, linestyle=":", linewidth=1)
        return field, cut, sweeps

    def draw(axes: Any, edge: str, slope: float, dx: float, omega: float) -> str:
        changed: dict[str, Any] = {edge: Neumann(slope)}
        plate = replace(PLATE, **changed)
        direct, changes = solve_plate(plate, dx), liebmann(plate, dx, omega=omega, sweeps=SWEEPS).changes
        across_x, low = edge in ("left", "right"), edge in ("left", "bottom")
        at, outward, middle = (0, -1, len(direct.x) // 2) if low else (40, 1, len(direct.x) // 2)
        paint(axes[0], direct.x, direct.y, direct.T, (0, 100))
        axes[0].plot(*([at, at], [0, 40])[:: 1 if across_x else -1], color=GREEN, linewidth=7)

        cut = direct.T[:, middle] if across_x else direct.T[middle]
        inner = cut[1 if low else -2]
        chord = [at - outward * dx, at + outward * dx], [inner, inner + 2 * outward * dx * slope]
        axes[1].plot(direct.x, cut, "o-", color=BLUE, markersize=min(4, 1.5 * dx))
        axes[1].plot(*chord, "o-", color=GREEN, markerfacecolor="white", markevery=[1])
        axes[2].plot(np.arange(1, SWEEPS + 1), changes, color=BLUE)

        flow = "Insulated" if slope == 0 else "Heat enters" if slope * outward > 0 else "Heat leaves"
        start = f"{flow}: mid-edge {cut[0 if low else -1]:.2f} °C.   "
        if changes.min() > 1e-4:
            return Alarm(f"{start}Liebmann needs more than {SWEEPS} sweeps")
        return f"{start}Liebmann needs {np.argmax(changes <= 1e-4) + 1} sweeps"

    return Explorer(
        draw,
        frame,
        edge=Choice("edge", SIDES, "bottom"),
        slope=Slider("slope", np.arange(-6, 7) / 2, 0, "°C/cm"),
        dx=step_slider(40, [4, 8, 10, 16, 20, 32], 10, "cm"),
        omega=omega_slider(),
    )
