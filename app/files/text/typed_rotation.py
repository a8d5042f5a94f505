"""One rotation, from text in whatever notation it was written or printed."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.core import quaternion, rotation
from app.core.arrays import Quaternions, Vectors
from app.files.text import code_rotation, expression, number_list
from app.files.text.evaluator import statements
from app.files.text.notation import brief
from app.files.text.tokens import ELEMENTARY, SIGNATURES

FORMS = "wxyz, xyzw, matrix, axis-angle, rotvec or euler:SEQ"
_COUNTS = {"wxyz": 4, "xyzw": 4, "axis-angle": 4, "rotvec": 3, "euler": 3}
_NOTE_TOLERANCE = 1e-9
_ROUNDED_LENGTH = 1e-3

_VALUE = r"[-+]?(?:\d+,\d+(?![\d.])|[^\s,;(){}\[\]<>\"']+)(?:\s*(?:°|deg\w*|rad\w*))?"
_LABEL = re.compile(rf"(?i)(?<![a-z])(?:q[_.]?)?([wxyz]|roll|pitch|yaw)[\"']?\s*[:=]\s*({_VALUE})")
_UNITS = r"(?:(?<![a-zA-Z])|(?<=pi))[ijk]+(?=sin|cos|tan|sqrt|exp|pi|[^a-zA-Z]|$)"
_CALL = rf"(?:{ELEMENTARY}|\b(?:{'|'.join(SIGNATURES)}|exp|log|conj|inverse|normalize)) ?\("
_ELEMENTARY = re.compile(rf"{ELEMENTARY} ?\([^()]+\)")
_NAMED_FORM = re.compile(
    r"(?i:\b(wxyz|xyzw|axis-angle|rotvec)\b)|(?i:euler)[\s:]*([xyz]{3}|[XYZ]{3})\b"
    r"|\(?\b(w, ?x, ?y, ?z|x, ?y, ?z, ?w)\b\)?"
)
_PRINTED_FORMS = {
    r"scalar_first\s*=\s*True": "wxyz",
    r"from_quat|in Quaternion": "xyzw",
    r"\bquaternion\(|Quaternion\(\(|QuaternionF|QQuaternion|quat\([^{}]*\{|<<": "wxyz",
}


class Reading(NamedTuple):
    """A rotation that was read from text, with notes on what was assumed or corrected."""

    quaternion: Quaternions
    notes: tuple[str, ...] = ()
    as_xyzw: Quaternions | None = None
    """The other reading of four bare numbers, which `quaternion` takes as wxyz."""
    axis_angle: tuple[Vectors, float] | None = None
    """The axis and the angle in radians, where they were given."""


def _unit(parts: Sequence[float] | Quaternions) -> Reading:
    size = float(quaternion.norm(parts))
    if not size:
        raise ValueError("the quaternion is zero, which is no rotation")
    note = f"The quaternion had length {size:.6g}, and was normalised."
    return Reading(quaternion.normalize(parts), (note,) if abs(size - 1) > _ROUNDED_LENGTH else ())


def _matrix(values: Sequence[float]) -> Reading:
    if len(values) not in (9, 12, 16):
        raise ValueError(f"a matrix needs 9 numbers, and the text has {len(values)}")
    matrix, notes = np.reshape(values, (-1, 3 if len(values) == 9 else 4)), []
    if len(values) == 16 and not np.allclose(matrix[3], (0, 0, 0, 1)):
        if not np.allclose([matrix[0], matrix[:, 0]], (1, 0, 0, 0)):
            raise ValueError("a 4×4 matrix must be a pose, whose last row is 0 0 0 1, or M(q)")
        matrix = matrix[1:, 1:]
    elif len(values) > 9:
        matrix = matrix[:3, :3]
        notes.append("The matrix was read as a pose, and its last column left out.")
    matrix, scales = rotation.without_scale(matrix)
    if (scales != 1).any():
        notes.append(
            f"The matrix scales by {', '.join(f'{scale:.4g}' for scale in scales)}, which was left out."
        )
    q = rotation.from_matrix(matrix)
    if (error := np.abs(rotation.to_matrix(q) - matrix).max()) > _NOTE_TOLERANCE:
        notes.append(f"The matrix is off by {error:.2g} from a rotation, so the nearest one was taken.")
    return Reading(q, tuple(notes))


def _angle(cell: str, radians: bool) -> float:
    """Parse an angle into radians. Unless it names a unit or holds π, `radians` says which unit it has."""
    value = expression.number(cell)
    return value if radians or re.search(r"°|deg|rad|pi|π", cell) else math.radians(value)


def from_cells(form: str, cells: Sequence[str], *, radians: bool = False) -> Reading:
    """Read a rotation from the texts of its numbers, in one of the `FORMS`."""
    kind, _, sequence = form.partition(":")
    if kind == "matrix":
        return _matrix([expression.number(cell) for cell in cells])
    if kind not in _COUNTS or bool(sequence) != (kind == "euler"):
        raise ValueError(f"the form must be {FORMS}, not {form[:20]!r}")
    if len(cells) != _COUNTS[kind]:
        raise ValueError(f"{form} needs {_COUNTS[kind]} numbers, and the text has {len(cells)}")
    if kind == "euler":
        return Reading(rotation.from_euler(sequence, [_angle(cell, radians) for cell in cells]))
    if kind == "rotvec":
        vector = np.array([_angle(cell, radians) for cell in cells])
        turn = (vector / size, size) if (size := math.hypot(*vector)) else None
        return Reading(rotation.from_rotation_vector(vector), axis_angle=turn)
    if kind == "axis-angle":
        axis, angle = np.array([expression.number(cell) for cell in cells[:3]]), _angle(cells[3], radians)
        if not axis.any() and not angle:
            return _unit((1, 0, 0, 0))
        return Reading(rotation.from_axis_angle(axis, angle), axis_angle=(axis, angle))
    return _unit([expression.number(cells[kind.index(part)]) for part in "wxyz"])


def _labelled(text: str, radians: bool) -> Reading | None:
    """Read numbers labelled w, x, y and z, or roll, pitch and yaw. None if the text has no such labels."""
    # A pose names x, y and z twice, and the rotation's come after its name.
    block = re.split(r"(?i)orientation|rotation|quaternion", text)[-1]
    found = _LABEL.findall(re.split(r"(?i)position|translation|angular|linear", block)[0]) or _LABEL.findall(
        text
    )
    parts = {name.lower(): cell for name, cell in found}
    if not parts:
        return None
    if len(found) == 3 and set(parts) == {"roll", "pitch", "yaw"}:
        reading = from_cells("euler:ZYX", [parts["yaw"], parts["pitch"], parts["roll"]], radians=radians)
        unit = "radians" if radians else "degrees"
        return reading._replace(
            notes=(f"Read as yaw, pitch and roll about the body's z, y and x, in {unit}.",)
        )
    if len(found) != 4 or set(parts) != set("wxyz"):
        names = ", ".join(name for name, _ in found[:8])
        raise ValueError(f"a quaternion needs w, x, y and z once each, and the text names {names}")
    return from_cells("wxyz", [parts[name] for name in "wxyz"])


def _worded(text: str, radians: bool) -> Reading | None:
    """Read an axis and angle in words, such as "90° about z" or "axis: 0 0 1, angle: 90"."""
    pattern = r"(?is)(?P<angle>.+?)\s(?:about|around)\s+(?:the\s+)?(?P<axis>.+?)(?:[ -]axis)?\.?"
    match = re.fullmatch(pattern, text) or re.fullmatch(
        r"(?is)axis\s*[:=](?P<axis>.+?)angle\s*[:=](?P<angle>.+)", text
    )
    if not match:
        return None
    if letter := re.fullmatch(r"(?i)([-+]?)([xyz])", match["axis"].strip()):
        axis = [f"{letter[1]}1" if name == letter[2].lower() else "0" for name in "xyz"]
    else:
        axis = number_list.cells(match["axis"])
    return from_cells("axis-angle", [*axis, match["angle"].strip()], radians=radians)


def _calculated(text: str, radians: bool) -> Reading:
    return _unit(expression.real_quaternion(text, radians=radians))


def _is_calculation(text: str) -> bool:
    """Whether text has a unit i, j or k, a function of quaternions, or a last line that uses a name."""
    *earlier, last = [text[place.start : place.stop] for place in statements(text)] or [""]
    names = [name.strip() for name, equals, _ in (line.partition("=") for line in earlier) if equals]
    uses_name = any(name and name in last.rpartition("=")[2] for name in names)
    return uses_name or bool(re.search(f"{_UNITS.replace('ijk', 'ijkIJK')}|{_CALL}", text))


def _stated_form(text: str) -> tuple[str, str]:
    """The form that the text itself names, if any, and the text without that name."""
    if "in Quaternion" in text:  # tf_echo prints a translation before it, and Euler angles after
        text = text[text.index("in Quaternion") :].splitlines()[0]
    form = next((form for sign, form in _PRINTED_FORMS.items() if re.search(sign, text)), "")
    if named := _NAMED_FORM.search(text):
        form = f"euler:{named[2]}" if named[2] else re.sub(r"[, ]", "", named[1] or named[3]).lower()
        text = text[: named.start()] + " " + text[named.end() :]
    text = re.sub(r"(?m)[#%].*$|in Quaternion|\b(scalar|vector):|\(\s*\)", " ", text)
    return form, text.strip().lstrip(":=")


def _bare(cells: Sequence[str]) -> Reading:
    """Read numbers that name no form, going by how many there are."""
    values = [expression.number(cell) for cell in cells]
    if len(values) == 1:
        return _unit([values[0], 0, 0, 0])
    if len(values) == 4:
        if re.search("°|deg", cells[3]):
            return from_cells("axis-angle", cells)
        return _unit(values)._replace(as_xyzw=quaternion.normalize(np.roll(values, 1)))
    if len(values) == 3:
        raise ValueError(
            "three numbers may be Euler angles or a rotation vector: put “euler ZYX” or “rotvec” before them"
        )
    if len(values) in (9, 12, 16):
        return _matrix(values)
    raise ValueError(
        f"a rotation has 4 numbers as a quaternion or 9 as a matrix, and the text has {len(values)}"
    )


def _in_a_notation(text: str, form: str, radians: bool) -> Reading:
    if not form and (call := code_rotation.call_in(text)):
        reading = from_cells(call.form, call.cells, radians=call.radians)
        return reading._replace(notes=(call.note, *reading.notes))
    text = code_rotation.without_prompts(text)
    if found := _labelled(text, radians):
        return found
    stated, text = _stated_form(text)
    if found := _worded(text, radians):
        return found
    factors = [factor[0] for factor in _ELEMENTARY.finditer(text)]
    if factors and not _ELEMENTARY.sub("", text).strip("*@ \t"):
        note = "The * at the end was left out; for the conjugate, write ^*."
        return _calculated(" ".join(factors), radians)._replace(notes=(note,) if text[-1] == "*" else ())
    if re.search(rf"{_UNITS}|(?<![a-zA-Z]){ELEMENTARY} ?\(", text):
        return _calculated(re.sub(r"(?is)^\s*(\w+\s*=\s*)?(quaternion\b)?", "", text), radians)
    cells = number_list.cells(text)
    return from_cells(form or stated, cells, radians=radians) if form or stated else _bare(cells)


def read(text: str, form: str = "", *, radians: bool = False) -> Reading:
    """Read one rotation from text in any known notation, or raise ValueError.

    `form` says what bare numbers mean. Angles without a unit are degrees, or with `radians` radians.
    """
    plain = expression.tidied(text)
    if not plain:
        raise ValueError("there is no text to read a rotation from")
    radians = radians or bool(re.search(r"[#%].*\bradians\b", plain))
    try:
        return _in_a_notation(plain, form, radians)
    except ValueError:
        # Notations come first, since "K = [0 -1 0; …]" and "w=1; x=0; …" look like calculations too.
        if not _is_calculation(plain):
            raise
    text = text.lstrip(" ")
    try:
        return _calculated(text, radians)
    except expression.ExpressionError as error:
        raise ValueError(expression.located(str(error), text, error.place)) from None


def described(q: Quaternions) -> str:
    """A rotation in words, such as "90° about (0, 0, 1)"."""
    axis, angle = rotation.to_axis_angle(q)
    return f"{brief(math.degrees(angle), 2)}° about ({', '.join(brief(part) for part in axis)})"
