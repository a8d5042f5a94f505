from itertools import product

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.core import quaternion
from app.scene.model import Lesson, Step
from app.ui.pages.algebra.product_views import gathered_place
from tests.samples import close
from tests.ui.user import matching

UNITS = dict(zip("1ijk", np.eye(4), strict=True))
ROLES = dict(zip("1ijk", ("text", "x", "y", "z"), strict=True))


@pytest.fixture
def user(user):
    user.press("Ctrl+Tab")
    return user


def sketch_shows(user, name, role, point):
    x, y = user[name].sketch().to_pixels(*point).toPoint().toTuple()
    return matching(user.look_at(name)[y - 2 : y + 3, x - 2 : x + 3], user.store.style.colour(role), 60).any()


def test_a_dragged_complex_factor_turns_and_scales_the_other(user):
    sketch = user["Complex plane"].sketch()
    user.drag("Complex plane", sketch.to_pixels(1, 2), sketch.to_pixels(0, 2))
    assert user.read("Complex product") == "(2i)(1 + i) = −2 + 2i"
    assert user.read("Lengths and angles").endswith("90.0° + 45.0° = 135.0°")
    assert sketch_shows(user, "Complex plane", "text", (-1.5, 1.5))


def test_every_cell_of_the_table_is_drawn_as_its_product(user):
    for left, right in product(UNITS, repeat=2):
        user.click(f"{left} times {right}")
        user.wait(2)
        result = quaternion.multiply(UNITS[left], UNITS[right])
        unit = "1ijk"[np.abs(result).argmax()]
        assert user[f"{left} times {right}"].text() == ("−" if result.sum() < 0 else "") + unit
        if left != right and "1" not in (left, right):
            assert user.sees("Product of two units", ROLES[unit], 0.5 * result[1:], 0)
            assert user.sees("The other order", ROLES[unit], -0.5 * result[1:], 0)
    user.click("i times j times k")
    user.wait(2)
    assert user.read("Both orders").endswith("i j k = k k = −1")
    assert user.sees("The other order", "text", -0.5 * user["The other order"].projection().right, 0)


def test_the_product_shows_the_worked_values(user):
    user.click("Product")
    assert user.read("Both orders") == "p q = −11 + 8i − 3j + 16k\nq p = −11 − 2i + 17j + 6k"
    assert user.read("Difference").endswith("10i − 20j + 10k")
    assert user.read("Quotients").endswith("p q⁻¹ = 1 + j\nq⁻¹ p = 1 + (2i − j + 2k)/3")
    assert "√30 · √15" in user.read("Norms")
    assert user.read("L(p)").startswith("1, −2, −3, −4; 2, 1, −4, 3")
    assert user.sees("Dot and cross", "boost", 0.8 * np.array([5, -10, 5]) / 36)


def test_every_term_has_a_place_of_its_own_and_the_cross_product_the_last_two():
    places = {gathered_place(a, b): (a, b) for a, b in product(range(4), repeat=2)}
    assert len(places) == 16
    assert [places[3, column] for column in range(4)] == [(0, 3), (3, 0), (1, 2), (2, 1)]


def test_factors_are_typed_or_dragged_and_zero_has_no_inverse(user):
    user.click("Product")
    user.type("Quaternion p", "(1 + I)^2")
    assert user["Quaternion p"].text() == "2i"
    eye = user["Dot and cross"].projection()
    user.drag("Dot and cross", eye.to_pixels((1 / 3, 0, 0)), eye.to_pixels((1 / 3, 0, 0.5)))
    close(user.scene.algebra.pair[0][3], 3, 0.2)
    before = user.scene
    user.type("Quaternion q", "1 + banana")
    assert (user.scene, "banana" in user.status) == (before, True)
    user.type("Quaternion q", "0")
    assert "no inverse" in user.read("Quotients")


