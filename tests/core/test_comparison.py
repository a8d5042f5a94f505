"""Planted mismatches under noise are found and named, and unrelated motions are not explained away."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation, Slerp

from app.core import axes, comparison, pairing, quaternion, rotation
from app.files.text import verdict
from app.files.work import completed
from tests.logs_with_faults import ONE, framed, motion, noisy

TIMES = np.arange(0, 12, 0.02)
MOTION = motion(1)
WORLD, BODY = quaternion.normalize([[0.3, -0.5, 0.6, 0.55], [0.7, 0.4, 0.2, -0.55]])


def about(axis, degrees):
    return rotation.from_axis_angle(axis, np.radians(degrees))


def fitted(change, *, delay=0.0, at=MOTION, times_b=TIMES, noise=0.3):
    rng = np.random.default_rng(0)
    a, b = noisy(at(TIMES), rng, 0.05), noisy(change(at(times_b - delay)), rng, noise)
    return comparison.fit(TIMES, a, times_b, b), b


def degrees_between(p, q):
    return np.degrees(rotation.angle_between(p, q))


def ned_to_enu(q):
    return axes.convert(q, ("ned", "enu"), ("FRD", "FLU"))


PLANTED = {
    "in the same axes and on the same clock.": lambda q: q,
    "with its world in ENU instead of NED and its body in FLU instead of FRD.": ned_to_enu,
    "with its quaternions conjugated (world to body).": quaternion.conjugate,
    "with its xyzw read as wxyz.": lambda q: np.roll(q, -1, axis=-1),
    "with its wxyz read as xyzw.": lambda q: np.roll(q, 1, axis=-1),
    "with its axes in Unity's left-handed RUF instead of ROS's FLU.": lambda q: axes.convert(
        q, ("ros", "unity")
    ),
    "with its axes in left-handed ULF instead of ROS's FLU.": lambda q: axes.convert(q, ("ros", "ULF")),
    "with its body in RDF instead of FLU.": lambda q: axes.convert(q, ("ros", "ros"), ("FLU", "RDF")),
    "with its world turned by 35° about z.": lambda q: framed(q, world=about([0, 0, 1], -35)),
    "with its body mounted at 12° about y.": lambda q: framed(q, body=about([0, 1, 0], 12)),
    "and its body in FLU instead of FRD and mounted at 4° about x.": lambda q: framed(
        ned_to_enu(q), body=about([1, 0, 0], 4)
    ),
    "with its xyzw read as wxyz and its world in ENU instead of NED and its body in FLU": lambda q: np.roll(
        ned_to_enu(q), -1, axis=-1
    ),
    "with A's xyzw read as wxyz and its world in ENU instead of NED": lambda q: ned_to_enu(
        np.roll(q, 1, axis=-1)
    ),
}


@pytest.mark.parametrize("words", PLANTED)
def test_a_planted_mismatch_is_named_and_its_line_of_code_undoes_it(words):
    fit, b = fitted(PLANTED[words])
    assert words in verdict.sentence(fit)
    assert verdict.sentence(fit).endswith("What remains is 0.3°.")
    assert fit.determined
    assert fit.delay == 0
    a = MOTION(TIMES)
    assert (
        degrees_between(framed(quaternion.conjugate(a) if fit.inverted else a, fit.world, fit.body), b).max()
        < 1
    )
    assert degrees_between(fit.corrected(b), a).max() < 1
    names = {"R": Rotation, "np": np, "b": Rotation.from_quat(np.roll(b, -1, axis=-1))}
    exec(verdict.code_line(fit), names)
    assert degrees_between(np.roll(names["b"].as_quat(), 1, axis=-1), a).max() < 1


@pytest.mark.parametrize("inverted", [False, True])
@pytest.mark.parametrize("clock", [0, 1.7e9])
def test_the_fit_survives_flips_gaps_wild_rows_another_rate_and_another_clock(inverted, clock):
    rng = np.random.default_rng(2)
    times_a, times_b = (
        np.delete(TIMES, slice(100, 170)),
        np.delete(np.arange(1, 11, 1 / 130), slice(700, 850)),
    )
    a, b = noisy(MOTION(times_a), rng, 0.1), MOTION(times_b - 0.237)
    b = noisy(framed(quaternion.conjugate(b) if inverted else b, WORLD, BODY), rng, 0.4)
    a[[40, 300]], b[[5, 400, 401, 900]] = np.split(quaternion.normalize(rng.normal(size=(6, 4))), [2])
    fit = comparison.fit(times_a, a, times_b + clock, b)
    assert (fit.determined, fit.inverted, fit.wild_rows) == (True, inverted, 6)
    assert fit.delay == pytest.approx(clock + 0.237, abs=0.003)
    assert degrees_between([fit.world, fit.body], [WORLD, BODY]).max() < 0.2
    assert np.degrees(fit.rms) == pytest.approx(0.41, abs=0.03)


def test_a_short_log_is_found_inside_a_long_one():
    long, at = np.arange(0, 200, 0.05), motion(3)
    fit = comparison.fit(long, at(long), TIMES, ned_to_enu(at(TIMES + 131.52)))
    assert verdict.sentence(fit).startswith("B is the same motion with its world in ENU")
    assert fit.delay == pytest.approx(-131.52, abs=1e-3)


def test_a_log_that_mostly_rests_shows_its_delay():
    fit, _ = fitted(ned_to_enu, delay=0.4, at=lambda t: MOTION(3 * np.clip(t, 5, 8)), noise=0.1)
    assert fit.determined
    assert fit.delay == pytest.approx(0.4, abs=0.003)


def test_a_drift_is_named():
    fit, _ = fitted(lambda q: framed(q, about([0, 0, 1], 0.5 * TIMES)), noise=0.05)
    assert "mostly a drift of" in verdict.sentence(fit)
    assert 60 * np.degrees(np.linalg.norm(fit.drift)) == pytest.approx(30, rel=0.1)


def test_a_motion_about_one_axis_cannot_tell_world_from_body():
    fit, _ = fitted(
        lambda q: framed(q, WORLD, BODY), delay=0.3, at=lambda t: about([1, 2, 2], 60 * np.sin(t * t / 9))
    )
    assert not fit.determined
    assert verdict.sentence(fit).startswith("The motion turns about one axis only")
    assert fit.delay == pytest.approx(0.3, abs=0.005)


def test_logs_that_stand_still_or_are_too_short_say_so():
    fit, _ = fitted(lambda q: framed(q, WORLD), at=lambda t: np.tile(ONE, (len(t), 1)))
    assert (fit.finding, fit.determined, fit.delay) == ("still", False, 0)
    assert comparison.fit([0], [ONE], TIMES, MOTION(TIMES)).finding == "too short"


@pytest.mark.parametrize(("seed", "size", "hertz"), [(4, 40, 0.4), (5, 8, 0.4), (6, 150, 1.5), (7, 40, 0.1)])
def test_unrelated_motions_are_not_explained_away(seed, size, hertz):
    fit, _ = fitted(lambda _: motion(seed + 100, size, hertz)(TIMES), at=motion(seed, size, hertz))
    assert not fit.determined
    assert not fit.is_correction
    assert "different motions" in verdict.sentence(fit)


def test_errors_are_those_of_scipys_slerp_and_leave_out_gaps():
    times_a, times_b = np.delete(TIMES, slice(100, 150)), np.arange(-1, 14, 0.0731)
    a, b = MOTION(times_a), motion(2)(times_b)
    errors, angles = completed(
        pairing.errors(pairing.Log(times_a, a, 0.05), pairing.Log(times_b, b), np.eye(3)[2])
    )
    paired = (times_b >= 0) & (times_b <= 11.98) & ~((times_b > 1.98) & (times_b < 3))
    first, second = (Rotation.from_quat(np.roll(q, -1, axis=-1)) for q in (a, b[paired]))
    expected = (second * Slerp(times_a, first)(times_b[paired]).inv()).magnitude()
    assert angles[0] == pytest.approx(expected, abs=1e-12)
    assert [errors.rms[0], errors.mean[0], errors.largest[0]] == pytest.approx(
        [np.sqrt(np.mean(expected**2)), expected.mean(), expected.max()]
    )


def test_an_error_splits_into_tilt_and_heading():
    a = MOTION(TIMES[:1])
    b = framed(a, quaternion.multiply(about([1, 1, 0], 20), about([0, 0, 1], -50)))
    assert np.degrees(pairing.differences(a, b, np.eye(3)[2]))[0, 1:] == pytest.approx([20, 50])


def test_times_that_do_not_rise_are_refused():
    with pytest.raises(ValueError, match="rising times"):
        comparison.fit([1, 0], [ONE, ONE], [0], [ONE])


def test_sign_flips_do_not_make_a_lasting_error_look_like_noise():
    times, rng = np.arange(0, 15, 0.02), np.random.default_rng(1)
    a, b = (noisy(motion(seed, 10, 0.1)(times), rng, 0.2) for seed in (1161, 5161))
    assert comparison.fit(times, a, times, b).finding == "different"
