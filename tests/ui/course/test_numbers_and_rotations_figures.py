"""Every number in the captions of the first eight lessons, worked out from the step's scenes.

A case is given the step's scene and the one after its Try, and lists the caption's numbers in their order.
Exponents, subscripts, halves, names such as "mirror 1", and a bare 0 or 1 are not counted.
"""

import re

import numpy as np
import pytest

from app.core import axes, products, quaternion, rotation
from app.files.scenes import lessons

NAMES = ("ijk", "product", "sandwich", "half-angle", "order", "mirrors", "gimbal-lock", "conventions")
NOT_COUNTED = re.compile(r"\^\{-1\}|[_^]\d|\}\{2\}|mirror \d|\d: [XYZ]")
NUMBER = re.compile(r"-?\d+(?:\.\d+)?°?")
UNIT = dict(zip("1ijk", np.eye(4), strict=True))


def stated(caption):
    text = re.sub(r"- (?=\d)", "-", NOT_COUNTED.sub("", caption).replace("−", "-"))
    return [number.rstrip("°") for number in NUMBER.findall(text) if number not in ("0", "1")]


def angle(q):
    return np.degrees(rotation.to_axis_angle(q)[1])


def turned(s):
    return angle(s.turn.quaternion)


def square(unit):
    return quaternion.multiply(UNIT[unit], UNIT[unit])[0]


def phase(parts):
    return angle([*parts, 0, 0]) / 2


def pair(s):
    return np.array(s.algebra.pair)


def whole(s):
    return angle(s.algebra.sandwich.turn.quaternion)


def half(s):
    return phase([s.algebra.sandwich.turn.quaternion[0], quaternion.norm(vector_part(s))])


def vector_part(s):
    return s.algebra.sandwich.turn.quaternion * (0, 1, 1, 1)


def orders_apart(s):
    return np.degrees(rotation.angle_between(s.compose.reached("p"), s.compose.reached("q")))


def between_mirrors(s):
    return np.degrees(np.arccos(s.compose.mirrors[0].normal @ s.compose.mirrors[1].normal))


def euler(s):
    angles = s.convert.euler_deg
    assert rotation.angle_between(rotation.from_euler("ZYX", np.radians(angles)), s.turn.quaternion) < 1e-9
    return angles


def in_target(s):
    q = axes.convert(s.turn.quaternion, (s.convert.source.world, s.convert.target.world))
    return quaternion.conjugate(q) if s.convert.target.passive else q


