from itertools import permutations, product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from app.core import axes

FRAMES = ["".join(ways) for lines in permutations(["FB", "LR", "UD"]) for ways in product(*lines)]
OPPOSITE = dict(zip("FBLRUD", "BFRLDU", strict=True))
Q = Rotation.from_quat(np.random.default_rng(0).normal(size=(5, 4))).as_quat()


def matrix(q):
    return Rotation.from_quat(q.reshape(-1, 4), scalar_first=True).as_matrix().reshape(*q.shape[:-1], 3, 3)


R = matrix(Q)


def permutation(old, new):
    return np.array([[(a == b) - (a == OPPOSITE[b]) for a in old] for b in new])


@pytest.mark.parametrize("old", FRAMES)
def test_every_change_of_world_and_body_together_reorders_the_numbers_exactly(old):
    c = np.array([permutation(old, new) for new in FRAMES])
    results = np.array([axes.convert(Q, (old, new)) for new in FRAMES])
    assert_array_equal([axes.change(old, new) for new in FRAMES], c)
    assert (results[..., 0] == Q[:, 0]).all()
    assert_array_equal(results[..., 1:], np.linalg.det(c).round()[:, None, None] * (Q[:, 1:] @ c.mT))
    assert_allclose(matrix(results), c[:, None] @ R @ c[:, None].mT, atol=1e-14)


@pytest.mark.parametrize("old", FRAMES)
def test_world_and_body_change_apart_and_back_again_unless_that_is_a_reflection(old):
    rng, cases = np.random.default_rng(FRAMES.index(old)), []
    for new in FRAMES:
        world, body = (old, new), tuple(FRAMES[n] for n in rng.integers(len(FRAMES), size=2))
        expected = permutation(*world) @ R @ permutation(*body).T
        if np.linalg.det(expected[0]) < 0:
            with pytest.raises(ValueError, match="handedness"):
                axes.convert(Q, world, body)
        else:
            result = axes.convert(Q, world, body)
            cases.append((result, expected, axes.convert(result, world[::-1], body[::-1])))
    results, expected, back = map(np.array, zip(*cases, strict=True))
    assert_allclose(matrix(results), expected, atol=1e-14)
    assert_allclose(back, [Q] * len(back), atol=1e-15)


def test_one_change_under_two_spellings_keeps_the_sign():
    for old in FRAMES:
        body = (old, old[0] + OPPOSITE[old[1]] + OPPOSITE[old[2]])
        assert_array_equal(axes.convert(Q, ("FLU", "FRD"), body), Q * (1, 1, -1, -1))


@pytest.mark.parametrize(
    ("world", "expected"),
    [
        (("unity", "ros"), (0.8, -0.4, 0.2, -0.4)),
        (("unreal", "ros"), (0.8, -0.2, 0.4, -0.4)),
        (("opencv", "opengl"), (0.8, 0.2, -0.4, -0.4)),
    ],
)
def test_worked_values(world, expected):
    assert_array_equal(axes.convert((0.8, 0.2, 0.4, 0.4), world), expected)


def test_an_aircrafts_heading_counts_from_east_in_ros():
    q = Rotation.from_euler("ZYX", (30, 20, 10), degrees=True).as_quat(scalar_first=True)
    result = axes.convert(q, ("ned", "enu"), ("aircraft", "ros"))
    assert_allclose(
        Rotation.from_quat(result, scalar_first=True).as_euler("ZYX", degrees=True), (60, -20, 10)
    )
    assert result[0] > 0


@pytest.mark.parametrize("shape", [(), (0,), (4,), (2, 3)])
def test_converting_is_linear_for_any_shape(shape):
    p, q = np.random.default_rng(1).normal(size=(2, *shape, 4))
    of_p, of_q, of_both = (axes.convert(x, ("ned", "enu"), ("FRD", "FLU")) for x in (p, q, 3 * p - q))
    assert of_p.shape == p.shape
    assert_allclose(of_both, 3 * of_p - of_q, atol=1e-14)


def test_names_and_letters_are_read_in_any_case():
    texts = ["Unity", " flu ", "NWU", "sEu", "three.js"]
    assert [axes.letters(text) for text in texts] == ["RUF", "FLU", "FLU", "BRU", "RUB"]
    assert [name for name in axes.NAMES if not axes.is_right_handed(name)] == ["unity", "unreal"]
    assert_array_equal(axes.basis("opencv").T, [(0, -1, 0), (0, 0, -1), (1, 0, 0)])


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("FFU", "x forward and y forward lie on one line"),
        ("nus", "x forward and z back lie on one line"),
        ("FUD", "y up and z down lie on one line"),
        *((text, "three letters") for text in ("", "FL", "FLUD", "xyz", "maya")),
    ],
)
def test_axes_that_make_no_frame_are_refused(text, reason):
    with pytest.raises(ValueError, match=reason):
        axes.letters(text)


@pytest.mark.parametrize("q", [(1, 0, 0), (np.nan, 0, 0, 0), (1j, 0, 0, 0)])
def test_what_is_no_quaternion_is_refused(q):
    with pytest.raises(ValueError, match="a quaternion must"):
        axes.convert(q, ("ros", "unity"))
