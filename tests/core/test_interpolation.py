import numpy as np
import pytest
from scipy.spatial.transform import Slerp

from app.core.interpolation import Track, keyed_steps, slerp
from tests.samples import ONE, QI, QJ, S, about_z, close, same_rotation, scipy_rotation, units

X, Y, Z = np.eye(3)


def test_the_worked_slerps_come_out():
    t = np.linspace(0, 1, 11)
    cos, sin = np.cos(t * np.pi / 2)[:, None], np.sin(t * np.pi / 2)[:, None]
    close(slerp(QI, QJ, t), cos * QI + sin * QJ)
    p = np.array([0.5, np.sqrt(0.75), 0, 0])
    close(slerp(p, QJ, t), cos * p + sin * QJ)
    close(slerp([S, S, 0, 0], [0, S, S, 0], 0.3), [0.546342852286, 0.798654171642, 0.252311319356, 0])


def test_slerp_from_a_quaternion_to_itself_stays():
    close(slerp([S, S, 0, 0], [S, S, 0, 0], 0.4), [S, S, 0, 0])


@pytest.mark.parametrize("nudge", [0, 1e-15, 1e-13, 1e-8, 1])
@pytest.mark.parametrize("side", [1, -1])
def test_slerp_as_keyed_reaches_both_ends(nudge, side):
    p = units()
    q = side * p + nudge * units(seed=2) / 2
    close(slerp(p, q, 0, shortest=False), p)
    close(slerp(p, q, 1, shortest=False), q / np.linalg.norm(q, axis=-1, keepdims=True))


def test_antipodal_keys_stand_still_or_make_one_full_turn():
    p, t = np.array([0.6, 0, 0.8, 0]), np.linspace(0, 1, 9)
    close(slerp(p, -p, t), np.tile(p, (9, 1)))
    full = slerp(p, -p, t, shortest=False)
    close(full @ p, np.cos(np.pi * t))
    close(np.linalg.norm(full, axis=-1), np.ones(9))


def test_the_short_way_crosses_the_half_turn():
    same_rotation(slerp(about_z(170), about_z(-170), 0.5), about_z(180))


def test_a_slerp_track_agrees_with_scipy():
    rng = np.random.default_rng(3)
    times, keys = rng.uniform(0.1, 2, 40).cumsum(), rng.normal(size=(40, 4))
    t = rng.uniform(times[0], times[-1], 20_000)
    expected = Slerp(times, scipy_rotation(keys))(t).as_quat(scalar_first=True)
    same_rotation(Track(times, keys).sample(t), expected)


def test_angular_velocity_comes_in_either_frame():
    track = Track([0, 1], [[S, S, 0, 0], S * np.array([np.cos(0.5)] * 2 + [np.sin(0.5)] * 2)])
    close(track.angular_velocity(0), Z)
    close(track.angular_velocity(0, "body"), Y)
    close(track.angular_velocity([-1, 2]), np.zeros((2, 3)))


@pytest.mark.parametrize(
    ("axes", "degrees", "options", "expected"),
    [
        ([Z, Z], [0, 270], {}, 270 * Z),
        ([Z, Z], [0, 270], {"shortest": True}, -90 * Z),
        ([Z, X], [0, 360], {}, 360 * X),
        ([X, Z], [360, 0], {}, -360 * X),
        ([Y, Y], [0, 720], {}, 720 * Y),
        ([Y, -Y], [90, 270], {}, -360 * Y),
        ([X, Y], [360, 720], {}, 360 * Y),
        ([X, Y], [180, 180], {}, 180 * Z),
        ([Z, Z], [90, 0], {"extra_turns": 1}, -450 * Z),
        ([Y, Y], [30, 30], {"extra_turns": 2, "shortest": True}, 720 * Y),
    ],
)
def test_keys_are_played_as_they_were_keyed(axes, degrees, options, expected):
    close(np.degrees(keyed_steps(axes, np.radians(degrees), **options)), [expected], 1e-10)


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (([0, 0], [ONE, QI]), {}, "must increase"),
        (([0, 1, 2], [ONE, QI]), {}, "n keys"),
        (([], np.empty((0, 4))), {}, "n ≥ 1"),
        (([0, 1], [ONE, QI], "cubic"), {}, "one of slerp"),
        (([0, 1], [ONE, QI], ["slerp"]), {}, "one of slerp"),
        (([0, 1], [ONE, QI]), {"shortest": "no"}, "shortest must be True or False"),
        (([0, 1], [ONE, QI]), {"closed": [True]}, "closed must be True or False"),
        (([0, 1], [ONE, QI]), {"steps": [Z]}, "into the next"),
    ],
)
def test_a_bad_track_is_refused_with_the_cause(arguments, options, cause):
    with pytest.raises(ValueError, match=cause):
        Track(*arguments, **options)
