"""Why two logs of one motion disagree: the fit b(t + delay) ≈ W a(t) B, or W a(t)* B if one is inverted."""

from collections.abc import Generator
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from app.core import oddities, quaternion, rotation, so4
from app.core.arrays import Matrices, Quaternions, Reals, Vectors, dot, length, reals
from app.core.comparison import causes, delay, frames
from app.core.comparison.causes import Cause
from app.core.pairing import Log

Finding: TypeAlias = Literal["same", "one axis", "still", "too plain", "different", "too short"]
_MOST_PAIRS = 20_000
_LEAST_MOTION = np.radians(0.5)
_MOST_WILD = 0.05


class Fit(NamedTuple):
    """What takes the log A to the log B. Angles are in radians, and the delay is in seconds."""

    finding: Finding
    cause: Cause = Cause()
    delay: float = 0.0
    rms: float | None = None
    """The error that remains, without the wild rows."""
    wild_rows: int = 0
    drift: Vectors | None = None
    """The steady turn of B against A, in A's world and in radians a second, if most of what remains is that."""
    may_be_inverted: bool = False
    """Whether the opposite of `inverted` fits as well, with other frames."""
    clock_gain: float = 0.0
    """The share by which B's clock runs fast, if most of what remains is that."""

    @property
    def determined(self) -> bool:
        return self.finding == "same" and not self.may_be_inverted

    @property
    def is_correction(self) -> bool:
        """Whether it explains the difference, and has something to change."""
        return self.finding in ("same", "one axis", "still") and bool(self.cause.cost or self.delay)

    @property
    def inverted(self) -> bool:
        return bool(np.linalg.det(self.cause.matrix) < 0)

    def _pair(self) -> Quaternions:
        matrix = self.cause.matrix @ frames.CONJUGATION if self.inverted else self.cause.matrix
        return rotation.positive(np.array(so4.from_matrix(matrix)))

    @property
    def world(self) -> Quaternions:
        return np.asarray(self._pair()[0])

    @property
    def body(self) -> Quaternions:
        return np.asarray(self._pair()[1])

    def corrected(self, b: ArrayLike) -> Quaternions:
        """B's quaternions, of shape (..., 4), as A would have them."""
        return reals(b, "a quaternion", 4) @ self.cause.matrix


