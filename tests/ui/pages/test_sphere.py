from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from app.core import quaternion, rotation, so4, sphere
from app.scene.pages.sphere import Sphere
from app.scene.turn import Turn
from app.ui.gl.api import GL
from app.ui.pages.four_d.figure import DIVISORS
from app.ui.runtime.pixmap_cache import PixmapCache
from tests.samples import close
from tests.ui.user import LEFT


def open_topic(user, page, title):
    user.window.open_page(page)
    user.click(title)


@pytest.mark.parametrize("dimension", ["Circle", "Sphere", "S³"])
def test_the_ray_from_minus_one_meets_the_picture_of_q(user, dimension):
    open_topic(user, "sphere", "Circle to S³")
    user.click(dimension)
    user.set_turn((0, 1, 0), 220)
    assert user.sees("S³ view", "q", [0, np.tan(np.radians(55)), 0], 1)
    assert user.read("Hyperspherical angles") == "hyperspherical α 110.0°  β 90.0°  γ 0.0°"


@pytest.mark.parametrize(("product", "left", "right"), [("q x", 1, 0), ("x q*", 0, 1), ("q x q*", 1, 1)])
def test_the_flowing_circles_are_drawn_where_core_puts_them(user, product, left, right):
    open_topic(user, "sphere", "Multiplication")
    user.click(product)
    user.set_turn((0, 0.5, 0.85), 65)
    q, along = user.scene.turn.quaternion, np.linspace(0.25, 1.3, 9)[:, None]
    circle = np.cos(along) * [1, 0, 0, 0] + np.sin(along) * [0, 0, 1, 0]
    moved = circle @ so4.to_matrix(quaternion.power(q, left), quaternion.power(q, -right)).T
    assert sum(user.sees("S³ view", "y", point, 1) for point in sphere.stereographic(moved)) >= 8


def test_dragging_the_flow_and_the_figure_sends_no_geometry(user, monkeypatch):
    for page, topic, slider, value in (
        ("sphere", "Multiplication", "Flow", 0.6),
        ("sphere", "Hopf fibres", "Along fibre", 500),
        ("4d", "Stereographic", "Plane wx", 70),
    ):
        open_topic(user, page, topic)
        user.window.grab()
        with monkeypatch.context() as patch:
            patch.setattr(GL, "glBufferData", lambda *_: pytest.fail("geometry was sent"))
            user.slide(slider, value)
        assert user[slider].value() == pytest.approx(value, rel=0.05)


@pytest.mark.parametrize("width", [200, 201])
def test_rounding_noise_does_not_move_a_label_that_lies_between_two_pixels(user, width):
    open_topic(user, "sphere", "Hopf fibres")
    (view := user["2-sphere"]).setFixedWidth(width)
    pictures = []
    for noise_deg in (1e-10, -1e-10):
        user.store.set_scene(replace(user.scene, turn=Turn((1, 0, 0), noise_deg)))
        view._frame = PixmapCache()
        pictures.append(user.look_at(view))
    assert np.array_equal(*pictures)


def test_a_click_adds_a_fibre_and_sliding_keeps_the_cubes_z(user):
    open_topic(user, "sphere", "Hopf fibres")
    user.click("None")
    point = np.array([0.8, 0.36, -0.48])
    user.click("2-sphere", user["2-sphere"].projection().to_pixels(point))
    close(user.scene.sphere.fibres, [np.degrees([np.arctan2(0.36, 0.8), np.arcsin(-0.48)])], 1.5)
    assert not any(
        user.sees("S³ view", "card", p, 0)
        for p in sphere.stereographic(
            sphere.fibre(
                rotation.from_azimuth_elevation(*np.radians(user.scene.sphere.fibres[0])), [0.5, 1, 2, 4, 5]
            )
        )
    )
    z, q = sphere.hopf(user.scene.turn.quaternion), user.scene.turn.quaternion
    user.click("Play")
    user.wait(4)
    close([*sphere.hopf(user.scene.turn.quaternion), *user.scene.turn.quaternion], [*z, *-q])


@pytest.mark.parametrize(
    ("picture", "place"), [("Ball, ℝP³", sphere.to_ball), ("S³, stereographic", sphere.stereographic)]
)
def test_dragging_the_bead_sets_q(user, picture, place):
    open_topic(user, "sphere", "Ball of rotations")
    user.click(picture)
    eye = user["S³ view"].projection()
    start = np.array(eye.to_pixels(place(user.scene.turn.quaternion)))
    user.drag("S³ view", start, start + 50)
    close(eye.to_pixels(place(user.scene.turn.quaternion)), start + 50, 1)
    assert ("out 1" in user.labels("S³ view")) == (place is sphere.to_ball)


