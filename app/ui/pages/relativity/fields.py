"""The electric and magnetic fields, before and after the boost."""

from app.core import lorentz
from app.files.text.notation import fixed
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.values import Vector
from app.ui.pages.relativity import edits
from app.ui.pages.relativity.controls import preset_buttons
from app.ui.runtime.theme import AXES
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import TableReadout
from app.ui.widgets.sliders import SIGNED_SHARE, SliderPart, slider
from app.ui.widgets.topic import card, extra, sliders


def _field_table(scene: Scene) -> str:
    state = scene.relativity
    rows = [
        "\t".join([name, *(fixed(float(v), 3) for v in (*E, *B, *lorentz.field_invariants(E, B)))])
        for name, (E, B) in (
            ("before", (state.electric, state.magnetic)),
            ("after", state.fields_after(scene.relativity_boost)),
        )
    ]
    return "\n".join(["\tE x\tE y\tE z\tB x\tB y\tB z\tE² − B²\tE·B", *rows])


def _component_sliders(name: str, kind: str, field: Lens[Vector]) -> list[SliderPart]:
    return [
        slider(
            f"{name.lower()}-{letter}",
            f"{name} {letter}",
            f"The {letter} part of the {kind} field before the boost",
            field.item(index),
            SIGNED_SHARE,
            letter,
        )
        for index, letter in enumerate(AXES)
    ]


TABLE_CARD = card("", control("field-table", TableReadout, "Field table", _field_table, lines=3, size=19))
FIELDS_CARD = card(
    "Fields before the boost",
    preset_buttons(edits.FIELD_PRESETS),
    sliders(
        *_component_sliders("E", "electric", at(lambda s: s.relativity.electric)),
        *_component_sliders("B", "magnetic", at(lambda s: s.relativity.magnetic)),
    ),
    extra(
        Explanation,
        "E² − B² and E·B never change: they are the real and half the imaginary part of F·F. "
        "Q* is the conjugate, with i, j and k negated.",
    ),
)
