"""The lessons on motion: each Try done on its slide, and each figure of a caption worked out."""

import numpy as np
import pytest

from app.core import drift, rotation, sampling
from app.files.text import expression
from app.scene.route import placed, summary, track
from tests.ui.course.lesson_checks import answers, apart, check_figures, check_tries, clicking, near


def scrubbing(seconds):
    def scrub(user):
        timeline = user["Timeline"]
        user.drag(timeline, timeline.point_at(seconds - 0.4), timeline.point_at(seconds))

    return scrub


def choosing(name, text):
    return lambda user: user.choose(name, text)


def pose(s, method):
    return track(s.route, method).sample(s.playback.time)


def euler_is_off(s):
    return apart(pose(s, "slerp"), pose(s, "euler"))


def is_halfway(_, s):
    return near(*(apart(key, s.turn.quaternion) for key in track(s.route).keys), within=2)


def nlerp_is_fastest(_, s):
    speed = np.linalg.norm(track(s.route, "nlerp").angular_velocity(s.playback.time))
    return near(speed, summary(s.route, "nlerp").peak_speed)


def only_slerp_points_up(_, s):
    slerp, euler = (rotation.rotate(pose(s, method), (1, 0, 0))[2] for method in ("slerp", "euler"))
    return slerp > 0.99 and euler < 0.6


def goes_the_short_way(before, s):
    long, short = (np.degrees(summary(each.route, "slerp").total_turn) for each in (before, s))
    return near([long, short], [280, 80], 0.1) and near(track(s.route).keys[1], -track(before.route).keys[1])


def jump(s, method, time):
    """By how much the angular velocity changes across a time."""
    before, after = track(s.route, method).angular_velocity(np.array([time - 1e-5, time + 1e-5]))
    return np.linalg.norm(after - before)


def kink(s, method, time):
    """By how much the angular acceleration changes across a time."""
    a, b, c, d = track(s.route, method).angular_velocity(time + np.array([-2e-3, -1e-3, 1e-3, 2e-3]))
    return np.linalg.norm((d - c) - (b - a)) / 1e-3


def construction_slides(before, s):
    old, new = (track(each.route).construction(each.playback.time) for each in (before, s))
    return [len(points) for points in new[:3]] == [4, 3, 2] and not near(old[1], new[1], 0.05)


def drift_in_the_hold(s):
    motion = track(s.route)
    return max(apart(motion.sample(time), motion.keys[1]) for time in np.linspace(2, 4, 21))


def the_seam_opens(before, s):
    closed, opened = (np.ptp(track(each.route).angular_velocity([0, 4.5]), axis=0) for each in (before, s))
    return track(before.route).ends_on_negative and closed.max() < 1e-9 and opened.max() > 0.5


def least_radius(s):
    return np.linalg.norm(placed(s.route).at(np.linspace(0, 3, 31), "slerp"), axis=-1).min()


def drawn(s):
    return list(sampling.statistics(s.numerics.sampler, s.numerics.count, s.numerics.seed))[-1]


def crowds_at(direction):
    """A fair sampler puts a twentieth of its dots into this cap."""
    return lambda _, s: np.mean(drawn(s).noses @ direction > 0.9) > 0.1


def off_the_curve(s):
    middles = (sampling.BIN_EDGES[1:] + sampling.BIN_EDGES[:-1]) / 2
    return np.abs(drawn(s).density - sampling.angle_density(middles)).max()


def stretches(s):
    settings = s.numerics.precision, s.numerics.steps, s.numerics.repair_every
    return [list(drift.run(form, *settings))[-1].stretch_errors.max() for form in ("quaternion", "matrix")]


def errors_shrink(before, s):
    return max(stretches(s)) < min(stretches(before)) / 100


TRIES = {
    "slerp": {
        1: (scrubbing(2), lambda _, s: euler_is_off(s) > 45),
        2: (scrubbing(2), is_halfway),
        4: (scrubbing(2), nlerp_is_fastest),
        5: (scrubbing(2), lambda _, s: euler_is_off(s) > 45),
        6: (scrubbing(2), only_slerp_points_up),
        7: (clicking("Shortest path"), goes_the_short_way),
    },
    "smooth-curves": {
        1: (scrubbing(2), lambda _, s: jump(s, "slerp", s.playback.time) < 1e-3 < jump(s, "slerp", 1)),
        3: (
            clicking("slerp"),
            lambda _, s: s.animate.compared == ("bezier",) and jump(s, "bezier", 1) < 0.01,
        ),
        4: (scrubbing(4), construction_slides),
        5: (clicking("slerp"), lambda _, s: jump(s, "squad", 1) < 0.01 and jump(s, "slerp", 1) > 1),
        6: (
            clicking("squad"),
            lambda _, s: all(kink(s, "spline", t) < kink(s, "squad", t) / 20 for t in (1, 5)),
        ),
        7: (clicking("Stop"), lambda b, s: drift_in_the_hold(b) < 1e-9 and drift_in_the_hold(s) > 5),
        8: (clicking("Close the loop"), the_seam_opens),
        9: (clicking("Screw"), lambda b, s: near([least_radius(b), least_radius(s)], [1, 0.5**0.5])),
    },
    "random-and-drift": {
        1: (choosing("Count", "10,000"), crowds_at((1, 0, 0))),
        2: (choosing("Count", "1,000"), crowds_at((0, 0, 1))),
        4: (choosing("Count", "1,000,000"), lambda b, s: off_the_curve(s) < off_the_curve(b) / 4),
        5: (clicking("float64"), errors_shrink),
        6: (choosing("Repair", "Repair every 100"), errors_shrink),
    },
}


def playhead(_, tried):
    return [tried.playback.time]


FIGURES = {
    "slerp": dict.fromkeys((1, 2, 4, 5, 6), playhead),
    "smooth-curves": {
        **dict.fromkeys((1, 4), playhead),
        11: lambda s, t: [1, 0],  # given by the questions, not worked out
        12: lambda s, t: [0],
    },
    "random-and-drift": {
        **dict.fromkeys((1, 2, 4), lambda s, t: [t.numerics.count]),
        5: lambda s, t: [s.numerics.steps],
        6: lambda s, t: [t.numerics.repair_every],
    },
}


@pytest.mark.parametrize("name", TRIES)
def test_each_try_gives_what_it_promises(user, name):
    check_tries(user, name, TRIES[name])


@pytest.mark.parametrize("name", TRIES)
def test_each_figure_is_what_core_gives(name):
    check_figures(name, FIGURES[name])


def test_the_short_way_follows_from_the_dot_product():
    for posed in answers("slerp", 10):
        dot = expression.number(posed.texts["d"])
        assert near(apart((1, 0, 0, 0), (dot, np.sqrt(1 - dot**2), 0, 0)), posed.answer[0])
