"""Keeps the presenter's keys working on the stage, whatever control has the focus."""

from collections.abc import Callable
from typing import cast

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

Key = Qt.Key
_ARROWS = (Key.Key_Left, Key.Key_Right, Key.Key_Up, Key.Key_Down)
_ENTER = (Key.Key_Return, Key.Key_Enter)
_CLICKER = (Key.Key_PageUp, Key.Key_PageDown, Key.Key_F5)
_ERASING = (Key.Key_Backspace, Key.Key_Delete)
_IN_A_NUMBER = frozenset("0123456789.,+-−")
_STARTS_AN_ANSWER = frozenset("0123456789+-−(√ijk")


def _text_of(field: QWidget) -> QLineEdit:
    return field if isinstance(field, QLineEdit) else cast(QLineEdit, field.findChild(QLineEdit))


def _is_sheet(control: QWidget) -> bool:
    """Whether this is text of several lines. It takes every key but the clicker's, until Esc."""
    return isinstance(control, QPlainTextEdit) and not control.isReadOnly()


def _field_takes(field: QWidget, event: QKeyEvent) -> bool:
    """Whether a key is part of typing into a field. A number needs only a few keys, and no arrows."""
    key = event.key()
    if key in (*_ENTER, *_ERASING) or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
        return True
    if key == Key.Key_Escape:
        return _text_of(field).isModified()
    if not isinstance(field, QLineEdit):
        return event.text() in _IN_A_NUMBER
    if key in (Key.Key_Left, Key.Key_Right, Key.Key_Home, Key.Key_End):
        return field.isModified()
    return bool(event.text()) and event.text().isprintable()


class PresenterKeys(QObject):
    """An application-wide event filter that keeps the presenter's keys from the controls.

    It also collects the typed number of a step, which Enter goes to. On a step that has an `answer_field`,
    a number starts the answer instead.
    """

    def __init__(self, stage: QWidget, show_number: Callable[[str], object]) -> None:
        super().__init__(stage)
        self._stage, self._show_number = stage, show_number
        self.answer_field: QWidget | None = None
        self.number = ""
        """The digits typed so far."""

    def set_number(self, digits: str) -> None:
        if digits != self.number:
            self.number = digits
            self._show_number(digits)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or not isinstance(watched, QWidget):
            return False
        if popup := QApplication.activePopupWidget():
            if event.type() == QEvent.Type.ShortcutOverride and event.key() in _CLICKER:
                popup.close()
            return False
        if watched.window() is not self._stage.window():
            return False
        if event.type() == QEvent.Type.ShortcutOverride:
            return self._leaves_to_window(watched, event)
        return event.type() == QEvent.Type.KeyPress and self._pressed(watched, event)

    def _leaves_to_window(self, control: QWidget, event: QKeyEvent) -> bool:
        """Whether to hide a ShortcutOverride event from the control, so that it cannot claim the key."""
        if _is_sheet(control) and event.key() not in _CLICKER:
            event.accept()
            return True
        if isinstance(control, QAbstractSpinBox | QLineEdit):
            if _field_takes(control, event) and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
                event.accept()
                return True
            return not _field_takes(control, event)
        return event.key() != Key.Key_Space

    def _pressed(self, control: QWidget, event: QKeyEvent) -> bool:
        key = event.key()
        if _is_sheet(control):
            if key == Key.Key_Escape:
                self._stage.setFocus()
        elif key in _ARROWS and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            if not isinstance(control, QLineEdit | QAbstractButton):
                event.setModifiers(Qt.KeyboardModifier.NoModifier)  # the plain arrows turn the steps
        elif isinstance(control, QAbstractSpinBox | QLineEdit):
            while key == Key.Key_Escape and _text_of(control).isUndoAvailable():
                _text_of(control).undo()
            if key in (*_ENTER, Key.Key_Escape):
                QTimer.singleShot(0, self._stage, self._stage.setFocus)
        elif isinstance(self.answer_field, QLineEdit) and event.text() in _STARTS_AN_ANSWER:
            self.answer_field.setFocus()
            self.answer_field.setText(event.text())
            self.answer_field.setModified(True)
            return True
        elif event.text().isdecimal():
            self.set_number((self.number + event.text())[-3:])
            return True
        return False
