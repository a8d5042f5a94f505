"""A field for one number. It shows a rounded value but keeps the exact one."""

import math
from dataclasses import dataclass

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QValidator
from PySide6.QtWidgets import QAbstractSpinBox, QDoubleSpinBox, QSizePolicy

from app.files.text.notation import brief, fixed
from app.ui.runtime.store import Store
from app.ui.widgets.controls import leaves_to_window, set_name_and_tooltip, watch_shortcuts


@dataclass(frozen=True)
class ValueRange:
    """The values that a control offers."""

    low: float
    high: float
    step: float
    decimals: int
    unit: str = ""
    notable: tuple[float, ...] = ()
    """A dragged slider snaps to these."""
    ticks: tuple[float, ...] = ()
    logarithmic: bool = False
    beyond: str = ""
    """The reason given when a larger value is rejected, where that needs saying."""

    def share(self, value: float) -> float:
        """How far along a slider a value lies."""
        if self.logarithmic:
            return math.log(value / self.low, self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def value(self, share: float) -> float:
        """The value at a share of the way along a slider."""
        share = min(max(share, 0), 1)
        return (
            self.low * math.pow(self.high / self.low, share)
            if self.logarithmic
            else self.low + (self.high - self.low) * share
        )


class NumberField(QDoubleSpinBox):
    """A field for one number in a range. It shows a rounded value but keeps the exact one."""

    entered = Signal(float)
    touched = Signal()

    def __init__(self, store: Store, name: str, tip: str, limits: ValueRange) -> None:
        super().__init__()
        self._store, self._limits = store, limits
        set_name_and_tooltip(self, name, tip)
        self.setDecimals(15)
        self.setRange(limits.low, limits.high)
        self.setSingleStep(limits.step)
        self.setKeyboardTracking(False)
        self.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.valueChanged.connect(self.entered)

    def show_value(self, value: float) -> None:
        """Show a value without emitting a signal, even one that another page set outside this range."""
        self.blockSignals(True)
        if not self.minimum() <= value <= self.maximum():
            self.setRange(min(value, self._limits.low), max(value, self._limits.high))
        self.setValue(value)
        self.blockSignals(False)

    def sizeHint(self) -> QSize:
        texts = ("−00°", self.textFromValue(self._limits.low), self.textFromValue(self._limits.high))
        metrics, style = self.fontMetrics(), self._store.style
        return QSize(
            max(map(metrics.horizontalAdvance, texts)) + style.px(16), metrics.height() + style.px(7)
        )

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def textFromValue(self, value: float) -> str:
        limits = self._limits
        # 0.9999 c must not show as 1.000 c
        rounds_out = value > limits.high and value != round(value, limits.decimals)
        return fixed(value, limits.decimals + rounds_out) + limits.unit

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        """Accept any text while it is typed. A silently dropped key would turn 800 into 80."""
        return QValidator.State.Acceptable, text, position

    def _read(self, text: str) -> float:
        limits = self._limits
        bare = text.strip().removesuffix(limits.unit.strip())
        try:
            value = float(bare.replace("−", "-").replace(",", "."))
        except ValueError:
            from app.files.text import expression  # the window opens without it

            in_degrees = limits.unit == "°"
            if in_degrees and not any(map(str.isalpha, bare)):
                bare = bare.replace("°", "")  # so that "30° + 15", typed after the old value, is 45°
            elif in_degrees and "°" in bare:
                bare = text
            try:
                value = expression.number(bare, degrees=in_degrees)
            except ValueError as error:
                if any(sign in bare for sign in "*/^(√"):
                    raise ValueError(f"{self.accessibleName()} must be a number, but {error}.") from None
                value = math.nan
        if not math.isfinite(value):
            raise ValueError(f"{self.accessibleName()} must be a number, and “{text[:30]}” is not one.")
        if not limits.low <= value <= limits.high:
            reason = f": {limits.beyond}" if limits.beyond and value > limits.high else ""
            allowed = f"{brief(limits.low, 12)} to {brief(limits.high, 12)}{limits.unit}"
            raise ValueError(
                f"{self.accessibleName()} must be from {allowed}, not {text.strip()[:30]}{reason}."
            )
        return value

    def valueFromText(self, text: str) -> float:
        if text == self.textFromValue(self.value()) and not self.lineEdit().isModified():
            return self.value()
        try:
            return self._read(text)
        except ValueError:
            return self.value()

    def _explain_refusal(self) -> None:
        if self.lineEdit().isModified():
            try:
                self._read(self.text())
            except ValueError as refusal:
                self._store.show_error(refusal)

    def stepBy(self, steps: int) -> None:
        self.interpretText()
        limits = self._limits
        self.setValue(min(max(round(self.value() + steps * limits.step, 12), limits.low), limits.high))
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        done = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if done:
            self._explain_refusal()
        elif event.text():
            self.touched.emit()
        super().keyPressEvent(event)
        if done:
            self.lineEdit().setModified(False)

    def focusInEvent(self, event: QFocusEvent) -> None:
        watch_shortcuts(self, lambda key: not self.lineEdit().isModified() and leaves_to_window(key))
        if event.reason() == Qt.FocusReason.MouseFocusReason:
            self.touched.emit()
            QTimer.singleShot(0, self, self.selectAll)
        super().focusInEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._explain_refusal()
        super().focusOutEvent(event)
        self.lineEdit().setModified(False)
