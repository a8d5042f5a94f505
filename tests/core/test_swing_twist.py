import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from app.core import quaternion, rotation


def test_a_third_of_a_turn_about_the_diagonal_is_two_quarter_turns():
    swing, twist = rotation.swing_twist((0.5, 0.5, 0.5, 0.5), (0, 0, 2))
    assert_allclose(np.sqrt(2) * np.array([swing, twist]), [(1, 0, 1, 0), (1, 0, 0, 1)], atol=1e-15)


@pytest.mark.parametrize(
    ("many_q", "many_axes"), [((), ()), ((7,), ()), ((), (7,)), ((5, 1), (3,)), ((0,), ())]
)
def test_the_swing_is_the_smallest_turn_that_takes_the_axis_where_q_does(many_q, many_axes):
    rng = np.random.default_rng(0)
    q, axis = rng.normal(size=(*many_q, 4)), rng.normal(size=(*many_axes, 3))
    swing, twist = rotation.swing_twist(q, axis)
    assert swing.shape == twist.shape == (*np.broadcast_shapes(many_q, many_axes), 4)
    q, axis = np.broadcast_to(q, swing.shape), np.broadcast_to(axis, (*swing.shape[:-1], 3))
    assert_allclose(quaternion.multiply(swing, twist), q / np.linalg.norm(q, axis=-1)[..., None], atol=1e-15)
    for at in np.ndindex(swing.shape[:-1]):
        n = axis[at].copy()
        smallest = Rotation.align_vectors(Rotation.from_quat(q[at].copy(), scalar_first=True).apply(n), n)[0]
        assert_allclose(swing[at], smallest.as_quat(canonical=True, scalar_first=True), atol=1e-12)


@pytest.mark.parametrize("gap", [0, 1e-300, 1e-16, 1e-13, 1e-8])
def test_the_product_is_q_even_where_the_axis_is_turned_over(gap):
    q = np.array([-gap, 0.6, -0.8, gap])
    swing, twist = rotation.swing_twist(q, (0, 0, 1))
    assert_allclose(quaternion.multiply(swing, twist), q, atol=1e-15)
    assert_allclose(twist, (1, 0, 0, 0) if gap < 1e-14 else np.array([-1, 0, 0, 1]) / np.sqrt(2))


@pytest.mark.parametrize(("q", "axis"), [((0, 0, 0, 0), (0, 0, 1)), ((1, 0, 0, 0), (0, 0, 0))])
def test_zero_is_refused(q, axis):
    with pytest.raises(ValueError, match="must not be zero"):
        rotation.swing_twist(q, axis)
