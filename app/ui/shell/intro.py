"""The motion with which a new window opens. It ends at the first touch."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QInputEvent, QKeyEvent
from PySide6.QtWidgets import QApplication

from app.scene import motion
from app.ui.runtime import settings
from app.ui.runtime.store import Store
from app.ui.widgets.controls import PlayButton

_SETTING = "play_on_start"
_TOUCHES = {
    QEvent.Type.MouseButtonPress,
    QEvent.Type.Wheel,
    QEvent.Type.KeyPress,
    QEvent.Type.ShortcutOverride,
}
# Space pauses by itself, and the others are pressed on the way to another window.
_NO_TOUCH = (Qt.Key.Key_Space, Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_Meta)


def is_wanted() -> bool:
    return settings.recall(_SETTING, "yes") != "no"


def set_wanted(wanted: bool) -> None:
    settings.remember(_SETTING, "yes" if wanted else "no")


class Intro(QObject):
    """Plays the keys until the user presses a button or a key, or until anything else stops them."""

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._store, self._first = store, store.scene
        store.set_scene(motion.start(store.scene, "keys"))
        store.changed.connect(self._end_if_stopped)
        if application := QApplication.instance():
            application.installEventFilter(self)

    def _end_if_stopped(self) -> None:
        if self._store.scene.playing != "keys" and (application := QApplication.instance()):
            application.removeEventFilter(self)
            self._store.changed.disconnect(self._end_if_stopped)
            QTimer.singleShot(0, self, self._rewind_for_other_pages)

    def _rewind_for_other_pages(self) -> None:
        """If the touch opened another page, that gets the first pose, which was chosen to suit all of them."""
        scene = self._store.scene
        if scene.page != self._first.page and scene.route is self._first.route:
            self._store.set_scene(replace(scene, turn=self._first.turn, playback=self._first.playback))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QInputEvent) and event.type() in _TOUCHES and watched.isWidgetType():
            harmless = (
                event.key() in _NO_TOUCH if isinstance(event, QKeyEvent) else isinstance(watched, PlayButton)
            )
            if not harmless:
                self._store.stop_playback()
        return False
