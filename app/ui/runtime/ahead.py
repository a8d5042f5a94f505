"""Work that is done before it is needed, in short pieces between events, so that no input waits long for it."""

from collections.abc import Iterator

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

_PAUSE_MS, _DRAG_PAUSE_MS = 1, 200
_DONE = object()


class Ahead(QObject):
    """Runs a generator one piece at a time. It waits while a mouse button is down, and sleeps once it is done."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pieces: Iterator[object] = iter(())
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._work_a_piece)

    def start(self, pieces: Iterator[object], after_ms: int) -> None:
        """Drop what is left of the earlier work."""
        self._pieces = pieces
        self._timer.start(after_ms)

    def _work_a_piece(self) -> None:
        if QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton:
            self._timer.start(_DRAG_PAUSE_MS)
        elif next(self._pieces, _DONE) is not _DONE:
            self._timer.start(_PAUSE_MS)
