"""A page taken apart, so that its views and a few of its controls can be shown by themselves."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QLayout, QStackedWidget, QWidget

from app.ui import pages
from app.ui.runtime.store import Store
from app.ui.runtime.theme import USUAL_SIZE
from app.ui.views.chart import Chart
from app.ui.views.space import View3D
from app.ui.widgets.controls import ComboBox, PlayButton, SegmentedControl
from app.ui.widgets.field_grid import EntryBox, TextField
from app.ui.widgets.layout import STRETCH, Card, column, container, plain_label, row, visible_descendants
from app.ui.widgets.matrices import MatrixReadout
from app.ui.widgets.number_field import NumberField
from app.ui.widgets.readouts import Readout
from app.ui.widgets.sign import SignDial
from app.ui.widgets.timeline import Timeline

_CONTROLS = (
    QAbstractButton,
    ComboBox,
    SegmentedControl,
    NumberField,
    Readout,
    MatrixReadout,
    SignDial,
    Timeline,
    TextField,
)


def views_of(page: QWidget) -> list[QWidget]:
    views = [widget for widget in visible_descendants(page) if isinstance(widget, View3D | Chart)]
    return sorted(views, key=lambda view: isinstance(view, Chart))


def controls_of(page: QWidget) -> list[QWidget]:
    return [
        widget
        for widget in visible_descendants(page)
        if isinstance(widget, _CONTROLS)
        and not isinstance(widget.parent(), SegmentedControl | Chart)
        and widget.accessibleName() not in ("Topic", "")
    ]


def _whole(widget: QWidget, page: QWidget) -> QWidget:
    """What is swapped as the scene changes must move together with the thing that swaps it."""
    outer = widget.parentWidget()
    while outer and outer is not page:
        widget = outer if isinstance(outer, QStackedWidget | EntryBox) else widget
        outer = outer.parentWidget()
    return widget


def _chosen(widgets: Sequence[QWidget], names: Sequence[str], page: QWidget) -> list[QWidget]:
    by_name = {widget.accessibleName(): widget for widget in widgets}
    return list(dict.fromkeys(_whole(by_name[name], page) for name in names if name in by_name))


class Parts:
    """The scene's present topic, built unseen. `holder` keeps what is not taken, and must outlive what is."""

    def __init__(self, store: Store, parent: QWidget) -> None:
        self.holder = container(pages.topic_of(store.scene).lay_out(store))
        self.holder.setFixedSize(USUAL_SIZE)
        self.holder.setParent(parent, Qt.WindowType.Window)
        self.holder.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.holder.show()  # which makes it build what it builds late
        self._views, self._controls = views_of(self.holder), controls_of(self.holder)
        self.holder.hide()

    def named_views(self) -> dict[str, QWidget]:
        return {view.accessibleName(): _whole(view, self.holder) for view in self._views}

    def views(self, names: Sequence[str]) -> list[QWidget]:
        """Those named, or if none of them is there, all."""
        return _chosen(self._views, names, self.holder) or list(self.named_views().values())

    def controls(self, names: Sequence[str]) -> QWidget | None:
        """A card with the dial on the left, and beside it buttons, sliders and read-outs."""
        chosen = _chosen(self._controls, names, self.holder)
        sliders = {widget.accessibleName(): widget for widget in self.holder.findChildren(QWidget)}
        dials = [widget for widget in chosen if isinstance(widget, SignDial)]
        for dial in dials:
            dial.enlargement = 1.0
        small = [widget for widget in chosen if isinstance(widget, QAbstractButton | ComboBox | Timeline)]
        grid = QGridLayout()
        fields = [widget for widget in chosen if isinstance(widget, NumberField)]
        for line, field in enumerate(fields):
            grid.addWidget(plain_label(field.accessibleName()), line, 0)
            grid.addWidget(sliders.get(f"{field.accessibleName()} slider") or QWidget(), line, 1)
            grid.addWidget(field, line, 2)
        grid.setColumnStretch(1, 1)
        choices = [widget for widget in chosen if isinstance(widget, SegmentedControl)]
        rest = [widget for widget in chosen if widget not in (*dials, *small, *fields, *choices)]
        top = row()
        for widget in small:
            if isinstance(widget, ComboBox):
                top.addWidget(plain_label(widget.accessibleName()))
            top.addWidget(widget, int(isinstance(widget, Timeline)))
        if len(small) == len(fields) == 1 and isinstance(small[0], PlayButton):
            top.addLayout(grid, 1)
        elif not any(isinstance(widget, Timeline) for widget in small):
            top.addStretch(1)
        lines = column(STRETCH, *choices, top, *([] if grid.parent() else [grid]), *rest, STRETCH, gap=4)
        return Card("", row(*dials, (lines, 1), gap=14)) if chosen else None


def arranged(views: Sequence[QWidget]) -> QLayout:
    """Side by side. Where there are more than two, the later ones share a column or a row."""
    shares = [(view, 1) for view in views]
    if len(views) == 3:
        return row((views[0], 3), (column(*shares[1:]), 2))
    return row(*shares) if len(views) < 3 else column((row(*shares[:2]), 3), (row(*shares[2:]), 2))
