"""Asking how a file is meant, with a preview of its rows and of the cube."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtWidgets import QCheckBox, QDialog, QGridLayout, QScrollArea, QWidget

from app.core.euler import SEQUENCES
from app.files.logs.choices import Ambiguous, Choices
from app.files.logs.gltf_in import Gltf
from app.files.logs.tables import roles
from app.files.logs.tables.plan import ROLES, Plan
from app.files.logs.tables.reader import Table
from app.files.opening import recording_of
from app.files.text.notation import sentence, without_flags
from app.files.work import completed
from app.ui.pages.convert.gimbal import PreviewView
from app.ui.runtime.store import Store
from app.ui.widgets import dialogs
from app.ui.widgets.controls import Button, ComboBox, set_name_and_tooltip
from app.ui.widgets.layout import column, container, plain_label, row
from app.ui.widgets.notes import Explanation

_SHOWN_ROWS, _SHOWN_COLUMNS = 5, 60
_SKIP, _AUTO = "–", "as found"


def _question(found: Table | Gltf, choices: Choices) -> str:
    if isinstance(found, Gltf):
        return "Choose the track to play."
    try:
        roles.plan_for(found.head, choices)
    except ValueError as refusal:
        if isinstance(refusal, Ambiguous) and refusal.suggestion:
            return f"The file {refusal.doubt}. Check the choice below."
    return "Say what each column holds. The cube shows the result."


class ReadingDialog(QDialog):
    """The dialog that asks how to read a table or a glTF file: its columns, units and track."""

    def __init__(
        self, parent: QWidget, store: Store, name: str, found: Table | Gltf, choices: Choices
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"How to read {name}")
        self.resize(store.style.px(940), store.style.px(470 if isinstance(found, Table) else 300))
        self._store, self._found, self._q = store, found, np.array([1.0, 0, 0, 0])
        self._roles: list[ComboBox] = []
        self._options: dict[str, ComboBox] = {}
        self._unseen: dict[str, int] = {}
        self.choices = choices
        self._settings = row()
        tracks = (
            list(found.tracks) if isinstance(found, Gltf) else self._plan(replace(choices, columns="")).tracks
        )
        if len(tracks) > 1:
            self._add_option("track", "Track", list(tracks), auto=False)
        rows = [self._table(found)] if isinstance(found, Table) else []
        self._invert = QCheckBox("Invert")
        set_name_and_tooltip(
            self._invert, "Invert", "For devices that store the conjugate: the world as the body sees it"
        )
        self._invert.setChecked(choices.invert)
        self._invert.toggled.connect(self._changed)
        self._settings.addWidget(self._invert)
        self._settings.addStretch(1)
        self._preview, self._notes = (
            PreviewView(store, "First row", lambda: self._q),
            Explanation(store, "", "How it is read"),
        )
        self._buttons = dialogs.buttons(self, "Open")
        layout = column(
            plain_label(_question(found, choices), "title"),
            *rows,
            self._settings,
            (row((self._preview, 2), (self._notes, 3), gap=12), 1),
            self._buttons,
            gap=8,
        )
        layout.setContentsMargins(12, 12, 12, 12)
        self.setLayout(layout)
        self._show_roles(choices)
        self._changed()

    def _plan(self, choices: Choices) -> Plan:
        """The plan for reading the table: what the file or the choices settle, or else what is likely."""
        assert isinstance(self._found, Table)
        try:
            return roles.plan_for(self._found.head, choices)
        except ValueError as refusal:
            likely = refusal.suggestion if isinstance(refusal, Ambiguous) else ""
            return self._plan(Choices(likely)) if likely else Plan({}, [])

    def _add_option(self, field: str, title: str, values: list[str], *, auto: bool = True) -> None:
        combo_box = self._options[field] = ComboBox(
            self._store, title, f"The {title.lower()} to read the file with"
        )
        combo_box.addItems([_AUTO, *values] if auto else values)
        combo_box.setCurrentIndex(max(combo_box.findText(getattr(self.choices, field)), 0))
        if field == "track":
            combo_box.currentIndexChanged.connect(
                lambda: self._show_roles(Choices(track=combo_box.currentText()))
            )
        combo_box.currentIndexChanged.connect(self._changed)
        self._settings.addWidget(plain_label(title))
        self._settings.addWidget(combo_box)

    def _table(self, table: Table) -> QWidget:
        head, grid = table.head, QGridLayout()
        for place in range(min(head.width, _SHOWN_COLUMNS)):
            combo_box = ComboBox(
                self._store, f"Column {place + 1}", "What this column holds: t is time, and p position"
            )
            combo_box.addItems([_SKIP, *ROLES])
            combo_box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            combo_box.setMinimumContentsLength(4)
            combo_box.currentIndexChanged.connect(self._changed)
            self._roles.append(combo_box)
            grid.addWidget(combo_box, 0, place)
            grid.addWidget(
                plain_label(head.headers[0][place][-22:] if head.headers else "", "note"), 1, place
            )
            for line, cells in enumerate(head.rows[:_SHOWN_ROWS], 2):
                grid.addWidget(plain_label(cells[place][:22]), line, place)
        grid.setColumnStretch(head.width, 1)
        grid.setVerticalSpacing(1)
        for order, where in (("wxyz", "first"), ("xyzw", "last")):
            self._settings.addWidget(
                Button(f"Scalar {where}", f"Read the quaternion as {order}", partial(self._order, order))
            )
        self._add_option("time_unit", "Time unit", ["s", "ms", "us", "ns"])
        self._add_option("angle_unit", "Angle unit", ["deg", "rad"])
        self._add_option("sequence", "Sequence", list(SEQUENCES))
        area = QScrollArea(widgetResizable=True)
        area.setWidget(container(grid))
        area.setFixedHeight(self._store.style.px(160))
        return area

    def _order(self, order: str) -> None:
        combo_boxes = [combo_box for combo_box in self._roles if combo_box.currentText() in tuple(order)]
        if len(combo_boxes) != 4:
            self._show_roles(Choices(order))
        for combo_box, role in zip(combo_boxes, order, strict=True) if len(combo_boxes) == 4 else ():
            combo_box.setCurrentText(role)
        self._changed()

    def _show_roles(self, choices: Choices) -> None:
        if not self._roles:
            return
        planned = {role: place for role, place in self._plan(choices).roles.items() if role in ROLES}
        self._unseen = {role: place for role, place in planned.items() if place >= len(self._roles)}
        for place, combo_box in enumerate(self._roles):
            combo_box.blockSignals(True)
            combo_box.setCurrentText(next((role for role in planned if planned[role] == place), _SKIP))
            combo_box.blockSignals(False)

    def _changed(self) -> None:
        options = {
            field: combo_box.currentText().replace(_AUTO, "") for field, combo_box in self._options.items()
        }
        chosen = [
            (combo_box.currentText(), place)
            for place, combo_box in enumerate(self._roles)
            if combo_box.currentIndex() > 0
        ]
        columns = ",".join(f"{role}={place + 1}" for role, place in (*chosen, *self._unseen.items())) or (
            "_" if self._roles else ""
        )
        self.choices = Choices(columns, invert=self._invert.isChecked(), **options)
        try:
            recording = completed(recording_of(self._found, "", self.choices, only_first=True))
            self._q, text, is_error = recording.keys[0], "\n".join(recording.notes), False
        except ValueError as refusal:
            text, is_error = sentence(str(refusal).replace("--columns", "the choice of columns")), True
        self._notes.show_text(without_flags(text), is_error)
        self._buttons.buttons()[0].setEnabled(not is_error)
        self._preview.update()
