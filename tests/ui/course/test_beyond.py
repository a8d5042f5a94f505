"""Four dimensions and relativity: each Try done on its slide, and each figure of a caption worked out."""

import numpy as np
import pytest
from PySide6.QtCore import QPointF

from app.core import lorentz, so4
from tests.ui.course.lesson_checks import angle, check_figures, check_tries, clicking, near, typing


def flowed(s):
    """Where 1, i, j and k have gone, as rows."""
    return so4.to_matrix(*s.sphere.factors(s.turn)).T


def only_the_slide_changes(before, s):
    return near(flowed(s)[1:3], flowed(before)[1:3]) and flowed(before)[0, 3] < 0 < flowed(s)[0, 3]


def only_the_left_has_acted(before, s):
    came_home = near(flowed(before)[[0, 3]], np.eye(4)[[0, 3]])
    return came_home and near(flowed(s), so4.to_matrix(s.turn.quaternion, (1, 0, 0, 0)).T)


def planes(s):
    return [np.degrees(plane.angle) for plane in so4.invariant_planes(*s.four_d.pair)]


def turns_w_to_y(_, s):
    matrix = so4.to_matrix(*s.four_d.pair)
    return near(matrix[:, 0], (0, 0, 1, 0)) and near(matrix, matrix.round())


def length(s):
    return lorentz.contraction(s.boost.rapidity_vector)[1, 1]


def moving(s):
    return s.relativity.events_in_both_frames(s.boost)[1]


def drag_b_down(user):
    diagram = user["Spacetime diagram"].diagram()
    start, end = (diagram.origin + QPointF(x, -t) * diagram.unit for t, x in ((2.5, 1.5), (1.25, 0.75)))
    user.drag("Spacetime diagram", start, end)


def speeds(s):
    return [factor.boost.speed for factor in s.relativity.chain]


def total_speed(s):
    return np.linalg.norm(lorentz.velocity(lorentz.decompose(s.relativity.product(s.boost))[0]))


def left_over(s):
    return lorentz.decompose(s.relativity.product(s.boost))[1]


def precesses_less(before, s):
    turns = [angle(left_over(each)) for each in (before, s)]
    return (
        near(turns, [360 * (each.boost.gamma - 1) for each in (before, s)], 0.05) and turns[1] < turns[0] / 3
    )


def field_sizes(s):
    return np.linalg.norm(s.relativity.fields_after(s.boost), axis=-1)


TRIES = {
    "four-dimensions": {
        1: (typing("Flow", 0), lambda _, s: near(flowed(s), np.eye(4))),
        2: (clicking("q x"), only_the_slide_changes),
        3: (typing("Flow", 0.5), only_the_left_has_acted),
        4: (typing("Plane wy", 90), turns_w_to_y),
        5: (typing("Right Angle", 10), lambda b, s: near([planes(b), planes(s)], [[30, 0], [20, 10]])),
        6: (typing("Left Angle", 60), lambda _, s: near(planes(s), [30, 30])),
        7: (typing("Left Angle", 130), lambda _, s: near(so4.to_matrix(*s.four_d.pair)[0], (1, 0, 0, 0))),
    },
    "boosts": {
        1: (typing("Speed", 0.866), lambda _, s: near(length(s), 0.5)),
        2: (clicking("Measured"), lambda _, s: s.relativity.picture == "measured" and length(s) < 0.7),
        3: (typing("Speed", 0.9), lambda b, s: b.boost.speed < s.boost.speed < 1),
        4: (typing("Speed", 0), lambda _, s: near(*moving(s)[:, 0])),
        5: (drag_b_down, lambda b, s: near([moving(b)[1], moving(s)[1]], [(2, 0), (1, 0)])),
        7: (typing("Rapidity", 2), lambda b, s: b.boost.speed < s.boost.speed < 1),
        8: (clicking("+ Boost"), lambda b, s: total_speed(b) < total_speed(s) < 1),
    },
    "wigner-and-fields": {
        1: (typing("Factor 2 azimuth", 0), lambda _, s: near(angle(left_over(s)), 0)),
        3: (clicking("Swap order"), lambda b, s: near(left_over(s), left_over(b) * (1, -1, -1, -1))),
        4: (typing("Speed", 0.3), precesses_less),
        5: (typing("Speed", 0.8), lambda b, s: all(field_sizes(s) > field_sizes(b))),
        7: (
            typing("Azimuth", -90),
            lambda b, s: near([field_sizes(b), field_sizes(s)], [(2, 2), (0.5, 0.5)]),
        ),
    },
}
FIGURES = {
    "four-dimensions": {
        3: lambda s, t: [t.sphere.flow],
        4: lambda s, t: [max(planes(t))],
        5: lambda s, t: [angle(t.four_d.pair[1])],
        6: lambda s, t: [sum(planes(t))],
        7: lambda s, t: [max(planes(t))],
    },
    "boosts": {
        1: lambda s, t: [s.boost.speed, length(s), t.boost.speed],
        2: lambda s, t: [s.boost.speed, np.degrees(np.arcsin(s.boost.speed))],
        3: lambda s, t: [t.boost.speed],
        4: lambda s, t: moving(s)[:, 0],
        5: lambda s, t: [moving(s)[1, 0] * s.boost.gamma],
        6: lambda s, t: [np.e],
        8: lambda s, t: [*speeds(s), total_speed(s)],
    },
    "wigner-and-fields": {
        1: lambda s, t: [*speeds(s), angle(left_over(s)), t.relativity.chain[1].boost.azimuth_deg],
        4: lambda s, t: [angle(left_over(s)) / (s.boost.gamma - 1), t.boost.speed],
        5: lambda s, t: [t.boost.speed],
        7: lambda s, t: [s.boost.speed, -t.boost.azimuth_deg],
    },
}


@pytest.mark.parametrize("name", TRIES)
def test_each_try_gives_what_it_promises(user, name):
    check_tries(user, name, TRIES[name])


@pytest.mark.parametrize("name", TRIES)
def test_each_figure_is_what_core_gives(name):
    check_figures(name, FIGURES[name])
