"""Timing and reporting that the benchmarks share."""

import statistics
import time
from collections.abc import Callable
from typing import Any


def once(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race(entrants: dict[str, Callable[[], Any]], rounds: int) -> dict[str, float]:
    """Median seconds. Each entrant is warmed up, and they take turns so that all meet the same noise."""
    for work in entrants.values():
        work()
    laps = [{name: once(work) for name, work in entrants.items()} for _ in range(rounds)]
    return {name: statistics.median(lap[name] for lap in laps) for name in entrants}


def row(*cells: Any) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*[":--"] * len(cells))


def ms(seconds: float) -> str:
    return f"{1000 * seconds:,.1f} ms" if seconds < 0.1 else f"{1000 * seconds:,.0f} ms"


def target(met: bool) -> str:
    return "met" if met else "MISSED"
