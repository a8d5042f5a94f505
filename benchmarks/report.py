"""Timing, and one printed line for each figure."""

import time
from collections.abc import Callable

WORDS: list[str] = []
"""The words on the command line that pick rows."""


def is_picked(name: str) -> bool:
    return all(word.casefold() in name.casefold() for word in WORDS)


def best_ms(*works: Callable[[], object], runs: int = 3) -> list[float]:
    """The best time of each piece of work. They take turns, so that all meet the same conditions."""
    best = [float("inf")] * len(works)
    for _ in range(runs):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            best[index] = min(best[index], 1000 * (time.perf_counter() - start))
    return best


def at_most(name: str, ours: float, baseline: float, limit: float, unit: str = "ms") -> None:
    _line(
        name,
        ours,
        baseline,
        unit,
        f"{ours / baseline:.2f}× as much",
        f"≤ {limit:g}",
        ours <= limit * baseline,
    )


def faster(name: str, ours: float, baseline: float, factor: float) -> None:
    _line(
        name,
        ours,
        baseline,
        "ms",
        f"{baseline / ours:.2f}× as fast",
        f"≥ {factor:g}",
        baseline >= factor * ours,
    )


def under(name: str, ours: float, limit: float, unit: str) -> None:
    print(f"| {name} | {ours:.1f} {unit} | | | < {limit:g}{'' if ours < limit else ', missed'} |", flush=True)


def _line(name: str, ours: float, baseline: float, unit: str, ratio: str, goal: str, met: bool) -> None:
    print(
        f"| {name} | {ours:.1f} {unit} | {baseline:.1f} {unit} | {ratio} | {goal}{'' if met else ', missed'} |",
        flush=True,
    )
