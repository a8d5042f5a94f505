"""One rotation written out: as plain text, NumPy or LaTeX, and as the report of `quatlab convert`."""

import json
import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.core import euler, quaternion, rotation
from app.core.arrays import Quaternions
from app.files.text.notation import SIGNS

STYLES = ("Plain text", "NumPy", "LaTeX")


class Written(NamedTuple):
    """The numbers of a rotation in one notation, and the name of their convention."""

    values: NDArray[Any]
    convention: str


def _number(value: complex, digits: int, unit: str) -> str:
    real, imaginary = (f"{0 if abs(part) < 1e-15 else part:z.{digits}g}" for part in (value.real, value.imag))
    return (
        f"{real}{'' if imaginary[0] == '-' else '+'}{imaginary}{unit}" if isinstance(value, complex) else real
    )


def _rows(values: NDArray[Any], digits: int, unit: str = "j") -> list[list[str]]:
    return [[_number(value, digits, unit) for value in row] for row in np.atleast_2d(values).tolist()]


def styled(written: Written, style: str) -> str:
    """Format the numbers in one of `STYLES`, with their convention as a comment that is read on pasting."""
    values, convention = written
    if style == "LaTeX":
        rows = _rows(np.round(values, 6), 9, r"\sqrt{-1}")
        body = r" \\ ".join(
            " & ".join(f"{float(c):f}".rstrip("0") if "e-" in c and "sqrt" not in c else c for c in row)
            for row in rows
        )
        return rf"\begin{{bmatrix}} {body} \end{{bmatrix}} % {convention}"
    rows = _rows(values, 15)
    if style == "NumPy":
        body = ", ".join(f"[{', '.join(row)}]" for row in rows)
        return f"np.array({f'[{body}]' if values.ndim > 1 else body})  # {convention}"
    return "\n".join(" ".join(row) for row in rows) + f"  # {convention}"


def report(q: Quaternions, sequence: str, *, radians: bool, as_json: bool) -> str:
    """The output of `quatlab convert`: one rotation in every notation, as a table or as JSON."""
    axis, angle = rotation.to_axis_angle(q)
    angles, matrix, sign = rotation.to_euler(sequence, q), rotation.to_matrix(q), int(rotation.sign(q))
    locked = bool(euler.distance_from_lock(sequence, angles) < 1e-9)
    if as_json:
        fields = {
            "wxyz": q,
            "xyzw": np.roll(q, -1),
            "axis": axis,
            "angle_deg": np.degrees(angle),
            "angle_rad": angle,
            "rotvec_rad": axis * angle,
            "matrix": matrix,
            "euler_deg": np.degrees(angles),
        }
        plain = {name: (np.asarray(value) + 0.0).tolist() for name, value in fields.items()}
        return json.dumps(plain | {"euler_sequence": sequence, "gimbal_lock": locked, "sign": sign})
    scale, unit = (1.0, "radians") if radians else (180 / math.pi, "degrees")
    kind = "intrinsic" if sequence.isupper() else "extrinsic"
    entries = [
        ("wxyz", q, ""),
        ("xyzw", np.roll(q, -1), ""),
        ("axis", axis, ""),
        ("angle", angle * scale, unit),
        ("rotvec", axis * angle * scale, unit),
        (f"euler:{sequence}", angles * scale, f"{unit}, {kind}{', at gimbal lock' if locked else ''}"),
        ("matrix", matrix, "active, turns column vectors"),
        ("su2", quaternion.to_su2(q), "j is the complex unit"),
    ]
    lines = []
    for name, values, remark in entries:
        for index, row in enumerate(_rows(np.asarray(values), 10)):
            end = f"  ({remark})" if remark and not index else ""
            lines.append(f"{'' if index else name:<10}{' '.join(f'{cell:>14}' for cell in row)}{end}")
    return "\n".join([*lines, f"{'sign':<10}{SIGNS[sign].replace('−', '-').replace('±', '0'):>14}"])
