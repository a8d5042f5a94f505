import numpy as np
import pytest
from splines import CatmullRom
from splines import quaternion as their

from app.core import interpolation, quaternion, rotation
from app.core.interpolation import METHODS, SMOOTH_METHODS, Track
from tests.samples import about_z, close, same_rotation

MOVING = [method for method in METHODS if method != "step"]
TIMES = np.array([0, 1, 2.5, 3.25, 5.0])
KEYS = rotation.from_rotation_vector(
    [[0.3, 0, 0], [0.2, 1, 0.4], [-0.5, 0.6, 1.5], [0.1, -0.6, 0.9], [0.3, 0, 0]]
)
ROUND = np.vstack(
    [KEYS[0], rotation.from_rotation_vector([[0.4, 0.3, 1.7], [0, 0.5, 3], [0.5, 0, 4.6]]), -KEYS[0]]
)


def differenced(track, start, end):
    change = quaternion.multiply(track.sample(end), quaternion.conjugate(track.sample(start)))
    return 2 * change[..., 1:] / np.expand_dims(np.subtract(end, start), -1)


@pytest.mark.parametrize("method", MOVING)
def test_a_stop_is_reached_and_left_at_rest(method):
    track = Track(TIMES, KEYS, method, stops=[False, False, True, False, True])
    same_rotation(track.sample(TIMES), KEYS)
    close(track.angular_velocity([2.5, 5]), 0, 1e-9)
    close([differenced(track, t, t + 1e-6) for t in (2.5 - 1e-6, 2.5, 5 - 1e-6)], 0, 1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_nothing_moves_between_two_equal_stops(method):
    track = Track(range(4), KEYS[[0, 1, 1, 2]], method, stops=[False, True, True, False])
    close(track.sample(np.linspace(1, 2, 50)) - KEYS[1], 0)


@pytest.mark.parametrize("method", MOVING)
@pytest.mark.parametrize("degrees", [90, 180, 720])
def test_between_two_stops_the_angle_is_a_smoothstep(method, degrees):
    steps, u = [[0, 0, np.radians(degrees)]], np.linspace(0, 1, 41)
    track = Track([0, 1], about_z(np.array([0, degrees])), method, steps=steps, stops=[True, True])
    if method != "nlerp":
        close(track.sample(u), about_z(degrees * (3 * u**2 - 2 * u**3)), 1e-9)
    t = u[1:-1] + 0.003
    close(track.angular_velocity(t), differenced(track, t - 1e-6, t + 1e-6), 1e-5)


@pytest.mark.parametrize("method", SMOOTH_METHODS)
def test_keys_beside_a_stop_stay_smooth(method):
    track = Track(TIMES, KEYS, method, stops=[False, False, True, False, False])
    close(
        differenced(track, TIMES[1:-1] - 1e-7, TIMES[1:-1]),
        differenced(track, TIMES[1:-1], TIMES[1:-1] + 1e-7),
        1e-5,
    )


@pytest.mark.parametrize("method", SMOOTH_METHODS)
@pytest.mark.parametrize("keys", [KEYS, ROUND])
def test_a_closed_loop_is_the_middle_lap_of_many(method, keys):
    track, t = Track(TIMES, keys, method, closed=True), np.linspace(0, 5, 61)
    assert track.ends_on_negative == (keys is ROUND)
    close(differenced(track, 0, 1e-7), differenced(track, 5 - 1e-7, 5), 1e-5)
    laps = Track(
        np.concatenate([TIMES[:-1] + 5 * lap for lap in range(-7, 8)]), np.tile(keys[:-1], (15, 1)), method
    )
    same_rotation(track.sample(t), laps.sample(t), 1e-9)
    assert track.summary().largest_jump < 1e-8


def test_a_closed_bezier_is_the_closed_catmull_rom_of_splines(monkeypatch):
    monkeypatch.setattr(np, "row_stack", np.vstack, raising=False)  # splines uses it, and numpy 2.5 has none
    rotations = [their.UnitQuaternion.from_unit_xyzw(np.roll(q, -1)) for q in KEYS[:-1]]
    expected, t = their.CatmullRom(rotations, range(5), endconditions="closed"), np.linspace(0, 4, 33)
    theirs = np.roll([expected.evaluate(time).xyzw for time in t], 1, axis=-1)
    same_rotation(Track(range(5), KEYS, "bezier", closed=True).sample(t), theirs, 1e-9)


def test_closed_positions_are_the_closed_catmull_rom_of_splines():
    points, t = np.array([[0, 0, 0], [1, 2, 0], [3, 1, 1], [1, -1, 2.0], [0, 0, 0]]), np.linspace(0, 4, 33)
    expected = CatmullRom(points[:-1], range(5), endconditions="closed").evaluate(t)
    close(interpolation.positions(range(5), points, t, "spline", closed=True), expected)


def test_a_stop_at_one_end_of_a_loop_is_one_at_the_other():
    track = Track(TIMES, KEYS, "spline", closed=True, stops=[True, False, False, False, False])
    close(track.angular_velocity([0, 5]), 0)


@pytest.mark.parametrize("method", METHODS)
def test_one_key_can_be_a_stop_and_a_loop(method):
    same_rotation(Track([1], KEYS[:1], method, stops=[True], closed=True).sample([0, 1, 2]), KEYS[0])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"stops": [True]}, "each of the 3"),
        ({"stops": [0, 2, 1]}, "True or False"),
        ({"closed": True}, "first orientation"),
    ],
)
def test_bad_stops_and_loops_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        Track(TIMES[:3], KEYS[:3], **options)
