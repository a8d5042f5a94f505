"""The lessons on the sphere: each Try done on its slide, and each figure of a caption worked out."""

import numpy as np
import pytest

from app.core import belt, rotation, sphere
from app.files.scenes import lessons
from app.scene import fibres
from app.ui.lessons import script
from tests.ui.course.lesson_checks import angle, answers, check_figures, check_tries, clicking, near, typing


def picture(s):
    return sphere.stereographic(s.turn.quaternion)


def distance(s):
    return np.linalg.norm(picture(s))


def ribbons_lie_flat(s):
    shells = belt.spinning_shells(s.turn.axis, np.radians(s.turn.angle_deg), np.linspace(0, 1, 20))
    return near(shells, (1, 0, 0, 0))


def belt_path(s):
    state = s.double_cover
    return belt.untwisting_shells(state.twist_deg // 360, state.untwist, np.linspace(0, 1, 41))


def twist(s):
    """The angle about z through which the slices of the belt turn, from end to end."""
    path = belt_path(s)
    return 2 * np.degrees(np.unwrap(np.arctan2(path[:, 3], path[:, 0]))[-1])


def same_pose_other_sign(a, b):
    return near(a.turn.quaternion, -b.turn.quaternion)


def fibres_keep_apart(_, s):
    circles = [sphere.fibre(point, np.linspace(0, 7, 200)) for point in fibres.points(s.sphere.fibres)]
    return len(circles) > 10 and all((circles[0] @ other.T).max() < 0.9999 for other in circles[1:])


TRIES = {
    "circle-to-sphere": {
        1: (typing("Angle", 360), lambda _, s: near(s.turn.quaternion, (-1, 0, 0, 0))),
        2: (typing("Angle", 180), lambda _, s: near(picture(s), s.turn.unit_axis)),
        3: (typing("Angle", 480), lambda b, s: near(picture(s), -picture(b)) and distance(s) > 1),
        4: (typing("Angle", 180), lambda _, s: near(s.turn.quaternion[[0, 3]], 0)),
        6: (typing("Angle", 180), lambda _, s: near(distance(s), 1)),
        7: (typing("Angle", 150), lambda b, s: distance(s) < 1 < distance(b)),
        8: (clicking("Torus"), fibres_keep_apart),
    },
    "720": {
        1: (typing("Angle", 0), lambda b, s: ribbons_lie_flat(s) and not ribbons_lie_flat(b)),
        2: (typing("Angle", 0), lambda b, s: same_pose_other_sign(b, s) and not ribbons_lie_flat(b)),
        3: (typing("Angle", 540), lambda b, s: ribbons_lie_flat(b) and not ribbons_lie_flat(s)),
        4: (typing("Angle", 450), same_pose_other_sign),
        5: (typing("Untwist", 0), lambda b, s: near([twist(b), abs(twist(s))], [0, 720])),
        6: (typing("Untwist", 0), lambda _, s: near(belt_path(s)[:, 0].min(), -1)),
        7: (typing("Untwist", 0), lambda b, s: near(twist(b), -twist(s)) and near(abs(twist(s)), 360)),
    },
}
HALF_TURN, FULL_TURN = angle(sphere.from_stereographic([1, 0, 0])), angle([-1, 0, 0, 0])
FIGURES = {
    "circle-to-sphere": {
        1: lambda s, t: [angle(t.turn.quaternion)],
        2: lambda s, t: [HALF_TURN],
        3: lambda s, t: [HALF_TURN, FULL_TURN, t.turn.angle_deg],
        4: lambda s, t: [HALF_TURN],
        6: lambda s, t: [HALF_TURN],
        7: lambda s, t: [angle(t.turn.quaternion)],
        9: lambda s, t: [HALF_TURN, FULL_TURN],
    },
    "720": {
        1: lambda s, t: [angle(t.turn.quaternion)],
        2: lambda s, t: [angle(s.turn.quaternion), angle(t.turn.quaternion)],
        3: lambda s, t: [s.turn.angle_deg * rotation.sign(s.turn.quaternion), t.turn.angle_deg],
        4: lambda s, t: [t.turn.angle_deg, angle(-t.turn.quaternion)],
        8: lambda s, t: [2 * FULL_TURN],
    },
}


@pytest.mark.parametrize("name", TRIES)
def test_each_try_gives_what_it_promises(user, name):
    check_tries(user, name, TRIES[name])


@pytest.mark.parametrize("name", TRIES)
def test_each_figure_is_what_core_gives(name):
    check_figures(name, FIGURES[name])


def test_the_asked_angle_puts_the_picture_on_minus_n():
    (posed,) = answers("circle-to-sphere", 12)
    q = rotation.from_axis_angle((0, 0, 1), np.radians(posed.answer[0]))
    assert near(sphere.stereographic(q), (0, 0, -1))


def test_every_picture_of_the_720_lesson_moves():
    assert all(script.motion_s(step) >= 4 for step in lessons.load("720").steps if not step.text_only)
