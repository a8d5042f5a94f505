"""By how much one log is later than another."""

from collections.abc import Generator, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.core import oddities
from app.core.arrays import Matrices, Quaternions, Reals, dot
from app.core.comparison import frames
from app.core.pairing import Log

FEWEST_PAIRS = 4
_LEAST_OVERLAP = 0.25
"""The share of the shorter log that a delay must leave beside the other."""
_WINDOWS, _PEAKS_EACH = (3, 10, 100), 3
_ROWS_AT_ONCE = 16_000
_GOLDEN = (np.sqrt(5) - 1) / 2


def _grid_step(a: Log, b: Log) -> float:
    shorter, longer = sorted((a.seconds, b.seconds))
    return max(min(max(a.usual_step, b.usual_step), shorter / 64), shorter / 2**17, longer / 2**20)


def _resampled(log: Log, step: float) -> Generator[None, None, tuple[Quaternions, NDArray[np.bool_]]]:
    times, parts = np.arange(log.times[0], log.times[-1] + step / 2, step), []
    for start in range(0, len(times), _ROWS_AT_ONCE):
        parts.append(log.at(times[start : start + _ROWS_AT_ONCE]))
        yield
    return np.vstack(parts), log.covers(times)


def _turns(q: Quaternions, known: NDArray[np.bool_], window: int) -> Reals:
    """The rows 1, θ and θ², with θ the angle turned over each window, or zeros where there is no data."""
    angles = np.arccos(np.minimum(np.abs(dot(q[:-window], q[window:])), 1))
    known = known[:-window] & known[window:]
    if known.any():  # wild rows that are left must not outweigh the motion
        angles = np.minimum(angles, np.quantile(angles[known], 0.99))
        angles -= angles[known].mean()
    return np.asarray([known, known * angles, known * angles**2])


def _peaks(first: Reals, second: Reals) -> Reals:
    """The shifts, in steps, at which two series of `_turns` are most surely correlated where they overlap."""
    count, other = first.shape[1], second.shape[1]
    size = 1 << (count + other - 2).bit_length()
    x, y = np.fft.rfft(first[:, ::-1], size), np.fft.rfft(second, size)
    n, sx, sy, sxy, sxx, syy = (
        np.fft.irfft(x[i] * y[j], size)[: count + other - 1]
        for i, j in ((0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2))
    )
    enough, n = (
        n >= max(_LEAST_OVERLAP * min(first[0].sum(), second[0].sum()), FEWEST_PAIRS),
        np.maximum(n, 1),
    )
    r = (sxy - sx * sy / n) / np.sqrt(np.maximum((sxx - sx * sx / n) * (syy - sy * sy / n), 1e-24))
    score = np.pad(np.where(enough, np.arctanh(np.clip(r, 0, 0.999)) * np.sqrt(n), 0), 1)
    tops = np.flatnonzero((score[1:-1] > score[:-2]) & (score[1:-1] >= score[2:]))
    return np.asarray(tops[np.argsort(-score[tops + 1])[:_PEAKS_EACH]] - (count - 1.0))


def _guesses(a: Log, b: Log, step: float) -> Generator[None, None, list[float]]:
    """Delays worth trying: none, that which aligns the starts, and those at which the logs turn alike.

    The angle turned over a window depends neither on the frames nor on inversion.
    """
    starts = float(b.times[0] - a.times[0])
    guesses = [0.0]
    p, q = (yield from _resampled(a, step)), (yield from _resampled(b, step))
    found = [starts]
    for window in (window for window in _WINDOWS if 5 * window < min(len(p[0]), len(q[0]))):
        found += (starts + step * _peaks(_turns(*p, window), _turns(*q, window))).tolist()
        yield
    for delay in found:
        if all(abs(delay - known) > 3 * step for known in guesses):
            guesses.append(delay)
    return guesses


def overlap(a: Log, b: Log, delay: float) -> tuple[float, float]:
    """The first and the last time, on A's clock, that both logs span."""
    return max(a.times[0], b.times[0] - delay), min(a.times[-1], b.times[-1] - delay)


def shared_times(a: Log, b: Log, delay: float, count: int) -> Reals:
    """Up to `count` rising times on A's clock at which both logs have data.

    They fall anywhere between the rows. Slerp lessens noise most in the middle, which at the rows of one log
    would favour the delays that are half a row off.
    """
    start, end = overlap(a, b, delay)
    t = start + (end - start) * (np.arange(count) + np.arange(count) * _GOLDEN % 1) / count
    return np.asarray(t[a.covers(t) & b.covers(t + delay) & (end > start)])


class Trial(NamedTuple):
    delay: float
    matrix: Matrices
    """The best map at that delay."""
    misfit: float
    """What the map leaves, as a multiple of the most at which the logs count as one motion."""


