"""The main window: menus, tabs, the page and the status line, or in their place the stage."""

import math
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QImage, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QScrollArea,
    QSizePolicy,
    QStackedWidget,
    QTabBar,
    QWidget,
)

from app.files.scenes import lessons
from app.files.work import completed
from app.scene import motion
from app.scene.lesson import go_to_step
from app.scene.model import Lesson, Scene, Step
from app.scene.pages import PAGES
from app.ui import pages
from app.ui.lessons.presenting import Presenting
from app.ui.runtime import settings, theme
from app.ui.runtime.clock import Clock
from app.ui.runtime.store import Request, Store
from app.ui.shell import actions, commands
from app.ui.shell.banner import Banner, BannerList
from app.ui.shell.document import Document
from app.ui.widgets.controls import Button
from app.ui.widgets.layout import GAP, STRETCH, column, container, row
from app.ui.widgets.progress import Progress
from app.ui.widgets.stack import Stack
from app.ui.widgets.status import StatusLine

if TYPE_CHECKING:
    from app.ui.export.dialog import Exporter


def _draw_slide(step: Step, size: QSize, theme: str) -> QImage:
    from app.ui.export import ExportOptions, stills  # not needed for the first frame
    from app.ui.lessons import script

    options = ExportOptions(
        script.still(step), (size.width(), size.height()), theme, lesson=Lesson("", (step,))
    )
    return completed(stills.picture(options))


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.setMinimumSize(theme.SMALLEST_SIZE)
        self.resize(self.screen().availableSize().boundedTo(theme.USUAL_SIZE))
        self.restoreGeometry(settings.recall("geometry", QByteArray()))
        name = settings.recall("theme", "")
        style = theme.Style(
            name if name in theme.THEMES else "dark", theme.scale_for(self.width(), self.height())
        )
        self.store = store = Store(Scene(), style, self)
        self.clock, self.document = Clock(store), Document(self, store)
        QApplication.setPalette(theme.palette_of(style))

        screens = QStackedWidget()
        self.presenting = Presenting(self, screens, store, self._may_present, _draw_slide)
        self.status = StatusLine(store)
        offers = self.document.recovery_offers()
        welcomed = settings.recall("welcomed", "")
        welcome = [] if offers or welcomed else [self._welcome()]
        self._pages = Stack(store, lambda scene: scene.page, partial(pages.build, store=store))
        self._pages.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._pages.setMinimumSize(theme.SMALLEST_PAGE)
        scrolling = QScrollArea(
            widgetResizable=True
        )  # where a page has too little room, its type stays legible
        scrolling.setWidget(self._pages)
        scrolling.setFrameShape(QScrollArea.Shape.NoFrame)
        scrolling.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._editor: QWidget | None = None
        self._widened = 0
        self._beside_page = column()
        present = Button("Present", "Fill the screen, for a class (F5)", self.presenting.present)
        present.setObjectName("quiet")
        tabs = row(self._make_tabs(), STRETCH, *welcome, present)
        tabs.setContentsMargins(GAP, 0, GAP, 0)
        top = container(column(tabs, BannerList(offers), gap=0))
        middle = row((scrolling, 1), self._beside_page, gap=0)
        foot = container(row((self.status, 1), Progress(store)))
        screens.addWidget(container(column(top, (middle, 1), foot, gap=0)))
        # The window has no style sheet, since a change of it would restyle every page that has been built.
        for piece in (
            self.menuBar(),
            top,
            foot,
            scrolling.horizontalScrollBar(),
            scrolling.verticalScrollBar(),
        ):
            store.keep_themed(piece)
        screens.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setCentralWidget(screens)
        screens.currentChanged.connect(lambda: QTimer.singleShot(100, self, self._rescale))
        self._pages.setFocus()
        store.follow(self.status, pages.hint_for, self.status.show_hint)
        store.requested.connect(self._answer)
        self.menus = actions.install(self, store, commands.all_commands(self), self._applies)

    def _make_tabs(self) -> QTabBar:
        tabs, names = QTabBar(), list(PAGES)
        tabs.setAccessibleName("Pages")
        tabs.setDrawBase(False)
        tabs.setExpanding(False)
        tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for entry in PAGES.values():
            shortcut = QKeySequence(entry.shortcut).toString(QKeySequence.SequenceFormat.NativeText)
            tabs.setTabToolTip(tabs.addTab(entry.title), f"{entry.question} {shortcut}")
        tabs.currentChanged.connect(lambda index: self.open_page(names[index]))
        self.store.follow(tabs, lambda scene: names.index(scene.page), tabs.setCurrentIndex)
        return tabs

    def _welcome(self) -> Banner:
        banner = Banner(
            "A first lesson?",
            Start=lambda: self.presenting.teach(lessons.load(next(iter(lessons.shipped())))),
            Later=lambda: self.store.show_message("The lessons wait in the Lessons menu."),
        )
        banner.answered.connect(lambda: settings.remember("welcomed", "yes"))
        banner.setContentsMargins(0, 0, 30, 0)  # apart from the button beside it, which is no third answer
        return banner

    def _answer(self, request: Request, path: Path | None) -> None:
        if request == "export data":
            self.exporter().data()
        else:
            self.document.answer(request, path)

    def _may_present(self) -> bool:
        if not self.editing:
            return True
        from app.ui.lessons.step_list import may_leave_step

        return may_leave_step(self, self.store)

    def _applies(self, where: actions.Where) -> bool:
        staged, public = self.presenting.stage is not None, self.presenting.is_full_screen
        return {"on the pages": not staged, "in a window": not public, "on the stage": staged}.get(
            where, True
        )

    @property
    def shown_store(self) -> Store:
        return self.presenting.stage.store if self.presenting.stage else self.store

    @property
    def editing(self) -> bool:
        return self._editor is not None and not self._editor.isHidden()

    def open_page(self, name: str) -> None:
        if name != self.store.scene.page:
            self.store.show_message("")
            self.store.set_scene(replace(motion.stop(self.store.scene), page=name))

    def play_or_pause(self) -> None:
        scene = self.shown_store.scene
        if self.presenting.stage and self.presenting.stage.play_or_pause_sweep():
            return
        if self.presenting.stage and (self.presenting.stage.step.text_only or not pages.can_play(scene)):
            return
        if name := scene.playing or pages.topic_of(scene).motion:
            self.shown_store.try_change(motion.running(name).to(not scene.playing))

    def toggle_editor(self) -> None:
        from app.ui.lessons.editor import LessonEditor  # not needed for the first frame

        opening = not self.editing
        if self._editor is None:
            self._editor = LessonEditor(
                self.store,
                _draw_slide,
                lambda: self.presenting.teach(self.store.scene.lesson),
                self.toggle_editor,
            )
            self._beside_page.addWidget(self._editor)
            self.store.keep_themed(self._editor)
        self._beside_page.setContentsMargins(0, GAP, GAP if opening else 0, GAP)
        self._editor.setVisible(opening)
        self._make_room_for_editor()
        self._rescale()
        self.store.notify()

    def edit_copy(self, lesson: Lesson) -> None:
        """Open a copy of a lesson in the editor, as a file that is not saved yet."""
        if self.document.may_leave():
            self.document.begin(go_to_step(Scene(lesson=lesson), 0))
            if not self.editing:
                self.toggle_editor()

    def _make_room_for_editor(self) -> None:
        """Widen the window for the editor as far as the screen allows, or narrow it again.

        That way the type need not shrink.
        """
        room, frame = self.screen().availableGeometry(), self.frameGeometry()
        if self.windowState() != Qt.WindowState.WindowNoState:
            self._widened = 0
        elif self.editing:
            wanted = math.ceil(self.width() * theme.EDITOR_PX / 1280)
            self._widened = max(min(wanted, room.width() - frame.width()), 0)
            self.resize(self.width() + self._widened, self.height())
            if (over := frame.right() + self._widened - room.right()) > 0:
                self.move(max(frame.left() - over, room.left()), frame.top())
        else:
            self.resize(self.width() - self._widened, self.height())

    def exporter(self) -> "Exporter":
        from app.ui.export.dialog import Exporter  # not needed for the first frame

        stem, inputs = (
            Path(self.document.name).stem,
            [*self.document.inputs, *filter(None, [self.document.path])],
        )
        if stage := self.presenting.stage:
            return Exporter(self, stage.store, replace(stage.lesson, selected=stage.index), stem, inputs)
        return Exporter(self, self.store, self.store.scene.lesson, stem, inputs)

    def set_theme(self, name: str) -> None:
        settings.remember("theme", name)
        self._set_style(replace(self.store.style, theme=name))
        if self.presenting.stage:
            self.presenting.stage.set_theme(name)

    def toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _set_style(self, style: theme.Style) -> None:
        if style != self.store.style:
            QApplication.setPalette(theme.palette_of(style))
            self.store.set_style(style)

    def _rescale(self) -> None:
        if self.presenting.stage:  # the pages are out of sight, and mostly come back at their old size
            return
        width = self.width() * 1280 / (1280 + theme.EDITOR_PX if self.editing else 1280)
        self._set_style(replace(self.store.style, scale=theme.scale_for(width, self.height())))

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Give the focus to the page when its control is hidden or disabled.

        Qt would pass it to the next control, and Space would then press some button.
        """
        focused = self.focusWidget()
        if focused and not (focused.isVisible() and focused.isEnabled()):
            (self.presenting.stage or self._pages).setFocus()
            return True
        return super().focusNextPrevChild(forward)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._rescale()

    def closeEvent(self, event: QCloseEvent) -> None:
        public = self.presenting.is_full_screen
        self.store.stop_playback()
        if public and self.document.modified:
            self.document.recovery.keep_for_next_time()  # a question would pop up in front of the class
        elif self.document.may_leave():
            self.document.recovery.discard()
        else:
            event.ignore()
            return
        for store in (self.shown_store, self.store):
            store.jobs.drop_all()
        if not public:
            if self.editing:
                self.toggle_editor()  # which gives the window its own width back
            settings.remember("geometry", self.saveGeometry())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(
            not self.presenting.stage and any(url.isLocalFile() for url in event.mimeData().urls())
        )

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        # Deferred, or a question about unsaved work would keep the other program's drag waiting.
        QTimer.singleShot(0, self, lambda: self._open_dropped(paths))

    def _open_dropped(self, paths: list[Path]) -> None:
        """Two files are compared with each other, and one on the Logs page with the log that is there."""
        if len(paths) == 2:
            self.document.open_pair(paths[0], paths[1])
        elif self.store.scene.page == "logs":
            self.document.open_second(paths[0])
        else:
            self.document.open(paths[0])
