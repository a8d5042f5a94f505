"""What makes a picture fit for a book: clear letters and labels, numbers that can be read and pointed at."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtTest import QTest

from app.core import interpolation, sphere
from app.files.scenes import lessons
from app.scene.model import Camera, Scene
from app.scene.pages.sphere import Sphere
from app.scene.route import seek
from app.scene.turn import Turn
from app.ui import pages
from app.ui.lessons.caption import Caption
from app.ui.runtime.theme import THEMES, Style
from app.ui.widgets.fields.number_field import NumberField
from app.ui.widgets.layout import visible_descendants
from app.ui.widgets.readouts import Readout
from tests.ui.user import matching

POSES = [Turn.of(q) for q in sphere.random(40, 5)]


def test_axes_that_coincide_share_a_label(user):
    user.set_turn((0, 0, 1), 90)
    assert {"z = z′ = n", "y = x′", "x", "90°"} <= set(user.labels("Cube view"))


def test_no_axis_runs_through_a_letter_and_the_arc_keeps_off_the_faces(user):
    view = user["Cube view"]
    for turn in POSES:
        user.store.set_scene(Scene(turn=turn))
        user.look_at(view)
        canvas = view._canvas
        letters = [
            box.adjusted(6, 6, -6, -6) for box in canvas.covered if box.width() == pytest.approx(box.height())
        ]
        assert letters
        for name, points in canvas.targets:
            if name == "w":
                assert not canvas.hidden(1.5 * points - 0.5 * view.projection().eye).any(), turn
            else:
                seen = view.projection().all_to_pixels(points[~canvas.hidden(points)])
                assert not any(box.contains(*pixel) for box in letters for pixel in seen), turn


@pytest.mark.parametrize("theme", THEMES)
def test_an_arrow_stands_out_from_the_face_of_its_own_colour(theme):
    for letter in "xyz":
        arrow, face = (Style(theme).colour(role) for role in (letter, f"face {letter}"))
        assert abs(arrow.lightnessF() - face.lightnessF()) > 0.2


@pytest.mark.parametrize("theme", THEMES)
def test_the_methods_have_colours_of_their_own(theme):
    colours = [np.array(Style(theme).colour(method).getRgb()) for method in interpolation.METHODS]
    assert min(np.linalg.norm(a - b) for a, b in combinations(colours, 2)) > 60


def test_nothing_is_drawn_through_a_title_or_a_legend(user):
    def corners(zoom):
        user.store.set_scene(replace(hopf, cameras={"hopf": Camera(zoom=zoom)}))
        picture = user.look_at("S³ view")
        return picture[5:25, :80], picture[-25:-5, :150]

    hopf = Scene(page="sphere", sphere=Sphere("hopf"))
    assert all(map(np.array_equal, corners(0.2), corners(2.5)))


def test_a_ghost_fades_where_the_methods_agree(user):
    def ghost_at(time):
        user.store.set_scene(seek(Scene(page="animate"), time))
        return matching(user.look_at("Cube view")[:-40], user.store.style.colour("euler")).sum()

    assert ghost_at(2) < 10 < 500 < ghost_at(0.5)


def test_relativity_opens_in_motion_until_a_speed_is_set(user):
    user.window.open_page("relativity")
    assert user["Speed"].value() == pytest.approx(0.8)
    user.window.open_page("explore")
    assert user["Speed"].value() == 0
    user.type("Speed", 0.3)
    user.window.open_page("relativity")
    assert user["Speed"].value() == pytest.approx(0.3)
    user.click("Rest")
    assert user["Speed"].value() == 0


def test_the_naive_sum_opens_past_the_speed_of_light():
    assert np.linalg.norm(sum(f.boost.speed * f.boost.direction for f in Scene().relativity.chain)) > 1.1


def test_the_rotation_card_has_one_place(user):
    places = set()
    for scene in pages.every_topic(Scene()):
        user.store.set_scene(scene)
        user.settle()
        for card in visible_descendants(user.page):
            if card.accessibleName() in (
                "Rotation panel",
                "Rotation q panel",
                "Rotation q, by the angle θ panel",
                "Left, l panel",
            ):
                corner = card.mapTo(user.page, card.rect().topRight())
                places.add((user.page.width() - corner.x() < 10, corner.y() < 50))
    assert places == {(True, True)}


def test_type_stays_legible_beside_the_lesson_editor(user):
    user.window.toggle_editor()
    user.window.resize(1024, 768)
    QTest.qWait(50)
    assert user.store.style.px(13) >= 12


@pytest.mark.parametrize(
    ("axis", "angle", "text"),
    [
        ((0, 0, 1), 90, "(1 + k)/√2"),
        ((1, 1, 1), 120, "(1 + i + j + k)/2"),
        ((0, 0, 1), 65, "cos 32.50° + n sin 32.50°"),
    ],
)
def test_the_quaternion_is_the_largest_text_and_has_its_exact_form(user, axis, angle, text):
    user.set_turn(axis, angle)
    assert user.read("Exact form").strip() == f"= {text}"
    readouts = [each for each in visible_descendants(user.page) if isinstance(each, Readout)]
    assert max(readouts, key=lambda each: each.layout_of_text()[0]) is user["Quaternion"]


@pytest.mark.parametrize(("name", "number"), [("y", "Matrix"), ("n", "Quaternion"), ("w", "Quaternion")])
def test_a_number_and_its_picture_light_each_other(user, name, number):
    def lit(widget):
        return (user.look_at(widget) != unlit[widget]).any()

    unlit = {widget: user.look_at(widget) for widget in ("Cube view", number, "Sign")}
    box = user[number].column_boxes()[1] if name == "y" else user[number].boxes_of(name)[0]
    user.hover(number, box.center())
    assert (user.store.pointed, lit("Cube view"), lit("Sign")) == (name, True, name == "w")
    user.hover("Cube view", (5, 100))
    assert not lit(number)
    point = dict(user["Cube view"]._canvas.targets)[name][-2]
    user.hover("Cube view", user["Cube view"].projection().to_pixels(point))
    assert (user.store.pointed, lit(number)) == (name, True)


@pytest.mark.parametrize("name", lessons.shipped())
def test_a_slides_numbers_are_as_large_as_its_caption_and_one_picture_stands_beside_it(user, name):
    user.window.presenting.teach(lesson := lessons.load(name))
    stage = user.window.presenting.stage
    for index in range(len(lesson.steps)):
        stage.go_to(index)
        QTest.qWait(20)
        widgets = list(visible_descendants(stage.slide))
        (caption,) = [w for w in widgets if isinstance(w, Caption) and w.accessibleName() == "Caption"]
        sizes = [each.layout_of_text()[0] for each in widgets if isinstance(each, Readout)]
        sizes += [each.font().pixelSize() for each in widgets if isinstance(each, NumberField)]
        assert min(sizes, default=99) >= stage.store.style.px(caption._size), index
        if len(stage.slide.views) == 1:
            assert stage.slide.views[0].height() > 0.9 * stage.slide.height()
