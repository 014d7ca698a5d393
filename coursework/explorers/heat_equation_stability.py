"""The bar in time, with Δx, Δt and λ linked."""

from functools import lru_cache
from typing import Any

import numpy as np

from .. import exact
from ..display import Choice, Explorer, Slider, step_slider
from ..display.panel import Alarm, Values
from ..display.style import BAND, BLUE, GREY, PALE, RED, dress, key
from ..transient.rod import crank_nicolson, explicit, implicit
from .models import BAR, DIFFUSIVITY

SCHEMES: dict[str, Any] = {
    "explicit": (explicit, 0),
    "implicit": (implicit, 1),
    "Crank-Nicolson": (crank_nicolson, 0.5),
}
TIMES = np.arange(41) / 2
NEAR_THE_LIMIT = [0.4, 0.45, 0.5, 0.52, 0.55, 0.56, 0.6]
LAMBDAS = [0.020875, 0.05, 0.1, 0.2, 0.25, 0.3, *NEAR_THE_LIMIT, 0.7, 0.8, 1, 1.5, 2, 3, 5, 10]


def _keep_lambda_true(values: Values, moved: str) -> Values:
    rate = DIFFUSIVITY / values["dx"] ** 2
    return {"dt": values["lam"] / rate} if moved == "lam" else {"lam": rate * values["dt"]}


def _steps_by(t: Any, dt: float) -> Any:
    return np.floor(t / dt + 1e-9).astype(int)


def _verdict(scheme: str, lam: float, G: Any) -> str:
    if G.min() < -1:
        return Alarm(f"UNSTABLE: the zigzag grows {-G.min():.3g} times each step")
    if scheme == "explicit" and lam > 0.5 + 1e-9:
        return Alarm("Past the limit λ = 1/2: stable only because this grid is coarse")
    return "STABLE, but the zigzag is slow to fade" if G.min() < -0.7 else "STABLE"


def stability() -> Explorer:
    fine = np.linspace(0, 10, 101)

    @lru_cache(maxsize=8)
    def run(scheme: str, dx: float, dt: float) -> Any:
        levels = _steps_by(TIMES, dt)
        options = {"allow_unstable": True} if scheme == "explicit" else {}
        return SCHEMES[scheme][0](BAR, dx, dt=dt, t_end=max(levels[-1], 1) * dt, times=levels * dt, **options)

    def frame(figure: Any) -> Any:
        profile, factor = figure.subplots(1, 2, width_ratios=[1.4, 1])
        dress(profile, "x (cm)", "T (°C)", xlim=(-0.2, 10.2), ylim=(-40, 160))
        key(profile, {"computed": ("o-", BLUE), "exact": ("-", GREY)}, "above")
        dress(factor, "smooth ← wave → zigzag", "amplification factor G", xlim=(0, np.pi), ylim=(-2.1, 1.2))
        factor.set_xticks([0, np.pi / 2, np.pi], ["0", "π/2", "π"])
        factor.axhspan(-2.1, -1, color=PALE)
        factor.text(0.1, -1.9, "grows", color=RED)
        return profile, factor

    def draw(axes: Any, scheme: str, dx: float, dt: float, lam: float, t: float) -> str:
        history, theta = run(scheme, dx, dt), SCHEMES[scheme][1]
        level = np.searchsorted(history.t, t + 1e-6, "right") - 1
        now, n = history.t[level], len(history.x) - 1
        if now > 0:
            axes[0].plot(fine, exact.bar(fine, now, BAR.length, BAR.diffusivity, 100, 50), **BAND)
        axes[0].plot(history.x, np.clip(history.T[level], -1e4, 1e4), "o-", color=BLUE, markersize=4)

        phi = np.linspace(0, np.pi, 10 * n + 1)
        s = 4 * lam * np.sin(phi / 2) ** 2
        G, on_grid = (1 - (1 - theta) * s) / (1 + theta * s), slice(10, -1, 10)
        axes[1].plot(phi, G, "o-", color=BLUE, markersize=4, markevery=on_grid)
        verdict = _verdict(scheme, lam, G[on_grid])
        when = f"Step {round(now / dt)}, t = {now:.3g} s" if t >= dt or t == 0 else "No step yet: Δt > time"
        return type(verdict)(f"{when}.   {verdict}")

    return Explorer(
        draw,
        frame,
        _keep_lambda_true,
        dx=step_slider(10, [4, 5, 8, 10, 16, 20], 2, "cm"),
        dt=Slider(
            "Δt", [0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.4, 0.5, 0.625, 1, 1.25, 2, 2.5, 4, 5, 10], 0.1, "s"
        ),
        lam=Slider("λ", LAMBDAS, 0.020875),
        scheme=Choice("scheme", SCHEMES),
        t=Slider("time", TIMES, 10, "s", play=True),
    )
