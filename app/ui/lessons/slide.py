"""One step, laid out: one picture beside its text, or several above it."""

from collections.abc import Callable
from dataclasses import replace

import shiboken6
from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.files.questions import ROTATIONS
from app.scene.model import Step
from app.scene.pages import PAGES
from app.ui import pages
from app.ui.lessons import asking, script
from app.ui.lessons.arrangement import arranged, controls
from app.ui.lessons.caption import Caption
from app.ui.runtime.store import Store
from app.ui.widgets.layout import GAP, Card, column, container, row
from app.ui.widgets.topic import Topic

_BAND_SHARE = 0.24
_PICTURE_SHARE, _TEXT_SHARE = 56, 44


class Slide(QWidget):
    """The widgets of one step, whose scene the store must already hold.

    With `pictures_only` there is no text. `solved` is called when its question is answered rightly.
    """

    def __init__(
        self,
        store: Store,
        step: Step,
        *,
        pictures_only: bool = False,
        solved: Callable[[], object] = lambda: None,
    ) -> None:
        super().__init__()
        self.setObjectName("page")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        store.set_style(replace(store.style, hidden=step.hidden, stressed=step.stressed))
        topic = pages.topic_of(step.scene)
        self.attempt = attempt = asking.Attempt(store, step, solved) if script.posed(step) else None
        self.answer_field: QWidget | None = None
        self.views = [] if step.text_only else [part.build(store) for part in topic.chosen_views(step.views)]
        if attempt and attempt.posed.question.kind == "pose":
            self.views.append(asking.goal_view(store, attempt))
        self._beside = len(self.views) < 2 or bool(attempt)
        self._arranged = arranged(self.views)
        self._pictures = container(self._arranged)
        self._text = QWidget() if pictures_only else self._text_card(store, step, topic)
        shares = [
            (self._pictures, self._share(len(self.views))),
            (self._text, _TEXT_SHARE if self._beside else 0),
        ]
        if attempt and attempt.posed.question.kind in asking.TYPED:
            shares.insert(
                0,
                (
                    self._comparison(store, attempt),
                    self._share(1 + (attempt.posed.question.kind in ROTATIONS)),
                ),
            )
        layout = (row if self._beside else column)(*shares)
        layout.setContentsMargins(GAP, GAP, GAP, GAP)
        self.setLayout(layout)
        self._pictures.setHidden(not self.views)
        self._text.setHidden(pictures_only)
        self._enlarged: QWidget | None = None
        self._waiting: list[QWidget] = []

    @staticmethod
    def _share(pictures: int) -> int:
        return _PICTURE_SHARE if pictures < 2 else round(1.4 * _PICTURE_SHARE)

    def _comparison(self, store: Store, attempt: asking.Attempt) -> QWidget:
        """It takes the place of the pictures while the last answer is a wrong one."""
        widget = asking.comparison(store, attempt)
        widget.hide()

        def show(is_wrong: bool) -> None:
            self._pictures.setHidden(is_wrong or not self.views)
            widget.setVisible(is_wrong)

        store.follow(self, lambda _: bool(attempt.given), show)
        return widget

    def _text_card(self, store: Store, step: Step, topic: Topic) -> Card:
        attempt = self.attempt
        size = ((18 if attempt else 19) if self.views else 22 if attempt else 24) if self._beside else 17
        fallback = f"{topic.title}\n{topic.claim or PAGES[step.scene.page].question}"
        caption = Caption(store, size)
        store.follow(
            caption,
            lambda scene: script.caption_text(step, scene, attempt.draw if attempt else 0) or fallback,
            caption.show_text,
        )
        parts = topic.chosen_controls(() if step.text_only and step.controls is None else step.controls)
        panels = [controls(store, parts, size, narrow=self._beside)] if parts else []
        if not self._beside:
            for panel in panels:
                panel.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            return Card("", (row((caption, 54), *((panel, 46) for panel in panels), gap=20), 1))
        layout = column((caption, 1), *panels, gap=10)
        if attempt:
            feedback = Caption(store, min(size - 1, 19), "Feedback")
            store.follow(feedback, lambda _: attempt.feedback(), feedback.show_text)
            layout.addWidget(answering := asking.answer_panel(store, attempt))
            self.answer_field = (
                answering.focusProxy() if attempt.posed.question.kind in asking.TYPED else None
            )
            layout.addWidget(feedback, 1)
        side = 2 if self.views else store.style.px(24 if attempt else 70)
        layout.setContentsMargins(side, 10, side, 14)
        return Card("", (layout, 1))

    def enlarge_next(self) -> None:
        """Show the view under the pointer alone, or else the first. Then each other one, and then all again."""
        if not self.views:
            return
        if self._enlarged is None:
            self._enlarged = next((view for view in self.views if view.underMouse()), self.views[0])
            self._waiting = [view for view in self.views if view is not self._enlarged]
        else:
            self._enlarged = self._waiting.pop(0) if self._waiting else None
        shown = [self._enlarged] if self._enlarged else self.views
        # Laid out anew, because a row or a column whose views are all hidden would keep its room.
        shiboken6.delete(self._arranged)
        self._arranged = arranged(shown)
        self._pictures.setLayout(self._arranged)
        for view in self.views:
            view.setVisible(view in shown)
        self._text.setVisible(self._enlarged is None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._text.setMinimumHeight(round(_BAND_SHARE * self.height()))
