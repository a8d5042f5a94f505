"""The electric and magnetic fields, before and after the boost."""

from app.core import lorentz
from app.files.text.notation import fixed
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages.relativity import edits
from app.ui.pages.relativity.controls import preset_buttons
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.layout import Card
from app.ui.widgets.readouts import Explanation, TableReadout
from app.ui.widgets.sliders import SIGNED_SHARE, Sliders


def _field_table(scene: Scene) -> str:
    state = scene.relativity
    rows = [
        "\t".join([name, *(fixed(float(v), 3) for v in (*E, *B, *lorentz.field_invariants(E, B)))])
        for name, (E, B) in (
            ("before", (state.electric, state.magnetic)),
            ("after", state.fields_after(scene.boost)),
        )
    ]
    return "\n".join(["\tE x\tE y\tE z\tB x\tB y\tB z\tE² − B²\tE·B", *rows])


def field_cards(store: Store) -> tuple[Card, Card]:
    sliders = Sliders(store)
    for name, field in (("E", "electric"), ("B", "magnetic")):
        for index, letter in enumerate(AXES):
            tip = f"The {letter} part of the {field} field before the boost"
            sliders.add(f"{name} {letter}", tip, at(f"relativity.{field}").item(index), SIGNED_SHARE, letter)
    table = Card("", TableReadout(store, "Field table", _field_table, lines=3, size=15))
    story = Explanation(
        store,
        "E² − B² and E·B never change: they are the real and half the imaginary part of F·F. "
        "Q* is the conjugate, with i, j and k negated.",
    )
    return Card("Fields before the boost", preset_buttons(store, edits.FIELD_PRESETS), sliders, story), table
