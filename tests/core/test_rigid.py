import numpy as np
import pytest
from scipy.linalg import expm, logm

from app.core import rigid, rotation
from tests.samples import ONE, about_z, close, same_rotation, scipy_rotation


def matrix(q, position):
    return np.block([[scipy_rotation(q).as_matrix(), np.reshape(position, (3, 1))], [np.eye(4)[3]]])


def test_halfway_along_a_quarter_screw():
    q, position = rigid.screw(ONE, [1, 0, 0], about_z(90), [0, 1, 2], 0.5)
    close(q, about_z(45))
    close(position, [0.5**0.5, 0.5**0.5, 1])


@pytest.mark.parametrize("seed", range(8))
def test_a_screw_is_the_power_of_a_matrix(seed):
    rng = np.random.default_rng(seed)
    (p, q), (a, b), t = rng.normal(size=(2, 4)), rng.normal(size=(2, 3)), np.array([-0.5, 0, 0.3, 1, 2.2])
    log = logm(np.linalg.inv(matrix(p, a)) @ matrix(q, b)).real
    poses = [matrix(*pose) for pose in zip(*rigid.screw(p, a, q, b, t), strict=True)]
    close(poses, [matrix(p, a) @ expm(share * log) for share in t], 1e-9)


def test_pure_slides_pure_turns_and_tiny_angles_are_exact():
    assert rigid.screw(ONE, [0, 0, 0], -ONE, [4, 8, -2], 0.25)[1].tolist() == [1, 2, -0.5]
    assert rigid.screw(ONE, [1, 2, 3], about_z(77), [1, 2, 3], 0.3)[1].tolist() == [1, 2, 3]
    # An arc that turns by θ over a chord of 1 has the sagitta θ/8.
    close(rigid.screw(ONE, [0, 0, 0], [1, 0, 0, 5e-13], [1, 0, 0], 0.5)[1][1], -1e-12 / 8, 1e-24)


def test_the_axis_of_a_door_is_its_hinge():
    close(
        rigid.screw_axis(np.array([0, 0, np.pi / 2]), np.array([3.0, 1, 0]), np.array([2.0, 2, 5])),
        [[2, 1, 0], [2, 1, 5]],
    )


def test_the_mean_of_worked_examples():
    same_rotation(rotation.mean(about_z(np.array([170, -170]))), about_z(180))
    close(rotation.mean(about_z(np.array([0, 90])), [3, 1]), about_z(18.434949), 1e-8)
    close(rotation.mean([[1, 1e-20, 0, 0], [-1, -3e-20, 0, 0]])[1], 2e-20, 1e-30)


def test_the_mean_is_scipys():
    rng = np.random.default_rng(1)
    q, weights = rng.normal(size=(5, 9, 4)), rng.uniform(size=9)
    expected = [scipy_rotation(each).mean(weights).as_quat(scalar_first=True) for each in q]
    same_rotation(rotation.mean(q, weights), expected, 1e-10)


@pytest.mark.parametrize(
    ("q", "weights"),
    [(np.empty((0, 4)), None), ([ONE], [1, 2]), ([ONE, ONE], [1, -1]), ([ONE], [0]), ([0 * ONE], None)],
)
def test_a_bad_mean_is_refused(q, weights):
    with pytest.raises(ValueError, match=r"weights|zero|at least"):
        rotation.mean(q, weights)
