import numpy as np
import pytest
from scipy.linalg import expm

from app.core import quaternion, rotation, so4
from tests.samples import ONE, about_z, close, units

LEFT, RIGHT = units(120, 1), units(120, 2)


def test_the_matrix_gives_back_its_pair():
    matrices = so4.to_matrix(LEFT, RIGHT)
    close(matrices @ units(1)[0], quaternion.multiply(quaternion.multiply(LEFT, units(1)[0]), RIGHT))
    left, right = so4.from_matrix(matrices)
    signs = np.sign((left * LEFT).sum(axis=-1, keepdims=True))
    close([signs * left, signs * right], [LEFT, RIGHT])


def test_a_conjugate_pair_is_the_ordinary_rotation():
    close(so4.to_matrix(LEFT, quaternion.conjugate(LEFT))[:, 1:, 1:], rotation.to_matrix(LEFT))


def test_plane_angles_are_the_generator_of_the_matrix():
    angles, generator = np.array([0.3, -1.1, 0.5, 2.0, -0.7, 0.9]), np.zeros((4, 4))
    for name, angle in zip(so4.PLANES, angles, strict=True):
        first, second = map("wxyz".index, name)
        generator[second, first], generator[first, second] = angle, -angle
    vectors = so4.from_plane_angles(angles)
    close(so4.to_matrix(*map(rotation.from_rotation_vector, vectors)), expm(generator))
    close(so4.to_plane_angles(*vectors), angles)


def test_each_invariant_plane_turns_by_its_angle():
    for left, right in zip(LEFT, RIGHT, strict=True):
        planes = so4.invariant_planes(left, right)
        frame = np.array([way for plane in planes for way in plane[:2]])
        close(frame @ frame.T, np.eye(4))
        for start, toward, angle in planes:
            close(so4.to_matrix(left, right) @ start, np.cos(angle) * start + np.sin(angle) * toward)


@pytest.mark.parametrize(
    ("left", "right", "kind"),
    [
        (0, 0, "identity"),
        (360, 360, "identity"),
        (40, 40, "simple"),
        (40, 0, "isoclinic"),
        (360, 50, "isoclinic"),
        (40, 10, "double"),
    ],
)
def test_rotations_are_told_apart(left, right, kind):
    assert so4.kind(about_z(left), about_z(right)) == kind


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [(np.diag([1, 1, 1, -1]), "reflection"), (2 * np.eye(4), "scales"), (np.eye(3), "shape")],
)
def test_what_is_no_rotation_is_refused(matrix, cause):
    with pytest.raises(ValueError, match=cause):
        so4.from_matrix(matrix)
    close(so4.from_matrix(-np.eye(4)), [ONE, -ONE])


@pytest.mark.parametrize(
    ("name", "counts"), [("tesseract", (16, 32)), ("16-cell", (8, 24)), ("24-cell", (24, 96))]
)
def test_polytopes_have_their_vertices_and_edges(name, counts):
    assert tuple(map(len, so4.polytope(name))) == counts