def _misfit(a: Log, b: Log, t: Reals, delay: float, matrix: Matrices) -> float:
    """How well a map fits, for a motion of this much detail: any two short arcs can be laid on each other.

    Noise is no sign of different motions, so what counts is the part of the error that lasts a few rows.
    """
    later = t + 2.5 * max(a.usual_step, b.usual_step) * np.where(t < np.median(t), 1, -1)
    p, q = a.at(t), b.at(t + delay)
    match = frames.match_of(matrix, p, q)
    sound = match.sound & frames.match_of(matrix, a.at(later), b.at(later + delay)).sound
    if np.count_nonzero(sound) < FEWEST_PAIRS:
        return np.inf

    def errors(times: Reals) -> Quaternions:
        mapped, seen = a.at(times) @ matrix.T, b.at(times + delay)
        return np.asarray(2 * (seen * np.copysign(1, dot(mapped, seen))[:, None] - mapped))

    signs = np.copysign(1, dot(p, a.at(later)))  # an error takes the sign of A's row, which may have flipped
    lasting = np.sqrt(abs(np.mean((signs * dot(errors(t), errors(later)))[sound])))
    spread = max(min(frames.spread(p[sound]), frames.spread(q[sound])), 1e-9)
    detail = oddities.step_angles(p[sound][:: len(t) // 60 + 1]).sum() / spread
    share = min(np.ptp(t) / min(a.seconds, b.seconds), 1)  # a part that fits is more easily found by chance
    allowed = min(max(0.00011 * detail**3, 0.004) * share**2, 0.45)
    return float(max(lasting / allowed, match.rms / 0.6) / spread)


def _refined(
    a: Log, b: Log, t: Reals, delay: float, step: float, matrix: Matrices
) -> Iterator[tuple[float, Matrices]]:
    """Yield ever better delays, with their maps. Near its least value the squared error is a parabola."""
    p = a.at(t)

    def cost(at: float) -> float:
        return float(np.mean(np.minimum(frames.improved(matrix, p, b.at(t + at)).angles, limit) ** 2))

    while True:
        match = frames.improved(matrix, p, b.at(t + delay))
        matrix, limit = match.matrix, frames.wild_beyond(match.angles)
        before, here, after = (
            cost(delay - step),
            np.mean(np.minimum(match.angles, limit) ** 2),
            cost(delay + step),
        )
        bend = before - 2 * here + after
        move = float(
            np.clip((before - after) / (2 * bend) if bend > 0 else 3 * np.sign(before - after), -3, 3)
        )
        if cost(delay + move * step) < here:
            delay, step = delay + move * step, step * (2 if abs(move) == 3 else 1 if abs(move) > 1 else 0.4)
        else:
            step *= 0.4
        yield delay, matrix


def _trial(
    a: Log, b: Log, delay: float, step: float, count: int, rounds: int
) -> Generator[None, None, Trial | None]:
    if len(t := shared_times(a, b, delay, count)) < FEWEST_PAIRS:
        return None
    better = _refined(a, b, t, delay, step, matrix := frames.best_match(a.at(t), b.at(t + delay)).matrix)
    for _ in range(rounds):
        delay, matrix = next(better)
        yield
    if len(t := shared_times(a, b, delay, count)) < FEWEST_PAIRS:
        return None
    return Trial(
        delay, matrix, _misfit(a, b, t, delay, frames.improved(matrix, a.at(t), b.at(t + delay)).matrix)
    )


def _needs_no_delay(a: Log, b: Log, best: Trial) -> bool:
    t = shared_times(a, b, best.delay, 4000)
    t = t[b.covers(t)]
    if len(t) < 1000:
        return False
    without, delayed = (frames.best_match(a.at(t), b.at(t + delay)) for delay in (0.0, best.delay))
    return without.rms <= 1.02 * delayed.rms + 1e-6 and without.sound.sum() >= 0.98 * delayed.sound.sum()


def best_delay(a: Log, b: Log) -> Generator[None, None, Trial | None]:
    """The delay at which B is most like A in other frames. Yields now and then.

    Of delays that fit about as well, as in a motion that repeats, it takes the one that pairs the most, and
    then the smallest. If none fits, it takes the clocks as they are, or else aligns the starts.
    """
    step, trials = _grid_step(a, b), []
    for guess in (yield from _guesses(a, b, step)):
        if trial := (yield from _trial(a, b, guess, 2 * step, 300, 4)):
            trials.append(trial)
    if not trials:
        return None
    least, shorter = min(trial.misfit for trial in trials), min(a.seconds, b.seconds)

    def preference(trial: Trial) -> tuple[float, float]:
        start, end = overlap(a, b, trial.delay)
        return -round(10 * (end - start) / shorter), abs(trial.delay)

    near = min((trial for trial in trials if trial.misfit <= 1.5 * least + 0.02), key=preference)
    best = (yield from _trial(a, b, near.delay, step / 2, 4000, 6)) or near
    if best.misfit > 1:
        for delay in (0.0, float(b.times[0] - a.times[0])):
            if plain := (yield from _trial(a, b, delay, step, 4000, 0)):
                return plain._replace(misfit=best.misfit)
    if _needs_no_delay(a, b, best) and (plain := (yield from _trial(a, b, 0.0, step, 4000, 0))):
        return plain._replace(misfit=best.misfit)
    return best
