import numpy as np
import pytest
from scipy.linalg import expm

from app.core import lorentz, quaternion
from tests.samples import close, units

RAPIDITIES = np.random.default_rng(5).normal(size=(50, 3)) / 2


def test_a_boost_to_three_fifths_has_the_worked_values():
    rapidity = lorentz.rapidity_from_velocity([0, 0, 0.6])
    close(rapidity, [0, 0, np.log(2)])
    close(lorentz.transform_event(lorentz.boost(rapidity), [1, 0, 0, 0]), [1.25, 0, 0, 0.75])
    close(lorentz.contraction(rapidity), np.diag([1, 1, 0.8]))


def test_the_matrix_is_the_exponential_of_the_generator():
    generators = np.zeros((50, 4, 4))
    generators[:, 0, 1:] = generators[:, 1:, 0] = RAPIDITIES
    close(lorentz.to_matrix(lorentz.boost(RAPIDITIES)), expm(generators))


def test_products_of_quaternions_are_products_of_matrices():
    P, Q = quaternion.multiply(lorentz.boost(RAPIDITIES), units(50)), lorentz.boost(RAPIDITIES[::-1])
    close(lorentz.to_matrix(quaternion.multiply(P, Q)), lorentz.to_matrix(P) @ lorentz.to_matrix(-Q))
    close(lorentz.to_matrix(units()), quaternion.conjugation_matrix(units()))


def test_speeds_along_one_line_add_to_less_than_c():
    first, second = lorentz.boost(lorentz.rapidity_from_velocity([[0.8, 0, 0], [0.7, 0, 0]]))
    t, x, _, _ = lorentz.transform_event(quaternion.multiply(second, first), [1, 0, 0, 0])
    close(x / t, 25 / 26)


def test_the_contracted_shape_is_the_body_at_one_lab_time():
    to_rest = lorentz.to_matrix(lorentz.boost(-RAPIDITIES))
    close(lorentz.contraction(RAPIDITIES), np.linalg.inv(to_rest[:, 1:, 1:]))


def test_close_to_c_nothing_is_infinite():
    close(lorentz.to_matrix(lorentz.boost([20, 0, 0]))[0, 0], 242582597.705, 1e-3)


def test_a_speed_past_c_is_refused():
    with pytest.raises(ValueError, match=r"speed is 1\.131"):
        lorentz.rapidity_from_velocity([0.8, 0.8, 0])
