import numpy as np
import pytest

from app.core import belt, rotation
from tests.samples import ONE, about_z, close, same_rotation

DEPTHS = np.linspace(0, 1, 41)


@pytest.mark.parametrize("axis", [(0, 0, 1), (0, 0, -1), (1, 2, 3)])
def test_ribbons_join_still_walls_to_the_turned_cube_and_repeat_every_720(axis):
    for angle in np.linspace(0, 4 * np.pi, 13):
        shells = belt.spinning_shells(axis, angle, DEPTHS)
        close(shells[[0, -1]], [ONE, rotation.from_axis_angle(axis, angle)])
    close(belt.spinning_shells(axis, 4 * np.pi, DEPTHS), np.tile(ONE, (41, 1)))
    close(belt.spinning_shells(axis, 2 * np.pi, DEPTHS)[20, 0], 0)


@pytest.mark.parametrize(("turns", "end"), [(1, -ONE), (2, ONE)])
def test_both_ends_of_the_belt_stay_fixed(turns, end):
    close(belt.untwisting_shells(turns, 0, DEPTHS), about_z(360 * turns * DEPTHS))
    for untwist in np.linspace(0, 1, 9):
        close(belt.untwisting_shells(turns, untwist, [0, 1]), [ONE, end])
        assert (
            np.linalg.norm(belt.seen_from_j(belt.untwisting_shells(turns, untwist, DEPTHS)), axis=-1).max()
            < 1 + 1e-12
        )


def test_two_twists_come_out_and_one_is_only_reversed():
    close(belt.untwisting_shells(2, 1, DEPTHS), np.tile(ONE, (41, 1)))
    close(belt.untwisting_shells(1, 1, DEPTHS), about_z(-360 * DEPTHS))


def test_two_mirrors_turn_by_twice_their_angle():
    first, second = rotation.from_azimuth_elevation(np.radians([10, 45]), 0)
    same_rotation(rotation.from_mirrors(first, second), about_z(70))
    close(rotation.reflect([2, 0, 0], [1, 2, 3]), [-1, 2, 3])
    close(
        rotation.reflect(second, rotation.reflect(first, [1, 2, 3])), rotation.rotate(about_z(70), [1, 2, 3])
    )


def test_a_half_turn_about_an_offset_axis_doubles_the_offset():
    close(rotation.rotate_about(about_z(180), [1, 0, 5], [0, 0, 0]), [2, 0, 0])
