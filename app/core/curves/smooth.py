"""Curves whose angular velocity is continuous at the keys. Arrays are (4, n), as in the other curves."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from app.core import quaternion
from app.core.arrays import Indices, Quaternions, Reals, Vectors, cross, dot, join, length
from app.core.curves import Arcs, Curve, Segments, cos_and_sin
from app.core.curves.easing import Flags

_MOST_ITERATIONS = 300


def _slerp(p: Reals, q: Reals, t: Reals) -> Reals:
    """Slerp, where the two ends differ from sample to sample."""
    cosine = np.einsum("in,in->n", p, q)
    tangent = q - cosine * p
    sine = np.sqrt(np.einsum("in,in->n", tangent, tangent))
    cos, sin = cos_and_sin(t * np.arctan2(sine, cosine))
    tangent *= sin / np.maximum(sine, 1e-300)
    tangent += cos * p
    return np.asarray(tangent)


def _times_exp(q: Quaternions, log: Vectors) -> Quaternions:
    """The quaternion q exp(log)."""
    return quaternion.multiply(q, quaternion.exp(join(0.0, log)))


def _next(values: Reals) -> Reals:
    """For each segment, the value of the one after it. After the last comes the first."""
    return np.roll(values, -1, axis=0)


def _leaving(joined: Flags, at_ends: Vectors, means: Vectors) -> Vectors:
    """The rate with which each segment starts: that at the end of the one before, or its own mean if not joined."""
    return np.where(np.roll(joined, 1)[:, None], np.roll(at_ends, 1, axis=0), means)


def _key_rates(segments: Segments) -> tuple[Vectors, Vectors]:
    """The tangents d(log)/du at the start and the end of each segment.

    Each is the mean rate over the two segments that meet at the key, or over the one at an end or a stop.
    """
    logs, spans, joined = segments.logs, segments.durations[:, None], segments.joined
    at_ends = np.where(joined[:, None], (logs + _next(logs)) / (spans + _next(spans)), logs / spans)
    return _leaving(joined, at_ends, logs / spans) * spans, at_ends * spans


class Squad(Curve):
    """Shoemake's squad: slerp(slerp(p, q, u), slerp(a, b, u), 2u(1 − u)), with a and b set for uneven times."""

    longest_turn = np.pi

    def __init__(self, segments: Segments) -> None:
        leaving, arriving = _key_rates(segments)
        a = _times_exp(segments.keys[:-1], (leaving - segments.logs) / 2)
        b = _times_exp(segments.keys[1:], (segments.logs - arriving) / 2)
        self._outer, self._inner = Arcs(segments.keys[:-1], segments.logs), Arcs.joining(a, b)

    def at(self, index: Indices, u: Reals) -> Reals:
        return _slerp(self._outer.at(index, u), self._inner.at(index, u), 2 * u * (1 - u))


class Bezier(Curve):
    """De Casteljau's construction on four control points, with slerp in place of the straight line."""

    longest_turn = np.pi

    def __init__(self, segments: Segments) -> None:
        leaving, arriving = _key_rates(segments)
        p, q = segments.keys[:-1], segments.keys[1:]
        self._controls = [p, _times_exp(p, leaving / 3), _times_exp(q, -arriving / 3), q]
        self._sides = [Arcs.joining(*ends) for ends in pairwise(self._controls)]

    def _rounds(self, index: Indices, u: Reals) -> list[list[Reals]]:
        rounds = [[side.at(index, u) for side in self._sides]]
        while len(rounds[-1]) > 1:
            rounds.append([_slerp(p, q, u) for p, q in pairwise(rounds[-1])])
        return rounds

    def construction(self, index: Indices, u: Reals) -> list[Quaternions]:
        """De Casteljau's points for one sample: the four controls, then the three, two and one found from them."""
        return [
            np.vstack([c[index] for c in self._controls]),
            *(np.hstack(r).T for r in self._rounds(index, u)),
        ]

    def at(self, index: Indices, u: Reals) -> Reals:
        return self._rounds(index, u)[-1][0]


