import mpmath
import numpy as np
import pytest
from scipy.linalg import expm

from app.core import lorentz, quaternion, rotation
from tests.samples import about_z, close, same_rotation, units

RNG = np.random.default_rng(6)
RAPIDITIES, TURNS = RNG.normal(size=(60, 3)), units(60)
QS = quaternion.multiply(lorentz.boost(RAPIDITIES), TURNS)


def pushed(*velocity):
    return lorentz.boost(lorentz.rapidity_from_velocity(velocity))


def tensor(E, B):
    return np.block([[np.zeros((1, 1)), -E[None]], [E[:, None], np.cross(np.eye(3), B)]])


def test_the_matrix_is_the_exponential_of_its_generators():
    for rapidity, turn, Q in zip(RAPIDITIES, TURNS, QS, strict=True):
        boosting, turning = np.zeros((2, 4, 4))
        boosting[0, 1:] = boosting[1:, 0] = rapidity
        turning[1:, 1:] = np.cross(np.eye(3), rotation.to_rotation_vector(turn))
        close(lorentz.to_matrix(Q), expm(boosting) @ expm(turning), 1e-11)


def test_the_matrix_of_a_product_is_the_product_of_the_matrices():
    rng, shape = np.random.default_rng(7), (2, 600, 8)
    parts = rng.choice([0, 1, -1, 2, -2, 1e-8, 1e-160, 5e-324], shape)
    parts = np.where(rng.random(shape) < np.linspace(0, 1, 600)[:, None], parts, rng.uniform(-2, 2, shape))
    parts[0, 0] = 0
    P, Q = parts.view(complex)
    close(lorentz.to_matrix(quaternion.multiply(P, Q)), lorentz.to_matrix(P) @ lorentz.to_matrix(Q), 1e-11)
    close(lorentz.to_matrix(-Q), lorentz.to_matrix(Q))


def test_fields_move_as_the_field_tensor_does():
    for Q, (E, B) in zip(QS, RNG.normal(size=(60, 2, 3)), strict=True):
        matrix, after = lorentz.to_matrix(Q), lorentz.transform_field(Q, E, B)
        close(tensor(*after), matrix @ tensor(E, B) @ matrix.T, 1e-10)
        close(lorentz.field_invariants(*after), lorentz.field_invariants(E, B), 1e-9)
    close(lorentz.transform_field(pushed(0, 0, 0.6), [1, 0, 0], [0, 0, 0]), [[1.25, 0, 0], [0, 0.75, 0]])


def test_a_transformation_splits_and_is_found_from_its_matrix():
    close(np.hstack(lorentz.decompose(QS)), np.hstack([RAPIDITIES, TURNS]))
    close(np.hstack(lorentz.decompose(3 * QS)), np.hstack([RAPIDITIES, TURNS]))
    same_rotation(lorentz.decompose(lorentz.from_matrix(lorentz.to_matrix(QS)))[1], TURNS)
    close(lorentz.to_matrix(lorentz.from_matrix(lorentz.to_matrix(QS).round(3))), lorentz.to_matrix(QS), 0.01)


def test_the_worked_products():
    close(
        lorentz.velocity(lorentz.decompose(lorentz.product([pushed(0.8, 0, 0), pushed(0.7, 0, 0)]))[0]),
        [25 / 26, 0, 0],
    )
    rapidity, turn = lorentz.decompose(lorentz.product([pushed(0.6, 0, 0), pushed(0, 0.8, 0)]))
    close([*lorentz.velocity(rapidity), np.cosh(np.linalg.norm(rapidity))], [0.36, 0.8, 0, 25 / 12])
    close(turn, about_z(18.924644), 1e-8)
    close(lorentz.decompose(lorentz.round_a_circle(np.log(2)))[1], about_z(-90), 1e-5)


@pytest.mark.parametrize("rapidity", [1e-9, 1e-4, 1, 10, 20, 25])
def test_accuracy_holds_from_a_crawl_to_rapidity_25(rapidity):
    Q, gamma, pace = (
        lorentz.boost([0, 0, rapidity]),
        float(mpmath.cosh(rapidity)),
        float(mpmath.sinh(rapidity)),
    )
    expected = [[gamma, 0, 0, pace], [0, 1, 0, 0], [0, 0, 1, 0], [pace, 0, 0, gamma]]
    np.testing.assert_allclose(lorentz.to_matrix(Q), expected, rtol=1e-13)
    np.testing.assert_allclose(lorentz.from_matrix(expected), Q, rtol=1e-13)
    np.testing.assert_allclose(
        lorentz.transform_field(Q, [1, 0, 1], [0, 0, 0]), [[gamma, 0, 1], [0, pace, 0]], rtol=1e-13
    )
    vectors = rapidity * RAPIDITIES / np.linalg.norm(RAPIDITIES, axis=-1, keepdims=True)
    Q = quaternion.multiply(lorentz.boost(vectors), TURNS)
    close(
        np.hstack(lorentz.decompose(Q)) / ([rapidity] * 3 + [1] * 4), np.hstack([vectors / rapidity, TURNS])
    )
    close(lorentz.to_matrix(lorentz.from_matrix(lorentz.to_matrix(Q))) / gamma, lorentz.to_matrix(Q) / gamma)


@pytest.mark.parametrize(
    ("signs", "cause"),
    [
        ([1, -1, 1, 1], "reverses space,"),
        ([-1, 1, 1, 1], "reverses time"),
        ([-1] * 4, "space and time"),
        ([1, 2, 1, 1], "no Lorentz"),
    ],
)
def test_other_matrices_have_no_quaternion(signs, cause):
    with pytest.raises(ValueError, match=cause):
        lorentz.from_matrix(lorentz.to_matrix(QS[0]) * signs)


def test_a_null_quaternion_is_refused():
    with pytest.raises(ValueError, match="null"):
        lorentz.decompose([1, 1j, 0, 0])


def test_a_point_is_seen_where_its_light_left():
    offsets, v = RNG.normal(size=(60, 3)), lorentz.velocity(RAPIDITIES)
    seen = lorentz.seen_at(RAPIDITIES, offsets)
    close(seen + v * np.linalg.norm(seen, axis=-1, keepdims=True), offsets, 1e-11)
    close(lorentz.doppler([np.log(2), 0, 0], [[1, 0, 0], [-1, 0, 0], [0, 1, 0]]), [2, 0.5, 0.8])
