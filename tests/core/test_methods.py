from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial.transform import RotationSpline

from app.core import interpolation, quaternion, rotation
from app.core.interpolation import METHODS, SMOOTH_METHODS, Track
from tests.samples import S, about_z, close, same_rotation, scipy_rotation, units

TIMES = np.array([0, 1, 1.4, 4, 5, 5.5])
KEYS = quaternion.normalize(np.random.default_rng(5).normal(size=(6, 4)))
MOVING = [method for method in METHODS if method != "step"]
FINE = np.linspace(0, 5.5, 200)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shortest", [True, False])
def test_every_method_passes_through_its_keys_and_stays_unit(method, shortest):
    times, keys = np.cumsum(np.random.default_rng(1).uniform(0.01, 3, 90)), units(90)
    track = Track(times, keys, method, shortest=shortest)
    close(track.sample(times), track.keys, 1e-11)
    same_rotation(track.keys, keys)
    close(np.linalg.norm(track.sample(np.linspace(0, 150, 3000)), axis=-1), 1)
    if method != "step":
        close(track.sample(times - 1e-12), track.keys, 1e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_held_pose_stands_still(method, count):
    track = Track(range(count), [[S, S, 0, 0]] * count, method)
    close(track.sample(FINE), [[S, S, 0, 0]] * 200)
    close(track.angular_velocity(FINE), 0)
    close(track.summary(), 0, 1e-9)


@pytest.mark.parametrize("method", MOVING)
def test_antipodal_keys_stand_still_or_turn_once(method):
    keys = [[0.6, 0, 0.8, 0], [-0.6, 0, -0.8, 0]]
    close(Track([0, 1], keys, method).summary().total_turn, 0, 1e-9)
    assert Track([0, 1], keys, method, shortest=False).summary().total_turn > 2 * np.pi - 1e-6


@pytest.mark.parametrize("method", MOVING)
def test_signs_do_not_trip_a_method(method):
    keys = about_z(np.array([0, 40, 80, 120])) * [[1], [1], [-1], [1]]
    same_rotation(Track(range(4), keys, method).sample(1.5), about_z(60))
    same_rotation(Track([0, 1], about_z(np.array([170, -170])), method).sample(0.5), about_z(180))
    flipped = KEYS * [[1], [-1], [1], [1], [-1], [1]]
    same_rotation(Track(TIMES, flipped, method).sample(FINE), Track(TIMES, KEYS, method).sample(FINE))


@pytest.mark.parametrize("method", SMOOTH_METHODS)
def test_a_steady_spin_is_reproduced_at_uneven_times(method):
    track = Track([0, 1, 4, 5], about_z(np.array([0, 20, 80, 100])), method)
    close(track.sample([1.75, 2.5, 3.25]), about_z(np.array([35, 50, 65])))
    twice = Track([0, 1], about_z(np.array([0, 720])), method, steps=[[0, 0, 4 * np.pi]])
    close(twice.sample(FINE / 5.5), about_z(720 * FINE / 5.5))


@pytest.mark.parametrize("method", MOVING)
def test_the_velocity_is_that_of_the_samples(method):
    track, t = Track(TIMES, KEYS, method), np.array([0.3, 1.2, 2.0, 4.7])
    change = scipy_rotation(track.sample(t + 1e-6)) * scipy_rotation(track.sample(t - 1e-6)).inv()
    close(track.angular_velocity(t), change.as_rotvec() / 2e-6, 1e-7)
    assert (track.summary().largest_jump < 1e-9) == (method in SMOOTH_METHODS)


@pytest.mark.parametrize("times", [TIMES, [0, 1, 1.02, 3, 5, 5.5]])
def test_the_splines_acceleration_is_continuous(times):
    track, keys, h = Track(times, KEYS, "spline"), np.array(times[1:-1]), 1e-6
    before, after = (
        side
        * (
            4 * track.angular_velocity(keys + side * h)
            - track.angular_velocity(keys + 2 * side * h)
            - 3 * track.angular_velocity(keys)
        )
        / (2 * h)
        for side in (-1, 1)
    )
    np.testing.assert_allclose(before, after, rtol=1e-3, atol=0.02)


def test_the_spline_is_scipys():
    keys = rotation.from_rotation_vector(np.random.default_rng(2).normal(0, 0.4, (6, 3)))
    expected = RotationSpline(TIMES, scipy_rotation(keys))(FINE).as_quat(scalar_first=True)
    same_rotation(Track(TIMES, keys, "spline").sample(FINE), expected, 1e-7)


@pytest.mark.parametrize("method", METHODS)
def test_all_but_euler_are_independent_of_the_frame(method):
    def reframed(q):
        return quaternion.multiply(quaternion.multiply(KEYS[1], q), KEYS[2])

    gap = np.abs(
        Track(TIMES, reframed(KEYS), method).sample(FINE) - reframed(Track(TIMES, KEYS, method).sample(FINE))
    )
    assert gap.max() > 0.1 if method == "euler" else gap.max() < 1e-11


def test_nlerp_hurries_in_the_middle_and_step_waits():
    keys = about_z(np.array([0, 180]))
    close(Track([0, 1], keys, "nlerp").summary(), [np.pi, 4, 0], 1e-9)
    close(Track([0, 1], keys, "step").sample([0.999, 1]), keys)
    close(Track([0, 1], keys, "euler").sample(0.25), about_z(45))


def test_the_construction_halves_arcs_down_to_the_sample():
    track = Track(TIMES, KEYS, "bezier")
    rounds = track.construction(0.5)
    for before, after in pairwise(rounds):
        close(quaternion.normalize(before[:-1] + before[1:]), after)
    close(rounds[-1][0], track.sample(0.5))


def test_times_in_any_order_give_the_same_samples():
    track, t = Track(TIMES, KEYS, "step"), np.sort(np.append(FINE, TIMES))
    close(track.sample(t), track.sample(t[::-1])[::-1], 0)


@pytest.mark.parametrize(("method", "x"), [("step", 0), ("slerp", 0.5), ("squad", 0.625)])
def test_positions_follow_the_kind_of_method(method, x):
    points = [[0, 0, 0], [1, 1, 0], [0, 2, 0]]
    close(interpolation.positions([0, 1, 2], points, [-1, 1, 2], method), points)
    close(interpolation.positions([0, 1, 2], points, 0.5, method)[0], x)
