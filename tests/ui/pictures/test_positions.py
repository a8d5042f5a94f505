"""A reference picture only guards against change. Here what is drawn is held against the mathematics."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy.spatial import ConvexHull

from app.core import lorentz, quaternion, rotation
from app.scene.cube import FACES
from app.scene.model import Camera
from tests.samples import ONE, QI, QJ, S, about_z
from tests.ui.pictures import gallery
from tests.ui.user import matching, shows_face

CORNERS = np.array(list(product((-1, 1), repeat=3)))
ABOUT_X, ABOUT_Y = S * (ONE + QI), S * (ONE + QJ)
ACROSS = quaternion.multiply(lorentz.boost((0, np.arctanh(0.8), 0)), lorentz.boost((np.arctanh(0.6), 0, 0)))
MOVING = lorentz.contraction((0, gallery.FAST["rapidity"], 0))
OPENING = rotation.to_matrix(rotation.from_axis_angle((0, 0.5, 0.85), np.radians(65)))
OFFSET = rotation.rotate_about(about_z(110), (0, 1.8, 0), (0, 0, 0))

CUBES = {
    # what is claimed: (state, view, the linear map of the cube from −1 to 1, its centre)
    "Wigner rotation": (
        "relativity-chain-dark",
        "Wigner view",
        0.75 * rotation.to_matrix(lorentz.decompose(ACROSS)[1]),
        0,
    ),
    "contraction": ("relativity-measured-dark", "Moving cube view", 0.72 * MOVING, (0, 0, -1.15)),
    "contraction after a turn": ("explore-boosted-light", "Cube view", MOVING @ OPENING, 0),
    "a typed boost": ("relativity-any-dark", "Cube under Q", 0.9 * lorentz.contraction((0, np.log(2), 0)), 0),
    "q then p": (
        "compose-order-dark",
        "q then p",
        rotation.to_matrix(quaternion.multiply(ABOUT_X, ABOUT_Y)),
        0,
    ),
    "p then q": (
        "compose-order-dark",
        "p then q",
        rotation.to_matrix(quaternion.multiply(ABOUT_Y, ABOUT_X)),
        0,
    ),
    "an axis off the origin": (
        "compose-offset-dark",
        "Offset view",
        0.55 * rotation.to_matrix(about_z(110)),
        OFFSET,
    ),
    "two mirrors": (
        "compose-mirrors-light",
        "Mirrors view",
        0.42 * rotation.to_matrix(about_z(120)),
        rotation.rotate(about_z(120), (1.9, 0, 0)),
    ),
}


def depth_inside(view, points):
    """For each pixel, how far inside the outline of these points it lies."""
    sides = ConvexHull([view.projection().to_pixels(point) for point in points]).equations
    x, y = np.meshgrid(np.arange(view.width()), np.arange(view.height()))
    return -(np.stack([x, y, np.ones_like(x)], axis=-1) @ sides.T).max(axis=-1)


@pytest.mark.parametrize("claim", CUBES)
def test_each_face_of_a_cube_lies_where_core_puts_it(user, claim):
    state, name, linear, centre = CUBES[claim]
    # Seen from this side, no mirror stands in front of the cube.
    user.store.set_scene(replace(gallery.PAGES[state], cameras={"mirrors": Camera(140, 30)}))
    picture, view, checked = user.look_at(name), user[name], 0
    for letter, face in FACES.items():
        middle, normal = linear @ face.outward + centre, np.linalg.solve(linear.T, face.outward)
        # The grey faces look alike, so the three tinted ones tell the pose.
        depth = depth_inside(view, CORNERS[CORNERS @ face.outward > 0] @ linear.T + centre)
        if normal @ (view.projection().eye - middle) > 0 and depth.max() > 10 and letter[0] == "+":
            drawn, checked = shows_face(picture, letter, user.store.style), checked + 1
            assert drawn[(depth > 2) & (depth < 6)].mean() > 0.7, letter
            assert drawn[(depth < -2) & (depth > -6)].mean() < 0.06, letter
    assert checked


def test_the_boosted_fields_point_where_core_says(user):
    user.store.set_scene(gallery.PAGES["relativity-fields-light"])
    E, B = lorentz.transform_field(lorentz.boost((0, gallery.FAST["rapidity"], 0)), (0, 0, 1), (0, 0, 0))
    for field, role in ((E, "q"), (B, "path")):
        tip = 1.9 * field / np.linalg.norm(E)
        assert user.sees("Fields after", role, 0.95 * tip)
        assert not user.sees("Fields after", role, -0.5 * tip)


@pytest.mark.parametrize("state", ["explore-dark", "4d-dark"])
def test_a_view_has_its_title_and_its_legend(user, state):
    user.store.set_scene(gallery.PAGES[state])
    picture, colour = user.look_at("4D view" if state == "4d-dark" else "Cube view"), user.store.style.colour
    assert matching(picture[:26, :60], colour("text")).sum() > 40
    assert matching(picture[-24:, :150], colour("muted")).sum() > 40
