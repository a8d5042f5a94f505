"""Every Try of the first eight lessons, done with the slide's own controls."""

from dataclasses import asdict

import numpy as np
import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton

from app.core import quaternion, rotation
from app.files.scenes import lessons
from app.files.text import axes_text
from app.scene import motion
from app.ui.lessons import script

TRIES = {}


def case(name, number, promise, *actions):
    """`promise` is given the scenes before and after the actions."""
    TRIES.setdefault(name, {})[number] = (actions, promise)


def typed(name, text):
    return lambda user: user.type(name, text)


def clicked(name):
    return lambda user: user.click(name)


def pressed(group, text):
    return lambda user: user.click(
        next(b for b in user[group].findChildren(QAbstractButton) if b.text() == text)
    )


def chosen(text):
    return lambda user: user.choose("To world", text)


def drag_b(user):
    (plane,) = user.window.presenting.stage.slide.views
    user.drag(plane, plane.sketch().to_pixels(2, 1), plane.sketch().to_pixels(1, 2))


def type_four_parts(user):
    for place, text in enumerate(("0.8", "0", "0"), 1):
        user[f"Quaternion {place}"].selectAll()
        QTest.keyClicks(user[f"Quaternion {place}"], text)
    user.type("Quaternion 4", "0.6")


def near(a, b, within=1e-6):
    return np.allclose(a, b, rtol=0, atol=within)


def apart(p, q=(1, 0, 0, 0)):
    return np.degrees(rotation.angle_between(p, q))


def stretch_and_turn(s):
    a, b = (np.array([*parts, 0, 0]) for parts in s.algebra.units.factors)
    product = quaternion.multiply(a, b)
    turn = np.arctan2(product[1], product[0]) - np.arctan2(b[1], b[0])
    return quaternion.norm(product) / quaternion.norm(b), np.degrees(turn)


def cells(s):
    units = dict(zip("1ijk", np.eye(4), strict=True))
    return [quaternion.multiply(units[a], units[b]) for a, b in s.algebra.units.shown]


def product(s, order=1):
    return quaternion.multiply(*np.array(s.algebra.pair)[::order])


def stage(s, at):
    return s.algebra.sandwich.at_stage(at)


def each_factor_does(s, degrees):
    turns = [np.arctan2(*(stage(s, n)[1:] @ across(s))[::-1]) for n in (1, 2)]
    return near(np.degrees(turns), [degrees, 2 * degrees])


def across(s):
    axis, v = s.algebra.sandwich.turn.unit_axis, np.array(s.algebra.sandwich.v)
    return np.column_stack([v - (v @ axis) * axis, np.cross(axis, v)])


def ends_on_circle(_, s):
    start, end = stage(s, 0), stage(s, 2)
    return near([end[0], end[3], quaternion.norm(end)], [0, start[3], quaternion.norm(start)])


def orders(s):
    return s.compose.reached("q", s.compose.stage), s.compose.reached("p", s.compose.stage)


def nose(q):
    return rotation.rotate(q, (1, 0, 0))


def same_pose(old, new):
    return near(apart(old.turn.quaternion, new.turn.quaternion), 0)


def converted(s):
    source, target = (
        axes_text.Side(c.world, c.world, c.passive, c.jpl) for c in (s.convert.source, s.convert.target)
    )
    return axes_text.converted(s.turn.quaternion, source, target)


_, UNIT_I, UNIT_J, UNIT_K = np.eye(4)

case("ijk", 1, lambda _, s: near(stretch_and_turn(s), (1, 90)), drag_b)
case(
    "ijk",
    3,
    lambda _, s: near(stretch_and_turn(s)[0], 1),
    typed("a, real part", 0.6),
    typed("a, imaginary part", 0.8),
)
case("ijk", 4, lambda _, s: near(cells(s)[0], UNIT_I), clicked("j times k"))
case("ijk", 5, lambda _, s: near(cells(s), [UNIT_J, -UNIT_J]), clicked("k times i"))
case("ijk", 6, lambda _, s: near(cells(s)[0], (-1, 0, 0, 0)), clicked("k times k"))

case("product", 1, lambda _, s: np.count_nonzero(s.algebra.pair[1]) == 1, typed("Quaternion q", "3k"))
case("product", 3, lambda old, s: product(old)[0] and not product(s)[0], typed("Quaternion q", "k"))
case("product", 4, lambda _, s: near(product(s), product(s, -1)), typed("Quaternion q", "-i - j"))
case(
    "product",
    7,
    lambda old, s: near(quaternion.norm(product(s)), 2 * quaternion.norm(product(old))),
    typed("Quaternion q", "2j"),
)

case("sandwich", 2, lambda _, s: near(stage(s, 1)[0], 0), typed("Vector v", "(2, 0, 0)"))
case("sandwich", 3, lambda _, s: near(stage(s, s.algebra.sandwich.stage)[0], 0), typed("Stage", 0))
case("sandwich", 5, lambda _, s: each_factor_does(s, 45), typed("q Angle", 90))
case("sandwich", 6, ends_on_circle, typed("q Angle", 180))
case(
    "sandwich",
    7,
    lambda old, s: ends_on_circle(old, s) and not ends_on_circle(s, old),
    pressed("Second factor", "q⁻¹"),
)

