"""Easing: the clock of a motion slows to rest at a stop, while its path keeps its shape."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from app.core.arrays import Indices, Reals

Flags: TypeAlias = NDArray[np.bool_]


def stop_flags(stops: ArrayLike | None, count: int, *, closed: bool) -> Flags:
    """One checked bool for each of `count` keys. The two ends of a closed loop are one key, and stop together."""
    flags = np.zeros(count, dtype=bool) if stops is None else np.array(stops)
    if flags.shape != (count,) or flags.dtype.kind not in "biu" or not np.isin(flags, (0, 1)).all():
        raise ValueError(f"the stops must be one True or False for each of the {count} keys")
    flags = flags.astype(bool)
    if closed:
        flags[[0, -1]] = flags[0] | flags[-1]
    return flags


def eased(stops: Flags, index: Indices, u: Reals) -> Reals:
    """How much of its way each segment has gone at the fraction u of its time.

    That is u, less u(1 − u)³ after a stop, plus u³(1 − u) before one: 3u² − 2u³ with both. At an end that is
    no stop, neither term changes the velocity or the acceleration.
    """
    rest = 1 - u
    return np.asarray(u + u * rest * (stops.take(index + 1) * u * u - stops.take(index) * rest * rest))


def eased_rate(stops: Flags, index: Indices, u: Reals) -> Reals:
    """The derivative of `eased` by u."""
    leaving, arriving = (1 - u) ** 2 * (1 - 4 * u), u * u * (3 - 4 * u)
    return np.asarray(1 - stops.take(index) * leaving + stops.take(index + 1) * arriving)
