"""A seeded user who tries everything on the real window, in no sensible order."""

import random
import re
import shutil
from pathlib import Path

import trimesh
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QPlainTextEdit,
    QSlider,
)

from app.files.assets import ASSETS
from app.ui.gl.framebuffer import BackgroundCache
from app.ui.lessons.overlay import Ink
from app.ui.pages.logs.oddities import Overview
from app.ui.runtime.pixmap_cache import PixmapCache
from app.ui.views.space import View3D
from app.ui.views.vector_picture import VectorPicture
from app.ui.widgets.layout import visible_descendants
from app.ui.widgets.timeline import Timeline
from tests.ui.user import LEFT

NUMBERS = [
    "0",
    "-0",
    "1",
    "-1",
    "1e-300",
    "1e308",
    "nan",
    "180",
    "360",
    "720",
    "-90",
    "90",
    "0.9999",
    "5",
    "74.2",
    "x",
    "",
]
TEXTS = [
    *NUMBERS,
    *(
        "1+i",
        "-1",
        "exp(pi/4 k)",
        "1 + I i",
        "0",
        "exp(13 I k)",
        "1e6 I",
        "0 0 0.6 0.8",
        "720 about z",
        "1e9 -1e9 0",
        "1e-9 0 0",
    ),
    *(
        "1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1",
        "-1 0 0 0; 0 -1 0 0; 0 0 -1 0; 0 0 0 -1",
        "0 1 0; 1 0 0; 0 0 1",
        "9999999",
        "0.001",
    ),
    *(r"$\frac{1}{2}$ and $\sqrt{$", "<b>bold</b>", "$$", "Try this"),
]
KEYS = [
    Qt.Key[f"Key_{name}"]
    for name in ("Left", "Right", "Up", "Down", "Home", "End", "PageUp", "Plus", "Minus", "Tab")
]
CONTROLS = (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QLineEdit,
    QPlainTextEdit,
    QSlider,
    View3D,
    VectorPicture,
    Timeline,
    Overview,
    Ink,
)
SIZES = [(960, 560)] * 8 + [(1024, 768), (1280, 720), (1500, 600)]
FILES = [*sorted(ASSETS.glob("samples/*")), *sorted(ASSETS.glob("lessons/*"))[:2], ASSETS / "icon.svg"]


