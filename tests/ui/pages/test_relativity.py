import numpy as np
import pytest
from PySide6.QtTest import QTest

from app.core import lorentz
from app.ui.pages.relativity.views import MovingCubeView as View
from tests.samples import close
from tests.ui.user import LEFT, matching, shows_face


@pytest.fixture
def user(user):
    user.press("Ctrl+9")
    return user


def width_of_front_face(user, height):
    _, y = user["Moving cube view"].projection().to_pixels([View.SIZE, 0, height])
    line = user.look_at("Moving cube view")[int(y)]
    return np.ptp(np.flatnonzero(shows_face(line, "+x", user.store.style))) + 3  # its two edges count half


def test_the_measured_cube_at_06_is_08_as_long(user):
    user.click("Rest")
    at_rest = width_of_front_face(user, -1.5)
    user.click("0.6 c")
    close(width_of_front_face(user, -1.5) / at_rest, 0.8, 0.01)


@pytest.mark.parametrize(("speed", "place"), [(0.8, 0), (0.95, 0.5), (0.9, -0.3)])
def test_the_seen_cube_is_drawn_where_core_puts_it(user, speed, place):
    user.click("Seen by a camera")
    user.type("Speed", speed)
    user.type("Place", place)
    eye, rapidity = user["Moving cube view"].projection().eye, user.scene.boost.rapidity_vector
    centre = np.array([0, View.RUN * place, -View.DROP])
    now = centre + lorentz.velocity(rapidity) * np.linalg.norm(centre - eye)
    for point in ([0.72, -1, -0.72], [-0.72, -1, -0.72], [0.72, -1, -0.2]):
        seen = eye + lorentz.seen_at(rapidity, now + View.SIZE * lorentz.contraction(rapidity) @ point - eye)
        assert user.face_at(seen, "Moving cube view") == "−"


def test_an_approaching_cube_is_blue_and_a_receding_one_red(user):
    user.click("0.6 c")
    user.click("Doppler colour")
    user.type("Azimuth", 0)
    red, _, blue = user.colour_at("Moving cube view", [0, 0.3, -1.2])
    assert blue > 2 * red
    user.click("Change the observer")
    red, _, blue = user.colour_at("Moving cube view", [0, 0.3, -1.2])
    assert red > 2 * blue


def test_speed_gamma_and_rapidity_are_one_value_and_c_is_refused(user):
    user.type("Gamma", 1.25)
    close([user["Speed"].value(), user["Rapidity"].value()], [0.6, np.log(2)])
    user.type("Speed", 1)
    assert "nothing with mass reaches c" in user.status
    close(user.scene.boost.speed, 0.6)


def test_events_are_dragged_added_and_read_in_both_frames(user):
    user.click("Spacetime")
    user.click("Time dilation")
    assert user.read("Event coordinates").endswith("B\t2.50\t1.50\t2.00\t0.00\t4.00")
    viewport = user["Spacetime diagram"]

    def pixel(t, x):
        return viewport.diagram().to_pixels(t, x).toPoint()

    assert matching(user.look_at(viewport), user.store.style.colour("text"))[pixel(2.5, 1.5).toTuple()[::-1]]
    QTest.mousePress(viewport, LEFT, pos=pixel(2.5, 1.5))
    QTest.mouseMove(viewport, pixel(1, 2))
    QTest.mouseRelease(viewport, LEFT, pos=pixel(1, 2))
    QTest.mouseDClick(viewport, LEFT, pos=pixel(1, 0))
    assert user.scene.relativity.events == ((0, 0), (1, 2), (1, 0))
    assert "Spacelike" in user.read("Interval")
    user.click("Move the object")
    assert user.read("Event coordinates").endswith("C\t1.25\t0.75\t1.00\t0.00\t1.00")


def test_composed_boosts_split_into_a_boost_and_a_rotation(user):
    user.click("Composing boosts")
    user.type("Factor 1 amount", 0.6)
    assert user.read("Split").startswith("boost to v = (+0.360, +0.800, +0.000)")
    user.click("Swap order")
    assert user.read("Split").endswith("rotation 18.92° about (0, 0, −1)")
    user.click("Along one line")
    assert "0.9615 c" in user.read("Split")
    user.click("+ Rotation")
    user.click("Remove factor 1")
    assert user.read("Split").endswith("rotation 90° about (0, 0, 1)")
    user.press("Ctrl+Z")
    user.click("Round a circle")
    assert user.read("Split").endswith("rotation 90° about (0, 0, −1)")


def test_fields_follow_the_switch_and_keep_their_invariants(user):
    user.click("Fields")
    user.click("Pure E")
    assert user.read("Field table").endswith("1.250\t0.750\t0.000\t0.000\t1.000\t0.000")
    user.click("Change the observer")
    assert user.read("Field table").endswith("1.250\t−0.750\t0.000\t0.000\t1.000\t0.000")
    assert user.sees("Fields after", "path", [-0.6, 0, 0])


@pytest.mark.parametrize(
    ("box", "text", "verdict"),
    [
        ("Complex quaternion", "1 + ıi", "Null"),
        ("Complex quaternion", "2 + √−1 k", "Not a unit"),
        ("Paste a 4×4 matrix", "1.25 0.75 0 0; 0.75 1.25 0 0; 0 0 1 0; 0 0 0 1", "Proper"),
        ("Paste a 4×4 matrix", "1.25 0.75 0 0; 0.75 1.25 0 0; 0 0 -1 0; 0 0 0 1", "Reverses space"),
        ("Paste a 4×4 matrix", "-1.25 0.75 0 0; -0.75 1.25 0 0; 0 0 1 0; 0 0 0 1", "Reverses time"),
        ("Paste a 4×4 matrix", "-1.25 0.75 0 0; 0.75 -1.25 0 0; 0 0 1 0; 0 0 0 1", "Reverses both"),
    ],
)
def test_any_quaternion_or_matrix_is_placed(user, box, text, verdict):
    user.click("Any Q")
    user.type(box, text)
    assert user.read("Class").startswith(verdict)
    if ";" in text:
        close(user.scene.relativity.typed.matrix.ravel(), [float(n) for n in text.replace(";", "").split()])
    assert user.labels("Cube under Q")
