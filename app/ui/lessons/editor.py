"""The panel in which a lecturer makes a lesson out of the views that they set up."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QListWidget, QMenu, QPlainTextEdit, QSizePolicy, QWidget

from app.scene import lesson
from app.scene.lens import Lens, at
from app.scene.model import LONGEST_TITLE, Scene, Step
from app.scene.pages import PAGES
from app.scene.teaching import LONGEST_CAPTION
from app.ui import pages
from app.ui.lessons.caption import Caption
from app.ui.runtime.store import Change, Store
from app.ui.runtime.theme import EDITOR_PX
from app.ui.widgets import dialogs
from app.ui.widgets.controls import Button, Switch, edit_button, set_name_and_tooltip
from app.ui.widgets.field_grid import TextField
from app.ui.widgets.layout import Card, row
from app.ui.widgets.notes import Note


def _step(scene: Scene) -> Step | None:
    return scene.lesson.steps[scene.lesson.selected] if scene.lesson.steps else None


def _has_step(scene: Scene) -> bool:
    return bool(scene.lesson.steps)


def _note_on_changes(scene: Scene) -> str:
    differs = not scene.playing and lesson.page_has_changes(scene)
    return f"Changed: Retake keeps it in step {scene.lesson.selected + 1}." if differs else ""


def _retaken(scene: Scene) -> Scene:
    step, now = _step(scene), lesson.without_lesson(scene)
    same_topic = step and pages.topic_of(step.scene) is pages.topic_of(now)
    return lesson.change_step(
        scene, scene=now, **({} if same_topic else {"views": (), "controls": None, "motion": ""})
    )


def may_leave_step(parent: QWidget, store: Store) -> bool:
    """Ask what is to become of changes on the page that no step holds. False if the user cancels."""
    store.stop_playback()
    if not lesson.page_has_changes(store.scene):
        return True
    number = store.scene.lesson.selected + 1
    edits: dict[str, Change | None] = {
        f"Keep in Step {number}": _retaken,
        "Add as a New Step": lesson.add_step,
        "Leave Out": None,
    }
    question = f"The page has changed since step {number} was taken. Keep the change in the lesson?"
    answer = dialogs.ask(parent, "Changed step", question, *edits)
    if answer is None:
        return False
    edit = edits[answer]
    return edit is None or store.edit(answer, edit)


class _CaptionField(QPlainTextEdit):
    """The editor of a step's caption. All the typing until it loses the focus is one undo step."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        set_name_and_tooltip(
            self, "Caption text", "The step's caption. Put LaTeX formulas between dollar signs."
        )
        self.setPlaceholderText(
            "Caption, with formulas such as $q v q^{-1}$. A line that starts with Try stands out."
        )
        self.setTabChangesFocus(True)
        self.textChanged.connect(self._typed)
        store.follow(self, lambda scene: step.caption if (step := _step(scene)) else "", self._show)

    def _show(self, caption: str) -> None:
        if caption != self.toPlainText():
            self.setPlainText(caption)

    def _typed(self) -> None:
        step, text = _step(self._store.scene), self.toPlainText()
        if len(text) > LONGEST_CAPTION:
            self._store.show_error(
                f"A caption holds at most {LONGEST_CAPTION} characters, and this has {len(text)}."
            )
        elif text != (step.caption if step else ""):
            if not step:
                self._store.edit(
                    "Caption",
                    lambda scene: lesson.change_step(lesson.add_step(scene), caption=text),
                    dragging=True,
                )
            self._store.edit(
                "Caption",
                lambda scene: lesson.change_step(scene, caption=text),
                dragging=True,
                pauses_playback=False,
            )

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._store.end_drag()
        super().focusOutEvent(event)


