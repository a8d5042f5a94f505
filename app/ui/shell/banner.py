"""An offer in one line, which can be taken, declined or ignored."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from app.ui.widgets.controls import Button
from app.ui.widgets.layout import column, plain_label, row

_MOST_SHOWN = 3


class Banner(QWidget):
    """A one-line offer with a button for each answer.

    Each keyword is the name of a button and what it does. An answer that returns False leaves the offer open.
    """

    answered = Signal()

    def __init__(self, text: str, **answers: Callable[[], object]) -> None:
        super().__init__()
        self.setAccessibleName("Offer")
        self.setAccessibleDescription(text)
        buttons = [Button(name, text, partial(self._answer, answer)) for name, answer in answers.items()]
        for button in buttons:
            button.setObjectName("quiet")
        self.setLayout(row(plain_label(text), *buttons))

    def _answer(self, answer: Callable[[], object]) -> None:
        if answer() is not False:
            self.hide()
            self.answered.emit()
            self.deleteLater()


class BannerList(QWidget):
    """Offers one above the other. Only the first few show, and the next comes when one is answered."""

    def __init__(self, banners: list[Banner]) -> None:
        super().__init__()
        self._waiting = banners[_MOST_SHOWN:]
        self._rows = column(gap=2)
        self._rows.setContentsMargins(16, 4, 16, 0)
        self.setLayout(self._rows)
        for banner in banners[:_MOST_SHOWN]:
            self._add(banner)
        self.setHidden(not banners)

    def _add(self, banner: Banner) -> None:
        self._rows.addWidget(banner, alignment=Qt.AlignmentFlag.AlignLeft)
        banner.answered.connect(self._show_next)

    def _show_next(self) -> None:
        if self._waiting:
            self._add(self._waiting.pop(0))
        elif self._rows.isEmpty():
            self.hide()
