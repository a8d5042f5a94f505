import numpy as np
import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.samples import about_z, close


@pytest.fixture
def user(user):
    user.press("Ctrl+2")
    return user


def texts(user, title, parts):
    return [user[f"{title} {part}"].text() for part in parts]


def test_a_pasted_product_shows_in_every_notation(user):
    user.type("Paste a rotation", "(1+i)/√2 * (1+j)/√2")
    assert texts(user, "Quaternion", "1234") == ["0.5000"] * 4
    assert user["Axis and angle angle"].text() == "120.00"
    assert texts(user, "Matrix", ["11", "12", "13"]) == ["0.0000", "0.0000", "1.0000"]
    assert texts(user, "Euler", "123") == ["90.00°", "0.00°", "90.00°"]
    assert user.read("SU(2) matrix").startswith("+0.500 + 0.500 √−1, +0.500 + 0.500 √−1; −0.500")
    user.click("L(q)")
    assert user.read("4×4 matrix").startswith("0.500, −0.500, −0.500, −0.500; 0.500, 0.500, −0.500")
    user.click("rad")
    assert user["Euler 1"].text() == "1.5708"


def test_four_bare_numbers_are_previewed_both_ways(user):
    before = user.scene
    user.type("Paste a rotation", "0 0 0.6 0.8")
    assert (user.look_at("Preview as wxyz")[80:, :200] != user.look_at("Preview as xyzw")[80:, :200]).any()
    assert user.scene == before
    user.click("Use xyzw")
    close(user.scene.turn.quaternion, about_z(73.7398), 1e-6)
    assert user["Cube view"].isVisible()


def test_a_reflection_is_refused_and_the_scene_stays(user):
    before = user.scene
    user.type("Paste a rotation", "[[0 1 0] [1 0 0] [0 0 1]]")
    assert "reflection" in user.read("Reading")
    user.type("Matrix 11", "5")
    assert "not a rotation" in user.status
    assert user.scene == before


def test_the_fields_of_one_notation_apply_together(user):
    user.click("xyzw")
    user["Quaternion 1"].setFocus()
    user["Quaternion 1"].selectAll()
    for text, key in (("0", "Tab"), ("0", "Tab"), ("3/5", "Tab"), ("0.8", "Return")):
        QTest.keyClicks(QApplication.focusWidget(), text)
        user.press(key)
    close(user.scene.turn.quaternion, [0.8, 0, 0, 0.6])
    user.type("Axis and angle angle", "450")
    close(user.scene.turn.quaternion, about_z(450))


def test_gimbal_lock_is_named_and_the_angles_stay_as_set(user):
    user.click("Rings")
    for name, angle in (("Euler 1", 50), ("Euler 2", 90), ("Euler 3", 20)):
        user.type(name, angle)
    assert "rings 1 (z) and 3 (x) have merged" in user.read("Euler convention")
    assert texts(user, "Euler", "123") == ["50.00°", "90.00°", "20.00°"]
    assert user.sees("Cube view", "q", 2.1 * np.array([np.cos(0.9), np.sin(0.9), 0]))
    user.choose("Euler sequence", "zxz")
    assert "Extrinsic" in user.read("Euler convention")


def test_copy_gives_numpy(user):
    user.type("Paste a rotation", "0.6+0.8k")
    user["Copy Quaternion"].menu().actions()[1].trigger()
    assert QApplication.clipboard().text() == "np.array([0.6, 0, 0, 0.8])  # wxyz"
