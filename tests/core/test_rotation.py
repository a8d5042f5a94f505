import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from app.core import quaternion
from app.core import rotation as R
from tests.samples import ONE, about_z, axes_and_angles, close, same_rotation, scipy_rotation, units


def test_axis_and_angle_agree_with_scipy():
    axes, angles = axes_and_angles()
    expected = Rotation.from_rotvec(axes * angles[:, None])
    q = R.from_axis_angle(3 * axes, angles)
    close(q, expected.as_quat(scalar_first=True))
    close(R.to_matrix(q), expected.as_matrix())
    close(R.rotate(2 * q, axes[::-1]), expected.apply(axes[::-1].copy()))


def test_axis_and_angle_come_back_up_to_a_full_turn():
    axes, angles = axes_and_angles()
    axis, angle = R.to_axis_angle(R.from_axis_angle(axes, angles))
    close(angle, angles)
    close(axis[angles > 0], axes[angles > 0])
    close(R.from_rotation_vector(R.to_rotation_vector(units())), units())


def test_a_tiny_angle_does_not_vanish():
    axis, angle = R.to_axis_angle([1, 5e-10, 0, 0])
    close(axis, [1, 0, 0])
    close(angle, 1e-9, 1e-22)
    close(R.from_matrix(R.to_matrix([1, 5e-20, 0, 0]))[1], 5e-20, 1e-30)


def test_two_quarter_turns_make_a_third_turn_about_the_diagonal():
    x, y = R.from_axis_angle(np.eye(3)[:2], np.pi / 2)
    close(quaternion.multiply(x, y), [0.5, 0.5, 0.5, 0.5])
    close(quaternion.multiply(y, x), [0.5, 0.5, 0.5, -0.5])
    close(R.rotate([0.5, 0.5, 0.5, 0.5], np.eye(3)), np.eye(3)[[1, 2, 0]])


def test_full_turn_flips_the_sign():
    degrees = [0, 179.999, 180, 180.001, 360, 539.999, 540, 540.001, 720]
    assert R.sign(R.from_axis_angle([1, 2, 3], np.radians(degrees))).tolist() == [
        1,
        1,
        0,
        -1,
        -1,
        -1,
        0,
        1,
        1,
    ]


def test_matrices_come_back_as_their_quaternions():
    same_rotation(R.from_matrix(scipy_rotation(units()).as_matrix()), units())


def test_a_half_turn_matrix_is_read():
    same_rotation(R.from_matrix([[-0.28, -0.96, 0], [-0.96, 0.28, 0], [0, 0, -1]]), [0, 0.6, -0.8, 0])


def test_a_rounded_matrix_gives_the_nearest_rotation():
    close(R.from_matrix([[0.87, -0.5, 0], [0.5, 0.87, 0], [0, 0, 1]]), about_z(29.8865), 1e-6)


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [([[0, 1, 0], [1, 0, 0], [0, 0, 1]], "reflection"), (2 * np.eye(3), "by 2"), (np.zeros((3, 3)), "by 0")],
)
def test_other_matrices_are_refused_with_the_cause(matrix, cause):
    with pytest.raises(ValueError, match=cause):
        R.from_matrix(matrix)


@pytest.mark.parametrize("nudge", [0, 1e-16, 1e-15, 1e-12, 1e-8, 1e-3, 1])
@pytest.mark.parametrize("side", [1, -1])
def test_one_vector_is_turned_onto_another_even_its_opposite(nudge, side):
    a = np.vstack([axes_and_angles(seed=3)[0], np.array([1, 2, 2]) / 3])
    b = side * a + nudge * np.random.default_rng(4).normal(size=a.shape)
    close(R.rotate(R.from_vectors(a, 7 * b), a), b / np.linalg.norm(b, axis=-1, keepdims=True))


def test_the_nearest_axis_and_angle_follow_two_whole_turns():
    axis, angle = np.array([0, 0.6, 0.8]), 0.0
    for degrees in range(0, 721, 10):
        axis, angle = R.to_axis_angle_near(R.from_axis_angle([0, 3, 4], np.radians(degrees)), axis, angle)
        close(axis, [0, 0.6, 0.8])
        close(angle, np.radians(degrees))


def test_the_angle_between_orientations_ignores_signs():
    p, q = units(seed=1), units(seed=2)
    close(R.angle_between(p, -q), (scipy_rotation(p).inv() * scipy_rotation(q)).magnitude())


def test_the_arcball_keeps_the_grabbed_point_under_the_pointer():
    close(R.rotate(R.arcball([0, 0], [0.6, 0]), [0, 0, 1]), [0.6, 0, 0.8])
    close(R.arcball([5, 5], [5, 5]), ONE)


def test_a_zero_axis_is_refused():
    with pytest.raises(ValueError, match="axis must not be zero"):
        R.from_axis_angle([0, 0, 0], 1)
