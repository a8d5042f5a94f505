"""A lesson being given. It has a store of its own, so nothing done on it changes the lecturer's file."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QCursor, QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QStackedLayout, QWidget

from app.scene import lesson as lessons
from app.scene.model import Lesson, Scene, Step
from app.ui import pages
from app.ui.lessons.keyboard import PresenterKeys
from app.ui.lessons.overlay import Blank, Spot
from app.ui.lessons.slide import Slide
from app.ui.runtime import theme
from app.ui.runtime.clock import Clock
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button
from app.ui.widgets.layout import column, plain_label, row
from app.ui.widgets.progress import Progress
from app.ui.widgets.status import StatusLine

_KEYS = "R puts back  ·  E enlarges  ·  P points  ·  B blanks"


def _hint(scene: Scene) -> str:
    return f"Space plays  ·  {_KEYS}" if pages.can_play(scene) else _KEYS


class Stage(QWidget):
    """The widget that presents a lesson: the current slide, its footer and its overlays."""

    def __init__(self, lesson: Lesson, style: theme.Style, leave: Callable[[], object]) -> None:
        super().__init__()
        self.lesson, self.index = lesson, lesson.selected
        self.store = store = Store(self.step.scene, style, self, presenting=True)
        self.clock = Clock(store)
        self.slide: Slide | None = None
        self.spot, self.blank = Spot(store, self), Blank(self)
        self._keys = PresenterKeys(self, self._show_number)
        self._blend = QTimer(self, interval=16)
        self._blend.timeout.connect(self._blend_on)
        self._start, self._last_shown, self._started = store.scene, store.scene, 0.0
        self._slides, self._place, self.status = QStackedLayout(), plain_label("", "note"), StatusLine(store)
        store.follow(self.status, _hint, self.status.show_hint)
        buttons = [
            Button("‹", "The step before (PageUp)", lambda: self.advance(-1), "Previous step"),
            Button("›", "The next step (PageDown)", lambda: self.advance(1), "Next step"),
            Button("Esc", "Leave the lesson (Esc)", leave, "Leave"),
        ]
        for button in buttons:
            button.setObjectName("quiet")
        footer = row((self.status, 1), Progress(store), self._place, *buttons)
        footer.setContentsMargins(0, 0, 6, 3)
        self.setLayout(column((self._slides, 1), footer, gap=0))
        self.setObjectName("page")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        theme.apply_theme(self, style)

    @property
    def step(self) -> Step:
        return self.lesson.steps[self.index]

    def go_to(self, index: int) -> None:
        """Lay out a step, and blend into it from whatever is on the stage."""
        self.setFocus()  # first, so that a number that is half typed lands in the step that is left
        self.index = index
        self.blank.hide()
        self._keys.set_number("")
        self._start, self._started = self.store.scene, self.clock.now()
        if self.slide:
            self.slide.hide()
            self.slide.deleteLater()
        self.store.show_message("")
        self.store.begin(self.step.scene)
        self.slide = Slide(self.store, self.step)
        self._slides.addWidget(self.slide)
        self._slides.setCurrentWidget(self.slide)
        title = self.lesson.title[:60] + ("…" if len(self.lesson.title) > 60 else "")
        self._place.setText(f"{title}   {index + 1} / {len(self.lesson.steps)}")
        self._last_shown = self.store.scene
        self._blend.start()
        self._blend_on()

    def _blend_on(self) -> None:
        seconds = self.clock.now() - self._started
        if self.store.scene is not self._last_shown:  # something was grabbed meanwhile
            self._blend.stop()
        elif seconds >= lessons.BLEND_S or self._start == self.step.scene:
            self._blend.stop()
            self.store.set_scene(lessons.started(self.step))
        else:
            self.store.set_scene(lessons.blended(self._start, self.step.scene, seconds))
            self._last_shown = self.store.scene

    def advance(self, by: int) -> None:
        """Move by a number of steps. If the screen is blanked, only show it again."""
        if self.blank.isVisible():
            self.blank.hide()
        elif 0 <= self.index + by < len(self.lesson.steps):
            self.go_to(self.index + by)
        elif by > 0:
            self.store.show_message("That was the last step. Esc leaves.")

    def _show_number(self, digits: str) -> None:
        self.store.show_message(f"Step {digits}: press Enter to go there." if digits else "")

    def enter(self) -> None:
        """Go to the step whose number was typed, or else to the next."""
        typed, count = self._keys.number, len(self.lesson.steps)
        if not typed:
            self.advance(1)
        elif 1 <= int(typed) <= count:
            self.go_to(int(typed) - 1)
        else:
            self._keys.set_number("")
            self.store.show_message(f"The steps run from 1 to {count}.")

    def backspace(self) -> None:
        """Take back a typed digit, or else go to the step before."""
        if self._keys.number:
            self._keys.set_number(self._keys.number[:-1])
        else:
            self.advance(-1)

    def go_to_last(self) -> None:
        self.go_to(len(self.lesson.steps) - 1)

    def put_back(self) -> None:
        """Reset the current step to how it was saved."""
        self.go_to(self.index)

    def enlarge(self) -> None:
        if self.slide:
            self.slide.enlarge_next()

    def toggle_blank(self) -> None:
        self.blank.setGeometry(self.rect())
        self.blank.setVisible(not self.blank.isVisible())
        self.blank.raise_()

    def toggle_spot(self) -> None:
        self.spot.centre_on(self.mapFromGlobal(QCursor.pos()))
        self.spot.setVisible(not self.spot.isVisible())

    def set_theme(self, name: str) -> None:
        self._set_style(replace(self.store.style, theme=name))

    def _set_style(self, style: theme.Style) -> None:
        if style != self.store.style:
            self.store.set_style(style)
            theme.apply_theme(self, style)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.blank.setGeometry(self.rect())
        self._set_style(replace(self.store.style, scale=theme.stage_scale_for(self.width(), self.height())))

    def showEvent(self, event: QShowEvent) -> None:
        if application := QApplication.instance():
            application.installEventFilter(self)
            application.installEventFilter(self._keys)

    def hideEvent(self, event: QHideEvent) -> None:
        if application := QApplication.instance():
            application.removeEventFilter(self)
            application.removeEventFilter(self._keys)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Watch the mouse throughout the application.

        A click ends the blend, the spot follows the pointer, and no tooltip comes up in front of a class.
        """
        if event.type() == QEvent.Type.MouseButtonPress and self._blend.isActive():
            self._started -= lessons.BLEND_S  # or the blend would write into the field that is clicked
            self._blend_on()
        if event.type() == QEvent.Type.MouseMove and self.spot.isVisible():
            self.spot.centre_on(self.mapFromGlobal(QCursor.pos()))
        return event.type() == QEvent.Type.ToolTip and self.window().isFullScreen()