FULL_TURN = angle(-UNIT["1"])
FIGURES = {
    ("ijk", 1): lambda s, t: [
        s.algebra.units.factors[1][0],
        phase(s.algebra.units.factors[0]),
        t.algebra.units.factors[1][1],
    ],
    ("ijk", 2): lambda s, t: [square("i")] * 2,
    ("ijk", 3): lambda s, t: t.algebra.units.factors[0],
    ("ijk", 6): lambda s, t: [square("j"), square("k")],
    ("ijk", 7): lambda s, t: {square(unit) for unit in "ijk"},
    ("product", 1): lambda s, t: [
        pair(s)[0, 2],
        pair(s)[1, 3],
        products.terms(*pair(s))[2, 3],
        pair(t)[1, 3],
    ],
    ("product", 2): lambda s, t: quaternion.multiply(*pair(s)),
    ("product", 5): lambda s, t: [quaternion.multiply(*pair(s))[0], quaternion.norm(pair(s)[0])],
    ("product", 6): lambda s, t: set(np.round(quaternion.conjugate(pair(s)[0]) / pair(s)[1], 9)),
    ("product", 7): lambda s, t: [pair(t)[1, 2]],
    ("sandwich", 1): lambda s, t: [half(s), half(s), phase(s.algebra.sandwich.at_stage(1)[1:3])],
    ("sandwich", 2): lambda s, t: [s.algebra.sandwich.at_stage(1)[0], t.algebra.sandwich.v[0]],
    ("sandwich", 3): lambda s, t: [half(s)],
    ("sandwich", 4): lambda s, t: [half(s)] * 2,
    ("sandwich", 5): lambda s, t: [half(s), half(s), whole(s), whole(t), half(t)],
    ("sandwich", 6): lambda s, t: [phase(s.algebra.sandwich.at_stage(2)[1:3]), whole(t)],
    ("sandwich", 9): lambda s, t: [
        phase(s.algebra.sandwich.at_stage(2)[1:3]),
        *[s.algebra.sandwich.turn.quaternion[0] ** -2] * 2,
        *[s.algebra.sandwich.at_stage(1)[2] ** -2] * 2,
        *[s.algebra.sandwich.turn.quaternion[0] ** -2] * 2,
    ],
    ("sandwich", 12): lambda s, t: [half(s)] * 2,
    ("half-angle", 1): lambda s, t: [turned(t)],
    ("half-angle", 3): lambda s, t: [*set(s.turn.quaternion.round(9)), turned(s)],
    ("half-angle", 4): lambda s, t: [angle(UNIT["i"]), half(s), whole(t), half(t)],
    ("half-angle", 5): lambda s, t: [turned(s), turned(s) / 2, s.turn.quaternion[0], t.turn.angle_deg],
    ("half-angle", 9): lambda s, t: [FULL_TURN],
    ("half-angle", 10): lambda s, t: rotation.positive((-0.6, 0, 0, -0.8))[[0, 3]],
    ("order", 1): lambda s, t: [
        angle(s.compose.q.quaternion),
        angle(s.compose.p.quaternion),
        t.compose.stage,
    ],
    ("order", 2): lambda s, t: [orders_apart(s)],
    ("order", 4): lambda s, t: [angle(s.compose.reached("q")), angle(t.compose.q.quaternion)],
    ("order", 5): lambda s, t: [angle(s.compose.q.quaternion), orders_apart(s)],
    ("mirrors", 1): lambda s, t: [t.compose.mirrors[0].azimuth_deg],
    ("mirrors", 3): lambda s, t: [between_mirrors(s), *(angle(x.compose.mirrored_twice) for x in (s, t))],
    ("mirrors", 4): lambda s, t: [
        between_mirrors(s),
        t.compose.mirrors[0].azimuth_deg - s.compose.mirrors[0].azimuth_deg,
    ],
    ("mirrors", 5): lambda s, t: [t.compose.mirrors[1].lean_deg],
    ("gimbal-lock", 1): lambda s, t: [turned(t)],
    ("gimbal-lock", 2): lambda s, t: [euler(t)[2]],
    ("gimbal-lock", 3): lambda s, t: [euler(s)[1], euler(t)[2]],
    ("gimbal-lock", 4): lambda s, t: [sum(euler(s)[::2]), *euler(t)[::2]],
    ("gimbal-lock", 6): lambda s, t: [turned(t)],
    ("conventions", 1): lambda s, t: s.turn.quaternion[[0, 3]],
    ("conventions", 2): lambda s, t: [
        *np.roll(t.turn.quaternion, -1)[2:],
        *s.turn.quaternion[2:],
        *t.turn.quaternion[[0, 3]],
    ],
    ("conventions", 3): lambda s, t: [in_target(s)[3], in_target(t)[3]],
    ("conventions", 4): lambda s, t: [in_target(s)[3], in_target(t)[2]],
    ("conventions", 5): lambda s, t: [in_target(s)[2], in_target(t)[3]],
    ("conventions", 9): lambda s, t: axes.convert((0.8, 0, -0.6, 0), ("ned", "ros"))[[0, 2]],
}


@pytest.mark.parametrize("name", NAMES)
def test_each_number_in_a_caption_is_what_core_gives(name):
    steps = lessons.load(name).steps
    assert all(number <= len(steps) for lesson, number in FIGURES if lesson == name)
    for number, step in enumerate(steps, 1):
        texts = stated(step.caption)
        values = list(FIGURES.get((name, number), lambda s, t: [])(step.scene, step.tried))
        assert len(texts) == len(values), step.caption
        assert texts == [f"{v:.{len(t.partition('.')[2])}f}" for t, v in zip(texts, values, strict=True)]


def test_the_two_turns_make_the_product_that_is_written():
    scene = lessons.load("order").steps[3].scene
    assert scene.compose.reached("q") == pytest.approx([0.5] * 4)


def test_yaw_and_roll_race_by_nearly_half_a_turn_near_the_lock():
    keys = lessons.load("gimbal-lock").steps[4].scene.route.keys
    first, last = (np.degrees(rotation.to_euler("ZYX", key.turn.quaternion)) for key in keys)
    assert all(150 < change < 180 for change in abs(last - first)[::2])
