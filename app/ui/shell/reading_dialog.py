"""Asking how a file is meant, with a preview of its rows and of the cube."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations

import numpy as np
from PySide6.QtWidgets import QBoxLayout, QCheckBox, QDialog, QGridLayout, QScrollArea, QWidget

from app.core import rotation
from app.core.arrays import Quaternions
from app.core.euler import SEQUENCES
from app.files.logs.bundle import Bundle
from app.files.logs.choices import OF_ANGLES, TIME_UNITS, Ambiguous, Choices
from app.files.logs.formats import Reader
from app.files.logs.gltf_in import Gltf
from app.files.logs.tables.plan import ROLES, Plan
from app.files.logs.tables.table import Table
from app.files.opening import has_y_up, recording_of
from app.files.text.notation import sentence, without_flags
from app.files.work import completed
from app.scene.model import Scene
from app.scene.recording import Recording
from app.ui.pages.convert.gimbal import PreviewView
from app.ui.runtime.store import Store
from app.ui.widgets import dialogs
from app.ui.widgets.controls import Button, ComboBox, set_name_and_tooltip
from app.ui.widgets.layout import column, container, plain_label, row
from app.ui.widgets.notes import Explanation

_SHOWN_ROWS, _SHOWN_COLUMNS = 5, 60
_MOST_OPENED = 20
_SKIP, _AUTO = "–", "as found"
_TABLE_OPTIONS = {
    "time_unit": ("Time unit", list(TIME_UNITS)),
    "angle_unit": ("Angle unit", ["deg", "rad"]),
    "sequence": ("Sequence", list(SEQUENCES)),
    "producer": ("Angles of", list(OF_ANGLES)),
}


def _most_telling(readings: list[Quaternions]) -> int:
    """The row at which the two readings that are most alike differ most. Ties go by the other readings."""
    count = min(map(len, readings))
    angles = [rotation.angle_between(p[:count], q[:count]) for p, q in combinations(readings, 2)]
    return int((np.min(angles, axis=0) + np.mean(angles, axis=0) / 100).argmax()) if angles else 0


def _is_same(first: Recording, second: Recording) -> bool:
    return first.keys.shape == second.keys.shape and np.allclose(first.keys, second.keys)


class _OfferView(PreviewView):
    """A preview without captions, which would cover so small a cube. Its button names it."""

    def titles(self, scene: Scene) -> tuple[str, str]:
        return "", ""


class ReadingDialog(QDialog):
    """The dialog that asks how to read a recorded motion: its track, columns, units and producer."""

    def __init__(self, parent: QWidget, store: Store, name: str, found: Reader, choices: Choices) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"How to read {name}")
        self._store, self._found, self._q = store, found, np.array([1.0, 0, 0, 0])
        self._table = found if isinstance(found, Table) else None
        self._roles: list[ComboBox] = []
        self._orders: list[Button] = []
        self._offered: dict[str, tuple[Button, Recording]] = {}
        self._picked = ""
        self._options: dict[str, ComboBox] = {}
        self._unseen: dict[str, int] = {}
        self._found_roles: dict[str, int] = {}
        self.choices, doubt = choices, self._doubt(choices)
        offers = doubt.offers if doubt else {}
        height = 300 if isinstance(found, Gltf) else 680 if offers else 510
        self.resize(store.style.px(940), store.style.px(height))
        self._area = QScrollArea(self, widgetResizable=True)
        self._area.setFixedHeight(store.style.px(160))
        self._area.setHidden(isinstance(found, Gltf))
        self._preview = PreviewView(store, "First row", lambda: self._q)
        self._notes = Explanation(store, "", "How it is read")
        self._buttons = dialogs.buttons(self, "Open")
        question = "Choose the track to play." if isinstance(found, Gltf) else "Say what each column holds."
        layout = column(
            plain_label(f"The file {doubt.doubt}." if doubt and offers else question, "title"),
            *([(self._offers(offers), 1)] if offers else []),
            self._area,
            self._track_settings(),
            *([] if isinstance(found, Gltf) else [self._table_settings()]),
            (row((self._preview, 2), (self._notes, 3), gap=12), 1),
            self._buttons,
            gap=8,
        )
        layout.setContentsMargins(12, 12, 12, 12)
        self.setLayout(layout)
        self._show(next(iter(offers.values()), choices))

    def _first_rows(self, choices: Choices) -> Recording:
        return completed(recording_of(self._found, "", choices, only_first=True))

    def _doubt(self, choices: Choices) -> Ambiguous | None:
        try:
            self._first_rows(choices)
        except ValueError as refusal:
            return refusal if isinstance(refusal, Ambiguous) else None
        return None

    def _offers(self, offers: dict[str, Choices]) -> QBoxLayout:
        """A button for each likely producer, under the cube as it would have the row that tells them apart."""
        readings: dict[str, tuple[Choices, Recording]] = {}
        for title, offer in offers.items():
            with suppress(ValueError):
                choices = replace(offer, track=self.choices.track)
                readings[title] = choices, self._first_rows(choices)
        if not readings:
            return row()
        place = _most_telling([recording.keys for _, recording in readings.values()])
        shown = row(gap=12)
        for title, (choices, recording) in readings.items():
            button = Button(title, f"Read it as written by {title}", partial(self._pick, title, choices))
            button.setCheckable(True)
            self._offered[title] = button, recording
            shown.addLayout(
                column((_OfferView(self._store, title, recording.keys[place].copy), 1), button), 1
            )
        hint = f"Who wrote it? The cubes show row {place + 1:,}, where the readings differ most."
        return column(plain_label(hint, "note"), (shown, 1))

    def _pick(self, title: str, choices: Choices) -> None:
        self._picked = title
        self._show(choices)

    def _plan(self, choices: Choices) -> Plan:
        """The plan for reading the table: what the file or the choices settle, or else what is likely."""
        try:
            return self._table.plan(choices) if self._table else Plan({}, [])
        except ValueError as refusal:
            offers = refusal.offers if isinstance(refusal, Ambiguous) else {}
            return self._plan(next(iter(offers.values()))) if offers else Plan({}, [])

    def _add_option(self, settings: QBoxLayout, field: str, title: str, values: list[str]) -> None:
        combo_box = self._options[field] = ComboBox(self._store, title, f"{title}, to read the file with")
        combo_box.addItems(values)
        combo_box.currentIndexChanged.connect(self._show_track if field == "track" else self._changed)
        settings.addWidget(plain_label(title))
        settings.addWidget(combo_box)

    def _inner_tracks(self, table: Table) -> list[str]:
        """The names of a table's rotations and bodies, where it has several."""
        names: list[str] = []
        with suppress(ValueError):
            for found in (table.plan(Choices()).tracks, table.bodies(Choices())):
                names += found if len(found) > 1 else ()
        return names

    def _tracks(self) -> list[str]:
        found = self._found
        if isinstance(found, Table):
            return self._inner_tracks(found)
        if isinstance(found, Gltf) or len(found.tracks) > _MOST_OPENED:
            return list(found.tracks)
        names = []
        for name in found.tracks:
            with suppress(ValueError):
                names += [f"{name}:{inner}" for inner in self._inner_tracks(found.table(name))] or [name]
        return names

    def _track_settings(self) -> QBoxLayout:
        settings = row()
        if len(tracks := self._tracks()) > 1:
            self._add_option(settings, "track", "Track", tracks)
        self._add_option(settings, "up", "Up", [_AUTO, "y", "z"])
        self._invert = QCheckBox("Invert")
        set_name_and_tooltip(
            self._invert, "Invert", "For devices that store the conjugate: the world as the body sees it"
        )
        self._invert.setChecked(self.choices.invert)
        self._invert.toggled.connect(self._changed)
        settings.addWidget(self._invert)
        for order, where in () if isinstance(self._found, Gltf) else (("wxyz", "first"), ("xyzw", "last")):
            button = Button(f"Scalar {where}", f"Read the quaternion as {order}", partial(self._order, order))
            self._orders.append(button)
            settings.addWidget(button)
        settings.addStretch(1)
        return settings

    def _table_settings(self) -> QBoxLayout:
        settings = row()
        for field, (title, values) in _TABLE_OPTIONS.items():
            self._add_option(settings, field, title, [_AUTO, *values])
        settings.addStretch(1)
        return settings

    def _show_table(self, table: Table) -> None:
        head, grid = table.head, QGridLayout()
        self._table, self._roles = table, []
        for place in range(min(head.width, _SHOWN_COLUMNS)):
            combo_box = ComboBox(
                self._store,
                f"Column {place + 1}",
                "What this column holds: t is time, p position, id the body",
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
        self._area.setWidget(container(grid))

    def _show(self, choices: Choices) -> None:
        """Set every control to these choices."""
        found, table = self._found, self._table
        with suppress(ValueError):
            if isinstance(found, Gltf):
                choices = replace(choices, track=found.chosen(choices.track))
        for field, combo_box in self._options.items():
            value = getattr(choices, field)
            if value or field != "track":
                combo_box.blockSignals(True)
                combo_box.setCurrentIndex(max(combo_box.findText(value), 0))
                combo_box.blockSignals(False)
        track = self._options["track"].currentText() if "track" in self._options else ""
        with suppress(ValueError):
            if isinstance(found, Bundle):
                name, track = found.located(track)
                table = found.table(name)
        if table and (table is not self._table or not self._roles):
            self._show_table(table)
        self._show_roles(replace(choices, track=track))
        self._changed()

    def _show_track(self) -> None:
        self._show(replace(self.choices, columns="", track=self._options["track"].currentText()))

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
        self._found_roles = {}
        with suppress(ValueError):
            if self._table and not choices.columns:
                self._found_roles = self._table.plan(choices).roles
        self._unseen = {role: place for role, place in planned.items() if place >= len(self._roles)}
        for place, combo_box in enumerate(self._roles):
            combo_box.blockSignals(True)
            combo_box.setCurrentText(next((role for role in planned if planned[role] == place), _SKIP))
            combo_box.blockSignals(False)

    def _show_found(self, recording: Recording | None) -> None:
        """Mark the offer that gives this recording, and say what each option that is left open stands for."""
        fitting = [
            title for title, (_, own) in self._offered.items() if recording and _is_same(own, recording)
        ]
        current = self._picked if self._picked in fitting else next(iter(fitting), "")
        for title, (button, _) in self._offered.items():
            button.setChecked(title == current)
            button.setText(f"✓ {title}" if title == current else title)
        found = dict(self._table.settled) if recording and self._table else {}
        if recording:
            found["up"] = "y" if has_y_up(self._found, self.choices.track) else "z"
        for field, combo_box in self._options.items():
            if field != "track":
                value = "" if combo_box.currentIndex() else found.get(field)
                combo_box.setItemText(0, f"{_AUTO}: {value}" if value else _AUTO)

    def _changed(self) -> None:
        options = {
            field: combo_box.currentText() if combo_box.currentIndex() or field == "track" else ""
            for field, combo_box in self._options.items()
        }
        chosen = [
            (combo_box.currentText(), place)
            for place, combo_box in enumerate(self._roles)
            if combo_box.currentIndex() > 0
        ]
        for button in self._orders:
            button.setEnabled(all(role != "pitch" for role, _ in chosen))
        columns = ",".join(f"{role}={place + 1}" for role, place in (*chosen, *self._unseen.items())) or (
            "_" if self._roles else ""
        )
        if self._found_roles and sorted(self._found_roles.items()) == sorted(
            [*chosen, *self._unseen.items()]
        ):
            columns = ""  # so that the file's own words still count
        options["up"] = options["up"] or "auto"
        self.choices = Choices(columns, invert=self._invert.isChecked(), raw_signs=False, **options)
        recording = None
        try:
            recording = self._first_rows(self.choices)
            self._q, text, is_error = recording.keys[0], "\n".join(recording.notes), False
        except ValueError as refusal:
            text, is_error = sentence(str(refusal).replace("--columns", "the choice of columns")), True
        self._notes.show_text(without_flags(text, "“Track”"), is_error)
        self._show_found(recording)
        self._buttons.buttons()[0].setEnabled(not is_error)
        self._preview.update()
