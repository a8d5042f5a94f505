"""Sliders, each with a name and a number field."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QSlider, QWidget

from app.files.text.notation import brief
from app.scene.lens import Lens
from app.ui.runtime.store import Store
from app.ui.widgets.controls import set_name_and_tooltip
from app.ui.widgets.fields.number_field import NumberField, ValueRange
from app.ui.widgets.layout import plain_label
from app.ui.widgets.parts import Part

_SNAP_PX = 4.0

SHARE = ValueRange(0, 1, 0.01, 2, notable=(0, 0.5, 1))
SIGNED_SHARE = ValueRange(-1, 1, 0.01, 2, notable=(-1, 0, 1), ticks=(0,))


def degrees(low: int, high: int, decimals: int = 0) -> ValueRange:
    """A range of angles that snaps to 30°, 60° and the multiples of 45°."""
    notable = [float(angle) for angle in range(low, high + 1) if angle % 45 == 0 or abs(angle) in (30, 60)]
    return ValueRange(
        low, high, 1, decimals, "°", tuple(notable), tuple(a for a in range(low + 1, high) if a % 90 == 0)
    )


class Slider(QSlider):
    """A slider for a real number. Qt's integer value counts its steps, for the keyboard and screen readers."""

    entered = Signal(float)

    def __init__(self, store: Store, name: str, tip: str, limits: ValueRange, role: str) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._store, self._limits, self._role, self._exact = store, limits, role, limits.low
        set_name_and_tooltip(self, f"{name} slider", tip)
        self.setRange(round(limits.low / limits.step), round(limits.high / limits.step))
        self.setPageStep(max((self.maximum() - self.minimum()) // 8, 1))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.valueChanged.connect(lambda steps: self.entered.emit(self._clamped(steps * limits.step)))

    def show_value(self, value: float) -> None:
        self._exact = self._clamped(value)
        self.blockSignals(True)
        self.setValue(round(self._exact / self._limits.step))
        self.blockSignals(False)
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(self._store.style.px(110), self._store.style.px(22))

    def minimumSizeHint(self) -> QSize:
        return QSize(self._store.style.px(44), self._store.style.px(20))

    def _clamped(self, value: float) -> float:
        return float(min(max(round(value, 12), self._limits.low), self._limits.high))

    def x_of(self, value: float) -> float:
        inset, limits = self._store.style.px(9), self._limits
        return inset + (self.width() - 2 * inset) * limits.share(value)

    def _value_at(self, x: float) -> float:
        limits = self._limits
        pulls = sorted((abs(self.x_of(value) - x), value) for value in limits.notable)
        if pulls:
            # Close neighbours share the room between them, so that the values there stay within reach.
            room = abs(self.x_of(pulls[0][1]) - self.x_of(pulls[1][1])) / 3 if len(pulls) > 1 else _SNAP_PX
            if pulls[0][0] <= min(_SNAP_PX * self._store.style.scale, room):
                return pulls[0][1]
        start, end = self.x_of(limits.low), self.x_of(limits.high)
        value = limits.value((x - start) / max(end - start, 1))
        return self._clamped(round(value / limits.step) * limits.step)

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
        style, limits, y = self._store.style, self._limits, self.height() / 2
        colour = style.colour(self._role if self.isEnabled() else "grid")

        def at(value: float, rise: float = 0) -> QPointF:
            return QPointF(self.x_of(value), y + rise * style.scale)

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(style.colour("grid"), 1.5))
            for value in limits.ticks:
                painter.drawLine(at(value, -6), at(value, 6))
            painter.setPen(QPen(style.colour("border"), 4 * style.scale, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(at(limits.low), at(limits.high))
            painter.setPen(QPen(colour, 4 * style.scale, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(at(self._clamped(0)), at(self._exact))
            painter.setPen(QPen(style.colour("text" if self.hasFocus() else "card"), 2 * style.scale))
            painter.setBrush(colour)
            painter.drawEllipse(at(self._exact), 7.5 * style.scale, 7.5 * style.scale)


def number_field(
    store: Store, name: str, tip: str, lens: Lens[float], limits: ValueRange, *, stops_playback: bool = False
) -> NumberField:
    """A field bound to a value. With `stops_playback`, touching it also stops an endless motion."""
    field = NumberField(store, name, tip, limits)

    def enter(value: float) -> None:
        store.interrupt(endless_too=stops_playback)
        store.edit(name, lens.to(value))
        field.show_value(lens.get(store.scene))

    field.entered.connect(enter)
    field.touched.connect(lambda: store.interrupt(endless_too=stops_playback))
    store.follow(field, lens.get, field.show_value)
    return field


@dataclass(frozen=True, eq=False, kw_only=True)
class SliderPart(Part):
    """A slider with its number field. `label` stands before it on a page, and the title on a slide."""

    label: str
    lens: Lens[float]
    limits: ValueRange
    make_pair: Callable[[Store], tuple[Slider, NumberField]]


def slider(
    id: str,
    title: str,
    tip: str,
    lens: Lens[float],
    limits: ValueRange,
    role: str = "q",
    *,
    label: str = "",
    stops_playback: bool = False,
) -> SliderPart:
    """Declare a slider. With `stops_playback`, touching it stops even an endless motion."""

    def make_pair(store: Store) -> tuple[Slider, NumberField]:
        widget = Slider(store, title, tip, limits, role)

        def enter(value: float) -> None:
            store.interrupt(endless_too=stops_playback)
            store.edit(title, lens.to(value), dragging=widget.isSliderDown())

        widget.entered.connect(enter)
        widget.sliderPressed.connect(lambda: store.interrupt(endless_too=stops_playback))
        widget.sliderReleased.connect(store.end_drag)
        store.follow(widget, lens.get, widget.show_value)
        return widget, number_field(store, title, tip, lens, limits, stops_playback=stops_playback)

    part: SliderPart = SliderPart(
        id,
        title,
        lambda store: SliderGrid(store, [part]),
        text=lambda scene: brief(lens.get(scene), limits.decimals) + limits.unit,
        label=label or title,
        lens=lens,
        limits=limits,
        make_pair=make_pair,
    )
    return part


class SliderGrid(QWidget):
    """Rows of label, slider and number field, in aligned columns."""

    def __init__(self, store: Store, rows: Sequence[SliderPart], gap: int = 4) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(gap)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        for line, part in enumerate(rows):
            for place, widget in enumerate((plain_label(part.label), *part.make_pair(store))):
                grid.addWidget(part.mark(widget), line, place)
