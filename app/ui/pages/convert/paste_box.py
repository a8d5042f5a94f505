"""A box that takes a rotation in any notation, and asks when four numbers could be read two ways."""

from PySide6.QtWidgets import QLayout, QWidget

from app.files.text import typed_rotation
from app.files.text.notation import sentence
from app.files.text.typed_rotation import Reading
from app.ui.pages.convert.gimbal import GimbalView, PreviewView
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button
from app.ui.widgets.fields.field_grid import TextField
from app.ui.widgets.layout import column, container, row
from app.ui.widgets.notes import Note
from app.ui.widgets.parts import view
from app.ui.widgets.rotation import apply_reading
from app.ui.widgets.stack import Stack

_EXAMPLES = (
    "Such as  (1+i)/√2 * (1+j)/√2,   exp(pi/4 k),   90° about z,   x: 0 y: 0 z: 0.6 w: 0.8,   or a matrix"
)


class _Paste:
    """What became of the last pasted text. The box and the page's picture both follow it."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._notes: tuple[str, ...] = ()
        self.readings = dict.fromkeys(("wxyz", "xyzw"), store.scene.turn.quaternion)
        self.message, self.is_error, self.is_asking = _EXAMPLES, False, False

    def show_message(self, message: str, *, is_error: bool = False, is_asking: bool = False) -> None:
        """Set the note under the box, and whether the page asks which order was meant."""
        if (message, is_error, is_asking) != (self.message, self.is_error, self.is_asking) or is_asking:
            self.message, self.is_error, self.is_asking = message, is_error, is_asking
            self._store.notify()

    def read(self, text: str) -> None:
        try:
            reading = typed_rotation.read(text, radians=self._store.scene.convert.radians)
        except ValueError as error:
            self.show_message(sentence(error), is_error=True)
            return
        self._notes = reading.notes
        if reading.as_xyzw is None or (reading.as_xyzw == reading.quaternion).all():
            apply_reading(self._store, reading)
            self.show_message(
                " ".join([f"Read as {typed_rotation.described(reading.quaternion)}.", *reading.notes])
            )
        else:
            self.readings = {"wxyz": reading.quaternion, "xyzw": reading.as_xyzw}
            self.show_message(
                "Four bare numbers can be read in two orders. Pick the cube that you meant.", is_asking=True
            )

    def pick(self, order: str) -> None:
        """Apply the pasted numbers in the order that the user chose."""
        apply_reading(self._store, Reading(self.readings[order]))
        self.show_message(f"Read as {order}. {' '.join(self._notes)}")


def paste_box(store: Store, name: str) -> QWidget:
    """The field to paste in, over a note on how its text was read."""

    def enter() -> None:
        field.setModified(False)
        paste.read(field.text())

    paste, field = store.shared(_Paste), TextField(store, name, "Type or paste a rotation, and press Enter")
    field.setPlaceholderText("Type or paste a rotation in any notation, and press Enter")
    field.returnPressed.connect(enter)
    store.follow(field, lambda scene: scene.turn, lambda _: paste.show_message(_EXAMPLES))
    note = Note(store, lambda _: paste.message, lines=2, name="Reading", is_error=lambda _: paste.is_error)
    return container(column(field, note, gap=4))


def cube_or_previews(store: Store) -> QWidget:
    """The page's cube or, while the box asks which order was meant, a cube for each."""
    paste = store.shared(_Paste)

    def preview(order: str) -> QLayout:
        tip = f"Take the {'first' if order == 'wxyz' else 'last'} number as the scalar part"
        cube = PreviewView(store, f"As {order}", lambda: paste.readings[order])
        return column((cube, 1), Button(f"Use {order}", tip, lambda: paste.pick(order)))

    def build(is_asking: bool) -> QWidget:
        if is_asking:
            return container(row(*((preview(order), 1) for order in paste.readings)))
        return view("cube", "Cube view", GimbalView).build(store)

    return Stack(store, lambda _: paste.is_asking, build)
