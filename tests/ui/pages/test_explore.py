import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.core import rotation
from app.scene.model import Scene
from app.ui.gl.api import GL
from tests.samples import about_z, close
from tests.ui.user import LEFT, matching


def key_up(user, *angles, axis=(0, 0, 1)):
    user.command("Remove All Keys")
    for angle in angles:
        user.set_turn(axis, angle)
        user.click("Add key")


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_a_quarter_turn_about_x_puts_the_y_face_on_top(user, theme):
    user.window.set_theme(theme)
    user.set_turn((1, 0, 0), 0)
    assert [user.face_at(p) for p in ([1, 0.5, -0.7], [-0.6, 1, -0.7], [0.8, 0.05, 1])] == ["+x", "+y", "+z"]
    user.type("Angle", 90)
    assert [user.face_at(p) for p in ([-0.6, 1, -0.7], [0.8, 0.05, 1])] == ["−", "+y"]
    assert user.read("Quaternion") == "q = +0.707 + 0.707 i + 0.000 j + 0.000 k"
    assert user.read("Matrix") == "1.000, 0.000, 0.000; 0.000, 0.000, −1.000; 0.000, 1.000, 0.000"


def test_the_sign_changes_at_half_turns_and_the_axis_survives(user):
    axis = user.scene.turn.axis
    for angle, sign in [(0, "+1"), (180, "±"), (360, "−1"), (540, "±"), (720, "+1")]:
        user.slide("Angle", angle, miss=2 if angle < 720 else -2)
        assert user.scene.turn.angle_deg == angle
        assert user.read("Sign").startswith(sign)
        assert user.scene.turn.axis == axis


def test_negating_keeps_the_cube_and_moves_the_bead(user):
    user.set_turn((0, 1, 0), 160)
    matrix, inside, outside = user.read("Matrix"), np.tan(np.radians(40)), -np.tan(np.radians(50))
    assert user.sees("S³ view", "q", [0, inside, 0], 1)
    user.click("Negate q")
    assert user.read("Matrix") == matrix
    assert user.read("Sign").startswith("−1")
    assert user.sees("S³ view", "q", [0, outside, 0], 1)
    assert not user.sees("S³ view", "q", [0, inside, 0], 1)


def test_a_zero_axis_is_explained_and_the_last_one_kept(user):
    user.set_turn((0, 1, 0), 90)
    matrix = user.read("Matrix")
    user.type("Axis y", 0)
    assert "zero axis" in user.read("Axis note")
    assert (user.read("Matrix"), user["Axis y"].value()) == (matrix, 0)
    user.type("Axis x", 0.5)
    close(user.scene.turn.unit_axis, [1, 0, 0])


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("Angle", "800", "0 to 720"),
        ("Angle", "abc", "a number"),
        ("Speed", "1.2", "reaches c"),
        ("Speed", "nan", "a number"),
    ],
)
def test_a_bad_number_is_refused_and_the_scene_stays(user, name, text, cause):
    shown = user[name].text()
    user.type(name, text)
    assert cause in user.status
    assert (user.scene, user[name].text()) == (Scene(), shown)


def test_fields_take_commas_and_real_minus_signs_and_keep_exact_values(user):
    user.type("Axis x", "−0,123456")
    user["Axis x"].setFocus()
    user["Angle"].setFocus()
    assert (user.scene.turn.axis[0], user["Axis x"].text()) == (-0.123456, "−0.123")


def test_sliders_work_from_the_keyboard(user):
    user["Angle slider"].setFocus()
    user.press("Right")
    assert user["Angle"].value() == Scene().turn.angle_deg + 1
    user.press("End")
    assert user["Angle"].value() == 720


def test_dragging_the_cube_round_twice_passes_both_signs(user):
    user.set_turn((0, 0, 1), 0)
    view, signs = user["Cube view"], []
    x, y = view.width() / 2, view.height() / 2
    for _ in range(20):
        before = user.scene.turn.quaternion
        user.drag("Cube view", (x - 40, y), (x + 40, y), steps=3)
        assert before @ user.scene.turn.quaternion > 0.9
        signs.append(rotation.sign(user.scene.turn.quaternion))
    assert np.count_nonzero(np.diff(signs)) == 2
    close(user["Axis z"].value(), view.projection().up[2], 0.02)
    close(user["Angle"].value(), user.scene.turn.angle_deg)
    assert not user.scene.cameras


def test_the_background_orbits_the_wheel_zooms_and_a_double_click_resets(user):
    first = user.look_at("Cube view")
    user.drag("Cube view", (20, 150), (80, 170))
    user.scroll("Cube view", 2)
    camera = user.scene.cameras["cube"]
    close([camera.azimuth_deg, camera.elevation_deg, camera.zoom], [4, 28, 1.15**2])
    assert user.scene.turn == Scene().turn
    assert (user.look_at("Cube view") != first).any()
    QTest.mouseDClick(user["Cube view"], LEFT)
    assert (user.look_at("Cube view") == first).all()


def test_the_arc_winds_on_past_a_full_turn(user):
    inked = []
    for angle in (90, 360, 450, 720):
        user.set_turn((1, 0.5, 0.4), angle)
        inked.append(matching(user.look_at("Cube view"), user.store.style.colour("q")).sum())
    assert (np.diff(inked) > 200).all()


