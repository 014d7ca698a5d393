"""What every time stepper shares: the steps, the frames to keep, and the explicit stability limit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.grid import MAX_STEPS, MAX_STORED, MAX_UPDATES, count_steps
from ..core.inputs import LARGEST, Array, array, flag, positive


@dataclass(frozen=True)
class Schedule:
    t_end: float
    dt: float
    steps: int
    kept: set[int]  # the time levels to store

    @property
    def levels(self) -> Array:
        return np.linspace(0, self.t_end, self.steps + 1)


def schedule(dt: float, t_end: float, times: Any, nodes: int) -> Schedule:
    t_end = positive("t_end", t_end)
    steps = count_steps(t_end, dt, "dt", min(MAX_STEPS, MAX_UPDATES // nodes))
    dt = t_end / steps
    levels = np.arange(steps + 1) if times is None else array("times", times).ravel() / dt
    whole_levels = np.rint(levels)
    if not levels.size or whole_levels.min() < 0 or whole_levels.max() > steps:
        raise ValueError(f"times must list one or more times from 0 to t_end = {t_end:g}.")
    for level in levels[~np.isclose(levels, whole_levels, rtol=2e-7, atol=1e-9)][:1]:
        raise ValueError(
            f"times holds {level * dt:g}, which falls between steps. "
            f"Try {math.floor(level) * dt:.8g} or {math.ceil(level) * dt:.8g}."
        )
    if levels.size * nodes > MAX_STORED:
        raise ValueError(
            f"Keeping {levels.size:,} frames of {nodes:,} nodes passes the limit of {MAX_STORED:,} values. "
            f"List the frames that you need, as in times=[0, {t_end:g}]."
        )
    return Schedule(t_end, dt, steps, set(whole_levels.astype(int).tolist()))


def check_stability(plan: Schedule, lam: float, load: float, allow_unstable: bool) -> bool:
    """Whether an explicit step is safe. A node keeps the share 1 - load of its own old value."""
    stable = load <= 1 + 1e-12
    if not flag("allow_unstable", allow_unstable) and not stable:
        fitting = plan.t_end / math.ceil(plan.steps * load * (1 - 1e-12))
        raise ValueError(
            f"λ = {lam:.6g} is past the explicit scheme's limit here, {lam / load:.6g}. "
            f"The largest safe step is {plan.dt / load:.6g}, and dt = {fitting:.8g} also fits t_end. "
            "To watch what goes wrong, pass allow_unstable=True."
        )
    return stable


def run(
    plan: Schedule,
    step: Callable[[Array, float], Array],
    T: Array,
    complete: Callable[[Array, float], Array],
    stable: bool = True,
) -> tuple[Array, Array, bool]:
    """Repeat T = step(T, t) and store complete(T, t). Returns the times, the frames and a flag.

    The flag says that an unstable run ended early, at its last frame below 1e100.
    """
    frames = np.empty((len(plan.kept) + 1, *complete(T, 0.0).shape))
    times: list[float] = []
    with np.errstate(all="ignore"):
        for l in range(plan.steps + 1):
            t = l * plan.dt
            new = step(T, t) if l < plan.steps else T
            overflowed = not stable and not np.abs(new).max() <= LARGEST
            if l in plan.kept or overflowed:
                frames[len(times)] = complete(T, t)
                times.append(t)
            if overflowed:
                break
            T = new
    return np.array(times), frames[: len(times)], overflowed


def describe_run(t: Array, lam: float, overflowed: bool) -> str:
    ending = ", where the values were about to pass 1e100" if overflowed else ""
    return f"λ = {lam:.6g}; {len(t)} frames, the last at t = {t[-1]:g}{ending}"
