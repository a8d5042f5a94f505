"""Typing any complex quaternion or pasting any matrix, and what it turns out to be."""

from functools import partial

import numpy as np

from app.core import lorentz
from app.files.text import expression, number_list
from app.files.text.notation import complex_quaternion_text, complex_text
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.pages.relativity import TypedQuaternion
from app.ui.pages.relativity.controls import lorentz_matrix
from app.ui.runtime.store import Change, Store
from app.ui.widgets.controls import Button, edit_button, menu_button
from app.ui.widgets.fields.field_grid import EntryBox
from app.ui.widgets.notes import Explanation, Note
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import Readout, TableReadout
from app.ui.widgets.topic import card, extra, row

_TYPED = at(lambda s: s.relativity.typed)
_CLASSES = {
    # (reverses time, reverses space): name, determinant, top-left entry
    (False, False): ("Proper", "+1", "≥ 1"),
    (False, True): ("Reverses space", "−1", "≥ 1"),
    (True, False): ("Reverses time", "−1", "≤ −1"),
    (True, True): ("Reverses both", "+1", "≤ −1"),
}


def _read_quaternion(text: str) -> tuple[Change, str]:
    text = text.partition("=")[2] or text
    return _TYPED.to(TypedQuaternion.of(expression.complex_quaternion(text.replace("I", "ı")))), ""


def _read_matrix(text: str) -> tuple[Change, str]:
    matrix = number_list.square_matrix(text, 4)
    time, space, Q = lorentz.classify(matrix)
    typed = TypedQuaternion.of(Q, bool(time), bool(space))
    error = np.abs(typed.matrix - matrix).max()
    return _TYPED.to(typed), f"It is off by {error:.2g}, so an exact one was taken." if error > 1e-9 else ""


_EXAMPLES = {
    "A boost": partial(_read_quaternion, "exp(0.5 I j)"),
    "A boost and a rotation": partial(_read_quaternion, "exp(0.5 I j) exp(0.4 k)"),
    "Not a unit": partial(_read_quaternion, "2 + I j"),
    "Null": partial(_read_quaternion, "1 + I i"),
    "A mirror": partial(_read_matrix, "1 0 0 0; 0 1 0 0; 0 0 -1 0; 0 0 0 1"),
    "Time reversed": partial(_read_matrix, "-1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1"),
}


def _is_proper(scene: Scene) -> bool:
    return not (scene.relativity.typed.reverses_time or scene.relativity.typed.reverses_space)


def _verdict(scene: Scene) -> tuple[str, str]:
    typed = scene.relativity.typed
    size, name = lorentz.sigma(typed.quaternion), _CLASSES[typed.reverses_time, typed.reverses_space][0]
    if not _is_proper(scene):
        return name, (
            "This matrix has no Q. Every unit Q can be reached from 1 step by step, and no small step flips the "
            "determinant or the direction of time. Only the first of the four classes has quaternions."
        )
    if not size:
        return (
            "Null: σ(Q) = 0",
            "Q times its conjugate is zero, so Q has no inverse. "
            "Its matrix has determinant 0, and is no Lorentz transformation.",
        )
    if abs(abs(size) - 1) > 1e-9:
        return (
            "Not a unit: |σ(Q)| ≠ 1",
            "Its matrix is |σ| times a proper Lorentz matrix, namely that of Q/√σ, which the cube shows.",
        )
    return (
        name,
        "Q and −Q give this one matrix, because Q stands twice in Q\u00a0X\u00a0Q†.",
    )


def _classes(scene: Scene) -> str:
    found = _verdict(scene)[0]
    rows = [
        f"{'▸' if name == found else ' '} {name}\t{determinant}\t{corner}\t{'±Q' if name == 'Proper' else 'none'}"
        for name, determinant, corner in _CLASSES.values()
    ]
    return "\n".join(["the four classes\tdeterminant\ttop-left entry\tquaternion", *rows])


def _examples_button(store: Store, name: str) -> Button:
    return menu_button(
        name, "Try a ready-made one", _EXAMPLES, lambda key: store.edit(key, _EXAMPLES[key]()[0])
    )


def _both_signs(scene: Scene) -> str:
    Q = scene.relativity.typed.quaternion
    if not _is_proper(scene):
        return "There is no Q."
    size = complex_text(complex(lorentz.sigma(Q)))
    return f"{complex_quaternion_text('Q', Q)}\n{complex_quaternion_text('−Q', -Q)}\nσ(Q) = Q Q* = {size}"


def _negated(scene: Scene) -> Scene:
    return _TYPED.set(scene, TypedQuaternion.of(-scene.relativity.typed.quaternion))


ENTRY_CARD = card(
    "Any Q, any matrix",
    row(
        control(
            "complex-quaternion",
            EntryBox,
            "Complex quaternion",
            "Type a complex quaternion",
            "Write the complex unit as I or √−1, such as cosh(1) + I sinh(1) k.",
            _read_quaternion,
        ),
        control(
            "paste-a-4x4-matrix",
            EntryBox,
            "Paste a 4×4 matrix",
            "Paste a 4×4 matrix",
            "Sixteen numbers, row by row, acting on (t, x, y, z).",
            _read_matrix,
        ),
        gap=12,
    ),
    beside=[control("examples", _examples_button, "Examples")],
)
RESULT_CARD = card(
    "Result",
    control("class", Readout, "Class", lambda scene: _verdict(scene)[0], size=24),
    extra(Explanation, lambda scene: _verdict(scene)[1], "Reason"),
    control("four-classes", TableReadout, "Four classes", _classes, lines=5, size=16),
    control("both-quaternions", Readout, "Both quaternions", _both_signs, lines=5, size=18),
    lorentz_matrix(lambda scene: scene.relativity.typed.matrix, 18),
    extra(Note, "Active, on columns (t, x, y, z), with c = 1"),
    beside=[
        control(
            "negate-q",
            edit_button,
            "Negate Q",
            "Change the sign of Q. The matrix stays.",
            _negated,
            text="Q → −Q",
            when=_is_proper,
        )
    ],
)
