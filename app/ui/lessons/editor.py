"""The panel in which a lecturer makes a lesson out of the views that they set up."""

import re
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QMimeData, QSize, Qt
from PySide6.QtGui import QFocusEvent, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QMenu, QPlainTextEdit, QSizePolicy

from app.files.scenes import scene_file
from app.scene import lesson
from app.scene.lens import Lens, at
from app.scene.model import LONGEST_TITLE, Lesson, Scene, Step
from app.scene.teaching import LONGEST_CAPTION
from app.ui import pages
from app.ui.gl.layers import LAYERS
from app.ui.lessons.step_dialogs import MotionForm, QuestionForm
from app.ui.lessons.step_list import DrawSlide, StepList, Thumbnails, retaken, selected_step
from app.ui.runtime.store import Store
from app.ui.runtime.theme import EDITOR_PX
from app.ui.views.space import View3D
from app.ui.widgets.controls import Button, Switch, edit_button, set_name_and_tooltip
from app.ui.widgets.fields.field_grid import TextField
from app.ui.widgets.layout import Card, row, visible_descendants
from app.ui.widgets.notes import Note

_STEP_ON_CLIPBOARD = "application/x-quatlab-step"


def _has_step(scene: Scene) -> bool:
    return bool(scene.lesson.steps)


def _note_on_changes(scene: Scene) -> str:
    differs = not scene.playing and lesson.page_has_changes(scene)
    step = selected_step(scene)
    if step and not step.tried and re.search(r"(?m)^Try", step.caption):
        return "Do the Try, and keep it under More."
    return f"Changed: Retake keeps it in step {scene.lesson.selected + 1}." if differs else ""


def _with_try(scene: Scene) -> Scene:
    step, now = selected_step(scene), lesson.without_lesson(scene)
    if not step or now == step.scene or pages.topic_of(now) is not pages.topic_of(step.scene):
        raise ValueError("first do the step's Try on its page, and then keep the result")
    return lesson.change_step(scene, tried=now)


def _with_motion(scene: Scene, on: bool) -> Scene:
    step = selected_step(scene)
    return lesson.change_step(scene, motion=pages.topic_of(step.scene).motion if step and on else "")


class _TextField(QPlainTextEdit):
    """The editor of a step's caption or notes. All the typing until it loses the focus is one undo step."""

    def __init__(self, store: Store, field: str, name: str, prompt: str) -> None:
        super().__init__()
        self._store, self._field = store, field
        set_name_and_tooltip(self, name, prompt)
        self.setPlaceholderText(prompt)
        self.setTabChangesFocus(True)
        self.setMinimumHeight(30)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.textChanged.connect(self._typed)
        store.follow(
            self, self._text, lambda text: None if text == self.toPlainText() else self.setPlainText(text)
        )

    def _text(self, scene: Scene) -> str:
        return str(getattr(selected_step(scene), self._field, ""))

    def _typed(self) -> None:
        text = self.toPlainText()

        def change(scene: Scene) -> Scene:
            if len(text) > LONGEST_CAPTION:
                raise ValueError(
                    f"this field holds at most {LONGEST_CAPTION} characters, and has {len(text)}"
                )
            return lesson.change_step(
                scene if _has_step(scene) else lesson.add_step(scene), **{self._field: text}
            )

        if text != self._text(self._store.scene):
            self._store.edit(self._field.capitalize(), change, dragging=True, pauses_playback=False)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._store.end_drag()
        super().focusOutEvent(event)


