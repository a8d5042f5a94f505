"""The Relativity page: what each of its topics is set to."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Annotated, Literal, TypeAlias

import numpy as np
from msgspec import Meta

from app.core import lorentz, rotation
from app.core.arrays import Complexes, Reals, Vectors
from app.scene.boost import Boost, rapidity_of
from app.scene.validation import Validated
from app.scene.values import LARGEST_ENTRY, ORIGIN, Coordinate, Degrees, Four, Share, Vector

EVENT_NAMES = "ABCDE"
MOST_EVENTS, MOST_FACTORS = len(EVENT_NAMES), 4
AT_REST, EXAMPLE_BOOST = Boost(), Boost(rapidity_of(0.8))

Event: TypeAlias = tuple[Coordinate, Coordinate]
"""An event (t, x), with x along the motion."""


@dataclass(frozen=True)
class Factor(Validated):
    """One factor of a product: the boost, or a rotation by `angle_deg` about the boost's direction."""

    boost: Boost
    kind: Literal["boost", "rotation"] = "boost"
    angle_deg: Degrees = 90.0

    @property
    def quaternion(self) -> Complexes:
        if self.kind == "boost":
            return lorentz.boost(self.boost.rapidity_vector)
        return rotation.from_axis_angle(self.boost.direction, math.radians(self.angle_deg)).astype(complex)


def push(speed: float, azimuth_deg: float) -> Factor:
    """A factor that boosts to `speed` in a direction of the xy plane."""
    return Factor(Boost(rapidity_of(speed), azimuth_deg))


@dataclass(frozen=True)
class TypedQuaternion(Validated):
    """Any complex quaternion, perhaps after a reversal that came with a pasted matrix."""

    real: Four = (math.sqrt(9 / 8), 0.0, 0.0, 0.0)
    imaginary: Four = (0.0, 0.0, math.sqrt(1 / 8), 0.0)
    reverses_time: bool = False
    reverses_space: bool = False

    @staticmethod
    def of(Q: Complexes, reverses_time: bool = False, reverses_space: bool = False) -> "TypedQuaternion":
        if np.abs(Q).max() > LARGEST_ENTRY:
            raise ValueError(f"this page takes components of at most {LARGEST_ENTRY:,.0f}")
        return TypedQuaternion(tuple(Q.real.tolist()), tuple(Q.imag.tolist()), reverses_time, reverses_space)

    @cached_property
    def quaternion(self) -> Complexes:
        return np.asarray(np.array(self.real) + 1j * np.array(self.imaginary), dtype=complex)

    @property
    def matrix(self) -> Reals:
        return lorentz.to_matrix(self.quaternion) * np.where(
            [self.reverses_time, *[self.reverses_space] * 3], -1, 1
        )


@dataclass(frozen=True)
class Relativity(Validated):
    topic: Literal["cube", "diagram", "chain", "fields", "any"] = "cube"
    moved: Literal["object", "observer"] = "object"
    picture: Literal["measured", "seen"] = "measured"
    doppler: bool = False
    place: Annotated[float, Meta(ge=-1, le=1)] = 0.0
    events: Annotated[tuple[Event, ...], Meta(max_length=MOST_EVENTS)] = ((1.0, -1.0), (1.0, 0.5))
    world_lines: bool = False
    chain: Annotated[tuple[Factor, ...], Meta(max_length=MOST_FACTORS)] = (push(0.8, 0.0), push(0.8, 90.0))
    circling: bool = False
    orbit: Share = 1.0
    electric: Vector = (0.0, 0.0, 1.0)
    magnetic: Vector = ORIGIN
    typed: TypedQuaternion = TypedQuaternion()
    example_boost: bool = True
    """Whether the page shows `EXAMPLE_BOOST` in place of rest, at which it would have nothing to show."""
    squared: bool = True
    """Whether the moving cube is drawn square to the axes, and not turned by the scene's rotation."""

    def rapidity_vector(self, boost: Boost) -> Vectors:
        """The rapidity vector by which objects are boosted.

        To an observer who is boosted by Q, all else is boosted by Q⁻¹.
        """
        return boost.rapidity_vector * (1 if self.moved == "object" else -1)

    def events_in_both_frames(self, boost: Boost) -> tuple[Reals, Reals]:
        """Rows (t, x) in the lab and in the moving frame. A moved object takes its events along."""
        given = np.reshape(self.events, (-1, 2))
        changed = along_x(given, boost.rapidity * (1 if self.moved == "object" else -1))
        return (changed, given) if self.moved == "object" else (given, changed)

    def product(self, boost: Boost) -> Complexes:
        """The product of the factors, or of the small boosts round the circle."""
        return _round_a_circle(boost.rapidity, self.orbit) if self.circling else product_of(self.chain)

    def fields_after(self, boost: Boost) -> tuple[Vectors, Vectors]:
        return lorentz.transform_field(
            lorentz.boost(self.rapidity_vector(boost)), self.electric, self.magnetic
        )


@lru_cache(maxsize=8)
def product_of(chain: tuple[Factor, ...]) -> Complexes:
    """The factors multiplied together, a later one from the left."""
    return lorentz.product(np.reshape([factor.quaternion for factor in chain], (-1, 4)))


_round_a_circle = lru_cache(maxsize=2)(lorentz.round_a_circle)


def along_x(events: Reals, rapidity: float) -> Reals:
    """Boost events, given as rows (t, x), along x."""
    return events @ lorentz.to_matrix(lorentz.boost((rapidity, 0, 0)))[:2, :2].T
