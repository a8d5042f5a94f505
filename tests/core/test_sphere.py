import mpmath
import numpy as np
import pytest

from app.core import rotation, sphere
from tests.samples import ONE, QI, QJ, QK, close, units


def test_landmarks_project_to_the_centre_and_the_unit_sphere():
    close(sphere.stereographic([ONE, QI, QJ, -QK]), [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, -1]])


def test_minus_one_is_at_infinity_and_comes_back():
    assert sphere.stereographic(-ONE).tolist() == [np.inf, 0, 0]
    close(sphere.from_stereographic(sphere.stereographic([-ONE, QJ])), [-ONE, QJ])


@pytest.mark.parametrize("x", [1e-3, 1e-9, 1e-15])
def test_the_projection_is_accurate_next_to_minus_one(x):
    with mpmath.workdps(60):
        expected = float(x / (mpmath.hypot(1, x) - 1))
    close(sphere.stereographic([-1, x, 0, 0])[0] / expected, 1)


def test_the_projection_can_be_undone():
    close(sphere.from_stereographic(sphere.stereographic(units())), units())


def great_circle(miss):
    """The circle through j that passes −1 at the distance `miss`."""
    far = np.array([-np.cos(miss), np.sin(miss), 0, 0])
    return lambda t: np.cos(t)[:, None] * far + np.sin(t)[:, None] * QJ


@pytest.mark.parametrize("miss", [1, 0.1, 1e-3])
def test_a_traced_great_circle_stays_on_its_true_circle(miss):
    (line,) = sphere.trace(great_circle(miss), np.linspace(-3, 3, 8))
    chord_middles = (line[1:] + line[:-1]) / 2
    stray = np.abs(np.linalg.norm(chord_middles - [1 / np.tan(miss), 0, 0], axis=-1) - 1 / np.sin(miss))
    assert (stray < 1.2e-4 * np.maximum(np.linalg.norm(chord_middles, axis=-1), 0.05)).all()


@pytest.mark.parametrize("miss", [0, 1e-9])
@pytest.mark.parametrize("samples", [2, 3, 8])
def test_a_path_through_minus_one_leaves_and_returns_without_a_chord(miss, samples):
    leaving, returning = sphere.trace(great_circle(miss), np.linspace(-1, 1, samples))
    assert leaving[:, 1].max() < -1
    assert returning[:, 1].min() > 1
    assert leaving[-1, 1] < -1000
    assert returning[0, 1] > 1000


def test_a_curve_that_winds_without_end_is_traced_with_few_points():
    pieces = sphere.trace(lambda t: rotation.from_axis_angle((1, 2, 3), 1e7 * t), np.linspace(0, 1, 20))
    assert 4000 < sum(map(len, pieces)) < 9000


@pytest.mark.parametrize("count", [True, np.True_, -1, 2.0, "3", None])
def test_a_bad_count_of_random_rotations_is_refused(count):
    with pytest.raises(ValueError, match="the count must be a whole number"):
        sphere.random(count)


@pytest.mark.parametrize("seed", [-1, 0.5, "a"])
def test_a_bad_seed_is_refused(seed):
    with pytest.raises(ValueError, match="the seed must be a whole number"):
        sphere.random(3, seed)