def test_a_marker_points_to_q_when_it_is_out_of_view(user):
    user.type("Angle", 360)
    assert "q = −1, at infinity" in user.labels("S³ view")
    user.set_turn((0, 1, 0), 330)
    assert "q, out of view" in user.labels("S³ view")
    assert matching(user.look_at("S³ view")[:, -30:], user.store.style.colour("q")).any()


def test_the_first_picture_names_every_landmark_and_key(user):
    expected = {"1", "i", "−i", "j", "−j", "k", "−k", "q", "keys 1, 5", "key 2", "key 3", "key 4"}
    assert expected <= set(user.labels("S³ view"))


def test_a_path_through_minus_one_is_not_closed_by_a_chord(user):
    key_up(user, 200, 520, axis=(0, 0.8, 0.6))
    axis = np.array([0, 0.8, 0.6])
    assert all(user.sees("S³ view", "path", reach * axis) for reach in (1.6, -1.6))
    assert not any(user.sees("S³ view", "path", reach * axis) for reach in (0.5, -0.5))


@pytest.mark.parametrize(
    ("angle", "shortest", "halfway"), [(270, False, 135), (270, True, -45), (360, False, 180)]
)
def test_keys_play_as_keyed_or_the_short_way(user, angle, shortest, halfway):
    key_up(user, 0, angle)
    if shortest:
        user.click("Shortest path")
    user.click("Play")
    user.wait(1.0)
    close(user.scene.turn.quaternion, about_z(halfway))
    close(user["Angle"].value() * user["Axis z"].value(), halfway, 1e-9)


def test_playback_follows_the_clock_loops_and_stops(user):
    user.choose("Playback speed", "2×")
    user.press("Space")
    user.wait(4.25)
    assert user.read("Time") == "1.00 s"
    user.choose("Loop", "Once")
    user.wait(10)
    assert (user.read("Time"), user["Play"].isChecked()) == ("8.00 s", False)


@pytest.mark.parametrize("name", ["Angle slider", "Axis x slider", "Speed slider", "Cube view", "Timeline"])
def test_touching_a_control_pauses(user, name):
    user.click("Play")
    user.wait(0.5)
    user.click(name)
    assert not user["Play"].isChecked()


def test_spin_goes_on_past_720_and_while_the_axis_changes(user):
    user.type("Angle", 700)
    user.click("Spin")
    user.type("Axis x", 1)
    user.wait(1)
    assert user["Angle"].value() == 70


def test_keys_are_selected_dragged_replaced_and_removed(user):
    timeline, (first, second, third, *rest) = user["Timeline"], user.scene.route.keys
    user.click("Timeline", timeline.point_at(2))
    assert (user.scene.turn, user.scene.route) == (second.turn, Scene().route)
    user.drag("Timeline", timeline.point_at(2), timeline.point_at(5))
    assert [key.turn for key in user.scene.route.keys] == [key.turn for key in (first, third, second, *rest)]
    user.type("Angle", 33)
    user.click("Replace key")
    assert (user.scene.route.keys[2].time, user.scene.route.keys[2].turn.angle_deg) == (5, 33)
    user.click("Remove key")
    assert user.scene.route.keys == (first, third, *rest)


def test_playing_without_keys_says_what_to_do(user):
    user.command("Remove All Keys")
    user.click("Play")
    assert "needs two keys" in user.status
    assert not user["Play"].isChecked()


def test_the_boost_shows_its_numbers_and_shortens_the_cube(user):
    user.set_turn((0, 0, 1), 0)
    assert user.face_at([1, -0.9, 0.6]) == "+x"
    user.type("Speed", 0.6)
    assert user.read("Gamma and rapidity") == "γ = 1.250\nrapidity φ = 0.693"
    assert user.read("Boost quaternion") == "Q = 1.061 + √−1 (+0.000 i + 0.354 j + 0.000 k)"
    assert user.face_at([1, -0.74, 0.6]) == "+x"
    assert user.sees("Cube view", "card", [1, -0.9, 0.6], 0)
    assert user.sees("Cube view", "text", [1, -1, 0.6], 5)
    for point, on_an_axis in (((0.9, 1.5), True), ((1.5, 0.9), True), ((0.5, 1.5), False)):
        x, y = user["Minkowski diagram"].diagram().to_pixels(*point[::-1]).toPoint().toTuple()
        patch = user.look_at("Minkowski diagram")[y - 1 : y + 1, x - 1 : x + 1]
        assert matching(patch, user.store.style.colour("boost"), 70).any() == on_an_axis
    user.click("4×4")
    assert user.read("Boost matrix").startswith("1.25, 0.00, 0.75, 0.00;")


def test_a_change_of_rotation_sends_no_geometry(user, monkeypatch):
    user.window.grab()
    uploads, upload = [], GL.glBufferData
    monkeypatch.setattr(GL, "glBufferData", lambda *arguments: uploads.append(upload(*arguments)))
    user.slide("Angle", 500)
    user.slide("Axis x", 0.3)
    user.slide("Speed", 0.5)
    assert not uploads
    user.click("Add key")
    user.window.grab()
    assert uploads


def test_the_camera_works_from_the_keyboard(user):
    user["S³ view"].setFocus()
    QTest.keyClick(user["S³ view"], Qt.Key.Key_Left)
    assert user.scene.cameras["sphere"].azimuth_deg == 33
