"""Draws scenes unseen, with the same widgets as the window, at any number of pixels."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

import shiboken6
from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QRect, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QWidget

from app.scene.model import Lesson, Scene, Step
from app.ui import pages
from app.ui.lessons.slide import Slide
from app.ui.runtime import garbage, theme
from app.ui.runtime.store import Store
from app.ui.widgets.layout import column, container
from app.ui.widgets.parts import Part
from app.ui.widgets.topic import Topic


@dataclass(frozen=True)
class ExportOptions:
    """What to draw: the scene's page, one view of it, or with `lesson` its selected step or all its steps."""

    scene: Scene
    size: tuple[int, int] = (1920, 1080)
    theme: str = "dark"
    view: str = ""
    transparent: bool = False
    lesson: Lesson | None = None
    whole_lesson: bool = False

    @property
    def steps(self) -> tuple[Step, ...]:
        if not self.lesson:
            return ()
        return self.lesson.steps if self.whole_lesson else (self.lesson.steps[self.lesson.selected],)


def _short(name: str) -> str:
    return name.casefold().replace("³", "3").removesuffix(" view")


def view_named(topic: Topic, name: str) -> Part:
    """The view with this id or title, or else the first whose title holds the name."""
    found = [part for part in topic.views if _short(name) in (part.id, _short(part.title))]
    found = found or [part for part in topic.views if _short(name) in _short(part.title)]
    if not found:
        titles = ", ".join(part.title for part in topic.views)
        raise ValueError(f"This page has no view called {name[:40]!r}, only {titles}.")
    return found[0]


@contextmanager
def _raising_caught_errors() -> Iterator[None]:
    """Raise the first exception that was caught for Qt's sake inside the block.

    The window logs such an error and lives on. An export must fail, and not leave a blank picture.
    """
    errors: list[BaseException] = []
    usual, sys.excepthook = sys.excepthook, lambda _kind, error, _trace: errors.append(error)
    try:
        yield
    finally:
        sys.excepthook = usual
    if errors:
        raise errors[0]


class Sheet(NamedTuple):
    """Something to draw in place of a whole slide, and the size at which it is laid out."""

    build: Callable[[Store], QWidget]
    size: tuple[int, int]


class OffscreenRenderer:
    """Builds a page, a slide or a view unseen at its usual size, and draws it with any number of pixels."""

    def __init__(
        self,
        options: ExportOptions,
        step: Step | None = None,
        *,
        sheet: Sheet | None = None,
        oversampling: int = 1,
    ) -> None:
        usual = sheet.size if sheet else (640, 480) if options.view else (960, 540) if step else (1280, 660)
        self._size, self._oversampling = options.size, oversampling
        self._ratio = min(options.size[0] / usual[0], options.size[1] / usual[1])
        style = theme.Style(options.theme, 1.0, options.transparent)
        if step:
            style = replace(style, hidden=step.hidden, stressed=step.stressed)
        self.store = store = Store(step.scene if step else options.scene, style, presenting=bool(step))
        if sheet:
            self.widget = sheet.build(store)
        elif options.view:
            self.view = view_named(pages.topic_of(store.scene), options.view).build(store)
            self.widget = container(column(self.view))
        elif step:
            self.widget = Slide(store, step)
        else:
            self.widget = pages.build(options.scene.page, store)
        store.setParent(self.widget)
        theme.apply_theme(self.widget, style)
        self.widget.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.widget.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        width, height = (min(round(side / self._ratio), 4000) for side in options.size)
        self.widget.setFixedSize(width, height)
        try:
            with _raising_caught_errors():  # the parts are built and filled when they are first shown
                self.widget.show()
        except Exception:
            self.close()
            raise

    def wait(self) -> Iterator[None]:
        """Let experiments run to their end, a short slice at a time."""
        while self.store.jobs.running:
            self.store.jobs.work_a_slice()
            yield

    def settle(self) -> None:
        """Finish all jobs and pending layouts, so that the picture is complete."""
        self.store.jobs.finish()
        for _ in range(8):  # a new size passes up through one layout at a time
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)

    def picture(self, scene: Scene | None = None) -> QImage:
        garbage.collect_if_due()  # the command line has no event loop
        with _raising_caught_errors():
            self.store.set_scene(scene or self.store.scene)
            self.settle()
        style, oversampling = self.store.style, self._oversampling
        kind = QImage.Format.Format_ARGB32_Premultiplied if style.transparent else QImage.Format.Format_RGB32
        image = QImage(self._size[0] * oversampling, self._size[1] * oversampling, kind)
        if image.isNull():
            raise ValueError("There is not enough memory for a picture of that size.")
        image.fill(style.backdrop("window"))
        with _raising_caught_errors(), QPainter(image) as painter:
            painter.scale(self._ratio * oversampling, self._ratio * oversampling)
            self.widget.render(painter, QPoint(), renderFlags=QWidget.RenderFlag.DrawChildren)
        return (
            image.scaled(*self._size, mode=Qt.TransformationMode.SmoothTransformation)
            if oversampling > 1
            else image
        )

    def cut_out(self, picture: QImage, part: QWidget) -> QImage:
        """The piece of a picture that shows one of the widgets."""
        box = QRect(part.mapTo(self.widget, QPoint()) * self._ratio, part.size() * self._ratio)
        return picture.copy(box.intersected(picture.rect()))

    def close(self) -> None:
        self.widget.hide()
        shiboken6.delete(self.widget)
