"""A box that takes a rotation in any notation, and asks when four numbers could be read two ways."""

from collections.abc import Callable
from typing import TypeAlias

from PySide6.QtWidgets import QStackedWidget, QWidget

from app.core.arrays import Quaternions
from app.files.text import typed_rotation
from app.files.text.notation import sentence
from app.files.text.typed_rotation import Reading
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button
from app.ui.widgets.field_grid import TextField
from app.ui.widgets.layout import Card, column, container, row
from app.ui.widgets.readouts import Note
from app.ui.widgets.rotation import apply_reading

Preview: TypeAlias = Callable[[str, Callable[[], Quaternions]], QWidget]

_EXAMPLES = (
    "Such as  (1+i)/√2 * (1+j)/√2,   exp(pi/4 k),   90° about z,   x: 0 y: 0 z: 0.6 w: 0.8,   or a matrix"
)


class PasteBox(Card):
    """While it asks, two previews of the cube take the place of the page's `picture`."""

    def __init__(self, store: Store, picture: QStackedWidget, preview: Preview) -> None:
        self._store, self._picture = store, picture
        self._notes: tuple[str, ...] = ()
        self._readings = dict.fromkeys(("wxyz", "xyzw"), store.scene.turn.quaternion)
        self._field = TextField(store, "Paste a rotation", "Type or paste a rotation, and press Enter")
        self._field.setPlaceholderText("Type or paste a rotation in any notation, and press Enter")
        self._field.returnPressed.connect(self._read)
        self._note = Note(store, _EXAMPLES, name="Reading")
        picture.addWidget(container(row(*((self._option(order, preview), 1) for order in self._readings))))
        super().__init__("", self._field, self._note)
        store.follow(self, lambda scene: scene.turn, lambda _: self._settle(_EXAMPLES))

    def _option(self, order: str, preview: Preview) -> QWidget:
        def pick() -> None:
            apply_reading(self._store, Reading(self._readings[order]))
            self._settle(f"Read as {order}. {' '.join(self._notes)}")

        place = "first" if order == "wxyz" else "last"
        button = Button(f"Use {order}", f"Take the {place} number as the scalar part", pick)
        return container(column((preview(f"As {order}", lambda: self._readings[order]), 1), button))

    def _settle(self, text: str, is_error: bool = False) -> None:
        self._picture.setCurrentIndex(0)
        self._note.show_text(text, is_error)

    def _read(self) -> None:
        self._field.setModified(False)
        try:
            reading = typed_rotation.read(self._field.text(), radians=self._store.scene.convert.radians)
        except ValueError as refusal:
            self._settle(sentence(refusal), True)
            return
        self._notes = reading.notes
        if reading.as_xyzw is None or (reading.as_xyzw == reading.quaternion).all():
            apply_reading(self._store, reading)
            self._settle(
                " ".join([f"Read as {typed_rotation.described(reading.quaternion)}.", *reading.notes])
            )
        else:
            self._readings = {"wxyz": reading.quaternion, "xyzw": reading.as_xyzw}
            self._settle("Four bare numbers can be read in two orders. Pick the cube that you meant.")
            self._picture.setCurrentIndex(1)
