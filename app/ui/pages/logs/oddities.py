"""What is odd in the log: as a list to jump from, and as marks on a strip of the whole log."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QListWidget, QSizePolicy, QWidget

from app.core.oddities import runs
from app.files.text.notation import counted, fixed
from app.scene import logs
from app.scene.logs import oddities
from app.scene.logs.oddities import Oddities
from app.scene.model import Scene
from app.scene.route import span
from app.ui.pages.logs.time_plot import key_pressed
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.store import Store
from app.ui.widgets.controls import set_name_and_tooltip

_known = lru_cache(maxsize=1)(oddities.of)


def _subject(scene: Scene) -> object:
    return scene.route.recording, scene.logs.sequence


def _found(scene: Scene) -> Oddities:
    log = scene.route.recording
    return _known(log, scene.logs.sequence) if log else Oddities([], {}, np.zeros(0, np.intp))


def summary(scene: Scene) -> str:
    counts = _found(scene).counts
    if not counts:
        return "Nothing: no sign flip, gap, spike, skipped row, odd length or gimbal lock."
    is_cut = max(counts.values()) > oddities.MOST_OF_A_KIND
    kinds = ", ".join(counted(count, kind) for kind, count in counts.items())
    advice = (
        f"The first {oddities.MOST_OF_A_KIND} of each are listed." if is_cut else "Click one to go there."
    )
    return f"{kinds}. {advice}"


class OddityList(QListWidget):
    def __init__(self, store: Store, name: str) -> None:
        super().__init__()
        self._store = store
        set_name_and_tooltip(self, name, "Click an entry, or use the arrow keys, to go to its row")
        self.setUniformItemSizes(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemSelectionChanged.connect(self._jump)
        self.itemClicked.connect(self._jump)
        store.follow(self, _subject, lambda _: self._fill(store.scene))

    def _fill(self, scene: Scene) -> None:
        with QSignalBlocker(self):
            self.clear()
            if log := scene.route.recording:
                self.addItems(
                    [f"{fixed(log.times[row])} s   {detail}" for row, _, detail in _found(scene).entries]
                )

    def _jump(self) -> None:
        scene = self._store.scene
        for item in self.selectedItems():
            self._store.set_scene(logs.jump_to_row(scene, _found(scene).entries[self.row(item)].row))


class Overview(QWidget):
    """The whole log as a strip, with its oddities, the part that the plots show, and the cursor."""

    def __init__(self, store: Store, name: str) -> None:
        super().__init__()
        self._store = store
        set_name_and_tooltip(
            self,
            name,
            "The whole log. The box is what the plots show, and the red marks are what is odd. Drag to move "
            "along it. Keys: ← → a row, Page Up and Page Down a screen, + − 0 zoom.",
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._marks = np.zeros(0)
        store.follow(self, _subject, lambda _: self._find_marks(store.scene))
        store.repaint_on(self, lambda scene: (_subject(scene), scene.playback.time, scene.logs.shown))

    def _find_marks(self, scene: Scene) -> None:
        """One time for each of a thousand equal stretches that has an oddity in it."""
        log = scene.route.recording
        counts, edges = np.histogram(log.times[_found(scene).rows] if log else [], 1000, span(scene))
        self._marks = edges[:-1][counts > 0]

    def sizeHint(self) -> QSize:
        return QSize(100, self._store.style.px(26))

    def _line(self) -> tuple[float, float, float, float]:
        """The first time and its pixel, and the seconds and pixels from there to the last."""
        (start, end), margin = span(self._store.scene), self._store.style.px(8)
        return start, margin, end - start or 1, max(self.width() - 2 * margin, 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, style, y = self._store.scene, self._store.style, self.height() / 2
        start, left, seconds, width = self._line()
        times = np.concatenate([logs.shown(scene), [scene.playback.time], self._marks])
        xs = left + width * ((times - start) / seconds).clip(0, 1)
        first, last, cursor = xs[:3].tolist()
        with catch_exceptions(), QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(
                QRectF(left, y - 2 * style.scale, width, 4 * style.scale), style.colour("border")
            )
            painter.setPen(QPen(style.colour("focus" if self.hasFocus() else "muted"), 1.5))
            painter.setBrush(style.colour("muted", 0.12))
            painter.drawRoundedRect(QRectF(first - 3, 2, last - first + 6, self.height() - 4), 4, 4)
            marked = np.bincount(xs[3:].astype(int) // 2) > 0
            for first, end in 2 * np.transpose(runs(marked)):
                mark = QRectF(first, y - style.px(6), max(end - first, style.px(2)), style.px(12))
                painter.fillRect(mark, style.colour("error"))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(style.colour("q"))
            painter.drawEllipse(QPointF(cursor, y), 6 * style.scale, 6 * style.scale)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        start, left, seconds, width = self._line()
        time, (first, last) = (
            start + seconds * (event.position().x() - left) / width,
            logs.shown(self._store.scene),
        )
        with catch_exceptions():
            self._store.set_scene(
                logs.show(logs.go_to(self._store.scene, time), time - (last - first) / 2, last - first)
            )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not key_pressed(self._store, event):
            super().keyPressEvent(event)