@pytest.mark.parametrize("projection", DIVISORS)
def test_the_tesseracts_corners_are_drawn_where_core_puts_them(user, projection):
    open_topic(user, "4d", projection.capitalize())
    user.type("Plane wz", 25)
    moved, (a, b) = (
        so4.polytope("tesseract")[0] @ so4.to_matrix(*user.scene.four_d.pair).T,
        DIVISORS[projection],
    )
    points = [p for p in moved[:, 1:] / (a + b * moved[:, :1]) if np.linalg.norm(p) < 1.5]
    assert len(points) > 10
    assert all(user.sees("4D view", "muted", point, 2) for point in points)


def test_planes_lock_and_paste_drive_the_same_pair(user):
    user.press("Ctrl+7")
    user.type("Plane xz", 0)
    assert user.read("Kind of rotation") == "Simple: 20° and 0°"
    user.type("Right Angle", 0)
    assert user.read("Kind of rotation") == "Isoclinic: 10° and 10°"
    user.click("Lock r = l*")
    assert user.read("4D matrix").startswith("1.000, 0.000, 0.000, 0.000; 0.000, 0.940")
    user.type("Paste a 4×4 matrix", "[0 -1 0 0; 1 0 0 0; 0 0 0 -1; 0 0 1 0]")
    close(user.scene.four_d.pair, np.array([[0, 1, 0, 0], [1, 0, 0, 0]]))
    before = user.scene
    user.type("Paste a 4×4 matrix", "[0 1 0 0; 1 0 0 0; 0 0 1 0; 0 0 0 1]")
    assert "reflection" in user.read("Paste a 4×4 matrix note")
    assert user.scene == before


def test_each_wrong_sampler_has_a_crowded_spot_and_the_right_one_none(user):
    def brightness(sampler, point):
        eye = view.projection()
        x, y = map(round, eye.to_pixels(view.centres()[sampler] + point - (point @ eye.back) * eye.back))
        return picture[y - 5 : y + 5, x - 5 : x + 5, :3].max(axis=-1).mean()

    open_topic(user, "numerics", "Random rotations")
    user.store.jobs.finish()
    picture, view = user.look_at("Cloud view"), user["Cloud view"]
    x, z, between = np.array([(1, 0, 0), (0, 0, 1), (0.58, 0.58, 0.58)])
    assert brightness("axis-angle", x) > 2 * brightness("axis-angle", between)
    assert brightness("euler", z) > 2 * brightness("euler", between)
    assert max(brightness("uniform", x), brightness("uniform", z)) < 1.3 * brightness("uniform", between)
    assert user["Running mean"].heading.entries[0].text.startswith("126.")


def test_long_work_shows_progress_and_can_be_cancelled_or_left(user):
    open_topic(user, "numerics", "Drift")
    user.choose("Steps", "1,000,000 times")
    user.choose("Repair", "Repair every step")
    assert user.read("Progress").startswith("Composing rotations")
    user.click("Cancel")
    assert user.status == "Cancelled: composing rotations."
    user.click("Run again")
    assert user.store.jobs.running
    user.press("Ctrl+1")
    assert not user.store.jobs.running


def test_drift_is_drawn_with_its_magnification(user):
    open_topic(user, "numerics", "Drift")
    user.choose("Steps", "1,000 times")
    user.store.jobs.finish()
    assert "corners off by" in user["Drifted matrix"].titles(user.scene)[1]
    assert "still square\nshown magnified" in user["Drifted quaternion"].titles(user.scene)[1]
    assert (
        user.look_at("Drifted matrix")[100:, :400] != user.look_at("Drifted quaternion")[100:, :400]
    ).mean() > 0.02
    assert user.read("Time of matrix · matrix").endswith(" ns")


def test_a_crowd_of_fibres_is_rough_only_while_the_camera_orbits(user):
    crowd = tuple((9.0 * (n % 40), -60.0 + 30 * (n // 40)) for n in range(120))
    user.store.set_scene(replace(user.scene, page="sphere", sphere=Sphere("hopf", fibres=crowd)))
    view = user["S³ view"]
    QTest.mousePress(view, LEFT, pos=QPoint(20, 200))
    QTest.mouseMove(view, QPoint(60, 200))
    rough = view.grab().toImage()
    QTest.mouseRelease(view, LEFT)
    after = view.grab().toImage()
    user.window.set_theme("light")
    view.grab()
    user.window.set_theme("dark")
    assert rough != after == view.grab().toImage()
