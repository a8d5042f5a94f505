"""Naming a map between two logs: the simplest slip and changes of axes that fit nearly as well as any map."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import permutations, product
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.core import axes, quaternion, rotation, so4
from app.core.arrays import Matrices, Quaternions, length
from app.core.comparison.frames import CONJUGATION

_ONE = np.array([1.0, 0, 0, 0])
_WORLDS = ("ned", "enu", "ros", "opencv", "opengl")
_BODIES = ("FRD", "FLU", "RDF", "RUB", "RFU")
_PROGRAMS = ("ros", "ned", "enu", "opencv", "opengl", "unity", "unreal")
_USUAL_BODY = {"ned": "FRD", "enu": "FLU"}
_SLIGHT = math.cos(math.radians(20) / 2)
"""The w of the largest turn that counts as a slight one."""
_LEAST_FREE_COST = 2.1
_ALONG_AN_AXIS = math.cos(math.radians(1.5))


class Slip(NamedTuple):
    """A mistake in one log's four numbers. With `roll` 1, xyzw was read as wxyz, and with −1 the reverse."""

    conjugate: bool = False
    roll: int = 0
    log: str = "B"

    @property
    def matrix(self) -> Matrices:
        """What it does to the right numbers."""
        return np.roll(CONJUGATION if self.conjugate else np.eye(4), -self.roll, axis=0)

    def around(self, matrix: Matrices) -> Matrices:
        """The map from A to B as they were read, given that between their right numbers."""
        return self.matrix @ matrix if self.log == "B" else matrix @ self.matrix.T

    def inside(self, matrix: Matrices) -> Matrices:
        """Undo `around`."""
        return self.matrix.T @ matrix if self.log == "B" else matrix @ self.matrix

    @property
    def cost(self) -> float:
        return self.conjugate + 1.1 * abs(self.roll) + 0.05 * (self.log == "A")


_SLIPS = [Slip(*each) for each in product((False, True), (0, 1, -1), "BA") if each != (False, 0, "A")]


class Change(NamedTuple):
    """How B's world or body differs from A's: other axes, as (A's, B's), and then a turn in B's axes."""

    named: tuple[str, str] | None = None
    rest: Quaternions = _ONE
    cost: float = 0.0
    """How much there is to say. The cause with the least is the simplest."""


class Cause(NamedTuple):
    """B is `left` · A · `right`, apart from the slip. `world` and `body` say what those two are."""

    slip: Slip = Slip()
    left: Quaternions = _ONE
    right: Quaternions = _ONE
    world: Change = Change()
    body: Change = Change()

    @property
    def matrix(self) -> Matrices:
        return self.slip.around(so4.to_matrix(self.left, self.right))

    @property
    def cost(self) -> float:
        return self.slip.cost + self.world.cost + self.body.cost


def along_axes(q: Quaternions) -> NDArray[np.bool_]:
    """For each of x, y and z, whether the axis of q lies within 1.5° of it."""
    return np.asarray(np.abs(q[..., 1:]) > _ALONG_AN_AXIS * length(q[..., 1:])[..., None])


@cache
def _frames() -> list[str]:
    """The letters of all 48 frames."""
    return ["".join(ways) for order in permutations(("FB", "LR", "UD")) for ways in product(*order)]


@cache
def _cube_turns() -> Quaternions:
    """The 24 turns that take axes to axes, the identity first."""
    return np.array([axes.turn("FLU", frame) for frame in _frames() if axes.is_right_handed(frame)])


@cache
def _named(names: tuple[str, ...], own: str) -> tuple[list[tuple[str, str]], Quaternions]:
    """The changes between these axes, those from A's `own` first, and their turns."""
    pairs = [(own, new) for new in names] + list(permutations(names, 2))
    pairs = [(old, new) for old, new in pairs if axes.letters(old) != axes.letters(new)]
    if names is not _PROGRAMS:  # world or body alone cannot change its handedness
        pairs = [(old, new) for old, new in pairs if axes.is_right_handed(old)]
    return pairs, np.array([axes.turn(*pair) for pair in pairs])


