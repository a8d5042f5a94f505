"""One of several widgets, chosen by the scene. Each is built when first shown."""

from collections.abc import Callable, Hashable
from typing import Any

from PySide6.QtWidgets import QApplication, QStackedWidget, QWidget

from app.scene.model import Scene
from app.ui.runtime.store import Store


class Stack(QStackedWidget):
    """Shows one of several widgets, chosen by the scene and built when first shown.

    Without `keep`, a widget is thrown away when another takes its place. With `themed`, each has
    a style sheet of its own, so that a change of theme leaves the hidden ones alone.
    """

    def __init__(
        self,
        store: Store,
        pick: Callable[[Scene], Hashable],
        build: Callable[[Any], QWidget],
        *,
        keep: bool = True,
        themed: bool = False,
    ) -> None:
        super().__init__()
        self._store, self._build, self._keep, self._themed = store, build, keep, themed
        self._built: dict[Hashable, QWidget] = {}
        store.follow(self, pick, self._show)

    def built(self, name: Hashable) -> QWidget:
        if name not in self._built:
            self._built[name] = widget = self._build(name)
            if self._themed:
                widget.setParent(self)  # first, or Qt would style it once more
                self._store.keep_themed(widget)
            widget.resize(self.size())  # or it would first be laid out at a size that it never has
            self.addWidget(widget)
        return self._built[name]

    def _show(self, name: Hashable) -> None:
        if self.currentWidget() is self.built(name):
            return
        if (focused := QApplication.focusWidget()) and self.isAncestorOf(focused):
            self.setFocus()  # or Qt would hand the focus to whatever control comes next
        self.setCurrentWidget(self.built(name))
        for other in set() if self._keep else set(self._built) - {name}:
            self.removeWidget(self._built[other])
            self._built.pop(other).deleteLater()