case(
    "half-angle",
    1,
    lambda old, s: near(rotation.rotate(s.turn.quaternion, old.turn.unit_axis), old.turn.unit_axis),
    lambda user: user.slide("Angle", 240),
)
case("half-angle", 2, lambda _, s: near(s.turn.quaternion, UNIT_K), lambda user: user.slide("Angle", 180))
case("half-angle", 3, lambda _, s: near(s.turn.quaternion[3], 0), typed("Axis z", 0))
case("half-angle", 4, lambda _, s: each_factor_does(s, 45), typed("q Angle", 90))
case("half-angle", 5, lambda _, s: near(s.turn.quaternion, (1, 0, 0, 0)), typed("Angle", 720))
case("half-angle", 6, lambda old, s: near(s.turn.quaternion, -old.turn.quaternion), clicked("Negate q"))

case("order", 1, lambda _, s: near([*map(nose, orders(s))], [(0, 1, 0), (0, 0, -1)]), typed("Stage", 2))
case("order", 2, lambda _, s: near(*orders(s)), typed("q Axis x", 1), typed("q Axis y", 0))
case("order", 4, lambda _, s: near(apart(orders(s)[0]), 180), typed("q Angle", 180))
case(
    "order",
    5,
    lambda old, s: near(apart(*orders(s)) / apart(*orders(old)), 0.25, 0.01),
    typed("p Angle", 10),
    typed("q Angle", 10),
)
case("order", 6, lambda old, s: near(orders(s), orders(old)[::-1]), pressed("Axes", "World axes"))

case(
    "mirrors",
    1,
    lambda _, s: near(np.linalg.det(rotation.reflect(s.compose.mirrors[0].normal, np.eye(3))), -1),
    typed("Mirror 1 azimuth", 55),
)
case("mirrors", 3, lambda _, s: near(apart(s.compose.mirrored_twice), 140), typed("Mirror 2 azimuth", 100))
case(
    "mirrors",
    4,
    lambda old, s: near(s.compose.mirrored_twice, old.compose.mirrored_twice),
    typed("Mirror 1 azimuth", 30),
    typed("Mirror 2 azimuth", 80),
)
case(
    "mirrors",
    5,
    lambda _, s: rotation.to_axis_angle(s.compose.mirrored_twice)[0][2] < 0.9,
    typed("Mirror 2 lean", 25),
)

case("gimbal-lock", 1, lambda _, s: near(rotation.to_matrix(s.turn.quaternion), np.eye(3)), typed("Angle", 0))
case(
    "gimbal-lock",
    2,
    lambda old, s: near(nose(s.turn.quaternion), nose(old.turn.quaternion)),
    typed("Euler 3", 90),
)
case(
    "gimbal-lock",
    3,
    lambda _, s: near(apart(s.turn.quaternion, rotation.from_euler("ZYX", np.radians([100, -90, 0]))), 0),
    typed("Euler 3", 60),
)
case(
    "gimbal-lock",
    4,
    lambda old, s: near(s.turn.quaternion, old.turn.quaternion),
    typed("Euler 1", 10),
    typed("Euler 3", 30),
)
case(
    "gimbal-lock",
    6,
    lambda old, s: nose(s.turn.quaternion)[2] > 0.99 and near(s.turn.quaternion, old.turn.quaternion, 0.25),
    typed("Angle", 90),
)

case("conventions", 1, same_pose, pressed("Component order", "xyzw"))
case("conventions", 2, lambda _, s: near(rotation.to_matrix(s.turn.quaternion)[2, 2], 1), type_four_parts)
case("conventions", 3, lambda old, s: same_pose(old, s) and near(converted(s)[3], 0.6), clicked("To passive"))
case("conventions", 4, lambda _, s: near(converted(s), (0.8, 0, 0.6, 0)), chosen("OpenGL (RUB)"))
case("conventions", 5, lambda _, s: near(converted(s), (0.8, 0, 0, -0.6)), chosen("Unreal (FRU)"))


def leaves(value, place=""):
    if not isinstance(value, dict | tuple | list):
        return {place: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {key: leaf for name, each in items for key, leaf in leaves(each, f"{place}.{name}").items()}


def state(scene):
    """All that a scene holds. The same rotation may be held with an axis of another length."""
    return leaves(asdict(motion.stop(scene)) | {"turn": scene.turn.quaternion.tolist()})


@pytest.mark.parametrize("name", TRIES)
def test_each_try_gives_what_it_promises(user, name):
    lesson = lessons.load(name)
    steps = dict(enumerate(lesson.steps, 1))
    assert set(TRIES[name]) == {n for n, step in steps.items() if "\nTry" in step.caption}
    assert set(TRIES[name]) == {n for n, step in steps.items() if step.tried}
    user.window.resize(1024, 768)
    user.window.presenting.teach(lesson)
    shown = user.window.presenting.stage
    shown.clock.now = lambda: user.seconds

    def wait_until(has_happened):
        for _ in range(200):
            if has_happened(shown.store.scene):
                return
            user.seconds += 20
            QTest.qWait(10)
        pytest.fail("the step's motion does not end")

    for number, (actions, promise) in TRIES[name].items():
        shown.go_to(number - 1)
        user.settle()
        end = script.scene_at(steps[number], 100)
        user.seconds += 20
        QTest.qWait(40)
        user.settle()  # one slow frame can use up the wait before the step's motion begins
        wait_until(end.__eq__)
        for action in actions:
            action(user)
        wait_until(lambda scene: not scene.playing)
        assert promise(end, shown.store.scene), number
        assert state(shown.store.scene) == pytest.approx(state(steps[number].tried), abs=1e-6), number
