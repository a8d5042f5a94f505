"""Choosing a program's axes."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox

from app.core import axes
from app.files.text import axes_text
from app.scene.lens import Lens
from app.ui.runtime.store import Store
from app.ui.widgets.controls import ComboBox
from app.ui.widgets.fields.field_grid import TextField

_SAME = "same as the world"


class AxesBox(ComboBox):
    """A choice of axes by name. Three letters can be typed in its place."""

    def __init__(self, store: Store, name: str, lens: Lens[str], *, is_body: bool) -> None:
        tip = "Choose a program, or type where x, y and z point as three of the letters F B L R U D, such as FRD"
        super().__init__(store, name, tip)
        self._lens = lens
        self._names = ({_SAME: ""} if is_body else {}) | {self._text(name): name for name in axes.NAMES}
        self.addItems(list(self._names))
        self.setLineEdit(field := TextField(store, f"{name} letters", tip))
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setCompleter(None)  # type: ignore[arg-type]
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.currentIndexChanged.connect(lambda index: self._apply(self.itemText(index)))
        field.editingFinished.connect(lambda: self._apply(field.text()) if field.isModified() else None)
        store.follow(self, lens.get, self._show)

    @staticmethod
    def _text(name: str) -> str:
        return (
            f"{axes_text.title(name)} ({axes.letters(name)})" if axes.name_of(name) else name.upper() or _SAME
        )

    def _show(self, name: str) -> None:
        with QSignalBlocker(self):
            self.setCurrentIndex(self.findText(self._text(name)))
            self.setEditText(self._text(name))

    def _apply(self, text: str) -> None:
        name = self._names.get(text, axes.name_of(text) or text.strip())
        self._store.edit(self.accessibleName(), self._lens.to(name))
        self._show(self._lens.get(self._store.scene))
        self.clearFocus()  # or what is pasted next would land here
