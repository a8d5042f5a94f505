"""A box that takes a rotation in any notation, and asks when four numbers could be read two ways."""

from collections.abc import Callable
from dataclasses import replace
from math import degrees
from typing import TypeAlias

from PySide6.QtWidgets import QStackedWidget, QWidget

from app.core.arrays import Quaternions
from app.files import typed_rotation
from app.files.notation import sentence
from app.files.typed_rotation import Reading
from app.scene.turn import Turn
from app.ui.panels.controls import Button
from app.ui.panels.field_grid import TextField
from app.ui.panels.layout import Card, column, holding, row
from app.ui.panels.readouts import Note
from app.ui.store import Store

Preview: TypeAlias = Callable[[str, Callable[[], Quaternions]], QWidget]

_EXAMPLES = (
    "Such as  (1+i)/√2 * (1+j)/√2,   exp(pi/4 k),   90° about z,   x: 0 y: 0 z: 0.6 w: 0.8,   or a matrix"
)


def turn_of(reading: Reading, old: Turn) -> Turn:
    """The axis and angle as they were typed. For ±1, which have no axis, the old one stays."""
    if reading.axis_angle:
        return Turn.about(reading.axis_angle[0], degrees(reading.axis_angle[1]))
    turn = Turn.of(reading.quaternion)
    return turn if reading.quaternion[1:].any() else replace(turn, axis=old.axis)


def take(store: Store, reading: Reading) -> None:
    """Make a reading the scene's rotation."""
    store.touch(halt=True)
    store.edit("Set the rotation", lambda scene: replace(scene, turn=turn_of(reading, scene.turn)))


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
        picture.addWidget(holding(row(*((self._option(order, preview), 1) for order in self._readings))))
        super().__init__("", self._field, self._note)
        store.follow(self, lambda scene: scene.turn, lambda _: self._settle(_EXAMPLES))

    def _option(self, order: str, preview: Preview) -> QWidget:
        def pick() -> None:
            take(self._store, Reading(self._readings[order]))
            self._settle(f"Read as {order}. {' '.join(self._notes)}")

        place = "first" if order == "wxyz" else "last"
        button = Button(f"Use {order}", f"Take the {place} number as the scalar part", pick)
        return holding(column((preview(f"As {order}", lambda: self._readings[order]), 1), button))

    def _settle(self, text: str, trouble: bool = False) -> None:
        self._picture.setCurrentIndex(0)
        self._note.show_text(text, trouble)

    def _read(self) -> None:
        self._field.setModified(False)
        try:
            reading = typed_rotation.read(self._field.text(), radians=self._store.scene.convert.radians)
        except ValueError as refusal:
            self._settle(sentence(refusal), True)
            return
        self._notes = reading.notes
        if reading.as_xyzw is None or (reading.as_xyzw == reading.quaternion).all():
            take(self._store, reading)
            self._settle(
                " ".join([f"Read as {typed_rotation.described(reading.quaternion)}.", *reading.notes])
            )
        else:
            self._readings = {"wxyz": reading.quaternion, "xyzw": reading.as_xyzw}
            self._settle("Four bare numbers can be read in two orders. Pick the cube that you meant.")
            self._picture.setCurrentIndex(1)