def _is_still(log: Log) -> bool:
    """Whether a log moves by less than half a degree, or by little more than its noise."""
    spread = frames.spread(log.keys[:: len(log.keys) // _MOST_PAIRS + 1])
    noise = np.median(oddities.step_angles(log.keys[:_MOST_PAIRS]))
    return bool(spread < np.clip(1.5 * noise, _LEAST_MOTION, 6 * _LEAST_MOTION))


def _other_inversion_fits(moments: Matrices, rms: float) -> bool:
    """Whether a mirror in the direction that the motion spans least adds under 5 % to the error."""
    return bool(16 * np.linalg.svd(moments, compute_uv=False)[3] < 0.1 * rms**2 + 1e-10)


def _paired(a: Log, b: Log, late: float) -> tuple[Reals, Quaternions, Quaternions]:
    """Up to 20,000 times and pairs (a, b): at B's rows, or between them if those are too few."""
    first, last = np.searchsorted(b.times, np.add(delay.overlap(a, b, late), late))
    rows = slice(first, last + 1, max(last - first, 0) // _MOST_PAIRS + 1)
    t = b.times[rows] - late
    if np.count_nonzero(covered := a.covers(t)) >= delay.FEWEST_PAIRS:
        return t[covered], a.at(t[covered]), b.keys[rows][covered]
    t = delay.shared_times(a, b, late, 4000)
    return t, a.at(t), b.at(t + late)


def _clock_gain(a: Log, t: Reals, corrected: Quaternions) -> float:
    """The g for which B is best explained as a(t − g τ), with τ the time from the middle; 0 if that explains little."""
    p, step = a.at(t), 2 * a.usual_step

    def from_p(q: Quaternions) -> Reals:
        return np.asarray(q * np.copysign(1, dot(p, q))[:, None] - p)

    effect = (from_p(a.at(t - step)) - from_p(a.at(t + step))) / (2 * step) * (t - t.mean())[:, None]
    errors = from_p(corrected)
    shared, size = np.sum(effect * errors), np.sum(effect**2)
    return float(shared / size) if shared**2 > 0.5 * size * (np.sum(errors**2) + 1e-8 * len(t)) else 0.0


def _finding(trial: delay.Trial, cause: Cause, best: frames.Match, spread: float) -> Finding:
    # A cause without a free number is not found by chance, however plain the motion.
    is_exact = not trial.delay and max(cause.world.cost, cause.body.cost) < 2
    if trial.misfit > 1 and not (is_exact and best.rms < 0.3 * spread):
        return "too plain" if best.rms < 0.2 * spread else "different"
    third_extent = 2 * np.sqrt(np.linalg.svd(best.moments, compute_uv=False)[2])
    return "same" if third_extent > max(_LEAST_MOTION, 0.4 * best.rms) else "one axis"


def fitting(a: Log, b: Log, world: str = "ros", body: str = "") -> Generator[None, None, Fit]:
    """Like `fit`, in short steps. `world` and `body` are A's axes, from which changes are named."""
    rows, a = len(a.times) + len(b.times), a.without_spikes()
    yield
    b = b.without_spikes()
    yield
    if min(len(a.times), len(b.times)) < delay.FEWEST_PAIRS or not (
        trial := (yield from delay.best_delay(a, b))
    ):
        return Fit("too short")
    t, p, q = _paired(a, b, trial.delay)
    best = frames.improved(frames.improved(trial.matrix, p, q).matrix, p, q)
    yield
    cause = causes.simplest(best.moments, len(t), world, body)
    yield
    match = frames.match_of(cause.matrix, p, q)
    kept = match.sound | (np.mean(~match.sound) > _MOST_WILD)
    rms = float(np.sqrt(np.mean(match.angles[kept] ** 2)))
    paired_rows = np.ptp(np.searchsorted(b.times, t[[0, -1]] + trial.delay))
    wild_rows = rows - len(a.times) - len(b.times) + round(np.mean(~kept) * (paired_rows + 1))

    finding: Finding = (
        "still"
        if _is_still(a) and _is_still(b)
        else _finding(trial, cause, best, frames.spread(p[best.sound]))
    )
    left_over = quaternion.multiply(q[kept] @ cause.matrix, quaternion.conjugate(p[kept]))
    drift = oddities.summary(t[kept], left_over).drift
    is_drift = length(drift) * np.std(t[kept]) > max(0.75 * rms, 1e-4)
    gain = _clock_gain(a, t[kept], q[kept] @ cause.matrix) if finding in ("same", "one axis") else 0.0
    ambiguous = _other_inversion_fits(best.moments, best.rms)
    return Fit(finding, cause, trial.delay, rms, wild_rows, drift if is_drift else None, ambiguous, gain)


def _log(times: ArrayLike, keys: ArrayLike) -> Log:
    t, q = reals(times, "the times"), quaternion.normalize(keys)
    if t.ndim != 1 or not len(t) or q.shape != (len(t), 4) or (np.diff(t) <= 0).any():
        raise ValueError("a log needs rising times, and one quaternion for each")
    return Log(t, q, oddities.longest_step(t))


def fit(times_a: ArrayLike, a: ArrayLike, times_b: ArrayLike, b: ArrayLike) -> Fit:
    """Find the delay, the world frame W and the mounting B for which b(t + delay) ≈ W a(t) B, or W a(t)* B.

    Each log is n rising times in seconds and (n, 4) quaternions of any signs. Rates may differ, and the
    clocks need not overlap. Raises ValueError if the times do not rise, or a quaternion is zero.
    """
    steps = fitting(_log(times_a, a), _log(times_b, b))
    try:
        while True:
            next(steps)
    except StopIteration as end:
        found: Fit = end.value
    return found
