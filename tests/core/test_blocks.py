"""The conversions that work in blocks give the same for one rotation, for many, and in any layout."""

from functools import partial

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from app.core import euler, rotation
from app.core.arrays import BLOCK
from tests.samples import close, same_rotation, scipy_rotation, units

COUNT = 2 * BLOCK + 4
Q, V = units(COUNT), np.random.default_rng(2).normal(size=(COUNT, 3))
MATRICES = scipy_rotation(Q).as_matrix()
ROWS = [0, BLOCK - 1, BLOCK, COUNT - 1]
OF_QUATERNIONS = {
    "to_matrix": rotation.to_matrix,
    "rotate": partial(rotation.rotate, v=(1, 2, 3)),
    "to_euler": partial(rotation.to_euler, "ZYX"),
}
CASES = {name: (function, Q) for name, function in OF_QUATERNIONS.items()}
CASES["from_matrix"] = rotation.from_matrix, MATRICES


def with_row(array, row, value):
    changed = array.copy()
    changed[row] = value
    return changed


@pytest.mark.parametrize("count", [1, BLOCK - 1, BLOCK, BLOCK + 1, COUNT])
def test_every_row_agrees_with_scipy(count):
    q, v, matrices = Q[:count], V[:count], MATRICES[:count]
    scaled = q * np.geomspace(1e-3, 1e3, count)[:, None]
    close(rotation.to_matrix(scaled), matrices)
    close(rotation.rotate(scaled, v), scipy_rotation(q).apply(v))
    close(Rotation.from_euler("ZYX", rotation.to_euler("ZYX", scaled)).as_matrix(), matrices)
    same_rotation(found := rotation.from_matrix(matrices), q)
    assert (found[:, 0] >= 0).all()


@pytest.mark.parametrize("name", CASES)
def test_shape_and_layout_do_not_matter(name):
    function, given = CASES[name]
    before, expected = given.copy(), function(given)
    close([function(given[row]) for row in ROWS], expected[ROWS])
    close(function(given[::-3]), expected[::-3])
    close(function(np.asfortranarray(given)), expected)

    def folded(array):
        return array.reshape(4, -1, *array.shape[1:]).swapaxes(0, 1)

    close(function(folded(given)), folded(expected))
    for empty in ((0,), (2, 0), (0, 2)):
        assert function(np.empty(empty + given.shape[1:])).shape == empty + expected.shape[1:]
    assert (given == before).all()


@pytest.mark.parametrize(
    ("of_q", "of_v"),
    [
        ((), ()),
        ((), (2, 3)),
        ((5,), ()),
        ((1,), (5,)),
        ((3, 1), (4,)),
        ((2, 3), (2, 3)),
        ((), (0,)),
        ((0,), (0,)),
    ],
)
def test_quaternions_and_vectors_broadcast(of_q, of_v):
    rng = np.random.default_rng(3)
    q, v = rng.normal(size=(*of_q, 4)), rng.normal(size=(*of_v, 3))
    result = rotation.rotate(q, v)
    assert result.shape == (*np.broadcast_shapes(of_q, of_v), 3)
    q, v = np.broadcast_to(q, (*result.shape[:-1], 4)), np.broadcast_to(v, result.shape)
    for index in np.ndindex(result.shape[:-1]):
        close(result[index], scipy_rotation(q[index].copy()).apply(v[index].copy()))


def test_counts_that_do_not_broadcast_are_refused():
    with pytest.raises(ValueError, match="broadcast"):
        rotation.rotate(Q, V[1:])


@pytest.mark.parametrize("name", OF_QUATERNIONS)
@pytest.mark.parametrize("size", [1e-300, 1e-160, 1e-49, 1e49, 1e160, 1e308])
def test_a_quaternion_may_have_any_length(name, size):
    function, q = OF_QUATERNIONS[name], np.array([0.2, -0.4, 0.1, 0.8])
    close(function(size * q), function(q))
    close(function(with_row(Q, BLOCK, size * q)), function(with_row(Q, BLOCK, q)))


@pytest.mark.parametrize("sequence", euler.SEQUENCES)
@pytest.mark.parametrize("size", [1e-20, 1, 1e20])
def test_gimbal_lock_is_found_in_any_block_at_any_length(sequence, size):
    locks = (0, np.pi) if sequence[0] == sequence[2] else (-np.pi / 2, np.pi / 2)
    q = Q[: BLOCK + 1].copy()
    q[-2:] = Rotation.from_euler(sequence, [(0.9, lock, 0.3) for lock in locks]).as_quat(scalar_first=True)
    angles = rotation.to_euler(sequence, size * q)[-9:]
    assert angles[-2:, 2].tolist() == [0, 0]
    same_rotation(Rotation.from_euler(sequence, angles).as_quat(scalar_first=True), q[-9:])


@pytest.mark.parametrize("name", OF_QUATERNIONS)
@pytest.mark.parametrize(("value", "cause"), [(0, "must not be zero"), (np.nan, "must be finite")])
def test_one_bad_quaternion_among_many_is_refused(name, value, cause):
    for q in (np.full(4, value), *(with_row(Q, row, value) for row in ROWS)):
        with pytest.raises(ValueError, match=f"^a quaternion {cause}"):
            OF_QUATERNIONS[name](q)


@pytest.mark.parametrize("size", [1e-13, 1e-11, 1e-6, 0.05])
def test_stretched_matrices_among_exact_ones_give_the_nearest_rotation(size):
    stretch = np.eye(3) + size * np.array([[1, 0.3, 0], [0.3, -1, 0.2], [0, 0.2, 0.5]])
    given = with_row(MATRICES, ROWS, MATRICES[ROWS] @ stretch)
    before = given.copy()
    same_rotation(rotation.from_matrix(given), Q)
    assert (given == before).all()


@pytest.mark.parametrize(("factor", "cause"), [(-1, "reflection"), (1.2, "by 1.2"), (1e200, r"by 1e\+200")])
def test_one_bad_matrix_among_many_is_refused(factor, cause):
    for matrix in (factor * MATRICES[0], with_row(MATRICES, -1, factor * MATRICES[0])):
        with pytest.raises(ValueError, match=cause):
            rotation.from_matrix(matrix)