def _is(p: Quaternions, q: Quaternions) -> NDArray[np.bool_]:
    """Whether each p is the rotation q."""
    return np.asarray(np.abs(p @ q) > 1 - 1e-12)


def _change(turn: Quaternions, names: tuple[str, ...], own: str) -> Change:
    """The simplest words for a turn from A's coordinates to B's."""
    pairs, turns = _named(names, own)
    if _is(turn, _ONE):
        return Change()
    if (exact := _is(turns, turn)).any():
        return Change(pairs[exact.argmax()], _ONE, 1.0)
    turn = rotation.positive(turn)
    if _is(_cube_turns(), turn).any():
        return Change(None, turn, 1.5)
    rests = rotation.positive(quaternion.multiply(turn, quaternion.conjugate(turns)))
    plain = rests[:, 0] > _SLIGHT
    if not plain.any() and (turn[0] > _SLIGHT or along_axes(turn).any()):
        return Change(None, turn, _LEAST_FREE_COST)
    if names is _WORLDS:  # any heading is plain too
        plain |= along_axes(rests)[:, 2]
    nearest = int(np.argmax(np.where(plain, rests[:, 0].round(9), -1)))
    return Change(pairs[nearest], rests[nearest], 3.1) if plain.any() else Change(None, turn, 3.2)


def _both_changed(turn: Quaternions, own: str) -> Change:
    """Other axes for world and body alike. A frame and its opposite, of the other hand, give the same numbers."""
    pairs, turns = _named(_PROGRAMS, own)
    if (exact := _is(turns, turn)).any():
        return Change(pairs[exact.argmax()], _ONE, 0.6)
    frames = [frame for frame in _frames() if _is(turn, axes.turn(own, frame))]
    return Change((own, max(frames, key=lambda frame: np.trace(axes.change(own, frame)))), _ONE, 0.8)


def _described(slip: Slip, left: Quaternions, right: Quaternions, world: str, body: str) -> Cause:
    turn = quaternion.conjugate(right)
    if _is(left, turn) and _is(_cube_turns()[1:], turn).any():
        both = _both_changed(turn, world)
        return Cause(slip, left, right, both, both)
    of_world = _change(left, _WORLDS, world)
    old = of_world.named[0] if of_world.named else world
    return Cause(
        slip, left, right, of_world, _change(turn, _BODIES, axes.letters(body or _USUAL_BODY.get(old, old)))
    )


def _pairs_tried(weights: Matrices) -> Iterator[tuple[int, Quaternions, Quaternions]]:
    """Arrays of W and B from the cube's turns, or free to fit best, with the number of those that are free."""
    turns = _cube_turns()
    yield 0, turns.repeat(len(turns), axis=0), np.tile(turns, (len(turns), 1))
    yield 1, turns, quaternion.normalize(turns @ weights + 1e-30)
    yield 1, quaternion.normalize(turns @ weights.T + 1e-30), turns
    u, _, v = np.linalg.svd(weights)
    yield 2, u.T[:1], v[:1]


def simplest(moments: Matrices, pairs: int, world: str, body: str) -> Cause:
    """The simplest cause whose error is within about 5 % of the least, from the mean of b aᵀ over so many pairs.

    `world` and `body` are A's axes, from which a change is named if it can be.
    """
    tried = []
    for slip in _SLIPS:
        weights = so4.pair_weights(slip.inside(moments))
        for free, left, right in _pairs_tried(weights):
            cosines = np.abs(np.einsum("ni,ij,nj->n", left, weights, right))
            tried.append(
                (
                    slip.cost + free * _LEAST_FREE_COST,
                    slip,
                    left,
                    right,
                    np.sqrt(8 * np.maximum(1 - cosines, 0)),
                )
            )
    allowed = (1.05 + 3 / pairs) * min(errors.min() for *_, errors in tried) + 1e-4
    best, least = Cause(), (math.inf, 0.0)
    for least_cost, slip, left, right, errors in sorted(tried, key=itemgetter(0)):
        for n in np.flatnonzero(errors <= allowed) if least_cost <= least[0] + 1e-6 else ():
            cause = _described(slip, left[n], right[n], world, body)
            if (rank := (round(cause.cost, 6), float(errors[n]))) < least:
                best, least = cause, rank
    return best
