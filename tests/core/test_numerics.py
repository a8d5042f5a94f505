import numpy as np
import pytest

from app.core import drift, quaternion, rotation, sampling, sphere
from tests.samples import about_z, close, units


def last(states):
    return list(states)[-1]


def test_uniform_rotations_follow_the_exact_density():
    angles = rotation.angle_between(sphere.random(20_000, np.random.default_rng(0)), [1, 0, 0, 0])
    shares, steps = np.sort(angles - np.sin(angles)) / np.pi, np.linspace(0, 1, len(angles) + 1)
    distance = max((steps[1:] - shares).max(), (shares - steps[:-1]).max())
    assert distance < 1.62 / np.sqrt(len(angles))  # Kolmogorov and Smirnov's test, for p > 0.01
    close(np.degrees(sampling.MEAN_ANGLE), 126.4756, 1e-4)


@pytest.mark.parametrize(
    ("sampler", "mean", "fits"), [("uniform", 126.48, True), ("axis-angle", 90, False), ("euler", 126, False)]
)
def test_a_census_is_repeatable_and_finds_the_wrong_samplers(sampler, mean, fits):
    statistics = last(sampling.statistics(sampler, 90_000, 4))
    close(statistics.means, last(sampling.statistics(sampler, 90_000, 4)).means, 0)
    close(np.degrees(statistics.means[-1]), mean, 0.6)
    middles = (sampling.BIN_EDGES[1:] + sampling.BIN_EDGES[:-1]) / 2
    assert (np.abs(statistics.density - sampling.angle_density(middles)).max() < 0.03) == fits


def test_drift_grows_with_steps_and_coarser_types_and_repair_stops_it():
    errors = {
        p: last(drift.run("matrix", p, 2000)).stretch_errors[-1] for p in ("float16", "float32", "float64")
    }
    assert errors["float64"] < 1e-12 < 1e-6 < errors["float32"] < 1e-3 < errors["float16"]
    for form in ("matrix", "quaternion"):
        assert last(drift.run(form, "float32", 2000, 100)).stretch_errors[-1] < 3e-7


def test_only_the_matrix_shears():
    assert drift.shear(last(drift.run("quaternion", "float32", 5000)).linear) < 1e-15
    assert drift.shear(last(drift.run("matrix", "float32", 5000)).linear) > 1e-6


@pytest.mark.parametrize("form", ["matrix", "quaternion"])
def test_half_precision_ends_without_overflow(form):
    assert np.isfinite(last(drift.run(form, "float16", 100_000)).linear).all()


@pytest.mark.parametrize("operation", drift.OPERATIONS.values(), ids=drift.OPERATIONS)
def test_the_stated_counts_are_those_of_the_timed_code(operation):
    class Counted:
        def __mul__(self, other):
            signs.append("*")
            return self

        def __add__(self, other):
            signs.append("+")
            return self

        __sub__ = __add__

    signs = []
    operation.work([Counted()] * 9, [Counted()] * 9)
    assert (signs.count("*"), signs.count("+")) == operation[:2]


def test_the_timed_code_is_right():
    q = units(1)[0]
    matrix = rotation.to_matrix(q)
    close(drift.OPERATIONS["quaternion to matrix"].work(q, None), matrix.ravel())
    close(drift.OPERATIONS["matrix · matrix"].work(matrix.ravel(), matrix.ravel()), (matrix @ matrix).ravel())


def test_a_fibre_is_all_that_the_hopf_map_sends_to_one_point():
    q = np.vstack([units(), [0, 0.6, 0.8, 0]])
    close(
        sphere.hopf(q),
        quaternion.multiply(quaternion.multiply(q, [0, 0, 0, 1]), quaternion.conjugate(q))[:, 1:],
    )
    close(sphere.fibre(sphere.hopf(q), sphere.fibre_phase(q)), q, 1e-8)
    close(sphere.hopf(sphere.fibre_outlines([[0.6, 0, 0.8]], 20))[0], [[0.6, 0, 0.8]] * 21)


def test_any_two_fibres_are_linked_once():
    a, b = sphere.stereographic(sphere.fibre_outlines([[0.6, 0, -0.8], [0, 1, 0]], 400))
    apart = (a[1:] + a[:-1])[:, None] / 2 - (b[1:] + b[:-1]) / 2
    swept = np.cross(np.diff(a, axis=0)[:, None], np.diff(b, axis=0))
    close(abs(((apart * swept).sum(axis=-1) / np.linalg.norm(apart, axis=-1) ** 3).sum()), 4 * np.pi, 0.01)


def test_hyperspherical_angles_rebuild_q():
    a, b, c = sphere.hyperspherical(units()).T
    close(
        np.transpose(
            [
                np.cos(a),
                np.sin(a) * np.cos(b),
                np.sin(a) * np.sin(b) * np.cos(c),
                np.sin(a) * np.sin(b) * np.sin(c),
            ]
        ),
        units(),
    )


@pytest.mark.parametrize("count", [20, 21])
def test_a_full_turn_leaves_the_ball_and_comes_back_opposite(count):
    out, back = sphere.trace_in_ball(about_z, np.linspace(0, 360, count))
    close([out[0], out[-1], back[0], back[-1]], [[0, 0, 0], [0, 0, 1], [0, 0, -1], [0, 0, 0]])


def test_a_jump_to_the_other_sign_does_not_cut_the_path_in_the_ball():
    (piece,) = sphere.trace_in_ball(about_z, [90, 450])
    close(piece, [[0, 0, 0.5]] * 2)
