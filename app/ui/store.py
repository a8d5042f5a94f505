"""The store holds the one scene. Controls edit it, and everything shown follows it."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager
from types import TracebackType
from typing import Any, TypeAlias, TypeVar

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtWidgets import QWidget

from app.files.notation import sentence
from app.scene import motion
from app.scene.history import History
from app.scene.model import Scene
from app.ui.jobs import Jobs
from app.ui.theme import Look

T = TypeVar("T")
Change: TypeAlias = Callable[[Scene], Scene]


class reported(AbstractContextManager[None]):
    """Report an exception on the spot. One left pending while Qt calls other widgets can crash PySide."""

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> bool:
        if isinstance(error, Exception):
            sys.excepthook(type(error), error, trace)
        return isinstance(error, Exception)


class Store(QObject):
    changed = Signal()
    edited = Signal()
    rereading = Signal()
    """The user wants to read the recording's file in another way."""
    said = Signal(str, bool)
    """A line for the user, and whether it tells of trouble."""

    def __init__(
        self, scene: Scene, look: Look, parent: QObject | None = None, *, presenting: bool = False
    ) -> None:
        """A store that is `presenting` belongs to a slide: it has no file, and shows no message in red."""
        super().__init__(parent)
        self.scene, self.look, self.presenting = scene, look, presenting
        self.history = History()
        self.jobs = Jobs(self)
        self.jobs.refused.connect(self.refuse)
        self.jobs.cancelled.connect(self.say)

    def show(self, scene: Scene) -> None:
        """Take a scene without counting it as an edit: a tick of the clock, a camera move, a selection."""
        if scene != self.scene:
            self._take(scene)

    def attempt(self, change: Change) -> bool:
        """Like `show`, for a change that may be refused."""
        try:
            scene = change(self.scene)
        except ValueError as refusal:
            self.refuse(refusal)
            return False
        self.show(scene)
        return True

    def edit(self, name: str, change: Change, *, dragging: bool = False, pausing: bool = True) -> bool:
        """Make an edit that can be undone, or say why not and leave the scene as it was."""
        before = motion.pause(self.scene) if pausing else self.scene
        try:
            after = change(before)
        except ValueError as refusal:
            self.refuse(refusal)
            return False
        self.history.record(name, before, after, dragging=dragging)
        self.edited.emit()
        self._take(after)
        return True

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
        self.changed.emit()

    def touch(self, *, halt: bool = False) -> None:
        """A control was grabbed: playback pauses. With `halt`, endless motions stop too."""
        self.show(motion.stop(self.scene) if halt else motion.pause(self.scene))

    def release(self) -> None:
        """The drag is over."""
        self.history.seal()

    def restyle(self, look: Look) -> None:
        if look != self.look:
            self.look = look
            self.changed.emit()

    def say(self, text: str) -> None:
        self.said.emit(text, False)

    def refuse(self, cause: object) -> None:
        self.said.emit(sentence(cause), not self.presenting)

    def follow(self, widget: QWidget, pick: Callable[[Scene], T], show: Callable[[T], object]) -> None:
        """Call `show` whenever the picked value or the look changes, but not while the widget is hidden."""
        _Follower(self, widget, pick, show)

    def repaint_on(self, widget: QWidget, pick: Callable[[Scene], object]) -> None:
        self.follow(widget, pick, lambda _: widget.update())


class _Follower(QObject):
    def __init__(
        self, store: Store, widget: QWidget, pick: Callable[[Scene], Any], show: Callable[[Any], object]
    ) -> None:
        super().__init__(widget)
        self._store, self._widget, self._pick, self._show = store, widget, pick, show
        self._shown: tuple[Any, Look] | None = None
        self._waiting = False
        store.changed.connect(self._changed)
        self._changed()

    def _changed(self) -> None:
        if self._widget.isVisible():
            self._refresh()
        elif not self._waiting:  # only now, because a filter slows every event of the widget
            self._waiting = True
            self._widget.installEventFilter(self)

    def _refresh(self) -> None:
        with reported():
            state = (self._pick(self._store.scene), self._store.look)
            if state != self._shown:
                self._shown = state
                self._show(state[0])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._waiting = False
            self._widget.removeEventFilter(self)
            self._refresh()
        return False
