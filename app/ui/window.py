"""The main window: menus, tabs, the page and the status line."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QSizePolicy, QTabBar, QWidget

from app.scene import motion
from app.scene.model import Scene
from app.scene.pages import PAGES
from app.ui import actions, commands, pages, settings, theme
from app.ui.banner import Banner
from app.ui.clock import Clock
from app.ui.document import Document
from app.ui.panels.layout import STRETCH, column, holding, row
from app.ui.panels.progress import Progress
from app.ui.panels.stack import Stack
from app.ui.status import StatusLine
from app.ui.store import Store


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.setMinimumSize(960, 560)
        self.resize(self.screen().availableSize().boundedTo(theme.USUAL_SIZE))
        self.restoreGeometry(settings.recall("geometry", QByteArray()))
        name = settings.recall("theme", "")
        look = theme.Look(
            name if name in theme.THEMES else "dark", theme.scale_for(self.width(), self.height())
        )
        self.store = store = Store(Scene(), look, self)
        self.clock = Clock(store)
        self.document = Document(self, store)
        self.banner = Banner()
        theme.dress(self, look)

        self.tabs = self._make_tabs()
        self.status = StatusLine(store)
        self._pages = Stack(store, lambda scene: scene.page, partial(pages.build, store=store))
        self._pages.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        top = row(self.tabs, STRETCH, self.banner)
        top.setContentsMargins(6, 0, 6, 0)
        self.setCentralWidget(
            holding(column(top, (self._pages, 1), row((self.status, 1), Progress(store)), gap=0))
        )
        self._pages.setFocus()
        store.follow(self.status, lambda scene: pages.topic_of(scene).hint, self.status.show_hint)
        self.menus = actions.install(self, store, commands.all_commands(self))
        self.document.offer_recovery(self.banner)

    def _make_tabs(self) -> QTabBar:
        tabs, names = QTabBar(), list(PAGES)
        tabs.setAccessibleName("Pages")
        tabs.setDrawBase(False)
        tabs.setExpanding(False)
        tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for index, entry in enumerate(PAGES.values()):
            tabs.setTabToolTip(tabs.addTab(entry.title), f"{entry.question} (Ctrl+{index + 1})")
        tabs.currentChanged.connect(lambda index: self.open_page(names[index]))
        self.store.follow(tabs, lambda scene: names.index(scene.page), tabs.setCurrentIndex)
        return tabs

    @property
    def page(self) -> QWidget:
        return self._pages.built(self.store.scene.page)

    def open_page(self, name: str) -> None:
        if name != self.store.scene.page:
            self.store.say("")
            self.store.show(replace(motion.stop(self.store.scene), page=name))

    def play_or_pause(self) -> None:
        scene = self.store.scene
        if name := scene.playing or pages.topic_of(scene).motion:
            self.store.attempt(motion.running(name).to(not scene.playing))

    def set_theme(self, name: str) -> None:
        settings.remember("theme", name)
        self._restyle(replace(self.store.look, theme=name))

    def toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _restyle(self, look: theme.Look) -> None:
        if look != self.store.look:
            self.store.restyle(look)
            theme.dress(self, look)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._restyle(replace(self.store.look, scale=theme.scale_for(self.width(), self.height())))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.store.touch(halt=True)
        if not self.document.may_leave():
            event.ignore()
            return
        self.document.recovery.discard()
        settings.remember("geometry", self.saveGeometry())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        path = Path(next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()))
        event.acceptProposedAction()
        # Deferred, or a question about unsaved work would keep the other program's drag waiting.
        QTimer.singleShot(0, self, lambda: self.document.open(path))
