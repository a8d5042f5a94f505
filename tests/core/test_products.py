import numpy as np
import pytest
import quaternion as peer
from scipy.spatial.transform import Rotation

from app.core import products, quaternion
from tests.samples import close

RNG = np.random.default_rng(3)


def test_the_sixteen_terms_gather_into_the_product():
    for p, q in RNG.normal(size=(20, 2, 4)):
        gathered = np.bincount(products.UNIT_OF_PRODUCT.ravel(), products.terms(p, q).ravel())
        close(gathered, peer.as_float_array(peer.quaternion(*p) * peer.quaternion(*q)))


def test_the_two_quotients_differ():
    close(products.quotients((1, 2, 3, 4), (2, -1, 1, 3)), [(1, 0, 1, 0), (1, 2 / 3, -1 / 3, 2 / 3)])


def test_the_sandwich_leaks_a_real_part_and_takes_it_back():
    n, v = np.ones(3) / np.sqrt(3), np.array([1.0, 2, 3])
    close(
        products.sandwich(n, np.radians(120), 1, v, np.arange(3.0)),
        [(0, 1, 2, 3), (-3, 1, 0, 2), (0, 3, 1, 2)],
    )


@pytest.mark.parametrize(("conjugate", "stretch"), [(False, 1), (True, 2)])
def test_only_the_conjugate_stretches(conjugate, stretch):
    result = products.sandwich(
        np.eye(3)[2], np.pi / 2, np.sqrt(2), np.array([1.0, 2, 3]), np.array(2.0), conjugate=conjugate
    )
    close(result, stretch * np.array([0, -2, 1, 3]))


def test_rodrigues_and_the_sandwich_agree_with_scipy():
    for turn, v in RNG.normal(size=(20, 2, 3)) * 3:
        n, angle = quaternion.normalize((0, *turn))[1:], np.linalg.norm(turn)
        close(
            products.rodrigues(n, angle, v).sum(axis=0),
            expected := Rotation.from_rotvec(turn).apply(v),
            1e-11,
        )
        close(products.sandwich(n, angle, 1.3, v, np.array(2.0)), (0, *expected), 1e-11)
