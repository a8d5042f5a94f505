"""Random rotations: the uniform sampler, two tempting wrong ones, and what their angles do."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from app.core import rotation, sphere
from app.core.arrays import Quaternions, Reals, Vectors

MEAN_ANGLE = np.pi / 2 + 2 / np.pi
BIN_EDGES = np.linspace(0, np.pi, 37)
_BLOCK, _MOST_NOSES = 20_000, 10_000


def _axis_and_angle(count: int, rng: np.random.Generator) -> Quaternions:
    return rotation.from_axis_angle(rng.normal(size=(count, 3)), rng.uniform(0, np.pi, count))


def _euler_angles(count: int, rng: np.random.Generator) -> Quaternions:
    return rotation.from_euler("ZYX", rng.uniform(-1, 1, (count, 3)) * (np.pi, np.pi / 2, np.pi))


SAMPLERS: dict[str, Callable[[int, np.random.Generator], Quaternions]] = {
    "uniform": sphere.random,
    "axis-angle": _axis_and_angle,
    "euler": _euler_angles,
}


def angle_density(angle: Reals) -> Reals:
    """The probability density (1 − cos θ)/π of the angle of a uniform rotation, over [0, π]."""
    return np.asarray((1 - np.cos(angle)) / np.pi)


class Statistics(NamedTuple):
    """The histogram of angles, the running mean and the noses of the rotations drawn so far."""

    density: Reals
    counts: Reals
    means: Reals
    """The mean angle of the first `counts` rotations."""
    noses: Vectors
    """Where the first 10,000 rotations send the x axis. A fair sampler covers the sphere evenly."""


def statistics(sampler: str, count: int, seed: int) -> Iterator[Statistics]:
    """Draw rotations with one of `SAMPLERS` in blocks, and yield the statistics after each block."""
    rng, marks = (
        np.random.default_rng(seed),
        np.array(sorted({round(n) for n in np.geomspace(1, count, 200)})),
    )
    tally, total = np.zeros(len(BIN_EDGES) - 1), 0.0
    state = Statistics(tally, np.empty(0), np.empty(0), np.empty((0, 3)))
    for start in range(0, count, _BLOCK):
        q = SAMPLERS[sampler](min(_BLOCK, count - start), rng)
        noses = state.noses if start else rotation.rotate(q[:_MOST_NOSES], (1, 0, 0))
        angles, end = rotation.angle_between(q, (1, 0, 0, 0)), start + len(q)
        tally = tally + np.histogram(angles, len(tally), (0, np.pi))[0]
        sums, passed = total + angles.cumsum(), marks[(marks > start) & (marks <= end)]
        total = sums[-1]
        means = np.append(state.means, sums[passed - start - 1] / passed)
        state = Statistics(tally / (end * BIN_EDGES[1]), np.append(state.counts, passed), means, noses)
        yield state
