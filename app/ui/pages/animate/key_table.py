"""The keys as a table that can be typed in."""

import math
from dataclasses import replace
from itertools import groupby
from typing import Any, TypeAlias

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QTableView,
    QWidget,
)

from app.files.text import expression, number_list, typed_rotation
from app.files.text.notation import brief
from app.scene import keys
from app.scene.keys import selection
from app.scene.model import Key, Route
from app.scene.presets import PRESETS
from app.scene.route import track
from app.scene.turn import as_vector
from app.ui.runtime.store import Store
from app.ui.widgets import transport
from app.ui.widgets.controls import Button, menu_button, set_name_and_tooltip
from app.ui.widgets.rotation import turn_of
from app.ui.widgets.timeline import commands
from app.ui.widgets.timeline.commands import KEY_COMMANDS, edit_keys, has_selection
from app.ui.widgets.topic import card, extra, row

Index: TypeAlias = QModelIndex | QPersistentModelIndex

_TIME, _ROTATION, _WAY, _POSITION = range(4)
_COLUMNS = {
    "time": "In seconds",
    "rotation": "Type it in any notation, such as 90° about z, or 0.6 + 0.8k",
    "turns by": "The angle turned since the key before: as keyed, the short way, or with whole turns added",
    "position": "Three numbers, or nothing. The cube travels through the positions.",
}
_WAYS = {"As keyed": (False, 0), "Short way": (True, 0)}
_WAYS |= {f"{n:+} turn{'s' if abs(n) > 1 else ''}".replace("-", "−"): (False, n) for n in (1, 2, 3, -1, -2)}


def _text(route: Route, index: int, column: int, decimals: int) -> str:
    key = route.keys[index]
    if column == _TIME:
        return brief(key.time, max(decimals, 3))
    if column == _ROTATION:
        return f"{brief(key.turn.angle_deg, decimals)}° about ({', '.join(brief(c, decimals) for c in key.turn.axis)})"
    if column == _POSITION:
        return ", ".join(brief(part, decimals) for part in key.position or ())
    if not index:
        return ""
    way = " short" if key.short else f" ({key.extra_turns:+})".replace("-", "−") if key.extra_turns else ""
    return f"{brief(math.degrees(math.hypot(*track(route).steps[index - 1])), 0)}°{way}"


def _typed(key: Key, column: int, text: str) -> tuple[Key, str]:
    """The key with one cell changed, and a note on how the text was read."""
    if column == _TIME:
        return replace(key, time=expression.number(text.strip().removesuffix("s"))), ""
    if column == _WAY:
        return replace(key, short=_WAYS[text][0], extra_turns=_WAYS[text][1]), ""
    if column == _ROTATION:
        reading = typed_rotation.read(text)
        order_note = [] if reading.as_xyzw is None else ["Four bare numbers were read as wxyz."]
        notes = [*order_note, *reading.notes]
        return replace(key, turn=turn_of(reading, key.turn)), " ".join(notes)
    parts = number_list.numbers(text)
    if len(parts) not in (0, 3) or any(abs(part) > 1e9 for part in parts):
        raise ValueError("A position is three numbers of at most 1e9, or nothing.")
    return replace(key, position=as_vector(parts) if parts else None), ""


