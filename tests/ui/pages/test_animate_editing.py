from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from app.scene.keys import selection
from app.scene.model import Key, Route
from app.scene.route import holds
from app.scene.turn import Turn
from tests.ui.user import LEFT

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def user(user):
    user.press("Ctrl+5")
    return user


def times(user):
    return [key.time for key in user.scene.route.keys]


def drag(user, start, end, modifier=Qt.KeyboardModifier.NoModifier):
    line = user["Timeline"]
    first, last = line.point_at(start).toPoint(), line.point_at(end).toPoint()
    QTest.mousePress(line, LEFT, modifier, first)
    QTest.mouseMove(line, (first + last) / 2)
    QTest.mouseMove(line, last)
    QTest.mouseRelease(line, LEFT, modifier, last)


def test_a_band_selects_keys_which_then_move_and_stretch_in_one_undo_step_each(user):
    drag(user, 1, 5, SHIFT)
    assert [index.row() for index in user["Keys"].selectionModel().selectedRows()] == [1, 2]
    drag(user, 4, 5)
    assert times(user) == [0, 3, 5, 6, 8]
    drag(user, 5, 4, CONTROL)
    assert times(user) == [0, 3, 4, 6, 8]
    user.press("Ctrl+Z, Ctrl+Z")
    assert times(user) == [0, 2, 4, 6, 8]


def test_keys_are_selected_in_the_table_copied_and_pasted(user):
    drag(user, 0, 0)
    user["Keys"].setFocus()
    user.press("Shift+Down")
    assert selection.chosen(user.scene) == [0, 1]
    user.press("Ctrl+C")
    drag(user, 6, 6)
    user.press("Ctrl+V")
    assert user.scene.route.keys[4].turn == user.scene.route.keys[1].turn


def test_k_replaces_and_a_duplicate_is_said_to_be_a_hold(user):
    drag(user, 2, 2)
    user.press("K")
    assert times(user) == [0, 2, 4, 6, 8]
    user.click("Duplicate key")
    assert holds(user.scene.route) == [1]
    assert "hold" in user.status


def test_a_loop_that_ends_on_minus_q_says_so(user):
    user.pick("Presets", "A seamless loop")
    user.click("Close the loop")
    assert not user["S³ view"].titles(user.scene)[1]
    user.click("Close the loop")
    assert "−q" in user.status
    assert "−q" in user["S³ view"].titles(user.scene)[1]


def test_a_screw_shows_its_axis_and_the_onion_skin_adds_outlines(user):
    user.pick("Presets", "A screw")
    assert "screw axis" in user.labels("Cube view")
    plain = user.look_at("Cube view")
    user.click("Onion skin")
    assert (plain != user.look_at("Cube view")).any(axis=-1).sum() > 3000


def test_the_timeline_zooms_and_snaps(user):
    user.choose("Snap", "Snap to 12 fps")
    user.scroll("Timeline", 3)
    assert np.ptp(user["Timeline"].shown()) < 4
    drag(user, 4, 4.26)
    assert times(user)[2] == 4.25
    QTest.keyClick(user["Timeline"], Qt.Key.Key_0)
    assert user["Timeline"].shown() == (0, 9)


def test_among_2000_keys_only_the_diamond_moves_until_it_is_let_go(user):
    route = Route(tuple(Key(n / 2, Turn(angle_deg=n % 90)) for n in range(2000)))
    user.store.set_scene(replace(user.scene, route=route))
    user.scroll("Timeline", 16)
    line = user["Timeline"]
    index = round(2 * np.mean(line.shown()))
    end = line.point_at(index / 2 + 0.2).toPoint()
    QTest.mousePress(line, LEFT, pos=line.point_at(index / 2).toPoint())
    QTest.mouseMove(line, end)
    assert user.scene.route is route
    assert abs(line.key_xs()[index] - end.x()) < 2
    QTest.mouseRelease(line, LEFT, pos=end)
    assert times(user)[index] == pytest.approx(index / 2 + 0.2, abs=0.02)


def test_the_table_cuts_no_value_short(user):
    user.window.resize(1024, 768)
    user.pick("Presets", "A tour")
    table = user["Keys"]
    assert table.rowHeight(0) >= table.sizeHintForRow(0)
    for column in range(4):
        assert table.columnWidth(column) >= table.sizeHintForColumn(column)


def test_a_click_gives_the_timeline_the_keyboard_and_another_motion_is_shown_whole(user):
    timeline = user["Timeline"]
    QTest.mouseClick(timeline.window().windowHandle(), LEFT, pos=timeline.mapTo(user.window, QPoint(40, 4)))
    assert timeline.hasFocus()
    user.scroll("Timeline", 3)
    zoomed = timeline.shown()
    user.store.set_scene(selection.move(selection.select(user.scene, [1]), 0.1))
    assert timeline.shown() == zoomed != timeline.whole()
    user.pick("Presets", "A screw")
    assert timeline._zoomed is None
