import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from app.core import euler, rotation
from tests.samples import close, same_rotation, units


def test_there_are_24_sequences():
    assert len(set(euler.SEQUENCES)) == 24


@pytest.mark.parametrize("sequence", euler.SEQUENCES)
def test_both_directions_agree_with_scipy(sequence):
    turns = Rotation.from_quat(np.random.default_rng(3).normal(size=(200, 4)))
    angles = turns.as_euler(sequence)
    close(rotation.to_euler(sequence, turns.as_quat(scalar_first=True)), angles, 1e-11)
    same_rotation(rotation.from_euler(sequence, angles), turns.as_quat(scalar_first=True))


@pytest.mark.parametrize("sequence", euler.SEQUENCES)
def test_angles_rebuild_the_rotation_at_and_next_to_lock(sequence):
    locks = (0, np.pi) if sequence[0] == sequence[2] else (-np.pi / 2, np.pi / 2)
    nudges = np.concatenate([[0], 10.0 ** np.arange(-16, -2), -(10.0 ** np.arange(-16, -2))])
    angles = [(np.radians(50), lock + nudge, np.radians(20)) for lock in locks for nudge in nudges]
    q = np.vstack([rotation.from_euler(sequence, angles), units()])
    same_rotation(rotation.from_euler(sequence, rotation.to_euler(sequence, q)), q)
    assert rotation.to_euler(sequence, q[0])[2] == 0
    close(euler.distance_from_lock(sequence, angles), np.abs(np.tile(nudges, 2)))


@pytest.mark.parametrize("sequence", euler.SEQUENCES)
def test_each_gimbal_axis_is_the_one_its_angle_turns_about(sequence):
    angles = np.array([0.4, 0.9, -1.3])
    for axis, nudge in zip(euler.gimbal_axes(sequence, angles), 0.1 * np.eye(3), strict=True):
        change = Rotation.from_euler(sequence, angles + nudge) * Rotation.from_euler(sequence, angles).inv()
        close(change.as_rotvec(), 0.1 * axis)


def test_roll_90_and_yaw_90_are_a_third_of_a_turn_about_the_diagonal():
    close(rotation.from_euler("ZYX", np.radians([90, 0, 90])), [0.5] * 4)


@pytest.mark.parametrize("sequence", ["", "XXY", "xYz", "XY", "abc", None])
def test_a_bad_sequence_is_refused(sequence):
    with pytest.raises(ValueError, match="Euler sequence"):
        rotation.from_euler(sequence, [0, 0, 0])
