"""An offer in one line beside the tabs, which can be taken, declined or ignored."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from app.ui.panels.controls import Button, introduce
from app.ui.panels.layout import plain_label, row


class Banner(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._answers: tuple[Callable[[], object], ...] = ()
        self._label = plain_label("")
        self._buttons = [Button("", "", partial(self._answer, n)) for n in range(2)]
        for button in self._buttons:
            button.setObjectName("quiet")
        self.setLayout(row(self._label, *self._buttons))
        self.setContentsMargins(0, 0, 30, 0)  # apart from the button beside it, which is no third answer
        self.hide()

    def offer(self, text: str, **answers: Callable[[], object]) -> None:
        """Two answers, by the names of their buttons."""
        self._label.setText(text)
        self._answers = tuple(answers.values())
        for button, name in zip(self._buttons, answers, strict=True):
            button.setText(name)
            introduce(button, name, text)
        self.show()

    def _answer(self, index: int) -> None:
        self.hide()
        self._answers[index]()
