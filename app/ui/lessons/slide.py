"""One step, laid out: pictures above, the caption and the controls below."""

import shiboken6
from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.scene.model import Step
from app.scene.pages import PAGES
from app.ui import pages
from app.ui.lessons.arrangement import arranged, controls_card
from app.ui.lessons.caption import Caption
from app.ui.runtime.store import Store
from app.ui.widgets.layout import GAP, Card, column, row

_BAND_SHARE = 0.24


class Slide(QWidget):
    """The widgets of one step, whose scene the store must already hold. With `pictures_only` there is no band below."""

    def __init__(self, store: Store, step: Step, *, pictures_only: bool = False) -> None:
        super().__init__()
        self.setObjectName("page")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        topic = pages.topic_of(step.scene)
        self.views = [part.build(store) for part in topic.chosen_views(step.views)]
        self._band = QWidget()
        if not pictures_only:
            caption = Caption(store, 17)
            caption.show_text(step.caption or f"{topic.title}\n{PAGES[step.scene.page].question}")
            parts = topic.chosen_controls(step.controls)
            controls = controls_card(store, parts) if parts else None
            self._band.setLayout(row((Card("", (caption, 1)), 56), *([(controls, 44)] if controls else [])))
        self._pictures = arranged(self.views)
        self._layout = layout = column((self._pictures, 1), self._band)
        layout.setContentsMargins(GAP, GAP, GAP, GAP)
        self.setLayout(layout)
        self._band.setHidden(pictures_only)
        self._enlarged: QWidget | None = None
        self._waiting: list[QWidget] = []

    def enlarge_next(self) -> None:
        """Show the view under the pointer alone, or else the first. Then each other one, and then all again."""
        if self._enlarged is None:
            self._enlarged = next((view for view in self.views if view.underMouse()), self.views[0])
            self._waiting = [view for view in self.views if view is not self._enlarged]
        else:
            self._enlarged = self._waiting.pop(0) if self._waiting else None
        shown = [self._enlarged] if self._enlarged else self.views
        # Laid out anew, because a row or a column whose views are all hidden would keep its room.
        self._layout.removeItem(self._pictures)
        shiboken6.delete(self._pictures)
        self._pictures = arranged(shown)
        self._layout.insertLayout(0, self._pictures, 1)
        for view in self.views:
            view.setVisible(view in shown)
        self._band.setVisible(self._enlarged is None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._band.setMinimumHeight(round(_BAND_SHARE * self.height()))
