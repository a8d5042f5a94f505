import numpy as np
import pytest

from app.core import logs, oddities, quaternion, rotation
from tests.logs_with_faults import motion, noisy

TIMES = np.arange(0, 20, 0.01)
KNOCK = rotation.from_axis_angle([1, 0, 0], 0.3)


def test_spikes_come_back_and_jumps_do_not():
    q = noisy(motion(0)(TIMES), np.random.default_rng(0), 0.2)
    for rows in (0, 300, slice(700, 703), slice(1200, None), -1):
        q[rows] = quaternion.multiply(q[rows], KNOCK)
    found = oddities.leaps(TIMES, q)
    assert found.spikes.tolist() == [0, 300, 700, 1999]
    assert found.spike_ends.tolist() == [1, 301, 703, 2000]
    assert found.jumps.tolist() == [1200]


def test_noise_gaps_and_repeated_rows_are_no_leaps():
    kept, at = np.delete(TIMES, slice(500, 600)), motion(0, 150)
    for times, q in (
        (kept, noisy(at(kept), np.random.default_rng(0), 1)),
        (TIMES, at(TIMES[::10]).repeat(10, axis=0)),
    ):
        assert [len(rows) for rows in oddities.leaps(times, q)] == [0, 0, 0]


def test_a_pass_near_gimbal_lock_counts_once_despite_noise():
    distances = np.radians([30, 9, 4, 6, 3, 6, 20, 8, 20, 1])
    assert oddities.near_lock(distances).tolist() == [4, 9]


@pytest.mark.parametrize("deg_per_min", [3, 4000])
def test_the_drift_of_a_steady_turn_is_its_rate(deg_per_min):
    q = quaternion.multiply(rotation.from_axis_angle([0, 0, 1], np.radians(deg_per_min) * TIMES / 60), KNOCK)
    found = oddities.summary(TIMES, q * np.where(TIMES > 7, -1, 1)[:, None])
    assert 60 * np.degrees(found.drift) == pytest.approx([0, 0, deg_per_min], abs=1e-6)
    if deg_per_min == 3:
        assert np.degrees(found.spread) == pytest.approx(1 / np.sqrt(12), rel=1e-3)


def test_a_peak_of_one_row_is_in_its_column_at_every_zoom():
    times, values = np.arange(300_000.0), np.zeros((1, 300_000))
    values[0, 123_457] = 1
    series = logs.Series(times, values)
    for width in 3.7 ** np.arange(1, 11):
        edges = 123_457 + width * np.linspace(-0.31, 0.69, 801)
        _, (high,) = series.extremes(edges, np.inf)
        assert np.nanmax(high) == 1
        assert abs(np.nanargmax(high) - 248) <= 1


def test_a_series_has_no_values_in_a_gap_or_outside():
    series = logs.Series(np.array([0.0, 1, 2, 8, 9]), np.array([[0.0, 2, 4, 6, 8]]))
    (low,), (high,) = series.extremes(np.array([-2, -1, 0.5, 2.5, 5, 7.5, 9.5, 12]), 3)
    assert low == pytest.approx([np.nan, 0, 1, np.nan, np.nan, 6, np.nan], nan_ok=True)
    assert high == pytest.approx([np.nan, 1, 4, np.nan, np.nan, 8, np.nan], nan_ok=True)
