"""Operation counts, beside times measured on this computer."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout

from app.core import drift
from app.files.text.notation import fixed
from app.ui.pages.numerics import experiments
from app.ui.runtime.store import Store
from app.ui.widgets.layout import plain_label
from app.ui.widgets.notes import Note
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import NumberCell
from app.ui.widgets.topic import Block, card, extra

_IDS = {
    "quaternion · quaternion": "time-of-quaternion-quaternion",
    "matrix · matrix": "time-of-matrix-matrix",
    "matrix · vector": "time-of-matrix-vector",
    "quaternion to matrix": "time-of-quaternion-to-matrix",
}


def _time(store: Store, title: str, name: str) -> NumberCell:
    timing = store.shared(experiments.timing)
    cell = NumberCell(
        store, title, lambda _: f"{fixed(timing.results[name], 0)} ns" if timing.results else ""
    )
    timing.watch(cell, cell.update)
    return cell


_TIMES = {name: control(id, _time, f"Time of {name}", name) for name, id in _IDS.items()}


def _table(store: Store) -> QGridLayout:
    grid = QGridLayout()
    grid.setSpacing(2)
    for place, title in enumerate(("×", "+", "time"), 1):
        grid.addWidget(plain_label(title, "note"), 0, place, Qt.AlignmentFlag.AlignRight)
        grid.setColumnStretch(place, 2 if title == "time" else 1)
    for line, (name, time) in enumerate(_TIMES.items(), 1):
        grid.addWidget(plain_label(name), line, 0)
        for place, count in enumerate(drift.OPERATIONS[name][:2], 1):
            grid.addWidget(plain_label(str(count)), line, place, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(time.build(store), line, 3)
    return grid


COSTS_CARD = card(
    "Cost",
    Block(_table, list(_TIMES.values())),
    extra(Note, "Timed just now on this computer, in numpy with float64."),
)
