"""Comparing a scene's two logs. It takes a while, so the result is kept for as long as both logs live."""

from collections.abc import Generator
from typing import NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from app.core import axes, comparison, logs, pairing
from app.scene.model import Scene
from app.scene.recording import Recording

T = TypeVar("T")
_FIT_STEPS = 60
"""About how often a fit yields."""


class Placed(NamedTuple):
    """The second log on the first one's time axis, and how far it is from that one."""

    recording: Recording | None
    """None stands for the scene's own second log, which must not be kept alive from here."""
    offset: float
    """What is added to its times."""
    errors: pairing.Errors | None = None
    curves: logs.Series | None = None
    """The errors in degrees."""


class Result(NamedTuple):
    fit: comparison.Fit
    as_read: Placed
    corrected: Placed | None


_results: WeakKeyDictionary[Recording, WeakKeyDictionary[Recording, tuple[object, Result]]] = (
    WeakKeyDictionary()
)


def subject(scene: Scene) -> tuple[Recording, Recording, tuple[str, str]] | None:
    """All that the result depends on, or None while a log is missing."""
    a, b = scene.route.recording, scene.logs.second
    return (a, b, (scene.logs.world, scene.logs.body)) if a and b else None


def result_of(scene: Scene) -> Result | None:
    """The result, if `compared` has finished it."""
    if not (wanted := subject(scene)):
        return None
    a, b, named = wanted
    kept = _results[b].get(a) if b in _results else None
    return kept[1] if kept and kept[0] == named else None


def clock_offset(a: Recording, b: Recording) -> float:
    return (b.clock_start_ns - a.clock_start_ns) / 1e9


def shown(scene: Scene) -> Placed | None:
    """The second log as the page shows it: as read, or corrected."""
    if not (wanted := subject(scene)):
        return None
    if not (result := result_of(scene)):
        return Placed(wanted[1], clock_offset(*wanted[:2]))
    if scene.logs.corrected and result.corrected:
        return result.corrected
    return result.as_read._replace(recording=wanted[1])


def _between(work: Generator[float | None, None, T], start: float, end: float) -> Generator[float, None, T]:
    """Work whose progress runs from `start` to `end`. Where it gives no share, its steps are counted."""
    steps = 0
    while True:
        try:
            share = next(work)
        except StopIteration as stop:
            result: T = stop.value
            return result
        steps += 1
        yield start + (end - start) * (1 - 0.3 ** (steps / _FIT_STEPS) if share is None else share)


def _shifted(recording: Recording, offset: float) -> pairing.Log:
    return recording.log._replace(times=recording.log.times + offset)


def _placed(a: Recording, b: Recording, world: str) -> Generator[float, None, Placed]:
    offset, up = clock_offset(a, b), axes.basis(world)[2]
    if not (found := (yield from pairing.errors(a.log, _shifted(b, offset), up))):
        return Placed(b, offset)
    errors, angles = found
    return Placed(b, offset, errors, logs.Series(errors.times, np.degrees(angles).astype(np.float32)))


def _corrected(a: Recording, b: Recording, fit: comparison.Fit) -> Recording:
    """B in A's axes and on A's clock, with continuous signs, and without positions, which the fit knows nothing of."""
    keys = fit.corrected(b.keys) * b.signs[:, None]
    row = len(keys) // 2
    time = b.times[row : row + 1] + clock_offset(a, b) - fit.delay
    sign = np.copysign(1, keys[row] @ a.as_recorded(time)[0])  # so that the components lie on each other
    return b.changed(
        keys=sign * keys,
        tangents=None if b.tangents is None else sign * fit.corrected(b.tangents) * b.signs[:, None, None],
        positions=None,
        clock_start_ns=max(min(b.clock_start_ns - round(fit.delay * 1e9), 2**63 - 1), 1 - 2**63),
    )


def compared(scene: Scene) -> Generator[float, None, Result]:
    """Compare the two logs, yielding the share that is done."""
    wanted = subject(scene)
    assert wanted
    a, b, named = wanted
    as_read = yield from _between(_placed(a, b, named[0]), 0, 0.25)
    fit = yield from _between(comparison.fitting(a.log, _shifted(b, as_read.offset), *named), 0.25, 0.75)
    corrected = None
    if fit.is_correction:
        corrected = yield from _between(_placed(a, _corrected(a, b, fit), named[0]), 0.75, 1)
    result = Result(fit, as_read._replace(recording=None), corrected)
    _results.setdefault(b, WeakKeyDictionary())[a] = named, result
    return result
