"""What every time stepper shares: the steps, the frames to keep, and the explicit stability limit."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.errors import ConvergenceError, warn
from ..core.grid import MAX_STEPS, MAX_STORED, MAX_UPDATES, count_steps
from ..core.inputs import LARGEST, Array, array, flag, positive
from ..core.results import Result, describe_curve, describe_field

Stepper = Callable[[Array, int], Array]  # from T at the time level l to T at the next


class History(Result):
    """T[l, i] is the temperature at t[l] and x[i], or on a plate T[l, i, j] at y[j] too. lam is kΔt/Δx²."""

    t: Array
    T: Array
    overflowed: bool  # an unstable run ended early, at its last frame below 1e100
    lam: float
    x: Array
    y: Any = None

    def __repr__(self) -> str:
        ending = ", where the values were about to pass 1e100" if self.overflowed else ""
        T = self.T[-1]
        last = describe_curve(self.x, T, "xT") if self.y is None else describe_field(self.x, self.y, T)
        return f"λ = {self.lam:.6g}; {len(self.t)} frames, the last at t = {self.t[-1]:g}{ending}\n{last}"


class Schedule:
    def __init__(self, nodes: int, dt: float, t_end: float, times: Any, allow_unstable: bool = False) -> None:
        self.t_end, self.allow_unstable = positive("t_end", t_end), flag("allow_unstable", allow_unstable)
        self.steps = count_steps(self.t_end, dt, "dt", min(MAX_STEPS, MAX_UPDATES // nodes))
        self.dt = self.t_end / self.steps
        levels = np.arange(self.steps + 1) if times is None else array("times", times).ravel() / self.dt
        whole_levels = np.rint(levels)
        if not levels.size or whole_levels.min() < 0 or whole_levels.max() > self.steps:
            raise ValueError(f"times must list one or more times from 0 to t_end = {self.t_end:g}.")
        for level in levels[~np.isclose(levels, whole_levels, rtol=2e-7, atol=1e-9)][:1]:
            raise ValueError(
                f"times holds {level * self.dt:g}, which falls between steps. "
                f"Try {np.floor(level) * self.dt:.8g} or {np.ceil(level) * self.dt:.8g}."
            )
        if levels.size * nodes > MAX_STORED:
            raise ValueError(
                f"Keeping {levels.size:,} frames of {nodes:,} nodes passes the limit of {MAX_STORED:,} "
                f"values. List the frames that you need, as in times=[0, {self.t_end:g}]."
            )
        self.kept = set(whole_levels.astype(int).tolist())  # the time levels to store

    def run(self, step: Stepper, T: Array, complete: Stepper) -> tuple[Array, Array, bool]:
        """Repeat T = step(T, l) and store complete(T, l). Returns a History's t, T and overflowed."""
        first, older, old = complete(T, 0), T, T
        frames = np.empty((len(self.kept) + 1, *first.shape))
        times: list[float] = []
        with np.errstate(all="ignore"):
            for l in range(self.steps + 1):
                new = step(T, l) if l < self.steps else T
                overflowed = self.allow_unstable and not np.abs(new).max() <= LARGEST
                if l in self.kept or overflowed:
                    frames[len(times)] = complete(T, l)
                    times.append(l * self.dt)
                if overflowed or l == self.steps:
                    break
                older, old, T = old, T, new
        if not np.isfinite(T).all():
            raise ConvergenceError("The temperature ran away to infinity. Check the sign of q.", times)
        flip = np.maximum(np.minimum(T - old, older - old), np.minimum(old - T, old - older)).max()
        if not self.allow_unstable and flip > max(np.ptp([complete(T, l), first]) / 2, 1e-9 * abs(T).max()):
            warn("The last steps still flip up and down by half the range of T. Use a smaller dt.")
        return np.array(times), frames[: len(times)], overflowed

    def require_stable(self, lam: float, weight: float) -> None:
        """In an explicit step a node keeps the share 1 - λ weight of its old value. It must be 0 or more."""
        if (load := lam * weight) > 1 + 1e-12 and not self.allow_unstable:
            fitting = self.t_end / np.ceil(self.steps * load * (1 - 1e-12))
            raise ValueError(
                f"λ = {lam:.6g} is past the explicit scheme's limit here, {1 / weight:.6g}. "
                f"The largest safe step is {self.dt / load:.6g}, and dt = {fitting:.8g} also fits t_end. "
                "To watch what goes wrong, pass allow_unstable=True."
            )
