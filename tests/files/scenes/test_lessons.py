"""Every figure in a shipped caption, worked out from that step's scene. Whole numbers below ten are not figures."""

import re
from dataclasses import replace

import numpy as np
import pytest

from app.core import drift, lorentz, rotation, sampling, so4, sphere
from app.files.scenes import lessons
from app.scene.route import summary, track

FIGURE = re.compile(r"\d+,\d{3}|\d+\.\d+|(?<![a-z\d])\d{2,}|\d+(?=°)")


def angle(q):
    return np.degrees(rotation.to_axis_angle(q)[1])


def turned(s):
    return angle(s.turn.quaternion)


def apart(p, q):
    return np.degrees(rotation.angle_between(p, q))


def orders_apart(s):
    return apart(s.compose.reached("p"), s.compose.reached("q"))


def between_mirrors(s):
    return np.degrees(np.arccos(s.compose.mirrors[0].normal @ s.compose.mirrors[1].normal))


def measure(s, method, name):
    return np.degrees(getattr(summary(s.route, method), name))


def plane(s):
    return np.degrees(max(plane.angle for plane in so4.invariant_planes(*s.four_d.pair)))


def twist(s):
    """How far the whole multiplication turns i about the axis."""
    left, right = (np.array(s.turn.quaternion) * (1, 1, 1, sign) for sign in (1, -1))
    pair = {"left": (left, (1, 0, 0, 0)), "right": ((1, 0, 0, 0), right), "both": (left, right)}[
        s.sphere.product
    ]
    return np.degrees(np.arctan2(*so4.to_matrix(*pair)[[2, 1], 1]))


def moving(s):
    return s.relativity.events_in_both_frames(s.boost)[1]


def split(s):
    return lorentz.decompose(s.relativity.product(s.boost))


def mean_angle(s):
    return np.degrees(list(sampling.statistics(s.numerics.sampler, 400_000, 1))[-1].means[-1])


FULL_TURN = angle([-1, 0, 0, 0])
FIGURES = {
    ("half-angle", 2): lambda s: [turned(s), *s.turn.quaternion[[0, 3]]],
    ("half-angle", 3): lambda s: [turned(s), s.turn.quaternion.min()],
    ("half-angle", 4): lambda s: [angle([0, 1, 0, 0])],
    ("half-angle", 5): lambda s: [turned(s), turned(s) / 2, 2 * FULL_TURN],
    ("circle-to-sphere", 1): lambda s: [turned(s), sphere.stereographic(s.turn.quaternion)[1]],
    ("circle-to-sphere", 2): lambda s: [FULL_TURN],
    ("circle-to-sphere", 5): lambda s: [angle(sphere.from_stereographic([1, 0, 0]))],
    ("order", 1): lambda s: [angle(s.compose.p.quaternion)],
    ("order", 2): lambda s: [orders_apart(s)],
    ("order", 3): lambda s: [angle(s.compose.reached("q"))],
    ("order", 4): lambda s: [angle(s.compose.q.quaternion), orders_apart(s)],
    ("mirrors", 2): lambda s: [between_mirrors(s), angle(s.compose.mirrored_twice)],
    ("mirrors", 3): lambda s: [between_mirrors(s)],
    ("720", 2): lambda s: [turned(s)],
    ("720", 3): lambda s: [s.turn.angle_deg * rotation.sign(s.turn.quaternion)],
    ("720", 4): lambda s: [s.double_cover.twist_deg],
    ("720", 5): lambda s: [s.double_cover.twist_deg],
    ("slerp", 1): lambda s: [measure(s, "slerp", "total_turn")],
    ("slerp", 2): lambda s: [measure(s, "nlerp", "peak_speed"), measure(s, "slerp", "peak_speed")],
    ("slerp", 3): lambda s: [measure(s, "euler", "total_turn")],
    ("slerp", 4): lambda s: [np.degrees(rotation.to_euler("ZYX", s.turn.quaternion)[1])],
    ("slerp", 5): lambda s: [apart(*track(s.route).keys), measure(s, "euler", "total_turn")],
    ("slerp", 6): lambda s: [apart(*track(s.route).keys), measure(s, "slerp", "total_turn")],
    ("smooth-curves", 1): lambda s: [measure(s, "slerp", "largest_jump")],
    ("four-dimensions", 1): lambda s: [turned(s), twist(s)],
    ("four-dimensions", 2): lambda s: [twist(s)],
    ("four-dimensions", 3): lambda s: [twist(s)],
    ("four-dimensions", 4): lambda s: [plane(s)],
    ("four-dimensions", 5): lambda s: [plane(s)],
    ("four-dimensions", 6): lambda s: [plane(s)],
    ("random-and-drift", 1): lambda s: [mean_angle(s)],
    ("random-and-drift", 2): lambda s: [np.degrees(sampling.MEAN_ANGLE)],
    ("random-and-drift", 4): lambda s: [np.degrees(drift.ANGLE), s.numerics.steps],
    ("random-and-drift", 5): lambda s: [s.numerics.repair_every],
    ("boosts", 1): lambda s: [s.boost.speed, lorentz.contraction(s.boost.rapidity_vector)[1, 1]],
    ("boosts", 2): lambda s: [s.boost.speed, np.degrees(np.arcsin(s.boost.speed))],
    ("boosts", 3): lambda s: [np.ptp(moving(s)[:, 0]), s.boost.speed],
    ("boosts", 4): lambda s: [moving(s)[1, 0], s.relativity.events[1][0], s.boost.gamma],
    ("boosts", 5): lambda s: [
        *(link.boost.speed for link in s.relativity.chain),
        lorentz.velocity(split(s)[0])[1],
    ],
    ("wigner-and-fields", 1): lambda s: [
        *(link.boost.speed for link in s.relativity.chain),
        angle(split(s)[1]),
    ],
    ("wigner-and-fields", 2): lambda s: [
        s.boost.speed,
        angle(split(replace(s, relativity=replace(s.relativity, orbit=1.0)))[1]),
    ],
    ("wigner-and-fields", 3): lambda s: [
        s.boost.speed,
        *np.linalg.norm(s.relativity.fields_after(s.boost), axis=-1),
    ],
    ("wigner-and-fields", 4): lambda s: [np.linalg.norm(s.relativity.fields_after(s.boost)[0])],
}


@pytest.mark.parametrize("name", lessons.shipped())
def test_each_figure_in_a_caption_is_what_core_gives(name):
    steps = lessons.load(name).steps
    assert 4 <= len(steps) <= 8
    for number, step in enumerate(steps, 1):
        stated = [figure.replace(",", "") for figure in FIGURE.findall(step.caption)]
        values = FIGURES.get((name, number), lambda s: [])(step.scene)
        assert len(stated) == len(values), step.caption
        assert stated == [f"{v:.{len(t.partition('.')[2])}f}" for t, v in zip(stated, values, strict=True)]
        assert "\nTry: " in step.caption


def test_the_command_lists_the_lessons_by_name(quatlab):
    names = [line.split()[0] for line in quatlab("lessons").stdout.splitlines()]
    assert names == list(lessons.shipped())
    assert len(names) >= 10
