"""One step, laid out: one picture beside its text, or several above it."""

import shiboken6
from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.scene.model import Step
from app.scene.pages import PAGES
from app.ui import pages
from app.ui.lessons.arrangement import arranged, controls
from app.ui.lessons.caption import Caption
from app.ui.runtime.store import Store
from app.ui.widgets.layout import GAP, Card, column, row
from app.ui.widgets.topic import Topic

_BAND_SHARE = 0.24


class Slide(QWidget):
    """The widgets of one step, whose scene the store must already hold. With `pictures_only` there is no text."""

    def __init__(self, store: Store, step: Step, *, pictures_only: bool = False) -> None:
        super().__init__()
        self.setObjectName("page")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        topic = pages.topic_of(step.scene)
        self.views = [part.build(store) for part in topic.chosen_views(step.views)]
        self._pictures, self._beside = arranged(self.views), len(self.views) == 1
        self._text = QWidget() if pictures_only else self._text_card(store, step, topic)
        self._layout = layout = (
            row((self._pictures, 56), (self._text, 44))
            if self._beside
            else column((self._pictures, 1), self._text)
        )
        layout.setContentsMargins(GAP, GAP, GAP, GAP)
        self.setLayout(layout)
        self._text.setHidden(pictures_only)
        self._enlarged: QWidget | None = None
        self._waiting: list[QWidget] = []

    def _text_card(self, store: Store, step: Step, topic: Topic) -> Card:
        size = 19 if self._beside else 17
        caption = Caption(store, size)
        caption.show_text(step.caption or f"{topic.title}\n{topic.claim or PAGES[step.scene.page].question}")
        parts = topic.chosen_controls(step.controls)
        panels = [controls(store, parts, size, narrow=self._beside)] if parts else []
        if self._beside:
            layout = column((caption, 1), *panels, gap=10)
            layout.setContentsMargins(2, 10, 2, 14)
        else:
            for panel in panels:
                panel.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            layout = row((caption, 54), *((panel, 46) for panel in panels), gap=20)
        return Card("", (layout, 1))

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
        self._layout.insertLayout(0, self._pictures, 56)
        for view in self.views:
            view.setVisible(view in shown)
        self._text.setVisible(self._enlarged is None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._text.setMinimumHeight(round(_BAND_SHARE * self.height()))
