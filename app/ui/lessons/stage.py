"""A lesson being given. It has a store of its own, so nothing done on it changes the lecturer's file."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QCursor, QHelpEvent, QHideEvent, QMouseEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QStackedLayout, QWidget

from app.scene import lesson as lessons
from app.scene import motion
from app.scene.model import Lesson, Scene, Step
from app.ui import pages
from app.ui.lessons import caption, course, script
from app.ui.lessons.keyboard import PresenterKeys
from app.ui.lessons.overlay import Blank, Ink, Spot
from app.ui.lessons.slide import Slide
from app.ui.runtime import theme
from app.ui.runtime.ahead import Ahead
from app.ui.runtime.clock import Clock
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button
from app.ui.widgets.layout import column, plain_label, row
from app.ui.widgets.progress import Progress
from app.ui.widgets.status import StatusLine

_MOUSE_OR_TOOLTIP = (QMouseEvent, QHelpEvent)
_LECTURERS_KEYS = ("E enlarges", "P points", "D draws", "B blanks")


def _hint(step: Step, scene: Scene, is_lecture: bool) -> str:
    plays = ["Space plays"] if (pages.can_play(scene) or script.sweeps(step)) and not step.text_only else []
    tries = ["T shows the Try"] if step.tried else []
    return "  ·  ".join(
        [*plays, *tries, "R resets the step", *(_LECTURERS_KEYS if is_lecture else ["→ goes on"])]
    )


class Stage(QWidget):
    """The widget that presents a lesson: the current slide, its footer and its overlays."""

    step_changed = Signal()

    def __init__(
        self,
        lesson: Lesson,
        style: theme.Style,
        leave: Callable[[], object],
        teach: Callable[[Lesson], object],
    ) -> None:
        super().__init__()
        self.lesson, self.index = lesson, lesson.selected
        self.store = store = Store(self.step.scene, style, self, presenting=True)
        self.clock = Clock(store)
        self.slide: Slide | None = None
        self.spot, self.ink, self.blank = Spot(store, self), Ink(store, self), Blank(self)
        self._keys = PresenterKeys(self, self._show_number)
        self._timer = QTimer(self, interval=16)
        self._timer.timeout.connect(self._run_on)
        self._last_shown, self._started = store.scene, 0.0
        self._script: tuple[Callable[[float], Scene], float] = (lambda _: store.scene, 0.0)
        self._blend_s = 0.0
        self._ahead = Ahead(self)
        if any("$" in step.caption for step in lesson.steps):
            caption.formula("x", "black")  # the first one loads the typesetter, too long a wait for any step
        self._name = course.name_of(lesson)
        following = course.after(self._name)
        self._next_lesson = Button(
            f"Next: {following.title} ›" if following else "",
            "Go on to the next lesson",
            lambda: following and teach(following),
            "Next lesson",
        )
        self._slides, self._place, self.status = QStackedLayout(), plain_label("", "note"), StatusLine(store)
        store.follow(
            self.status,
            lambda scene: _hint(self.step, scene, self.window().isFullScreen()),
            self.status.show_hint,
        )
        buttons = [
            Button("‹", "The step before (PageUp)", lambda: self.advance(-1), "Previous step"),
            Button("›", "The next step (PageDown)", lambda: self.advance(1), "Next step"),
            Button("Esc", "Leave the lesson (Esc)", leave, "Leave"),
        ]
        for button in buttons:
            button.setObjectName("quiet")
        footer = row((self.status, 1), Progress(store), self._next_lesson, self._place, *buttons)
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
        self.ink.clear()
        self._keys.set_number("")
        before = motion.stop(self.store.scene)
        if self.slide:
            self.slide.hide()
            self.slide.deleteLater()
        self.store.show_message("")
        self.store.begin(script.first_scene(self.step))
        self.slide = Slide(self.store, self.step, solved=partial(course.note_done, self._name, index))
        self.slide.resize(self._slides.geometry().size())  # or it would be laid out twice
        self._slides.addWidget(self.slide)
        self._slides.setCurrentWidget(self.slide)
        title = self.lesson.title[:60] + ("…" if len(self.lesson.title) > 60 else "")
        self._place.setText(f"{title}   {index + 1} / {len(self.lesson.steps)}")
        self._keys.answer_field = self.slide.answer_field
        if self.slide.answer_field and not self.window().isFullScreen():  # a lecturer keeps the letter keys
            self.slide.answer_field.setFocus()
        is_last = index == len(self.lesson.steps) - 1
        self._next_lesson.setVisible(is_last and bool(self._next_lesson.text()))
        if is_last:
            course.note_done(self._name)
        self._blend_in(before)
        self._ahead.start(
            self._prepared(self.lesson.steps[index + 1 : index + 2]), round(1000 * self._blend_s) + 50
        )
        self.step_changed.emit()

    def _prepared(self, steps: Sequence[Step]) -> Iterator[object]:
        """Import what these steps need, and typeset their formulas. It yields after each short piece of work."""
        for step in steps:
            yield pages.topic_of(step.scene)
            yield (text := script.caption_text(step, script.scene_at(step, 0)))
            yield from caption.typeset_tokens(text, self.store.style)

    def _run(self, scene_at: Callable[[float], Scene], seconds: float) -> None:
        """Show the scenes of the next seconds, unless something is grabbed meanwhile."""
        self._script, self._started, self._last_shown = (
            (scene_at, seconds),
            self.clock.now(),
            self.store.scene,
        )
        self._timer.start()
        self._run_on()

    def _run_on(self) -> None:
        (scene_at, length), seconds = self._script, self.clock.now() - self._started
        if self.store.scene is not self._last_shown or seconds >= length:
            self._timer.stop()
        if self.store.scene is self._last_shown:
            self.store.set_scene(scene_at(min(seconds, length)))
            self._last_shown = self.store.scene

    def _blend_in(self, before: Scene) -> None:
        step, first = self.step, script.scene_at(self.step, 0)
        self._blend_s = blend_s = 0 if before == first else lessons.BLEND_S

        def scene_at(seconds: float) -> Scene:
            if seconds < blend_s:
                return lessons.blended(before, first, seconds / blend_s)
            return script.scene_at(step, seconds - blend_s) if script.sweeps(step) else script.started(step)

        self._run(scene_at, blend_s + (script.motion_s(step) if script.sweeps(step) else 0))

    def play_or_pause_sweep(self) -> bool:
        """Return False if the step has no sweep."""
        if not script.sweeps(self.step):
            return False
        if self._timer.isActive():
            self._timer.stop()
        else:
            self._blend_s = 0
            self._run(
                partial(script.swept, self.step, motion.stop(self.store.scene)), script.motion_s(self.step)
            )
        return True

    def show_try(self) -> None:
        if self.step.tried:
            self._blend_s = 0
            self._run(partial(script.tried_at, self.step, motion.stop(self.store.scene)), script.TRY_S)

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

    def toggle_pen(self) -> None:
        self.ink.set_drawing(not self.ink.is_drawing)
        self.store.show_message(
            "Drag to draw. D puts the pen down, and C clears the slide." if self.ink.is_drawing else ""
        )

    def clear_ink(self) -> None:
        self.ink.clear()
        self.store.show_message("")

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
        self.ink.setGeometry(self.rect())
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

        A click ends the blend or the sweep, the spot follows the pointer, and no tooltip comes up in front of a class.
        """
        if not isinstance(event, _MOUSE_OR_TOOLTIP):
            return False
        if event.type() == QEvent.Type.MouseButtonPress and self._timer.isActive():
            self._started = min(self._started, self.clock.now() - self._blend_s)
            self._run_on()
            self._timer.stop()  # or it would write into the field that is clicked
        if event.type() == QEvent.Type.MouseMove and self.spot.isVisible():
            self.spot.centre_on(self.mapFromGlobal(QCursor.pos()))
        return event.type() == QEvent.Type.ToolTip and self.window().isFullScreen()
