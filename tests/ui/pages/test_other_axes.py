"""Convert's further topics, and the user's own vector."""

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from app.core import rotation
from tests.samples import close


@pytest.fixture
def axes(user):
    user.press("Ctrl+2")
    user.type("Paste a rotation", "0.8 + 0.2i + 0.4j + 0.4k")
    user.click("Other programs' axes")
    return user


def test_unity_to_ros_gives_the_rule_and_a_line_of_code(axes):
    axes.choose("From world", "Unity (RUF)")
    axes.type("To world letters", "ros")
    axes.type("Paste a rotation", "(0.2, 0.4, 0.4, 0.8)")  # in Unity's own order
    assert axes.read("Rule") == "(x, y, z, w) becomes (−z, x, −y, w)"
    axes.click("Copy code")
    assert QApplication.clipboard().text() == "tf2::Quaternion q(-0.4, 0.2, -0.4, 0.8);"
    axes.click("To passive")
    assert axes.read("Converted").endswith("(+0.400, −0.200, +0.400, +0.800)")
    axes.click("To JPL")
    assert axes.read("Converted").endswith("(−0.400, +0.200, −0.400, +0.800)")


def test_bare_numbers_are_read_in_the_order_of_the_program_that_they_come_from(axes):
    axes.choose("From world", "OpenCV (RDF)")
    axes.type("Paste a rotation", "0.6 0 0.8 0")
    assert axes.read("Given") == "OpenCV, (w, x, y, z)\n(+0.600, +0.000, +0.800, +0.000)"
    close(axes.scene.turn.quaternion, (0.6, 0, 0.8, 0))


def test_the_body_stands_the_same_way_in_both_sets_of_axes(axes):
    nose = 2 * rotation.rotate(axes.scene.turn.quaternion, (0.85, 0, 0))
    assert axes.sees("From axes", "x", nose)
    assert axes.sees("To axes", "z", nose)  # Unity's forward axis is z
    assert {"x right", "y up", "z forward"} <= set(axes.labels("To axes"))
    axes.click("Swap")
    assert axes.sees("From axes", "z", nose)


def test_axes_that_make_no_frame_are_refused(axes):
    before = axes.scene
    axes.type("To world letters", "FBU")
    assert (axes.scene, axes["To world"].currentText()) == (before, "Unity (RUF)")
    assert "FBU" in axes.status
    axes.type("To body letters", "frd")
    assert "handedness" in axes.read("Code")
    assert not axes["Copy code"].isEnabled()


def test_swing_and_twist_about_a_chosen_axis(user):
    user.press("Ctrl+2")
    user.click("Swing and twist")
    user.set_turn((1, 1, 1), 120)
    user.type("Twist axis z", 1)
    user.type("Twist axis x", 0)
    assert user.read("Swing and twist angles") == "twist 90.0°,  swing 90.0°"
    assert user.read("Swing and twist factors").startswith("swing = +0.707 + 0.000 i + 0.707 j + 0.000 k")


@pytest.mark.parametrize("page", ["Ctrl+1", "Ctrl+2"])
def test_a_vector_of_ones_own_has_its_image_and_its_circle(user, page):
    user.set_turn((0, 0, 1), 90)
    user.press(page)
    assert "v" not in user.labels("Cube view")
    user.type("Vector v", "(2, 0, 1.5)")
    assert user.read("Image of v") == "↦ (+0.00, +2.00, +1.50)"
    assert user.sees("Cube view", "text", (0, 1.3, 0.975), 1)
    assert user.sees("Cube view", "path", (np.sqrt(2), np.sqrt(2), 1.5), 1)
    eye = user["Cube view"].projection()
    user.drag("Cube view", eye.to_pixels((2, 0, 1.5)), eye.to_pixels((2, 0, 1.5) + 0.3 * eye.right))
    close(user.scene.vector, (2, 0, 1.5) + 0.3 * eye.right, 0.07)
    user.type("Vector v", "1 + i")
    assert "no real part" in user.status


@pytest.mark.parametrize("width", [960, 1280])
def test_no_field_hides_a_minus_sign(user, width):
    user.set_turn((-0.5, -1, 0.5), 250)
    user.window.toggle_editor()
    user.window.resize(width, 720)
    user.press("Ctrl+2")
    for name in ("Quaternion 1", "Axis and angle x", "Rotation vector y", "Matrix 11"):
        field = user[name]
        assert field.text().startswith("−")
        assert field.fontMetrics().horizontalAdvance(field.text()) <= field.width() - 10
