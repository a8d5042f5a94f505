"""Sliders, each with a name and a number field."""

from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QSlider, QWidget

from app.scene.lens import Lens
from app.ui.panels.controls import introduce
from app.ui.panels.layout import plain_label
from app.ui.panels.number_field import NumberField, Span
from app.ui.store import Store

_SNAP_PX = 4.0

SHARE = Span(0, 1, 0.01, 2, notable=(0, 0.5, 1))
SIGNED_SHARE = Span(-1, 1, 0.01, 2, notable=(-1, 0, 1), ticks=(0,))


def degrees(low: int, high: int, decimals: int = 0) -> Span:
    notable = [float(angle) for angle in range(low, high + 1) if angle % 45 == 0 or abs(angle) in (30, 60)]
    return Span(
        low, high, 1, decimals, "°", tuple(notable), tuple(a for a in range(low + 1, high) if a % 90 == 0)
    )


class Slider(QSlider):
    """Its integer value counts steps, for the keyboard and screen readers. The mouse sets exact values."""

    entered = Signal(float)

    def __init__(self, store: Store, name: str, tip: str, span: Span, role: str) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._store, self._span, self._role, self._exact = store, span, role, span.low
        introduce(self, f"{name} slider", tip)
        self.setRange(round(span.low / span.step), round(span.high / span.step))
        self.setPageStep(max((self.maximum() - self.minimum()) // 8, 1))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.valueChanged.connect(lambda steps: self.entered.emit(self._clamped(steps * span.step)))

    def show_value(self, value: float) -> None:
        self._exact = self._clamped(value)
        self.blockSignals(True)
        self.setValue(round(self._exact / self._span.step))
        self.blockSignals(False)
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(self._store.look.px(110), self._store.look.px(22))

    def minimumSizeHint(self) -> QSize:
        return QSize(self._store.look.px(44), self._store.look.px(20))

    def _clamped(self, value: float) -> float:
        return float(min(max(round(value, 12), self._span.low), self._span.high))

    def x_of(self, value: float) -> float:
        inset, span = self._store.look.px(9), self._span
        return inset + (self.width() - 2 * inset) * span.share(value)

    def _value_at(self, x: float) -> float:
        span = self._span
        pulls = sorted((abs(self.x_of(value) - x), value) for value in span.notable)
        if pulls:
            # Close neighbours share the room between them, so that the values there stay within reach.
            room = abs(self.x_of(pulls[0][1]) - self.x_of(pulls[1][1])) / 3 if len(pulls) > 1 else _SNAP_PX
            if pulls[0][0] <= min(_SNAP_PX * self._store.look.scale, room):
                return pulls[0][1]
        start, end = self.x_of(span.low), self.x_of(span.high)
        value = span.value((x - start) / max(end - start, 1))
        return self._clamped(round(value / span.step) * span.step)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(True)
            if abs(event.position().x() - self.x_of(self._exact)) > 2:
                self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            self.entered.emit(self._value_at(event.position().x()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(False)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, span, y = self._store.look, self._span, self.height() / 2
        colour = look.colour(self._role if self.isEnabled() else "grid")

        def at(value: float, rise: float = 0) -> QPointF:
            return QPointF(self.x_of(value), y + rise * look.scale)

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(look.colour("grid"), 1.5))
            for value in span.ticks:
                painter.drawLine(at(value, -6), at(value, 6))
            painter.setPen(QPen(look.colour("border"), 4 * look.scale, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(at(span.low), at(span.high))
            painter.setPen(QPen(colour, 4 * look.scale, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(at(self._clamped(0)), at(self._exact))
            painter.setPen(QPen(look.colour("text" if self.hasFocus() else "card"), 2 * look.scale))
            painter.setBrush(colour)
            painter.drawEllipse(at(self._exact), 7.5 * look.scale, 7.5 * look.scale)


def number_field(
    store: Store, name: str, tip: str, lens: Lens[float], span: Span, *, halts: bool = False
) -> NumberField:
    """A field bound to a value. With `halts`, touching it also stops an endless motion."""
    field = NumberField(store, name, tip, span)

    def enter(value: float) -> None:
        store.touch(halt=halts)
        store.edit(name, lens.to(value))
        field.show_value(lens.get(store.scene))

    field.entered.connect(enter)
    field.touched.connect(lambda: store.touch(halt=halts))
    store.follow(field, lens.get, field.show_value)
    return field


class Sliders(QWidget):
    """Rows of name, slider and number field, in aligned columns."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store, self._grid = store, QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(4)
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(1, 1)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)

    def add(
        self,
        name: str,
        tip: str,
        lens: Lens[float],
        span: Span,
        role: str = "q",
        *,
        label: str = "",
        halts: bool = False,
    ) -> "Sliders":
        store = self._store
        slider = Slider(store, name, tip, span, role)

        def enter(value: float) -> None:
            store.touch(halt=halts)
            store.edit(name, lens.to(value), dragging=slider.isSliderDown())

        slider.entered.connect(enter)
        slider.sliderPressed.connect(lambda: store.touch(halt=halts))
        slider.sliderReleased.connect(store.release)
        store.follow(slider, lens.get, slider.show_value)
        line = self._grid.count() // 3
        field = number_field(store, name, tip, lens, span, halts=halts)
        for place, widget in enumerate((plain_label(label or name), slider, field)):
            self._grid.addWidget(widget, line, place)
        return self
