"""What ten times the work costs in time and in memory."""

import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

from timing import heading, ms, race, row, target

import coursework as cw

FIN, BAR, PLATE = cw.fin(10, 0.01, 20, 40, 200), cw.Rod(10, 0.835, 100, 50), cw.Plate(40, 40, 75, 50, 0, 100)


def stepped(scheme: Callable[..., Any], *problem: Any) -> Callable[[int], Any]:
    return lambda steps: scheme(*problem, n=32, dt=0.01, t_end=steps / 100, times=[steps / 100])


def ten_times(solve: Callable[[int], Any], size: int) -> None:
    """As long as one large run, so that a busy machine disturbs both alike."""
    for _ in range(10):
        solve(size)


def peak_memory(solve: Callable[[int], Any], size: int) -> int:
    tracemalloc.start()
    solve(size)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


CASES = {
    "`finite_difference`, 10⁵ to 10⁶ nodes": (lambda n: cw.finite_difference(FIN, n=n), 10**5),
    "`explicit`, 2,000 to 20,000 steps": (stepped(cw.explicit, BAR), 2000),
    "`implicit`, the same": (stepped(cw.implicit, BAR), 2000),
    "`crank_nicolson`, the same": (stepped(cw.crank_nicolson, BAR), 2000),
    "`adi`, the same": (stepped(cw.adi, PLATE, 0.835), 2000),
}

if __name__ == "__main__":
    heading("Work", "Smaller", "Larger", "Time ratio", "Memory ratio", "Target")
    for name, (solve, size) in CASES.items():
        ten_small, large = race(
            {"small": partial(ten_times, solve, size), "large": partial(solve, 10 * size)}, 15
        ).values()
        small = ten_small / 10
        time, memory = large / small, peak_memory(solve, 10 * size) / peak_memory(solve, size)
        row(
            name,
            ms(small),
            ms(large),
            f"{time:.1f}×",
            f"{memory:.1f}×",
            target(round(max(time, memory)) <= 10),
        )