class _Chart:
    """The Jacobian J at each rotation vector θ, which turns the rate θ′ into the body's angular velocity J θ′."""

    def __init__(self, ends: Vectors) -> None:
        # Below 1e-4 the coefficients no longer change, but their formulas would cancel.
        n = np.maximum(length(ends), 1e-4)[:, None]
        versine, sine = 2 * np.sin(n / 2) ** 2, np.sin(n)
        self._ends, self._k = ends, (versine / n**2, (n - sine) / n**3)
        self._k_rates = (n * sine - 2 * versine) / n**4, (3 * sine - n * np.cos(n) - 2 * n) / n**5
        skew = np.cross(np.eye(3), ends[:, None, :])
        self.jacobian = np.eye(3) - self._k[0][..., None] * skew + self._k[1][..., None] * (skew @ skew)

    @cached_property
    def inverse(self) -> Reals:
        return np.linalg.inv(self.jacobian).astype(float)

    def bend(self, rate: Vectors) -> Vectors:
        """The angular acceleration J′ θ′ that remains when θ″ is zero."""
        swept = cross(self._ends, rate)
        growing = dot(self._ends, rate)[:, None]
        along = self._k_rates[1] * cross(self._ends, swept) - self._k_rates[0] * swept
        return np.asarray(growing * along + self._k[1] * cross(rate, swept))


def _matvec(matrices: Reals, vectors: Vectors) -> Vectors:
    return np.asarray(np.einsum("nij,nj->ni", matrices, vectors))


def _spline_velocities(chart: _Chart, turns: Vectors, spans: Reals, joined: Flags) -> Vectors:
    """The body's angular velocity at the end of each segment, such that joined cubics meet with equal acceleration.

    Where the full equations do not settle, as with very uneven times, their linear part is solved.
    """
    means, pull = turns / spans, 6 * turns / spans**2
    velocity = means
    for bending in (1.0, 0.0):
        velocity = np.where(joined[:, None], _next(means), means)
        for _ in range(_MOST_ITERATIONS if joined.any() else 0):
            leaving, arriving = _leaving(joined, velocity, means), _matvec(chart.inverse, velocity)
            behind = pull - 2 * _matvec(chart.jacobian, leaving) / spans - bending * chart.bend(arriving)
            solved = (behind + _next(pull - 2 * arriving / spans)) / (4 / spans + _next(4 / spans))
            solved = np.where(joined[:, None], solved, means)
            change, velocity = np.abs(solved - velocity).max(), solved
            if change <= 1e-14 * np.abs(means).max():
                return velocity
            if change > 1e3 * np.abs(means).max():
                break
    return velocity


class Spline(Curve):
    """A rotation spline p exp(θ(u)/2), with θ a cubic chosen so that the angular acceleration is continuous."""

    longest_turn = np.pi

    def __init__(self, segments: Segments) -> None:
        turns, spans = 2 * segments.logs, segments.durations[:, None]
        chart, joined = _Chart(turns), segments.joined
        velocity = _spline_velocities(chart, turns, spans, joined)
        first = _leaving(joined, velocity, turns / spans) * spans
        last = _matvec(chart.inverse, velocity) * spans
        second, third = 3 * turns - 2 * first - last, first + last - 2 * turns
        # A term in u³(1 − u)² takes up whatever jump of acceleration the velocities have left.
        wanted = 2 * _next(second) * (spans / _next(spans)) ** 2
        correction = _matvec(chart.inverse, wanted - chart.bend(last)) / 2 - second - 3 * third
        correction[~joined] = 0
        self._starts = segments.keys[:-1].T.copy()
        self._terms = [term.T.copy() / 2 for term in (correction, third, second, first)]

    def at(self, index: Indices, u: Reals) -> Reals:
        log = self._terms[0].take(index, axis=1) * (1 - u) ** 2
        for term in self._terms[1:]:
            log += term.take(index, axis=1)
            log *= u
        angle = np.maximum(np.sqrt(np.einsum("in,in->n", log, log)), 1e-150)
        cos, sin = cos_and_sin(angle)
        log *= sin / angle
        return np.array(quaternion.product_parts(self._starts.take(index, axis=1), (cos, *log)))

    def rate(self, index: Indices, u: Reals) -> Reals:
        """The derivative dq/du in closed form. Beside a short segment a spline can wind too fast for differences."""
        correction, third, second, first = (term[:, index] for term in self._terms)
        log = u * (first + u * (second + u * (third + (1 - u) ** 2 * correction)))
        slope = first + u * (2 * second + u * (3 * third + (1 - u) * (3 - 5 * u) * correction))
        turning = join(0.0, _matvec(_Chart(2 * log.T).jacobian, slope.T))
        return quaternion.multiply(self.at(index, u).T, turning).T
