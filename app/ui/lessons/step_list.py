"""The editor's list of steps, with their thumbnails, and the question before a change is left behind."""

import re
from collections.abc import Callable
from functools import partial
from html.entities import name2codepoint
from typing import TypeAlias

from PySide6.QtCore import QObject, QSize, Qt, QTimer
from PySide6.QtGui import QDropEvent, QIcon, QImage, QPixmap
from PySide6.QtWidgets import QListWidget, QWidget

from app.scene import lesson
from app.scene.model import Scene, Step
from app.ui import pages
from app.ui.runtime.store import Change, Store
from app.ui.widgets import dialogs
from app.ui.widgets.controls import set_name_and_tooltip

DrawSlide: TypeAlias = Callable[[Step, QSize, str], QImage]
"""Draws a step's slide at a size, in a theme."""
_THUMBNAIL, _DRAWN = QSize(96, 54), QSize(640, 360)
_AT_REST_MS = 200
_SYMBOLS = {name: chr(code) for name, code in name2codepoint.items() if 0x391 <= code <= 0x3C9} | {
    "sqrt": "√"
}


def _plain(caption: str) -> str:
    """A caption's formulas as plain text, well enough to know the step by."""

    def command(match: re.Match[str]) -> str:
        name = match[1]
        return _SYMBOLS.get(name, f"{name} " if name in ("sin", "cos", "tan", "exp", "log") else "")

    text = re.sub(r"\\textcolor\{\w+\}", "", caption).replace("^{-1}", "⁻¹")
    text = re.sub(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2", text)
    text = re.sub(r"\\([a-zA-Z]+)", command, re.sub(r"\\[,;! ]", " ", text))
    return " ".join(re.sub(r"[${}]", "", text).split())


def selected_step(scene: Scene) -> Step | None:
    return scene.lesson.steps[scene.lesson.selected] if scene.lesson.steps else None


def retaken(scene: Scene) -> Scene:
    """The selected step with what the page shows now. On another topic, only its words are kept."""
    step, now = selected_step(scene), lesson.without_lesson(scene)
    if step and pages.topic_of(step.scene) is not pages.topic_of(now):
        return lesson.change_step(
            scene, **vars(Step(now, step.caption, question=step.question, notes=step.notes))
        )
    return lesson.change_step(scene, scene=now)


def may_leave_step(parent: QWidget, store: Store) -> bool:
    """Ask what is to become of changes on the page that no step holds. False if the user cancels."""
    store.stop_playback()
    if not lesson.page_has_changes(store.scene):
        return True
    number = store.scene.lesson.selected + 1
    edits: dict[str, Change | None] = {
        f"Keep in Step {number}": retaken,
        "Add as a New Step": lesson.add_step,
        "Leave Out": None,
    }
    question = f"The page has changed since step {number} was taken. Keep the change in the lesson?"
    answer = dialogs.ask(parent, "Changed step", question, *edits)
    if answer is None:
        return False
    edit = edits[answer]
    return edit is None or store.edit(answer, edit)


class Thumbnails(QObject):
    """Pictures of slides. They are drawn one at a time while the editor shows, once the lesson is at rest."""

    def __init__(self, store: Store, editor: QWidget, draw: DrawSlide) -> None:
        super().__init__(editor)
        self._store, self._editor, self._draw = store, editor, draw
        self._images: dict[int, tuple[Step, str, QImage]] = {}
        self.version = 0
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._draw_next)
        store.follow(editor, lambda scene: scene.lesson, lambda _: self._timer.start(_AT_REST_MS))

    def of(self, step: Step) -> QImage | None:
        _, theme, image = self._images.get(id(step), (step, "", None))
        return image if theme == self._store.style.theme else None

    def _draw_next(self) -> None:
        current = self._store.scene.lesson
        steps = (*current.steps[current.selected :], *current.steps[: current.selected])
        step = next((each for each in steps if not self.of(each)), None)
        if not self._editor.isVisible() or step is None:
            self._images = {id(each): self._images[id(each)] for each in steps if id(each) in self._images}
            return
        theme = self._store.style.theme
        self._images[id(step)] = step, theme, self._draw(step, _DRAWN, theme)
        self.version += 1
        self._store.notify()
        self._timer.start(0)


class StepList(QListWidget):
    def __init__(self, store: Store, thumbnails: Thumbnails) -> None:
        super().__init__()
        self._store, self._thumbnails, self._asking = store, thumbnails, False
        set_name_and_tooltip(self, "Steps", "Click a step to see it and to change it. Drag it to move it.")
        self.setDragDropMode(QListWidget.DragDropMode.InternalMove)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self._chosen)
        self.clicked.connect(lambda index: self._chosen(index.row()))  # the selected step too
        store.follow(
            self, lambda scene: (scene.lesson, thumbnails.version), lambda _: self._show(store.scene)
        )

    def _show(self, scene: Scene) -> None:
        self.blockSignals(True)
        while self.count() > len(scene.lesson.steps):
            self.takeItem(0)
        self.addItems([""] * (len(scene.lesson.steps) - self.count()))
        size = _THUMBNAIL * self._store.style.scale
        self.setIconSize(size)
        for index, step in enumerate(scene.lesson.steps):
            item, words = (
                self.item(index),
                _plain(step.caption[:300])[:60] or pages.topic_of(step.scene).title,
            )
            item.setText(f"{index + 1}. {'Question: ' if step.question else ''}{words}")
            item.setSizeHint(size + QSize(0, 4))
            if image := self._thumbnails.of(step):
                small = QPixmap(image.scaled(size * 2, mode=Qt.TransformationMode.SmoothTransformation))
                icon = QIcon(small)
                icon.addPixmap(small, QIcon.Mode.Selected)
                item.setIcon(icon)
        self.setCurrentRow(scene.lesson.selected)
        self.blockSignals(False)

    def dropEvent(self, event: QDropEvent) -> None:
        """Move the step in the lesson. The list follows that, and so does not move its own row."""
        place = self.indexAt(event.position().toPoint()).row()
        by = (place if place >= 0 else self.count()) - self._store.scene.lesson.selected
        event.setDropAction(Qt.DropAction.IgnoreAction)
        self.stopAutoScroll()
        self.setState(QListWidget.State.NoState)
        self._store.edit("Move step", partial(lesson.move_step, by=by))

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
