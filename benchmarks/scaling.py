"""What more work costs in time and in memory."""

import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

from timing import heading, ms, race, row, target

import coursework as cw

FIN, BAR, PLATE = cw.fin(10, 0.01, 20, 40, 200), cw.Rod(10, 0.835, 100, 50), cw.Plate(40, 40, 75, 50, 0, 100)


def stepped(scheme: Callable[..., Any], *problem: Any) -> Callable[[int], Any]:
    return lambda steps: scheme(*problem, n=32, dt=0.01, t_end=steps / 100, times=[steps / 100])


def repeat(solve: Callable[[int], Any], size: int, times: int) -> None:
    """As long as one large run, so that a busy machine disturbs both alike."""
    for _ in range(times):
        solve(size)


def peak_memory(solve: Callable[[int], Any], size: int) -> int:
    tracemalloc.start()
    solve(size)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def rod(n: int) -> Any:
    return cw.finite_difference(FIN, n=n)


CASES = {  # the solver, the smaller size, and how many times larger the other is
    "`finite_difference`, 10⁵ to 10⁶ nodes": (rod, 10**5, 10),
    "`finite_difference`, 10⁶ to 2 × 10⁶ nodes": (rod, 10**6, 2),
    "`explicit`, 2,000 to 20,000 steps": (stepped(cw.explicit, BAR), 2000, 10),
    "`implicit`, the same": (stepped(cw.implicit, BAR), 2000, 10),
    "`crank_nicolson`, the same": (stepped(cw.crank_nicolson, BAR), 2000, 10),
    "`adi`, the same": (stepped(cw.adi, PLATE, 0.835), 2000, 10),
}
NOISE = 1.1  # an exactly linear method lands on either side of its target

if __name__ == "__main__":
    heading("Work", "Smaller", "Larger", "Time ratio", "Memory ratio", "Target")
    for name, (solve, size, factor) in CASES.items():
        pair = {"small": partial(repeat, solve, size, factor), "large": partial(solve, factor * size)}
        repeated, large = race(pair, 21).values()
        small = repeated / factor
        time, memory = large / small, peak_memory(solve, factor * size) / peak_memory(solve, size)
        met = max(time, memory) <= NOISE * factor
        row(name, ms(small), ms(large), f"{time:.1f}×", f"{memory:.1f}×", target(met))