class RandomUser:
    def __init__(self, user, seed, folder):
        self.user, self.window, self.random, self.folder = user, user.window, random.Random(seed), folder
        self.files = [shutil.copy(path, folder) for path in FILES]  # it saves over what it opens
        trimesh.creation.cone(1, 3).export(folder / "cone.stl")
        self.files.append(folder / "cone.stl")
        self.log = []
        self.answering = QTimer(self.window, interval=5)
        self.answering.timeout.connect(self.answer)
        self.answering.start()

    def answer(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            return
        assert not self.window.presenting.is_full_screen, "a dialog came up in front of the class"
        if isinstance(dialog, QFileDialog) and self.random.random() < 0.8:
            saving = dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave
            path = (
                self.folder / "work"
                if saving
                else self.random.choice([*self.files, *sorted(self.folder.glob("work.*"))])
            )
            dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()
        elif isinstance(dialog, QMessageBox):
            self.random.choice(dialog.buttons()).click()
        else:
            for menu in dialog.findChildren(QComboBox) if not isinstance(dialog, QFileDialog) else ():
                menu.setCurrentIndex(self.random.randrange(max(menu.count(), 1)))
                if menu.accessibleName() == "Size":
                    menu.setCurrentText(self.random.choice(["160x90", "65x333", "0x0"]))
            dialog.done(self.random.random() < 0.7 and not isinstance(dialog, QFileDialog))

    def point(self, widget):
        return QPoint(
            *(round(self.random.gauss(0.5, 0.25) * side) for side in (widget.width(), widget.height()))
        )

    def drag(self, widget):
        held = self.random.choice([Qt.KeyboardModifier.NoModifier] * 5 + [Qt.KeyboardModifier.ShiftModifier])
        QTest.mousePress(widget, LEFT, held, self.point(widget))
        for _ in range(2):
            QTest.mouseMove(widget, self.point(widget))
        QTest.mouseRelease(widget, LEFT)

    def type(self, widget, texts):
        widget.setFocus()
        widget.selectAll()
        QTest.keyClicks(widget, self.random.choice(texts))
        QTest.keyClick(widget, Qt.Key.Key_Return)

    def menu(self, menu):
        menu.aboutToShow.emit()
        action = self.random.choice(
            [action for action in menu.actions() if action.isEnabled() and action.text() != "&Quit"] or [None]
        )
        if action:
            self.log.append(action.text())
            self.menu(action.menu()) if action.menu() else action.trigger()

    def work_a_control(self):
        widgets = [w for w in visible_descendants(self.window) if isinstance(w, CONTROLS) and w.isEnabled()]
        widget = self.random.choice([widget for widget in widgets if widget.accessibleName()])
        self.log.append(widget.accessibleName())
        if isinstance(widget, QAbstractButton):
            self.menu(widget.menu()) if getattr(widget, "menu", lambda: None)() else QTest.mouseClick(
                widget, LEFT
            )
        elif isinstance(widget, QComboBox):
            widget.setCurrentIndex(self.random.randrange(widget.count()))
        elif isinstance(widget, QAbstractSpinBox | QLineEdit | QPlainTextEdit):
            self.type(widget, NUMBERS if isinstance(widget, QAbstractSpinBox) else TEXTS)
        elif isinstance(widget, QAbstractItemView):
            QTest.mouseClick(
                widget.viewport(),
                LEFT,
                pos=self.point(widget) / 2 + QPoint(self.random.randrange(widget.width()) // 2, -30),
            )
            if widget.currentIndex().isValid():
                widget.model().setData(
                    widget.currentIndex(),
                    self.random.choice(
                        TEXTS if widget.currentIndex().column() != 2 else ["+3 turns", "Short way"]
                    ),
                )
        elif self.random.random() < 0.25:
            QTest.keyClick(widget, self.random.choice(KEYS))
        elif isinstance(widget, View3D | VectorPicture) and self.random.random() < 0.3:
            self.user.scroll(widget, self.random.choice([-30, -3, 3, 30]))
        else:
            self.drag(widget)

    def step(self):
        chance, jobs = self.random.random(), self.window.shown_store.jobs
        if self.window.presenting.stage and chance < 0.1:
            self.window.presenting.leave()
        elif chance < 0.78:
            self.work_a_control()
        elif chance < 0.96:
            self.menu(self.window.menus[self.random.choices(list(self.window.menus), [2, 6, 10, 2, 0.2])[0]])
        elif chance < 0.965 and not self.window.isFullScreen():
            self.window.resize(*self.random.choice(SIZES))
        elif chance < 0.985:
            self.window.play_or_pause()
        elif chance < 0.988 and not self.window.presenting.stage:
            self.window.document.open_second(Path(self.random.choice(self.files)))
        else:
            jobs.cancel()
        self.user.seconds += self.random.choice([0.016, 0.016, 0.5, 100])
        QTest.qWait(1)
        if len(jobs.running) > 2 or (jobs.running and self.random.random() < 0.15):
            (jobs.finish if jobs.running[-1].title == "Comparing the logs" else jobs.drop_all)()
        del self.log[:-12]

    def shown_text(self):
        texts = []
        for widget in visible_descendants(self.window):
            if isinstance(widget, View3D):
                texts += [*widget.titles(widget.store.scene), *(text for text, _ in widget.placed_labels)]
            elif not re.search("Status|note|Reading|Caption", widget.accessibleName()):
                texts.append(
                    widget.text() if isinstance(widget, QAbstractSpinBox) else widget.accessibleDescription()
                )
        return " ".join(texts)

    def stale_views(self):
        """Those whose kept pixels differ from a picture drawn anew."""
        for view in list(visible_descendants(self.window)):
            if isinstance(view, View3D):
                view.grab()  # lets a layout that is still pending take effect
                shown = view.grab().toImage()
                view._frame, view._background = PixmapCache(), BackgroundCache()
                if view.grab().toImage() != shown:
                    yield view.accessibleName()