class _Model(QAbstractTableModel):
    def __init__(self, store: Store, parent: QWidget) -> None:
        super().__init__(parent)
        self._store, self.route = store, Route(())
        self.wraps = False
        """Whether a rotation's axis stands on a second line, for lack of room."""

    def show(self, route: Route) -> None:
        if route.keys and len(route.keys) == len(self.route.keys):
            self.route = route
            self.dataChanged.emit(self.index(0, 0), self.index(len(route.keys) - 1, _POSITION))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(route.keys) - 1)
        else:
            self.beginResetModel()
            self.route = route
            self.endResetModel()

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.route.keys)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical:
            is_stop = section < len(self.route.keys) and self.route.keys[section].stop
            return f"{section + 1}{' ■' if is_stop else ''}" if role == Qt.ItemDataRole.DisplayRole else None
        title, tip = list(_COLUMNS.items())[section]
        return {0: title, Qt.ItemDataRole.ToolTipRole.value: tip}.get(role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        fixed = index.column() == _WAY and not index.row()
        return super().flags(index) | (Qt.ItemFlag.NoItemFlags if fixed else Qt.ItemFlag.ItemIsEditable)

    def data(self, index: Index, role: int = 0) -> Any:
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            text = _text(self.route, index.row(), index.column(), 2)
            return text.replace(" (", "\n(") if self.wraps and index.column() == _ROTATION else text
        if role != Qt.ItemDataRole.EditRole:
            return None
        key = self.route.keys[index.row()]
        if index.column() == _WAY:
            return next((name for name, way in _WAYS.items() if way == (key.short, key.extra_turns)), "")
        return _text(self.route, index.row(), index.column(), 6)

    def setData(self, index: Index, value: Any, role: int = 2) -> bool:
        if not index.isValid() or value == self.data(index, Qt.ItemDataRole.EditRole):
            return False
        try:
            key, note = _typed(self.route.keys[index.row()], index.column(), value)
        except ValueError as refusal:
            self._store.show_error(refusal)
            return False
        self._store.show_message(note)
        return edit_keys(self._store, "Edit key", lambda scene: keys.change(scene, index.row(), key))


class _WayEditor(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: object, index: Index) -> QWidget:
        combo_box = QComboBox(parent)
        set_name_and_tooltip(combo_box, "Way", _COLUMNS["turns by"])
        combo_box.addItems(list(_WAYS))
        combo_box.activated.connect(lambda: self.commitData.emit(combo_box))
        combo_box.activated.connect(lambda: self.closeEditor.emit(combo_box))
        return combo_box


class KeyTable(QTableView):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store, self._model = store, _Model(store, self)
        set_name_and_tooltip(
            self,
            "Keys",
            "Click a row to go to its key, and with Shift or Ctrl to select several. "
            "Double-click a cell, or start typing, to change it.",
        )
        self.setModel(self._model)
        self.setItemDelegateForColumn(_WAY, _WayEditor(self))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setHighlightSections(False)
            header.setMinimumSectionSize(8)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.verticalScrollBar().valueChanged.connect(lambda: self._fit_columns())
        store.follow(self, lambda s: (s.route, s.playback.selected, selection.chosen(s)), self._show)

    def _show(self, state: tuple[Route, int | None, list[int]]) -> None:
        route, current, chosen = state
        self.verticalHeader().setDefaultSectionSize(
            max(self._store.style.px(32), 2 * self.fontMetrics().height() + 4)
        )
        self._model.show(route)
        rows, flags = QItemSelection(), QItemSelectionModel.SelectionFlag
        for _, run in groupby(enumerate(chosen), lambda pair: pair[1] - pair[0]):
            lines = [line for _, line in run]
            rows.select(self._model.index(lines[0], 0), self._model.index(lines[-1], _POSITION))
        if current is not None:
            cell = self._model.index(current, max(self.currentIndex().column(), 0))
            self.selectionModel().setCurrentIndex(cell, flags.NoUpdate)
        if self._selected_lines() != chosen:
            self.selectionModel().select(rows, flags.ClearAndSelect)
        self._fit_columns()

    def _selected_lines(self) -> list[int]:
        runs = self.selectionModel().selection()
        spans = ((runs.at(n).top(), runs.at(n).bottom()) for n in range(runs.count()))
        return sorted({line for top, bottom in spans for line in range(top, bottom + 1)})

    def _fit_columns(self) -> None:
        """Make each column as wide as its values in view. If they do not fit, wrap the rotations, and then scroll."""
        top, metrics, room = max(self.rowAt(0), 0), self.fontMetrics(), self.viewport().width()
        lines = range(top, min(top + self.height() // self._store.style.px(32) + 2, self._model.rowCount()))

        def width(column: int) -> int:
            texts = [part for n in lines for part in self._model.index(n, column).data().split("\n")]
            widest = max(map(metrics.horizontalAdvance, texts), default=0) + self._store.style.px(10)
            return max(widest, self.horizontalHeader().sectionSizeHint(column))

        for wraps in (False, True):
            self._model.wraps = wraps
            widths = [width(column) for column in range(len(_COLUMNS))]
            if sum(widths) <= room:
                break
        widths[_ROTATION] += max(room - sum(widths), 0)
        for column, pixels in enumerate(widths):
            self.setColumnWidth(column, pixels)
        self.viewport().update()

    def _take_selection(self) -> None:
        self._store.stop_playback()
        self._store.set_scene(
            selection.select(self._store.scene, self._selected_lines(), self.currentIndex().row())
        )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._take_selection()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex().row(), self._selected_lines()
        super().keyPressEvent(event)
        if (self.currentIndex().row(), self._selected_lines()) != before:
            self._take_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def sizeHint(self) -> QSize:
        return QSize(100, 60)


def _presets_button(store: Store) -> Button:
    def apply(name: str) -> None:
        store.edit(name, PRESETS[name].applied)
        store.show_message(PRESETS[name].remark)

    return menu_button("Presets", "Replace the keys by an example", list(PRESETS), apply)


def _edit_button(store: Store) -> Button:
    runs = {command.title.replace("&", ""): command.run for command in KEY_COMMANDS}
    titles = list(runs)
    titles.insert(titles.index("Copy Keys") + 1, "Paste Keys")
    runs["Paste Keys"] = commands.paste
    tip = "Copy, reverse, stretch or space the selected keys. With only one selected, retiming works on all."
    button = menu_button("Edit", tip, titles, lambda title: runs[title](store), "Edit keys")
    actions = {action.text(): action for action in button.menu().actions()}
    for command in KEY_COMMANDS:
        store.follow(button, command.enabled, actions[command.title.replace("&", "")].setEnabled)
    return button


_DUPLICATE = extra(
    transport.key_button,
    "Duplicate key",
    "Repeat the selected key a little later, which makes a hold",
    keys.duplicate,
    text="Duplicate",
    when=lambda scene: has_selection(scene) and keys.can_add(scene),
)
KEYS_CARD = card(
    "Keys",
    (extra(KeyTable), 1),
    row(*transport.KEY_BUTTONS, _DUPLICATE),
    beside=[extra(_edit_button), extra(_presets_button)],
)
