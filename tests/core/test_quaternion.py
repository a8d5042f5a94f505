import numpy as np
import pytest
from scipy.linalg import expm

from app.core import quaternion as Q
from tests.samples import ONE, QI, QJ, QK, close, scipy_rotation, units


@pytest.fixture(params=[(), (7,), (3, 5)])
def pqr(request):
    return np.random.default_rng(2).normal(size=(3, *request.param, 4))


def test_hamiltons_rules_hold():
    for unit in (QI, QJ, QK):
        close(Q.multiply(unit, unit), -ONE)
    close(Q.multiply(Q.multiply(QI, QJ), QK), -ONE)
    close(Q.multiply(QJ, QI), -QK)


def test_the_laws_of_the_algebra_hold(pqr):
    p, q, r = pqr
    close(Q.multiply(Q.multiply(p, q), r), Q.multiply(p, Q.multiply(q, r)))
    close(Q.conjugate(Q.multiply(p, q)), Q.multiply(Q.conjugate(q), Q.conjugate(p)))
    close(Q.norm(Q.multiply(p, q)), Q.norm(p) * Q.norm(q))
    close(Q.multiply(p, Q.inverse(p)), np.broadcast_to(ONE, p.shape))
    close((Q.multiply(p, q) - Q.multiply(q, p))[..., 1:], 2 * np.cross(p[..., 1:], q[..., 1:]))


def test_matrices_multiply_like_their_quaternions(pqr):
    p, q, _ = pqr
    close((Q.left_matrix(p) @ q[..., None])[..., 0], Q.multiply(p, q))
    close((Q.right_matrix(q) @ p[..., None])[..., 0], Q.multiply(p, q))
    close(Q.to_su2(p) @ Q.to_su2(q), Q.to_su2(Q.multiply(p, q)))
    close(Q.conjugation_matrix(p) @ Q.conjugation_matrix(q), Q.conjugation_matrix(Q.multiply(p, q)))


def test_su2_has_the_documented_layout():
    close(Q.to_su2([1, 2, 3, 4]), [[1 + 2j, 3 + 4j], [-3 + 4j, 1 - 2j]])


def test_the_product_agrees_with_scipy():
    p, q = units(seed=1), units(seed=2)
    close(Q.multiply(p, q), (scipy_rotation(p) * scipy_rotation(q)).as_quat(scalar_first=True))


def test_exp_agrees_with_the_matrix_exponential(pqr):
    close(Q.exp(pqr[0]), expm(Q.left_matrix(pqr[0]))[..., 0])


def test_exp_undoes_log_and_keeps_the_sign():
    q = np.vstack([units(), 3 * units(), -ONE, ONE])
    close(Q.exp(Q.log(q)), q)


def test_a_square_root_squares_back():
    root = Q.power(units(), 0.5)
    close(Q.multiply(root, root), units())


@pytest.mark.parametrize("size", [1e-300, 1e300])
def test_extreme_sizes_neither_overflow_nor_vanish(size):
    q = np.array([0, 3, 0, 4]) * size
    close(Q.normalize(q), [0, 0.6, 0, 0.8])
    close(Q.norm(q) / size, 5)
    close(Q.multiply(q, Q.inverse(q)), ONE)


@pytest.mark.parametrize("function", [Q.normalize, Q.inverse, Q.log])
@pytest.mark.parametrize("bad", [[0, 0, 0, 0], [1, 2, 3], [np.nan, 0, 0, 1], "text", None, [1j, 0, 0, 0]])
def test_bad_values_raise_value_error(function, bad):
    with pytest.raises(ValueError, match="a quaternion must"):
        function(bad)
