"""Putting a lesson on the stage, in the window or on a whole display, and taking it off again."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from app.scene import lesson as lessons
from app.scene.model import Lesson, Step
from app.ui import pages, settings
from app.ui.store import Store

if TYPE_CHECKING:
    from app.ui.stage.stage import Stage


class Presenting:
    def __init__(self, window: QMainWindow, rooms: QStackedWidget, store: Store) -> None:
        self._window, self._rooms, self._store = window, rooms, store
        self.stage: Stage | None = None
        self._windowed: QByteArray | None = None

    @property
    def before_a_class(self) -> bool:
        return self._windowed is not None

    def teach(self, lesson: Lesson) -> None:
        """Open a lesson in the window."""
        from app.ui.stage.stage import Stage  # not needed for the first frame

        self._close_stage()
        self._store.touch(halt=True)
        self._store.jobs.drop_questions()
        self.stage = Stage(lesson, self._store.look, self.leave)
        self._rooms.addWidget(self.stage)
        self._rooms.setCurrentWidget(self.stage)
        self.stage.go_to(lesson.selected)
        self._store.changed.emit()

    def present(self, screen: QScreen | None = None, *, from_here: bool = False) -> None:
        """Fill a display with the lesson that is open, or else the file's own, or else the pages."""
        scene = self._store.scene
        if not self.stage and scene.lesson.steps:
            self.teach(replace(scene.lesson, selected=scene.lesson.selected if from_here else 0))
        elif not self.stage:
            scenes = pages.every_topic(lessons.bare(scene))
            self.teach(Lesson("", tuple(map(Step, scenes)), scenes.index(lessons.bare(scene))))
        if screen:
            settings.remember("display", screen.name())
        usual = (each for each in QApplication.screens() if each.name() == settings.recall("display", ""))
        screen = next(usual, self._window.screen())
        self._windowed = self._windowed or self._window.saveGeometry()
        self._window.menuBar().hide()
        self._window.setWindowState(Qt.WindowState.WindowNoState)
        self._window.setScreen(screen)
        self._window.setGeometry(screen.geometry())
        self._window.showFullScreen()
        self._store.changed.emit()

    def _close_stage(self) -> None:
        if self.stage:
            self.stage.store.touch(halt=True)
            self.stage.store.jobs.drop_all()
            self._rooms.removeWidget(self.stage)
            self.stage.hide()
            self.stage.deleteLater()
        self.stage = None

    def leave(self) -> None:
        self._rooms.setFocus()
        self._close_stage()
        if self._windowed:
            self._window.showNormal()
            self._window.restoreGeometry(self._windowed)
            self._window.menuBar().show()
        self._windowed = None
        self._store.changed.emit()
