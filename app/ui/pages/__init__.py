"""One module a page. Each has a function `build(store) -> Page`, and only lays out panels and views."""

from collections.abc import Callable
from importlib import import_module

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QWidget

from app.scene.model import Scene
from app.scene.pages import PAGES
from app.ui.panels.layout import GAP
from app.ui.store import Store


class Page(QWidget):
    """`hint` is the line that says what to try, and `motion` names what Space plays."""

    def __init__(
        self,
        layout: QLayout,
        hint: Callable[[Scene], str],
        motion: Callable[[Scene], str] = lambda scene: "spin",
    ) -> None:
        super().__init__()
        self.hint, self.motion = hint, motion
        self.setObjectName("page")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        layout.setContentsMargins(GAP, GAP, GAP, GAP)
        self.setLayout(layout)


def build(name: str, store: Store) -> Page:
    page: Page = import_module(f"{__name__}.{PAGES[name].module}").build(store)
    return page
