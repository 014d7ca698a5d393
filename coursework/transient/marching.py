"""What every time stepper shares: the steps, the frames to keep, and the explicit stability limit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.errors import ConvergenceError
from ..core.grid import MAX_STEPS, MAX_STORED, MAX_UPDATES, count_steps
from ..core.inputs import LARGEST, Array, array, flag, positive

Stepper = Callable[[Array, float], Array]  # from T at time t to T a step later


@dataclass(frozen=True)
class Schedule:
    t_end: float
    dt: float
    steps: int
    kept: set[int]  # the time levels to store
    allow_unstable: bool

    def run(self, step: Stepper, T: Array, complete: Stepper) -> tuple[Array, Array, bool]:
        """Repeat T = step(T, t) and store complete(T, t). Returns the times, the frames and a flag.

        The flag says that an unstable run ended early, at its last frame below 1e100.
        """
        frames = np.empty((len(self.kept) + 1, *complete(T, 0.0).shape))
        times: list[float] = []
        with np.errstate(all="ignore"):
            for l in range(self.steps + 1):
                t = l * self.dt
                new = step(T, t) if l < self.steps else T
                overflowed = self.allow_unstable and not np.abs(new).max() <= LARGEST
                if l in self.kept or overflowed:
                    frames[len(times)] = complete(T, t)
                    times.append(t)
                if overflowed:
                    break
                T = new
        if not np.isfinite(T).all():
            raise ConvergenceError("The temperature ran away to infinity. Check the sign of q.", times)
        return np.array(times), frames[: len(times)], overflowed

    def require_stable(self, lam: float, weight: float) -> None:
        """In an explicit step a node keeps the share 1 - λ weight of its old value. It must be 0 or more."""
        if (load := lam * weight) > 1 + 1e-12 and not self.allow_unstable:
            fitting = self.t_end / math.ceil(self.steps * load * (1 - 1e-12))
            raise ValueError(
                f"λ = {lam:.6g} is past the explicit scheme's limit here, {1 / weight:.6g}. "
                f"The largest safe step is {self.dt / load:.6g}, and dt = {fitting:.8g} also fits t_end. "
                "To watch what goes wrong, pass allow_unstable=True."
            )


def schedule(nodes: int, dt: float, t_end: float, times: Any, allow_unstable: bool = False) -> Schedule:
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
    kept = set(whole_levels.astype(int).tolist())
    return Schedule(t_end, dt, steps, kept, flag("allow_unstable", allow_unstable))


def describe_run(run: Any) -> str:
    ending = ", where the values were about to pass 1e100" if run.overflowed else ""
    return f"λ = {run.lam:.6g}; {len(run.t)} frames, the last at t = {run.t[-1]:g}{ending}\n"
