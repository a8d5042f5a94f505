"""Operation counts, beside times measured on this computer."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout

from app.core import drift
from app.files.text.notation import fixed
from app.ui.pages.numerics import experiments
from app.ui.runtime.store import Store
from app.ui.widgets.layout import Card, plain_label
from app.ui.widgets.readouts import Note, NumberCell


def costs_card(store: Store) -> Card:
    timing, grid = experiments.timing(store), QGridLayout()
    grid.setSpacing(2)
    for place, title in enumerate(("×", "+", "time"), 1):
        grid.addWidget(plain_label(title, "note"), 0, place, Qt.AlignmentFlag.AlignRight)
        grid.setColumnStretch(place, 2 if title == "time" else 1)

    def add(line: int, name: str) -> None:
        grid.addWidget(plain_label(name), line, 0)
        for place, count in enumerate(drift.OPERATIONS[name][:2], 1):
            grid.addWidget(plain_label(str(count)), line, place, Qt.AlignmentFlag.AlignRight)
        figure = NumberCell(
            store,
            f"Time of {name}",
            lambda _: f"{fixed(timing.results[name], 0)} ns" if timing.results else "",
        )
        grid.addWidget(figure, line, 3)

    for line, name in enumerate(drift.OPERATIONS, 1):
        add(line, name)
    card = Card("Cost", grid, Note(store, "Timed just now on this computer, in numpy with float64."))
    timing.watch(card, card.update)
    return card
