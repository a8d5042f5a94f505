"""Putting a lesson on the stage, in the window or on a whole display, and taking it off again."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QWidget

from app.scene import lesson as lessons
from app.scene import logs
from app.scene.history import History
from app.scene.model import Lesson, Scene, Step
from app.ui import pages
from app.ui.runtime import settings
from app.ui.runtime.store import Store

if TYPE_CHECKING:
    from app.ui.lessons.stage import Stage
    from app.ui.lessons.step_list import DrawSlide

_PAGES_TITLE = "QuatLab"


def _compositor_places_windows() -> bool:
    """Whether this is Wayland, where the compositor places windows.

    On Wayland a window cannot move itself, and comes back from full screen at the last size that it asked for.
    """
    return QApplication.platformName().startswith("wayland")


class _Windowed(NamedTuple):
    """How the window stood before it filled the screen."""

    geometry: QByteArray
    state: Qt.WindowState
    size: QSize


class _Bookmark(NamedTuple):
    """Where a lesson was left, and what the window held then."""

    lesson: Lesson
    scene: Scene
    history: History
    was_shown_to_a_class: bool


class Presenting:
    """Starts and ends the showing of a lesson, in the window or on a whole display.

    `may_start` is asked before the file's own lesson is presented.
    """

    def __init__(
        self,
        window: QMainWindow,
        screens: QStackedWidget,
        store: Store,
        may_start: Callable[[], bool],
        draw: "DrawSlide",
    ) -> None:
        self._window, self._screens, self._store, self._may_start = window, screens, store, may_start
        self._bookmark: _Bookmark | None = None
        self.stage: Stage | None = None
        self._windowed: _Windowed | None = None
        self._draw = draw
        self.lecturer_view: QWidget | None = None
        # Qt first moves the window off a display that is gone, so the slides are placed a moment later.
        self._replace = QTimer(window, singleShot=True, interval=100)
        self._replace.timeout.connect(lambda: self.present() if self.is_full_screen else None)
        if isinstance(application := QApplication.instance(), QApplication):
            application.screenAdded.connect(self._replace.start)
            application.screenRemoved.connect(self._replace.start)

    @property
    def is_full_screen(self) -> bool:
        return self._windowed is not None

    def teach(self, lesson: Lesson) -> None:
        """Open a lesson in the window."""
        from app.ui.lessons.stage import Stage  # not needed for the first frame

        self._close_stage()
        self._store.stop_playback()
        self._store.jobs.drop_questions()
        self.stage = Stage(lesson, self._store.style, self.leave, self.teach)
        self._screens.addWidget(self.stage)
        self._screens.setCurrentWidget(self.stage)
        self.stage.go_to(lesson.selected)
        if self.is_full_screen:
            self._show_lecturer_view(self._window.screen())
        self._store.notify()

    def _pages(self) -> Lesson:
        """Every topic as a step, starting at the one that is shown. Those that wait for a log are left out."""
        shown = lessons.without_lesson(self._store.scene)
        scenes = [each for each in pages.every_topic(shown) if each == shown or not logs.is_missing(each)]
        return Lesson(_PAGES_TITLE, tuple(map(Step, scenes)), scenes.index(shown))

    def _lesson_to_present(self) -> Lesson:
        """The lesson that was left, at its step. In another file, that file's lesson, or else the pages."""
        scene, left = self._store.scene, self._bookmark
        own = replace(scene.lesson, selected=0) if scene.lesson.steps else None
        if left is None or left.history is not self._store.history:
            return own or self._pages()
        if own and left.lesson.steps == left.scene.lesson.steps:  # it may have been edited since
            return replace(own, selected=min(left.lesson.selected, len(own.steps) - 1))
        # A lecturer may show something on the pages and come back. The pages start from what they show now.
        stepped_aside = left.was_shown_to_a_class and left.lesson.title != _PAGES_TITLE
        if scene == left.scene or (stepped_aside and scene.lesson == left.scene.lesson):
            return left.lesson
        return own or self._pages()

    def present_pages(self) -> None:
        self.teach(self._pages())
        self.present()

    def present(self, screen: QScreen | None = None, *, from_here: bool = False) -> None:
        """Fill a display with the lesson that is open, or else with the one that is due."""
        if not self.stage:
            if not self._may_start():
                return
            own = self._store.scene.lesson
            self.teach((own if own.steps else self._pages()) if from_here else self._lesson_to_present())
        if screen:
            settings.remember("display", screen.name())
        usual = (each for each in QApplication.screens() if each.name() == settings.recall("display", ""))
        others = (each for each in QApplication.screens() if each is not QApplication.primaryScreen())
        screen = next(usual, None) or next(others, QApplication.primaryScreen())
        if not self._windowed:
            self._windowed = _Windowed(
                self._window.saveGeometry(), self._window.windowState(), self._window.normalGeometry().size()
            )
        self._window.menuBar().hide()
        self._window.setWindowState(Qt.WindowState.WindowNoState)
        self._window.setScreen(screen)
        if not _compositor_places_windows():
            self._window.setGeometry(screen.geometry())
        self._window.showFullScreen()
        self._show_lecturer_view(screen)
        if self.stage:
            self.stage.store.notify()  # its foot now lists the lecturer's keys
        self._store.notify()

    def _show_lecturer_view(self, projector: QScreen) -> None:
        """Open it on a display that the class does not see, if there is one."""
        self._close_lecturer_view()
        screens = (QApplication.primaryScreen(), *QApplication.screens())
        own = next((each for each in screens if not each.geometry().intersects(projector.geometry())), None)
        if own and self.stage:
            from app.ui.lessons.lecturer_view import LecturerView

            self.lecturer_view = LecturerView(self._window, self.stage, own, self._draw)

    def _close_lecturer_view(self) -> None:
        if self.lecturer_view:
            self.lecturer_view.hide()
            self.lecturer_view.deleteLater()
        self.lecturer_view = None

    def _close_stage(self) -> None:
        self._close_lecturer_view()
        if self.stage:
            self.stage.store.stop_playback()
            self.stage.store.jobs.drop_all()
            self._screens.removeWidget(self.stage)
            self.stage.hide()
            self.stage.deleteLater()
        self.stage = None

    def _restore(self, windowed: _Windowed) -> None:
        window = self._window
        window.menuBar().show()
        window.setWindowState(windowed.state)
        if not _compositor_places_windows():
            window.restoreGeometry(windowed.geometry)
            return

        def resize() -> None:
            if window.windowState() == Qt.WindowState.WindowNoState:
                window.resize(windowed.size)

        # The compositor answers later, and Qt then takes the title bar off the size that it gives.
        for delay_ms in (100, 500):
            QTimer.singleShot(delay_ms, window, resize)

    def leave(self) -> None:
        if self.stage:
            lesson = replace(self.stage.lesson, selected=self.stage.index)
            self._bookmark = _Bookmark(lesson, self._store.scene, self._store.history, self.is_full_screen)
        self._screens.setFocus()
        self._close_stage()
        if self._windowed:
            self._restore(self._windowed)
        self._windowed = None
        self._store.notify()
