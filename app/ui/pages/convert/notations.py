"""A card for each notation of the scene's rotation, with its convention and a way to copy it."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from PySide6.QtWidgets import QApplication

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
from app.ui.widgets.fields.field_grid import FieldGrid
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.notes import Note
from app.ui.widgets.parts import Part, control
from app.ui.widgets.readouts import Readout
from app.ui.widgets.rotation import apply_reading
from app.ui.widgets.sliders import SliderPart, slider
from app.ui.widgets.topic import Block, card, extra, sliders, switching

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


def _copy_button(id: str, title: str, written: Callable[[Scene], Written]) -> Part:
    def build(store: Store, name: str) -> Button:
        def copy(notation: str) -> None:
            QApplication.clipboard().setText(rotation_text.styled(written(store.scene), notation))
            store.show_message(f"{title} copied: {notation}.")

        button = menu_button("Copy", "Copy as plain text, NumPy or LaTeX", rotation_text.STYLES, copy, name)
        button.setObjectName("quiet")
        return button

    return control(f"copy-{id}", build, f"Copy {title}")


def _editable_card(
    id: str,
    title: str,
    cell_names: Sequence[str],
    headings: Callable[[Scene], Sequence[str]],
    meanings: Callable[[Scene], Sequence[str]],
    written: Callable[[Scene], Written],
    convention: Callable[[Scene], str],
    *beside: Part,
) -> Block:
    def apply(store: Store, texts: list[str]) -> None:
        form = written(store.scene).convention.partition(",")[0]
        try:
            reading = typed_rotation.from_cells(form, texts, radians=store.scene.convert.radians)
        except ValueError as error:
            store.show_error(error)
            return
        apply_reading(store, reading)
        store.show_message(" ".join(reading.notes))

    def fields(store: Store) -> FieldGrid:
        names = [f"{title} {name}" for name in cell_names]
        return FieldGrid(
            store,
            names,
            headings,
            lambda s: written(s).values.ravel().tolist(),
            partial(apply, store),
            meanings,
        )

    note = extra(Note, convention, name=f"{title} convention")
    return card(
        title,
        STRETCH,
        Part(id, title, fields),
        STRETCH,
        note,
        beside=[*beside, _copy_button(id, title, written)],
    )


def _quaternion(scene: Scene) -> Written:
    order = scene.convert.order
    return Written(np.roll(scene.turn.quaternion, 0 if order == "wxyz" else -1), order)


def _quaternion_convention(scene: Scene) -> str:
    return (
        f"Scalar {'first' if scene.convert.order == 'wxyz' else 'last'}. Hamilton's ijk = −1, and v ↦ q v q⁻¹"
    )


def _axis_and_angle(scene: Scene) -> Written:
    values = np.append(scene.turn.unit_axis, scene.turn.angle_deg * _per_degree(scene))
    return Written(values, f"axis-angle, {_unit(scene)}")


def _rotation_vector(scene: Scene) -> Written:
    return Written(
        scene.turn.unit_axis * scene.turn.angle_deg * _per_degree(scene), f"rotvec, {_unit(scene)}"
    )


QUATERNION_CARD = _editable_card(
    "quaternion",
    "Quaternion",
    "1234",
    lambda scene: scene.convert.order,
    lambda scene: "wnnn" if scene.convert.order == "wxyz" else "nnnw",
    _quaternion,
    _quaternion_convention,
    control(
        "component-order",
        SegmentedControl,
        "Component order",
        "Whether the scalar part comes first or last",
        at(lambda s: s.convert.order),
        {"wxyz": "wxyz", "xyzw": "xyzw"},
    ),
)
AXIS_ANGLE_CARD = _editable_card(
    "axis-and-angle",
    "Axis and angle",
    (*AXES, "angle"),
    lambda scene: (*AXES, "θ"),
    lambda scene: "nnnw",
    _axis_and_angle,
    lambda scene: f"Unit axis n, and θ in {_unit(scene)}. Right-handed",
    control(
        "angle-unit",
        SegmentedControl,
        "Angle unit",
        "The unit of every angle on this page",
        at(lambda s: s.convert.radians),
        {False: "deg", True: "rad"},
    ),
)
ROTATION_VECTOR_CARD = _editable_card(
    "rotation-vector",
    "Rotation vector",
    AXES,
    lambda scene: AXES,
    lambda scene: "nnn",
    _rotation_vector,
    lambda scene: f"θ n, in {_unit(scene)}",
)
MATRIX_CARD = _editable_card(
    "matrix",
    "Matrix",
    [f"{line}{place}" for line in "123" for place in "123"],
    lambda scene: ("x′", "y′", "z′"),
    lambda scene: AXES,
    lambda scene: Written(rotation.to_matrix(scene.turn.quaternion), "matrix, active, turns column vectors"),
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


def _euler_slider(index: int, letter: str, radians: bool) -> SliderPart:
    factor, number, role = math.pi / 180 if radians else 1.0, index + 1, letter.lower()
    lens = EULER_DEG.item(index).derived(lambda angle: angle * factor, lambda _, shown: shown / factor)
    tip, label = f"Turn {number}, about {role}", f"{number}: {letter}"
    return slider(
        f"euler-{number}",
        f"Euler {number}",
        tip,
        lens,
        _EULER_RANGES[radians],
        role,
        label=label,
        stops_playback=True,
    )


def _euler_sliders(convention: tuple[str, bool]) -> Block:
    sequence, radians = convention
    return sliders(*(_euler_slider(index, letter, radians) for index, letter in enumerate(sequence)))


def _euler_angles(scene: Scene) -> Written:
    convention = f"euler {scene.convert.sequence}, {_unit(scene)}"
    return Written(np.array(EULER_DEG.get(scene)) * _per_degree(scene), convention)


EULER_CARD = card(
    "Euler",
    Part(
        "euler-angles",
        "Euler angles",
        switching(lambda s: (s.convert.sequence, s.convert.radians), _euler_sliders, keep=False),
    ),
    extra(Note, _euler_convention, lines=2, name="Euler convention", is_error=in_gimbal_lock),
    beside=[
        control(
            "euler-sequence",
            ChoiceBox,
            "Euler sequence",
            "Capitals turn about the cube's own axes (intrinsic), small letters about the world's (extrinsic)",
            at(lambda s: s.convert.sequence),
            {sequence: sequence for sequence in euler.SEQUENCES},
        ),
        control(
            "rings",
            Switch,
            "Rings",
            "Show the three gimbal rings round the cube",
            at(lambda s: s.convert.rings),
            keeps_playing=True,
        ),
        _copy_button("euler-angles", "Euler angles", _euler_angles),
    ],
)


def _su2(scene: Scene) -> Written:
    return Written(quaternion.to_su2(scene.turn.quaternion), "SU(2)")


def _su2_cells(scene: Scene) -> list[list[str]]:
    return [[complex_text(z) for z in line] for line in _su2(scene).values]


def _pauli(scene: Scene) -> str:
    w, x, y, z = scene.turn.quaternion
    return f"= {fixed(w, signed=True)} + {COMPLEX_UNIT} ({terms((z, y, x), ('σ₁', 'σ₂', 'σ₃'))})"


SU2_CARD = card(
    "SU(2)",
    (
        control(
            "su-2-matrix",
            MatrixReadout,
            "SU(2) matrix",
            _su2_cells,
            ("text", "text"),
            sample="  +0.000 + 0.000 √−1",
        ),
        1,
    ),
    control("pauli-form", Readout, "Pauli form", _pauli),
    extra(Note, "w + √−1 (z σ₁ + y σ₂ + x σ₃), with Pauli's σ"),
    beside=[_copy_button("su-2-matrix", "SU(2) matrix", _su2)],
)


def _product_matrix(scene: Scene) -> Written:
    matrix, law = _PRODUCTS[scene.convert.matrix]
    return Written(matrix(scene.turn.quaternion), law)


_PRODUCT_MATRIX = control(
    "4x4-matrix",
    MatrixReadout,
    "4×4 matrix",
    lambda scene: cells(_product_matrix(scene).values.tolist()),
    ("text", *AXES),
    size=15,
)
PRODUCT_MATRIX_CARD = card(
    "4×4",
    (_PRODUCT_MATRIX, 1),
    extra(Note, lambda scene: f"{_product_matrix(scene).convention}, on columns (w, x, y, z)"),
    beside=[
        control(
            "4x4-matrix-shown",
            SegmentedControl,
            "4×4 matrix shown",
            "Conjugation, or multiplication from the left or the right",
            at(lambda s: s.convert.matrix),
            {name: f"{name}(q)" for name in _PRODUCTS},
        ),
        _copy_button("4x4-matrix", "4×4 matrix", _product_matrix),
    ],
)