class _StepList(QListWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store, self._asking = store, False
        set_name_and_tooltip(self, "Steps", "Click a step to see it and to change it")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self._chosen)
        self.clicked.connect(lambda index: self._chosen(index.row()))  # the selected step too
        store.follow(self, lambda scene: scene.lesson, lambda _: self._show(store.scene))

    def _show(self, scene: Scene) -> None:
        self.blockSignals(True)
        while self.count() > len(scene.lesson.steps):
            self.takeItem(0)
        self.addItems([""] * (len(scene.lesson.steps) - self.count()))
        for index, step in enumerate(scene.lesson.steps):
            self.item(index).setText(
                f"{index + 1}. {PAGES[step.scene.page].title}  {' '.join(step.caption[:60].split())}"
            )
        self.setCurrentRow(scene.lesson.selected)
        self.blockSignals(False)

    def _chosen(self, index: int) -> None:
        if index < 0 or self._asking:
            return
        if lesson.page_has_changes(self._store.scene):
            self._asking = True
            QTimer.singleShot(0, self, partial(self._ask, index))  # once the list is done with the click
        else:
            self._store.edit("Go to step", partial(lesson.go_to_step, index=index))

    def _ask(self, index: int) -> None:
        before = self._store.scene.lesson
        if index < len(before.steps) and may_leave_step(self, self._store):
            added = len(self._store.scene.lesson.steps) - len(before.steps)
            index += added if index > before.selected else 0
            self._store.edit("Go to step", partial(lesson.go_to_step, index=index))
        self._asking = False
        self._show(self._store.scene)


class LessonEditor(Card):
    def __init__(self, store: Store, close: Callable[[], object]) -> None:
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
        preview = Caption(store, 13, "Caption preview")
        store.follow(preview, lambda scene: step.caption if (step := _step(scene)) else "", preview.show_text)
        plays = Lens(lambda scene: bool((step := _step(scene)) and step.motion), self._with_motion)
        motion = Switch(
            store,
            "Plays by itself",
            "Start the page's motion when the step comes up",
            plays,
            keeps_playing=True,
        )
        shown = Button("Shows ▾", "Choose the step's pictures and controls", lambda: None, "Shows")
        self._menu = QMenu(shown)
        self._menu.aboutToShow.connect(self._list_parts)
        shown.setMenu(self._menu)
        store.follow(
            motion, lambda s: bool((step := _step(s)) and pages.can_play(step.scene)), motion.setEnabled
        )
        store.follow(shown, _has_step, shown.setEnabled)
        changes = Note(store, _note_on_changes, name="Step note")
        caption = _CaptionField(store)
        add = edit_button(
            store,
            "Add step",
            "Add what the page shows now",
            lesson.add_step,
            text="+ Add this view as a step",
        )
        actions = (
            ("Retake step", "Retake", "Give the step what the page shows now", _retaken),
            ("Move step up", "↑", "Move the step up", partial(lesson.move_step, by=-1)),
            ("Move step down", "↓", "Move the step down", partial(lesson.move_step, by=1)),
            ("Delete step", "Delete", "Delete the step", lesson.remove_step),
        )
        buttons = [
            edit_button(store, name, tip, change, text=text, when=_has_step)
            for name, text, tip, change in actions
        ]
        add.clicked.connect(lambda: caption.setFocus())
        super().__init__(
            "Lesson",
            title,
            add,
            (_StepList(store), 3),
            changes,
            row(*buttons, gap=2),
            (caption, 3),
            (preview, 2),
            row((motion, 1), shown),
            beside=(Button("×", "Close the lesson editor", close, "Close editor"),),
        )
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)

    def sizeHint(self) -> QSize:
        return QSize(self._store.style.px(EDITOR_PX), 100)

    @staticmethod
    def _with_motion(scene: Scene, on: bool) -> Scene:
        step = _step(scene)
        name = pages.topic_of(step.scene).motion if step else ""
        return lesson.change_step(scene, motion=name if on else "")

    def _list_parts(self) -> None:
        self._menu.clear()
        if not (step := _step(self._store.scene)):
            return
        topic = pages.topic_of(step.scene)
        for field, parts, chosen in (
            ("views", topic.views, topic.chosen_views(step.views)),
            ("controls", topic.controls, topic.chosen_controls(step.controls)),
        ):
            self._menu.addSeparator()
            for part in parts:
                toggled = tuple(other.id for other in parts if (other in chosen) != (other is part))
                change = partial(lesson.change_step, **{field: toggled})
                action = self._menu.addAction(part.title, partial(self._store.edit, "Shows", change))
                action.setCheckable(True)
                action.setChecked(part in chosen)