class _Preview(QAbstractButton):
    """The selected step's slide, as it will look. Pressing it shows that at full size."""

    def __init__(self, store: Store, thumbnails: Thumbnails, show_large: Callable[[], object]) -> None:
        super().__init__()
        self._store, self._image = store, QImage()
        set_name_and_tooltip(
            self, "Caption preview", "The slide as it will look. Click to try it at full size."
        )
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicked.connect(lambda: show_large())
        store.follow(self, _has_step, self.setEnabled)
        store.follow(
            self,
            lambda scene: thumbnails.of(step) if (step := selected_step(scene)) else QImage(),
            self._show,
        )

    def _show(self, image: QImage | None) -> None:
        self._image = self._image if image is None else image  # the old one stays until the new one is drawn
        self.update()

    def sizeHint(self) -> QSize:
        width = self._store.style.px(EDITOR_PX) - 20
        return QSize(width, width * 9 // 16)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if not self._image.isNull():
                size = self.size() * self.devicePixelRatio()
                painter.drawImage(
                    self.rect(), self._image.scaled(size, mode=Qt.TransformationMode.SmoothTransformation)
                )
            painter.setPen(self._store.style.colour("focus" if self.hasFocus() else "border"))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))


class LessonEditor(Card):
    def __init__(
        self, store: Store, draw: DrawSlide, show_large: Callable[[], object], close: Callable[[], object]
    ) -> None:
        self._store = store
        title = TextField(store, "Lesson title", "The lesson's title")
        title.setPlaceholderText("Title")
        title.setMaxLength(LONGEST_TITLE)
        title.textEdited.connect(
            lambda text: store.edit("Title", at(lambda s: s.lesson.title).to(text), dragging=True)
        )
        title.editingFinished.connect(store.end_drag)
        store.follow(
            title,
            lambda scene: scene.lesson.title,
            lambda text: None if text == title.text() else title.setText(text),
        )
        thumbnails = Thumbnails(store, title, draw)
        plays = Lens(lambda scene: bool((step := selected_step(scene)) and step.motion), _with_motion)
        motion = Switch(
            store,
            "Plays by itself",
            "Start the page's motion when the step comes up",
            plays,
            keeps_playing=True,
        )
        store.follow(
            motion,
            lambda s: bool((step := selected_step(s)) and pages.can_play(step.scene)),
            motion.setEnabled,
        )
        caption = _TextField(
            store,
            "caption",
            "Caption text",
            "Caption, with formulas such as $q v q^{-1}$. A line that starts with Try stands out.",
        )
        add = edit_button(
            store,
            "Add step",
            "Add what the page shows now",
            lesson.add_step,
            text="+ Add this view as a step",
        )
        add.clicked.connect(lambda: caption.setFocus())
        actions = (
            ("Retake step", "Retake", "Give the step what the page shows now", retaken),
            ("Move step up", "↑", "Move the step up", partial(lesson.move_step, by=-1)),
            ("Move step down", "↓", "Move the step down", partial(lesson.move_step, by=1)),
            ("Delete step", "Delete", "Delete the step", lesson.remove_step),
        )
        buttons = [
            edit_button(store, name, tip, change, text=text, when=_has_step)
            for name, text, tip, change in actions
        ]
        shown = self._menu_button(
            "Shows", "Choose the step's pictures, layers and controls", self._list_parts
        )
        question = Button(
            "Question…",
            "Let the selected step ask a question, whose answer is checked",
            partial(self._open, QuestionForm),
            "Question",
        )
        for button in (shown, question):
            store.follow(button, _has_step, button.setEnabled)
        more = self._menu_button(
            "More", "A slider's motion, the result of the Try, and copying steps", self._list_more
        )
        super().__init__(
            "Lesson",
            title,
            add,
            (StepList(store, thumbnails), 5),
            Note(store, _note_on_changes, name="Step note"),
            row(*buttons, gap=2),
            _Preview(store, thumbnails, show_large),
            (caption, 4),
            (_TextField(store, "notes", "Notes", "Notes for the lecturer's own display"), 1),
            row(shown, question, more, gap=2),
            motion,
            beside=(Button("×", "Close the lesson editor", close, "Close editor"),),
        )
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)

    def sizeHint(self) -> QSize:
        return QSize(self._store.style.px(EDITOR_PX), 100)

    @staticmethod
    def _menu_button(name: str, tip: str, fill: Callable[[QMenu], None]) -> Button:
        button = Button(f"{name} ▾", tip, lambda: None, name)
        button.setMenu(menu := QMenu(button))

        def refill() -> None:
            menu.clear()
            for submenu in (each for each in menu.children() if isinstance(each, QMenu)):
                submenu.deleteLater()  # clear leaves them behind
            fill(menu)

        menu.aboutToShow.connect(refill)
        return button

    def _open(self, form: type[QuestionForm | MotionForm]) -> None:
        if step := selected_step(self._store.scene):
            form(self.window(), self._store, step).run()

    def _tick(self, menu: QMenu, title: str, is_on: bool, **toggled: object) -> None:
        action = menu.addAction(
            title, partial(self._store.edit, "Shows", partial(lesson.change_step, **toggled))
        )
        action.setCheckable(True)
        action.setChecked(is_on)

    def _list_parts(self, menu: QMenu) -> None:
        if not (step := selected_step(self._store.scene)):
            return
        topic, layers = pages.topic_of(step.scene), self._layers(step)
        self._tick(menu, "Text only", step.text_only, text_only=not step.text_only)
        shown_layers, stressed = menu.addMenu("Layers"), menu.addMenu("Stress")
        for id in (id for id in LAYERS if id in layers):
            hidden = tuple(each for each in LAYERS if (each in step.hidden) != (each == id))
            self._tick(shown_layers, LAYERS[id], id not in step.hidden, hidden=hidden)
            if id not in ("title", "legend"):
                self._tick(
                    stressed, LAYERS[id], id == step.stressed, stressed="" if id == step.stressed else id
                )
        for field, parts, chosen in (
            ("views", topic.views, topic.chosen_views(step.views)),
            ("controls", topic.controls, topic.chosen_controls(step.controls)),
        ):
            menu.addSeparator()
            for part in parts:
                toggled = tuple(other.id for other in parts if (other in chosen) != (other is part))
                self._tick(menu, part.title, part in chosen, **{field: toggled})

    def _layers(self, step: Step) -> set[str]:
        """Those that the page's pictures have drawn, and any that the step already names."""
        views = (each for each in visible_descendants(self.window()) if isinstance(each, View3D))
        return {*step.hidden, step.stressed}.union(*(view.layers for view in views))

    def _list_more(self, menu: QMenu) -> None:
        store, step = self._store, selected_step(self._store.scene)
        for title, run, is_possible in (
            ("Move a Slider by Itself…", partial(self._open, MotionForm), step),
            ("Keep the Page as the Result of the Try", partial(store.edit, "Try", _with_try), step),
            (
                "Forget the Result of the Try",
                partial(store.edit, "Try", partial(lesson.change_step, tried=None)),
                step and step.tried,
            ),
            ("Copy Step", self._copy, step),
            ("Paste Step", partial(store.edit, "Paste step", self._pasted), True),
        ):
            menu.addAction(title, run).setEnabled(bool(is_possible))

    def _copy(self) -> None:
        if step := selected_step(self._store.scene):
            data = QMimeData()
            data.setData(_STEP_ON_CLIPBOARD, scene_file.encoded(Scene(lesson=Lesson("", (step,)))))
            QApplication.clipboard().setMimeData(data)
            self._store.show_message("The step is copied. Paste Step puts it into any lesson, in any window.")

    @staticmethod
    def _pasted(scene: Scene) -> Scene:
        data = QApplication.clipboard().mimeData()
        if not data or not data.hasFormat(_STEP_ON_CLIPBOARD):
            raise ValueError("first copy a step, in this lesson or in another")
        for step in scene_file.decoded(bytes(data.data(_STEP_ON_CLIPBOARD).data()))[0].lesson.steps:
            scene = lesson.add_step(scene, step)
        return lesson.go_to_step(scene, scene.lesson.selected) if scene.lesson.steps else scene
