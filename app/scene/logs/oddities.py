"""The list of what is odd in a log."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from app.core import euler, oddities, rotation
from app.core.arrays import Indices
from app.scene.logs.curves import Plotted, series
from app.scene.recording import Provenance, Recording

MOST_OF_A_KIND = 300


class Oddity(NamedTuple):
    row: int
    kind: str
    detail: str


class Oddities(NamedTuple):
    entries: list[Oddity]
    """In the order of their rows, with the first `MOST_OF_A_KIND` of each kind."""
    counts: dict[str, int]
    rows: Indices
    """The row of every one, listed or not."""


_Kind = tuple[str, Indices, Callable[[int], str]]
"""A kind's name, the row of each case, and the words for the case with an index."""


def _lines(first: int, last: int) -> str:
    return f"line {first:,}" if first == last else f"lines {first:,} to {last:,}"


def _of_the_file(provenance: Provenance) -> Iterator[_Kind]:
    lines, skipped, normalised, lengths = provenance
    order = np.argsort(lines, kind="stable") if len(skipped) or len(normalised) else lines[:0]

    def rows_of(wanted: Indices) -> Indices:
        return np.asarray(order[np.minimum(lines[order].searchsorted(wanted), len(lines) - 1)], dtype=np.intp)

    def runs(found: Indices) -> tuple[Indices, Indices]:
        starts = np.flatnonzero(np.diff(found.astype(np.int64), prepend=-9) != 1)
        return starts, np.append(starts[1:], len(found)) - 1

    first, last = runs(skipped)
    yield "skip", rows_of(skipped[first]), lambda n: f"Skipped {_lines(skipped[first[n]], skipped[last[n]])}"
    start, end = runs(normalised)
    yield (
        "odd length",
        rows_of(normalised[start]),
        lambda n: f"Length {lengths[start[n]]:.4g}, {_lines(normalised[start[n]], normalised[end[n]])}",
    )


def _kinds(recording: Recording, sequence: str) -> Iterator[_Kind]:
    times, keys, log = recording.times, recording.keys, recording.log
    leaps = oddities.leaps(times, keys)

    def leap(row: int) -> str:
        return f"{np.degrees(rotation.angle_between(keys[max(row - 1, 0)], keys[max(row, 1)])):.0f}°"

    yield "sign flip", recording.flips, lambda _: "Sign flip, q to −q"
    gaps = np.flatnonzero(np.diff(times) > log.longest_step) + 1
    yield "gap", gaps, lambda n: f"Gap of {times[gaps[n]] - times[gaps[n] - 1]:.4g} s"
    yield "spike", leaps.spikes, lambda n: f"Spike of {leap(leaps.spikes[n])}"
    yield "jump", leaps.jumps, lambda n: f"Jump of {leap(leaps.jumps[n])}"
    if recording.provenance:
        yield from _of_the_file(recording.provenance)
    distances = euler.distance_from_lock(
        sequence, np.radians(series(recording, Plotted("euler", sequence)).values.T)
    )
    near = oddities.near_lock(distances)
    yield (
        "gimbal-lock warning",
        recording.row_at(log.times[near]),
        lambda n: f"{np.degrees(distances[near[n]]):.1f}° from gimbal lock in {sequence}",
    )


def of(recording: Recording, sequence: str) -> Oddities:
    """Sign flips, gaps, spikes, jumps, skipped lines, lengths far from 1, and passes near gimbal lock."""
    entries, counts, every_row = [], {}, []
    for kind, rows, words in _kinds(recording, sequence):
        entries += [Oddity(int(row), kind, words(n)) for n, row in enumerate(rows[:MOST_OF_A_KIND])]
        counts[kind] = len(rows)
        every_row.append(rows)
    found = {kind: count for kind, count in counts.items() if count}
    return Oddities(sorted(entries), found, np.concatenate(every_row).astype(np.intp))
