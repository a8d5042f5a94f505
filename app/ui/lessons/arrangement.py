"""Laying out the parts that a step has chosen."""

import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QAbstractButton, QLayout, QWidget

from app.ui.runtime.store import Store
from app.ui.widgets.controls import ComboBox, PlayButton, SegmentedControl
from app.ui.widgets.fields.field_grid import FieldGrid
from app.ui.widgets.fields.number_field import NumberField
from app.ui.widgets.fields.value_field import ValueField
from app.ui.widgets.layout import GAP, STRETCH, Content, column, container, plain_label, row
from app.ui.widgets.matrices import MatrixReadout
from app.ui.widgets.parts import Part
from app.ui.widgets.readouts import SQUEEZE, Readout
from app.ui.widgets.sign import SignDial
from app.ui.widgets.sliders import SliderGrid, SliderPart
from app.ui.widgets.stack import Stack
from app.ui.widgets.timeline import Timeline


def arranged(views: Sequence[QWidget]) -> QLayout:
    """The views side by side. Where there are more than two, the later ones share a column or a row."""
    shares = [(view, getattr(view, "share_of_slide", 10)) for view in views]
    if len(views) == 3 and getattr(views[1], "is_wide", False):
        return row((views[0], 2), (column(*shares[1:]), 3))
    if len(views) == 3 and len({*map(type, views)}) < 3:  # two of a kind are there to be compared
        return row(*shares)
    if len(views) == 3:
        return row((views[0], 3), (column(*shares[1:]), 2))
    return row(*shares) if len(views) < 3 else column((row(*shares[:2]), 3), (row(*shares[2:]), 2))


def _titled(part: Part, widget: QWidget) -> Content:
    """The widget, with the part's title if it does not say itself what it is."""
    if isinstance(widget, ValueField):
        return row(plain_label(part.title), (widget, 1))
    return (
        column(plain_label(part.title, "title"), widget, gap=0)
        if isinstance(widget, FieldGrid | Stack)
        else widget
    )


def controls(store: Store, parts: Sequence[Part], type_px: int, *, narrow: bool) -> QWidget:
    """Buttons, sliders and read-outs, whose numbers are at least `type_px` large.

    The dial stands to their left, or over them if the room is `narrow`.
    """
    rows = [replace(part, label=part.title) for part in parts if isinstance(part, SliderPart)]
    others = [part for part in parts if not isinstance(part, SliderPart)]
    widgets = [part.build(store) for part in others]
    dials = [widget for widget in widgets if isinstance(widget, SignDial)]
    for dial in dials:
        dial.enlargement = 1.0
    for widget in (each for whole in widgets for each in (whole, *whole.findChildren(Readout))):
        if isinstance(widget, Readout):
            widget.type_px = math.ceil(type_px / SQUEEZE)
        elif isinstance(widget, MatrixReadout):
            widget.type_px = type_px
        elif isinstance(widget, FieldGrid):
            widget.largest_px = type_px
    small = [
        widget
        for widget in widgets
        if isinstance(widget, QAbstractButton | ComboBox | NumberField | Timeline)
    ]
    choices = [widget for widget in widgets if isinstance(widget, SegmentedControl)]
    pairs = zip(others, widgets, strict=True)
    rest = [_titled(part, widget) for part, widget in pairs if widget not in (*dials, *small, *choices)]
    top = row()
    for widget in small:
        if isinstance(widget, ComboBox | NumberField):
            top.addWidget(plain_label(widget.accessibleName()))
        top.addWidget(
            widget,
            int(isinstance(widget, Timeline) or (isinstance(widget, ComboBox) and widget.isEditable())),
        )
    if len(small) == len(rows) == 1 and isinstance(small[0], PlayButton):
        top.addWidget(SliderGrid(store, [rows.pop()], GAP), 1)
    elif not any(isinstance(widget, Timeline) for widget in small):
        top.addStretch(1)
    grids = [SliderGrid(store, rows)] if rows else []
    lines = column(*choices, top, *grids, *rest, gap=4)
    if narrow:
        panel = container(column(row(STRETCH, *dials, STRETCH), lines))
    else:
        panel = container(row(*dials, (column(STRETCH, lines, STRETCH, gap=0), 1), gap=10))
    sheet = (
        "QAbstractSpinBox, QLineEdit, QComboBox { font-size: %dpx; } SliderGrid QLabel { font-size: %dpx; }"
    )

    def set_sizes(_: object = None) -> None:
        if (filled := sheet % (store.style.px(type_px), store.style.px(15))) != panel.styleSheet():
            panel.setStyleSheet(filled)

    set_sizes()  # now, since it costs far more once the panel is shown
    store.follow(panel, lambda _: None, set_sizes)
    return panel
