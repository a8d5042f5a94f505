"""A card for each notation of the scene's rotation, with its convention and a way to copy it."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtWidgets import QApplication, QWidget

from app.core import euler, quaternion, rotation
from app.files.text import rotation_text, typed_rotation
from app.files.text.notation import COMPLEX_UNIT, complex_text, fixed, terms
from app.files.text.rotation_text import Written
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages.convert.euler_angles import EULER_DEG, in_gimbal_lock
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import Button, ChoiceBox, SegmentedControl, Switch, menu_button
from app.ui.widgets.field_grid import FieldGrid
from app.ui.widgets.layout import STRETCH, Card
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.readouts import Note, Readout
from app.ui.widgets.rotation import apply_reading
from app.ui.widgets.sliders import Sliders
from app.ui.widgets.stack import Stack

_QUARTERS = tuple(map(float, range(-180, 181, 45)))
_EULER_RANGES = {
    False: ValueRange(-180, 180, 1, 2, "°", notable=_QUARTERS, ticks=(-90, 0, 90)),
    True: ValueRange(-math.pi, math.pi, 0.01, 4, notable=tuple(map(math.radians, _QUARTERS)), ticks=(0,)),
}
_PRODUCTS = {
    "M": (quaternion.conjugation_matrix, "q x q⁻¹ = M(q) x"),
    "L": (quaternion.left_matrix, "q x = L(q) x"),
    "R": (quaternion.right_matrix, "x q = R(q) x"),
}


def _unit(scene: Scene) -> str:
    return "radians" if scene.convert.radians else "degrees"


def _per_degree(scene: Scene) -> float:
    return math.pi / 180 if scene.convert.radians else 1.0


def _copy_button(store: Store, title: str, written: Callable[[Scene], Written]) -> Button:
    def copy(notation: str) -> None:
        QApplication.clipboard().setText(rotation_text.styled(written(store.scene), notation))
        store.show_message(f"{title} copied: {notation}.")

    button = menu_button(
        "Copy", "Copy as plain text, NumPy or LaTeX", rotation_text.STYLES, copy, f"Copy {title}"
    )
    button.setObjectName("quiet")
    return button


def _editable(
    store: Store,
    title: str,
    parts: Sequence[str],
    headings: Callable[[Scene], Sequence[str]],
    written: Callable[[Scene], Written],
    convention: Callable[[Scene], str],
    *beside: QWidget,
) -> Card:
    def apply(texts: list[str]) -> None:
        form = written(store.scene).convention.partition(",")[0]
        try:
            reading = typed_rotation.from_cells(form, texts, radians=store.scene.convert.radians)
        except ValueError as refusal:
            store.show_error(refusal)
            return
        apply_reading(store, reading)
        store.show_message(" ".join(reading.notes))

    names = [f"{title} {part}" for part in parts]
    fields = FieldGrid(store, names, headings, lambda scene: written(scene).values.ravel().tolist(), apply)
    note = Note(store, convention, name=f"{title} convention")
    return Card(title, STRETCH, fields, STRETCH, note, beside=(*beside, _copy_button(store, title, written)))


def quaternion_card(store: Store) -> Card:
    def written(scene: Scene) -> Written:
        order = scene.convert.order
        return Written(np.roll(scene.turn.quaternion, 0 if order == "wxyz" else -1), order)

    def convention(scene: Scene) -> str:
        return f"Scalar {'first' if scene.convert.order == 'wxyz' else 'last'}. Hamilton's ijk = −1, and v ↦ q v q⁻¹"

    tip, orders = "Whether the scalar part comes first or last", {"wxyz": "wxyz", "xyzw": "xyzw"}
    order = SegmentedControl(store, "Component order", tip, at("convert.order"), orders)
    return _editable(
        store, "Quaternion", "1234", lambda scene: scene.convert.order, written, convention, order
    )


def axis_angle_card(store: Store) -> Card:
    def written(scene: Scene) -> Written:
        values = np.append(scene.turn.unit_axis, scene.turn.angle_deg * _per_degree(scene))
        return Written(values, f"axis-angle, {_unit(scene)}")

    tip, units = "The unit of every angle on this page", {False: "deg", True: "rad"}
    return _editable(
        store,
        "Axis and angle",
        (*AXES, "angle"),
        lambda scene: (*AXES, "θ"),
        written,
        lambda scene: f"Unit axis n, and θ in {_unit(scene)}. Right-handed",
        SegmentedControl(store, "Angle unit", tip, at("convert.radians"), units),
    )


def rotation_vector_card(store: Store) -> Card:
    def written(scene: Scene) -> Written:
        return Written(
            scene.turn.unit_axis * scene.turn.angle_deg * _per_degree(scene), f"rotvec, {_unit(scene)}"
        )

    return _editable(
        store, "Rotation vector", AXES, lambda scene: AXES, written, lambda scene: f"θ n, in {_unit(scene)}"
    )


def matrix_card(store: Store) -> Card:
    return _editable(
        store,
        "Matrix",
        [f"{line}{place}" for line in "123" for place in "123"],
        lambda scene: ("x′", "y′", "z′"),
        lambda scene: Written(
            rotation.to_matrix(scene.turn.quaternion), "matrix, active, turns column vectors"
        ),
        lambda scene: "Active, on column vectors. Columns: the cube's axes",
    )


def _euler_convention(scene: Scene) -> str:
    sequence = scene.convert.sequence
    a, b, c = list(sequence.lower())
    if in_gimbal_lock(scene):
        return f"Gimbal lock: rings 1 ({a}) and 3 ({c}) have merged, so both angles now do the same thing."
    if sequence.isupper():
        return (
            f"Intrinsic, in {_unit(scene)}: about the cube's own {a}, then its new {b}, then its newest {c}."
        )
    return f"Extrinsic, in {_unit(scene)}: about the world's fixed {a}, then {b}, then {c}."


def _euler_sliders(store: Store, sequence: str, radians: bool) -> Sliders:
    sliders, factor = Sliders(store), math.pi / 180 if radians else 1.0
    for index, letter in enumerate(sequence):
        lens = EULER_DEG.item(index).part(lambda angle: angle * factor, lambda _, shown: shown / factor)
        name, tip = f"Euler {index + 1}", f"Turn {index + 1}, about {letter.lower()}"
        sliders.add(
            name,
            tip,
            lens,
            _EULER_RANGES[radians],
            letter.lower(),
            label=f"{index + 1}: {letter}",
            stops_playback=True,
        )
    return sliders


def euler_card(store: Store) -> Card:
    def written(scene: Scene) -> Written:
        convention = f"euler {scene.convert.sequence}, {_unit(scene)}"
        return Written(np.array(EULER_DEG.get(scene)) * _per_degree(scene), convention)

    tip = "Capitals turn about the cube's own axes (intrinsic), small letters about the world's (extrinsic)"
    return Card(
        "Euler",
        Stack(
            store,
            lambda scene: (scene.convert.sequence, scene.convert.radians),
            lambda key: _euler_sliders(store, *key),
            keep=False,
        ),
        Note(store, _euler_convention, lines=2, name="Euler convention", is_error=in_gimbal_lock),
        beside=(
            ChoiceBox(store, "Euler sequence", tip, at("convert.sequence"), {s: s for s in euler.SEQUENCES}),
            Switch(
                store,
                "Rings",
                "Show the three gimbal rings round the cube",
                at("convert.rings"),
                keeps_playing=True,
            ),
            _copy_button(store, "Euler angles", written),
        ),
    )


def su2_card(store: Store) -> Card:
    def written(scene: Scene) -> Written:
        return Written(quaternion.to_su2(scene.turn.quaternion), "SU(2)")

    def entries(scene: Scene) -> list[list[str]]:
        return [[complex_text(z) for z in line] for line in written(scene).values]

    def pauli(scene: Scene) -> str:
        w, x, y, z = scene.turn.quaternion
        return f"= {fixed(w, signed=True)} + {COMPLEX_UNIT} ({terms((z, y, x), ('σ₁', 'σ₂', 'σ₃'))})"

    return Card(
        "SU(2)",
        STRETCH,
        MatrixReadout(store, "SU(2) matrix", entries, ("text", "text"), sample="  +0.000 + 0.000 √−1"),
        Readout(store, "Pauli form", pauli),
        STRETCH,
        Note(store, "w + √−1 (z σ₁ + y σ₂ + x σ₃), with Pauli's σ"),
        beside=(_copy_button(store, "SU(2) matrix", written),),
    )


def product_matrix_card(store: Store) -> Card:
    def written(scene: Scene) -> Written:
        matrix, law = _PRODUCTS[scene.convert.matrix]
        return Written(matrix(scene.turn.quaternion), law)

    tip, names = (
        "Conjugation, or multiplication from the left or the right",
        {n: f"{n}(q)" for n in _PRODUCTS},
    )
    return Card(
        "4×4",
        (
            MatrixReadout(
                store,
                "4×4 matrix",
                lambda scene: cells(written(scene).values.tolist()),
                ("text", *AXES),
                size=15,
            ),
            1,
        ),
        Note(store, lambda scene: f"{written(scene).convention}, on columns (w, x, y, z)"),
        beside=(
            SegmentedControl(store, "4×4 matrix shown", tip, at("convert.matrix"), names),
            _copy_button(store, "4×4 matrix", written),
        ),
    )
