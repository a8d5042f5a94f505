"""The store holds the one scene. Controls edit it, and everything shown follows it."""

from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypeVar, cast
from weakref import WeakSet

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from app.files.text.notation import sentence
from app.scene import motion
from app.scene.history import History
from app.scene.model import Scene
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.jobs import Jobs
from app.ui.runtime.theme import Style, apply_sheet

_NUMBERS = count()
T = TypeVar("T")
Change: TypeAlias = Callable[[Scene], Scene]


Request: TypeAlias = Literal[
    "open", "read again", "open second", "read second again", "other track", "sample pair", "export data"
]


class Store(QObject):
    """The scene with its undo history, the style that it is drawn in, and the jobs that work on it.

    Others connect to its signals, but only the store emits them.
    """

    changed = Signal()
    edited = Signal()
    requested = Signal(str, object)
    """A page wants something that takes the window's files or dialogs. A file may go with it."""
    message_shown = Signal(str, bool)
    """A line for the user, and whether it is an error."""

    def __init__(
        self, scene: Scene, style: Style, parent: QObject | None = None, *, presenting: bool = False
    ) -> None:
        """A store that is `presenting` belongs to a slide: it has no file, and shows no message in red."""
        super().__init__(parent)
        self.scene, self.style, self.presenting = scene, style, presenting
        self.pointed = ""
        """What the pointer rests on: the body's axis "x", "y" or "z", the axis "n", the scalar part "w", or nothing."""
        self.history = History()
        self.jobs = Jobs(self)
        self.jobs.failed.connect(self.show_error)
        self.jobs.cancelled.connect(self.show_message)
        self._shared: dict[object, object] = {}
        self._awake: WeakSet[_Follower] = WeakSet()
        """The followers that are not known to be hidden."""

    def set_scene(self, scene: Scene) -> None:
        """Take a scene without an undo step: a tick of the clock, a camera move, a selection."""
        if scene != self.scene:
            self._take(scene)

    def try_change(self, change: Change) -> bool:
        """Apply a change without an undo step. If it raises ValueError, show that and return False."""
        try:
            scene = change(self.scene)
        except ValueError as error:
            self.show_error(error)
            return False
        self.set_scene(scene)
        return True

    def edit(
        self, name: str, change: Change, *, dragging: bool = False, pauses_playback: bool = True
    ) -> bool:
        """Apply a change as an undo step. If it raises ValueError, show that and return False.

        Edits made while `dragging` join into one step, until `end_drag`.
        """
        before = motion.pause(self.scene) if pauses_playback else self.scene
        try:
            after = change(before)
        except ValueError as error:
            self.show_error(error)
            return False
        self.history.record(name, before, after, dragging=dragging)
        self.edited.emit()
        self._take(after)
        return True

    def end_drag(self) -> None:
        self.history.seal()

    def undo(self) -> None:
        self._take(self.history.undo(self.scene))

    def redo(self) -> None:
        self._take(self.history.redo(self.scene))

    def begin(self, scene: Scene) -> None:
        """Start on other work, with nothing to undo."""
        self.history = History()
        self._take(scene)

    def _take(self, scene: Scene) -> None:
        self.scene = scene
        self.notify()

    def stop_playback(self) -> None:
        self.set_scene(motion.stop(self.scene))

    def interrupt(self, *, endless_too: bool) -> None:
        """Pause playback because a control was grabbed. An endless motion, such as Spin, may go on."""
        self.set_scene(motion.stop(self.scene) if endless_too else motion.pause(self.scene))

    def set_style(self, style: Style) -> None:
        if style != self.style:
            self.style = style
            self.notify()

    def point_at(self, name: str) -> None:
        if name != self.pointed:
            self.pointed = name
            self.notify()

    def notify(self) -> None:
        """Have every follower look again. Call it after changing something outside the scene that one reads."""
        self.changed.emit()
        for follower in sorted(self._awake, key=lambda each: each.number):  # containers before their contents
            if isValid(follower):  # an earlier one may have deleted its widget
                follower.look()

    def request(self, what: Request, path: Path | None = None) -> None:
        self.requested.emit(what, path)

    def show_message(self, text: str) -> None:
        self.message_shown.emit(text, False)

    def show_error(self, cause: object) -> None:
        self.message_shown.emit(sentence(cause), not self.presenting)

    def shared(self, make: Callable[["Store"], T]) -> T:
        """Call `make` once for this store, and return that result from then on.

        Widgets use it to share state that is never saved.
        """
        if make not in self._shared:
            self._shared[make] = make(self)
        return cast(T, self._shared[make])

    def follow(self, widget: QWidget, pick: Callable[[Scene], T], show: Callable[[T], object]) -> None:
        """Call `show` whenever the picked value or the style changes, but not while the widget is hidden."""
        _Follower(self, widget, pick, show)

    def repaint_on(self, widget: QWidget, pick: Callable[[Scene], object]) -> None:
        self.follow(widget, pick, lambda _: widget.update())

    def keep_themed(self, widget: QWidget) -> None:
        """Give a widget the style sheet now, and again after each change of style, but not while it is hidden."""
        apply_sheet(widget, self.style)
        self.follow(widget, lambda _: None, lambda _: apply_sheet(widget, self.style))


class _Follower(QObject):
    def __init__(
        self, store: Store, widget: QWidget, pick: Callable[[Scene], Any], show: Callable[[Any], object]
    ) -> None:
        super().__init__(widget)
        self._store, self._widget, self._pick, self._show = store, widget, pick, show
        self._shown: tuple[Any, Style] | None = None
        self.number = next(_NUMBERS)
        store._awake.add(self)
        self.look()

    def look(self) -> None:
        if self._widget.isVisible():
            self._refresh()
        else:  # only now, because a filter slows every event of the widget
            self._store._awake.discard(self)
            self._widget.installEventFilter(self)

    def _refresh(self) -> None:
        with catch_exceptions():
            state = (self._pick(self._store.scene), self._store.style)
            if state != self._shown:
                self._shown = state
                self._show(state[0])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QShowEvent):
            self._store._awake.add(self)
            self._widget.removeEventFilter(self)
            self._refresh()
        return False
