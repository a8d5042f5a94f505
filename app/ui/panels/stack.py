"""One of several widgets, chosen by the scene. Each is built when first shown."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

from PySide6.QtWidgets import QApplication, QStackedWidget, QWidget

from app.scene.model import Scene
from app.ui.store import Store


class Stack(QStackedWidget):
    def __init__(
        self, store: Store, pick: Callable[[Scene], Hashable], builders: Mapping[Any, Callable[[], QWidget]]
    ) -> None:
        super().__init__()
        self._builders = builders
        self._built: dict[Hashable, QWidget] = {}
        store.follow(self, pick, self._show)

    def built(self, name: Hashable) -> QWidget:
        if name not in self._built:
            self._built[name] = self._builders[name]()
            self.addWidget(self._built[name])
        return self._built[name]

    def _show(self, name: Hashable) -> None:
        if (focused := QApplication.focusWidget()) and self.isAncestorOf(focused):
            self.setFocus()  # or Qt would hand the focus to whatever control comes next
        self.setCurrentWidget(self.built(name))