def test_the_real_part_leaks_out_and_comes_back(user):
    user.click("Turning a vector")
    user.set_turn((1, 1, 1), 120, "q")
    user.type("Vector v", "(1, 2, 3)")
    assert user.read("Values") == "v = i + 2j + 3k\nq v = −3 + i + 2k\nq v q⁻¹ = 3i + j + 2k"
    user.type("Stage", 1)
    assert sketch_shows(user, "Plane of 1 and n", "error", (-2.5, 0))
    assert sketch_shows(user, "Plane across n", "bezier", 0.7 * np.array([0.5, 0.866]))
    user.click("Play")
    user.wait(4)
    assert sketch_shows(user, "Plane across n", "bezier", 0.7 * np.array([-0.5, 0.866]))
    assert sketch_shows(user, "Plane of 1 and n", "boost", (0, 1.2))


def test_the_conjugate_stretches_and_rodrigues_reaches_the_same_point(user):
    user.click("Turning a vector")
    result = np.array([-1, np.sqrt(3), 1.5])
    assert user.sees("Vector in space", "text", 0.8 * result, 0)
    user.click("Rodrigues")
    assert user.sees("Vector in space", "boost", result - (0, 0, 1))
    user.type("Length of q", "sqrt(2)")
    assert user.read("Values").endswith("q v q⁻¹ = −i + 1.73j + 1.5k")
    user.click("q*")
    assert user.read("Values").endswith("q v q* = −2i + 3.46j + 3k")


def test_v_and_the_axis_are_dragged(user):
    user.click("Turning a vector")
    eye, first = user["Vector in space"].projection(), user.scene.algebra.sandwich
    user.drag("Vector in space", eye.to_pixels(first.v), eye.to_pixels(first.v - eye.right))
    close(user.scene.algebra.sandwich.v, first.v - eye.right, 0.07)
    user.drag("Vector in space", eye.to_pixels((0, 0, 2.6)), eye.to_pixels(eye.right + np.array([0, 0, 2.6])))
    assert user.scene.algebra.sandwich.turn.unit_axis @ eye.right > 0.3


@pytest.mark.parametrize("v", ["0", "k", "1e6 i", "1e-9 j"])
def test_any_vector_can_be_drawn(user, v):
    user.click("Turning a vector")
    user.type("Vector v", v)
    assert "n" in user.labels("Vector in space")
    assert not user.window.grab().isNull()


def test_a_typed_line_gets_its_result_its_working_and_can_turn_the_cube(user):
    user.click("Calculator")
    (sheet := user["Calculator lines"]).setFocus()
    user.press("Ctrl+End")
    QTest.keyClicks(sheet, "k (1 + k)")
    assert user.read("Calculator lines").endswith("\n= −1 + k")
    assert user.read("Steps of the working")
    user.click("Send to the cube")
    close(user.scene.turn.quaternion, np.array([-1, 0, 0, 1]) / np.sqrt(2))
    user.press("Ctrl+Z")
    user.press("Ctrl+Z")
    assert sheet.toPlainText().endswith("3))\n")


def test_an_error_is_marked_at_its_place(user):
    user.click("Calculator")
    (sheet := user["Calculator lines"]).setPlainText("1 + i\n2 + wrong + 3\nj")
    assert [mark.cursor.selectedText() for mark in sheet.extraSelections()[1:]] == ["wrong"]
    assert user.read("Calculator lines").endswith("\n= j")


def test_the_calculator_takes_the_presenters_keys_on_a_slide_until_escape(user):
    user.click("Calculator")
    user.window.presenting.teach(Lesson("", (Step(user.scene), Step(user.scene))))
    stage = user.window.presenting.stage
    user.settle()
    (sheet := user["Calculator lines"]).setFocus()
    user.press("Ctrl+End")
    QTest.keyClicks(sheet, "exp(2 p) ")
    QTest.keyClick(sheet, Qt.Key.Key_Return)
    assert (stage.index, sheet.toPlainText().endswith("exp(2 p) \n")) == (0, True)
    user.press("Esc")
    user.press("Return")
    assert stage.index == 1
