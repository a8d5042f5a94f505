from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.core import sphere
from app.core.interpolation import METHODS
from app.scene.presets import PRESETS
from app.scene.route import track
from app.ui.views.chart import Axis, Chart
from tests.samples import about_z, close
from tests.ui.user import LEFT, matching


@pytest.fixture
def user(user):
    user.press("Ctrl+5")
    return user


def open_cell(user, line, column):
    table = user["Keys"]
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(line, column)).center())
    QTest.keyClick(table, Qt.Key.Key_F2)
    return QApplication.focusWidget()


def type_cell(user, line, column, text):
    editor = open_cell(user, line, column)
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    user.settle()


def test_a_ticked_method_shows_in_every_picture_and_the_table(user):
    def inked():
        colour = user.store.style.colour("squad")
        return [
            matching(user.look_at(name)[40:-40], colour).sum()
            for name in ("Cube view", "S³ view", "Angular speed")
        ]

    assert max(inked()) < 20
    user.click("squad")
    assert min(inked()) > 100
    assert user.read("squad jump at key") == "0.0°/s" != user.read("slerp jump at key")


@pytest.mark.parametrize("name", PRESETS)
def test_every_preset_plays_in_every_method(user, name):
    user.pick("Presets", name)
    user.click("Construction")
    for method in METHODS:
        user.choose("Method", f"Play {method}")
        user.click("Next frame")
        close(user.scene.turn.quaternion, track(user.scene.route).sample(user.scene.playback.time))
    assert user.labels("S³ view")


def test_the_long_way_round_is_340_and_the_short_way_20(user):
    user.pick("Presets", "The long way round")
    assert user.read("slerp total turn") == "340.0°"
    editor = open_cell(user, 1, 2)
    QTest.keyClick(editor, Qt.Key.Key_Down)
    assert user.read("slerp total turn") == "20.0°"
    assert user["Keys"].model().index(1, 2).data() == "20° short"


def test_typed_keys_play_two_turns_and_carry_the_cube(user):
    user.pick("Presets", "Two keys")
    for line, column, text in [
        (0, 1, "0 about z"),
        (1, 1, "720 about z"),
        (1, 0, "4"),
        (0, 3, "0 0 0"),
        (1, 3, "0, 6, 0"),
    ]:
        type_cell(user, line, column, text)
    assert user.read("slerp total turn") == "720.0°"
    assert user.face_at([0.42, 1.6, -0.25]) == "+x"
    user.choose("Repeat", "Ping-pong")
    user.click("Play")
    user.wait(7)
    close(user.scene.turn.quaternion, about_z(180))
    user.wait(0.5)
    chart = user["Angular speed"]
    area, cursor = chart.area(), user.store.style.colour("q")
    (columns,) = np.nonzero(matching(user.look_at(chart)[round(area.bottom()) - 4], cursor))
    assert chart.x_at(QPointF(columns.mean() + 0.5, 0)) == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize(
    ("column", "text", "cause"), [(0, "4", "already at 4 s"), (1, "0 0 0 0", "zero"), (3, "1 2", "three")]
)
def test_a_bad_cell_is_refused(user, column, text, cause):
    route = user.scene.route
    type_cell(user, 1, column, text)
    assert cause in user.status
    assert user.scene.route == route


def test_a_key_is_dragged_on_the_sphere_in_one_undo_step(user):
    route, eye = user.scene.route, user["S³ view"].projection()
    start = np.array(eye.to_pixels(sphere.stereographic(route.keys[1].turn.quaternion)))
    user.drag("S³ view", start, start + np.array([-60, 30]))
    close(
        eye.to_pixels(sphere.stereographic(user.scene.route.keys[1].turn.quaternion)),
        start + np.array([-60, 30]),
        1,
    )
    user.press("Ctrl+Z")
    assert user.scene.route == route


def test_no_keys_and_one_key_still_draw(user):
    user.command("Remove All Keys")
    assert user.read("slerp total turn") == ""
    user.window.grab()
    user.click("Add key")
    assert "key 1" in user.labels("S³ view")
    user.click("Duplicate key")
    assert user.read("spline peak speed") == "0.0°/s"


def test_dragging_in_a_plot_scrubs(user):
    chart = user["Components"]
    QTest.mouseClick(chart, LEFT, pos=chart.rect().center())
    assert 2 < user.scene.playback.time < 4


def test_a_cube_turned_by_hand_is_not_called_slerp(user):
    view = user["Cube view"]
    assert view.titles(user.scene)[1] == "solid: slerp"
    user.press("Ctrl+1")
    user.type("Angle", 360)
    user.press("Ctrl+5")
    assert "by hand" in view.titles(user.scene)[1]
    user.press(".")
    assert view.titles(user.scene)[1] == "solid: slerp"


@pytest.mark.parametrize("scale", [1, 1.5, 2])
def test_a_chart_has_room_for_a_number_of_three_digits_and_a_sign(user, scale):
    chart = next(each for each in user.window.findChildren(Chart) if each.isVisible())
    user.window.store.style = replace(user.window.store.style, scale=scale)
    chart.start("")
    chart.set_axes(Axis(), Axis(-140, 140), 0.02)
    style = user.store.style
    assert "−100" in chart.numbers()[1].values()
    assert QFontMetrics(style.font(11)).horizontalAdvance("−100") + style.px(4) + 4 < chart.area().left()
