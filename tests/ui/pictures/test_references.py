"""The real window against stored pictures. `--renew-pictures` stores those that differ anew."""

from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QColor, QCursor, QFontInfo, QImage, QPainter

from app.files.scenes import lessons
from app.scene.model import Scene
from app.ui import pages
from app.ui.lessons import script
from app.ui.runtime import fonts, settings
from app.ui.runtime.theme import Style
from app.ui.widgets.layout import visible_descendants
from tests.ui.pictures import comparison, gallery

REFERENCES = Path(__file__).with_name("references")
DIFFERENCES = Path(__file__).parents[3] / "build" / "differences"


@pytest.fixture
def user(open_window):
    settings.remember("welcomed", "yes")
    QCursor.setPos(QPoint(2000, 1200))  # or some button would light up
    return open_window()


def photograph(user):
    user.settle()
    user.window.shown_store.jobs.finish()
    user.window.shown_store.jobs.work_a_slice()
    for widget in visible_descendants(user.window):
        if widget.accessibleName().startswith("Time of"):  # measured on the spot
            widget.setUpdatesEnabled(False)
    user.settle()
    return user.window.grab().toImage().scaled(user.window.size())


@pytest.fixture
def check(request):
    def against_reference(name, image):
        path = REFERENCES / f"{name}.png"
        reference = QImage(str(path))
        changed = comparison.changed_pixels(image, reference) if reference.size() == image.size() else None
        if changed is not None and not changed.any():
            return
        if request.config.getoption("--renew-pictures"):
            comparison.save_reference(image, path)
            return
        assert changed is not None, f"{path} is missing, or has another size"
        comparison.save_difference(image, reference, changed, DIFFERENCES / path.name)
        pytest.fail(f"{changed.sum()} pixels have changed: see {DIFFERENCES / path.name}")

    return against_reference


@pytest.mark.parametrize("name", gallery.PAGES)
def test_a_topic_looks_as_it_did(user, check, name):
    user.window.set_theme(name.rpartition("-")[2])
    user.store.set_scene(gallery.PAGES[name])
    check(name, photograph(user))


@pytest.mark.parametrize("name", gallery.SLIDES)
def test_a_slide_looks_as_it_did(user, check, name):
    lesson, step = gallery.SLIDES[name]
    lesson = lessons.load(lesson)
    still = tuple(replace(each, scene=script.still(each), motion="", sweep=None) for each in lesson.steps)
    user.window.set_theme(name.rpartition("-")[2])
    user.window.presenting.teach(replace(lesson, steps=still, selected=step - 1))
    check(name, photograph(user))


def test_every_topic_has_a_picture_and_every_picture_a_state():
    shown = {pages.topic_of(scene).title for scene in gallery.PAGES.values()}
    assert shown == {pages.topic_of(scene).title for scene in pages.every_topic(Scene())}
    assert {path.stem for path in REFERENCES.iterdir()} == {*gallery.PAGES, *gallery.SLIDES}


def test_text_is_set_in_our_own_font():
    assert QFontInfo(Style().font(bold=True)).family() == fonts.FAMILY


@pytest.mark.parametrize(
    ("text", "shift", "differs"), [("+0.707", 0.6, False), ("−0.707", 0, True), ("+0.107", 0, True)]
)
def test_the_comparison_forgives_smoothing_but_not_one_sign(text, shift, differs):
    def written(text, shift):
        image = QImage(80, 32, QImage.Format.Format_RGB32)
        image.fill(QColor("white"))
        with QPainter(image) as painter:
            painter.setFont(Style().font())
            painter.translate(shift, 0)
            painter.drawText(8, 20, text)
        return image

    assert comparison.changed_pixels(written(text, shift), written("+0.707", 0)).any() == differs
