"""Rotations in lines of code, where the name of a constructor says what its numbers mean."""

import re
from typing import NamedTuple

from app.files.text import number_list


class Constructor(NamedTuple):
    """What a library means by the numbers after a name."""

    name: str
    """A pattern for the text before the numbers."""
    library: str
    form: str
    """A form of `typed_rotation`, "columns", "angle-axis", "rotator", or "about:SEQ" for angles about x, y, z."""
    radians: bool = True


_GODOT_VALUE = r"(?:\bvar \w+[\w: ]*=|\bconst \w+ *:[\w ]*=|\bquaternion =) *"
_VARIABLE = r"(?:\s+\w+)?\s*(?=[({])"
_VECTOR_FIRST = (
    r"(?:\s+\w+)?\s*(?=[({]\s*(?:(?:[\w:]*Vector3?)?\([^(),]*,[^(),]*,[^(),]*\)|Vector3\.\w+)\s*,)"
)
# Of two that match at one place, the earlier is taken.
_CONSTRUCTORS = (
    Constructor(rf"\b(?:tf2?::|bt)Quaternion{_VECTOR_FIRST}", "tf and Bullet", "axis-angle"),
    Constructor(rf"\bFQuat(?:4[fd])?{_VECTOR_FIRST}", "Unreal", "axis-angle"),
    Constructor(
        rf"(?:{_GODOT_VALUE}|mathutils\.|\b(?<!new ))(?:Quat|Quaternion|Basis){_VECTOR_FIRST}",
        "Godot and Blender",
        "axis-angle",
    ),
    Constructor(r"\.setFromAxisAngle", "three.js", "axis-angle"),
    Constructor(r"THREE\.Matrix[34]\(\)\.fromArray", "three.js", "columns"),
    Constructor(r"THREE\.Matrix[34](?:\(\)\.set\b)?", "three.js", "matrix"),
    Constructor(r"THREE\.Quaternion(?:\(\)\.set\b)?|\.quaternion\.set", "three.js", "xyzw"),
    Constructor(r"THREE\.Euler|\bnew Euler|\.rotation\.set", "three.js", "about:XYZ"),
    Constructor(rf"\btf2?::Quaternion{_VARIABLE}|\bbtQuaternion{_VARIABLE}", "tf and Bullet", "xyzw"),
    Constructor(rf"\bFQuat(?:4[fd])?{_VARIABLE}", "Unreal", "xyzw"),
    Constructor(
        rf"\bFRotator{_VARIABLE}|(?=\(Pitch=[^,]+,Yaw=[^,]+,Roll=)", "Unreal", "rotator", radians=False
    ),
    Constructor(r"\.coeffs\(\) *<<", "Eigen", "xyzw"),
    Constructor(rf"\bQuaternion(?:[df]|<\w+>){_VARIABLE}", "Eigen", "wxyz"),
    Constructor(rf"\bAngleAxis[df]{_VARIABLE}", "Eigen", "angle-axis"),
    Constructor(r"glm::angleAxis", "GLM", "angle-axis"),
    Constructor(
        rf"glm(?:::|\.)[df]?quat{_VARIABLE}(?=.\s*(?:glm\W+)?d?vec3\([^()]*\)\s*[)}}])", "GLM", "about:xyz"
    ),
    Constructor(rf"glm(?:::|\.)[df]?quat{_VARIABLE}", "GLM", "wxyz"),
    Constructor(r"mathutils\.Quaternion|\.rotation_quaternion\s*=(?=\s*[(\[])", "Blender", "wxyz"),
    Constructor(r"\.rotation_euler\s*=(?=\s*[(\[])", "Blender", "about:xyz"),
    Constructor(r"Quaternion\.Euler|[eE]ulerAngles\s*=\s*new Vector3", "Unity", "about:YXZ", radians=False),
    Constructor(r"Quaternion\.AngleAxis", "Unity", "angle-axis", radians=False),
    Constructor(r"\bnew (?:[\w.]+\.)?[Qq]uaternion|\bQuaternion \w+\s*=\s*new(?=\s*\()", "Unity", "xyzw"),
    Constructor(r"\b(?:Quaternion|Basis)\.from_euler", "Godot", "about:YXZ"),
    Constructor(rf"{_GODOT_VALUE}Quat(?:ernion)?(?=\( *[^( ])|\bQuat(?=\()", "Godot", "xyzw"),
    Constructor(r"(?<![\w.])(?:mathutils\.)?Euler(?=\(\s*[(\[])", "Blender", "about:xyz"),
    Constructor(rf"\b[df]?mat[34](?:x[34])?{_VARIABLE}", "GLM", "columns"),
    Constructor(r"\bmatrix3d", "CSS", "columns"),
    Constructor(r"\b(?:simd_|matrix_)(?:float|double)[34]x[34]|\bfloat[34]x[34](?=\(\[)", "simd", "columns"),
    Constructor(r"\bsimd_quat[fd](?=\((?:ix|vector):)|\bSCNQuaternion", "simd", "xyzw"),
    Constructor(r"\bsimd_quat[fd](?=\(real:)", "simd", "wxyz"),
    Constructor(r"\bsimd_quat[fd](?=\(angle:)", "simd", "angle-axis"),
    Constructor(r"\bfrom_rotvec", "SciPy", "rotvec"),
    Constructor(r"\bfrom_euler(?=\(\s*(?:seq=)?['\"])", "SciPy", "euler:"),
    Constructor(r"\bRodrigues|\brvecs?\w*\s*(?:[=:]|(?=[({]))", "OpenCV", "rotvec"),
    Constructor(r"\brpy\s*=(?=\s*[\"'])|\bsetRPY|\bquaternion_from_euler", "ROS", "about:xyz"),
    Constructor(r"^rotation(?= +[-+.\d])|\brotation=(?=[\"'])", "X3D", "axis-angle"),
)
_OPENING = re.compile(r"\s*(?:[\w.:]+\s*(?=\())?([(\[{\"'])")
_COMMENTS = re.compile(r"(?m)//.*$|/\*.{0,200}?\*/|#.*$")
_PROMPTS = re.compile(r"(?m)^\s*(?:(?:Out|In ?)\[\d*\]:|>>>|>>(?= )|\.\.\.:|```\w*)")
_DECLARATION = re.compile(
    r"^(?:[A-Za-z_][\w.:<>]*[ \t]+){0,3}[A-Za-z_][\w.]+(?:\[\d*\])*\s*:?=(?=\s*(?:[\[({]|\w+\())"
)
_SEQUENCE = re.compile(r"[\"']([a-zA-Z]{1,4})[\"']")
_GODOT_ORDER = re.compile(r"\bEULER_ORDER_([XYZ]{3})")
_KEYWORDS = re.compile(
    r"\b(?:degrees|order|dtype)\s*=\s*[\w.]*|\b(?:seq|angles|axes|Pitch|Yaw|Roll)=|\b(?:True|False|EULER_ORDER_\w+)"
    r"|\b(?:columns|rows|i[xyz]|r|real|imag|vector|angle|axis):|\bcv::Mat_<\w+>\(\d, ?\d\) *<<|<\w+>"
)
_TO_RADIANS = r"\b[\w.:]*(?:[rR]adians|deg2rad|degToRad|deg_to_rad)\("
_IN_DEGREES = re.compile(rf"{_TO_RADIANS}([^(),]*)\)")
_ALL_IN_DEGREES = re.compile(rf"degrees\s*=\s*True|,\s*True\s*$|{_TO_RADIANS}\s*(?:[\w.:]*\()?\[?[^(),]*,")
_UNIT_VECTORS = {"1, 0, 0": "UnitX|right|RIGHT", "0, 1, 0": "UnitY|up|UP", "0, 0, 1": "UnitZ|forward|BACK"}
_WORDS = {
    "columns": "a matrix, column by column",
    "rotvec": "a rotation vector",
    "rotator": "pitch, yaw and roll",
}


class Call(NamedTuple):
    """The numbers of a constructor, put into a form of `typed_rotation`."""

    form: str
    cells: list[str]
    radians: bool
    note: str


def without_prompts(text: str) -> str:
    """Remove what a console or a declaration puts round a value, such as "Out[12]:" or "double R[9] ="."""
    text = re.sub(r"(?m)\s//.*$", "", _PROMPTS.sub("", text)).strip().rstrip(";").strip()
    return _DECLARATION.sub("", text).strip() if text.count("=") == 1 else text


def _arguments(text: str) -> tuple[str, str]:
    """What stands in the brackets or quotes at the start of a text, and what follows. Without those, its line."""
    opening = _OPENING.match(text)
    if not opening:
        return text.strip().partition("\n")[0], ""
    if opening[1] in "\"'":
        return text[opening.end() :].partition(opening[1])[0], ""
    depth = 1
    for place in range(opening.end(), len(text)):
        depth += (text[place] in "([{") - (text[place] in ")]}")
        if not depth:
            return text[opening.end() : place], text[place + 1 :]
    raise ValueError("a bracket is not closed")


def _cells(arguments: str) -> list[str]:
    text = _IN_DEGREES.sub(r"\1°", _KEYWORDS.sub(" ", _SEQUENCE.sub(" ", arguments)))
    for vector, names in _UNIT_VECTORS.items():
        text = re.sub(rf"[\w:]*Vector3\w*(?:\.|::)(?:{names})\b(?:\(\))?", vector, text)
    text = re.sub(r"\b(?:M_PI|(?:Mathf\.)?PI)\b", "pi", text)
    return number_list.cells(text.replace(",", " ; "))


def _euler(constructor: Constructor, arguments: str, cells: list[str]) -> tuple[str, list[str]]:
    """The sequence of a constructor's angles, and the angles in its order."""
    kind, _, sequence = constructor.form.partition(":")
    stated = found[1] if (found := _SEQUENCE.search(arguments) or _GODOT_ORDER.search(arguments)) else ""
    if kind == "rotator" and len(cells) == 3:  # pitch, yaw and roll, of which only yaw is right-handed
        return "ZYX", [cells[1], f"-({cells[0]})", f"-({cells[2]})"]
    if len(stated) == 4:  # tf starts a sequence with r for rotating axes, and with s for static ones
        kind, stated = "euler", stated[1:].upper() if stated[0] == "r" else stated[1:]
    if kind == "euler":
        if not 0 < len(stated) == len(cells) <= 3:
            raise ValueError("from_euler needs one angle for each letter of its sequence")
        spare = [axis for axis in ("XYZ" if stated.isupper() else "xyz") if axis not in stated]
        return (stated + "".join(spare))[:3], [*cells, "0", "0"][:3]
    if stated:
        sequence = stated.upper() if sequence.isupper() else stated.lower()
    if len(cells) != 3 or sorted(sequence.lower()) != list("xyz"):
        raise ValueError(f"{constructor.library}'s angles are read as three numbers, about x, y and z")
    return sequence, [cells["xyz".index(axis)] for axis in sequence.lower()]


def call_in(text: str) -> Call | None:
    """Read the constructor in a line of code, or give None if there is none that is known."""
    text = _COMMENTS.sub("", text)
    found = [(match, each) for each in _CONSTRUCTORS if (match := re.search(each.name, text))]
    for match, constructor in sorted(found, key=lambda pair: pair[0].start()):
        arguments, rest = _arguments(text[match.end() :])
        inner = re.sub(r"^\s*(?:Eigen::|(?:\w+\.)?(?=Rodrigues))", "", arguments).lstrip()
        if any(re.match(each.name, inner) for _, each in found):
            continue  # it only wraps another constructor
        if re.search(r"\b[wxyz]\s*[:=]", arguments) or not (cells := _cells(arguments)):
            continue
        before = text[: match.start()]
        if re.match(r"\s*(\*|\.\s*(inv|conj|transp|T\b))", rest) or re.search(
            r"(?i)(\*|inverse\()[\w:. ]*$", before
        ):
            raise ValueError("the code goes on to calculate with the rotation: paste one constructor alone")
        form = constructor.form
        radians = constructor.radians and not _ALL_IN_DEGREES.search(arguments)
        if form == "angle-axis":
            form, cells = "axis-angle", [*cells[1:], cells[0]]
        elif form == "wxyz" and constructor.library == "Eigen" and "Vector4" in arguments:
            form = "xyzw"
        elif ":" in form or form == "rotator":
            sequence, cells = _euler(constructor, arguments, cells)
            form = f"euler:{sequence}"
        elif form == "rotvec" and len(cells) == 9:
            form = "matrix"
        elif constructor.library == "X3D" and len(cells) == 4 and not number_list.has_length_1(cells[:3]):
            continue
        if form == "columns" and "rows:" in arguments:
            form = "matrix"
        meaning = _WORDS.get(
            constructor.form if constructor.form == "rotator" else form,
            form.replace("euler:", "the angles of "),
        )
        has_angles = form in ("rotvec", "axis-angle") or ":" in form
        unit = f", in {'radians' if radians else 'degrees'}" if has_angles else ""
        if form == "columns":
            size = 3 if len(cells) == 9 else 4
            if len(cells) != size * size:
                raise ValueError(f"a matrix needs 9 or 16 numbers, and the text has {len(cells)}")
            form, cells = "matrix", [cell for row in range(size) for cell in cells[row::size]]
        return Call(form, cells, radians, f"Read as in {constructor.library}: {meaning}{unit}.")
    return None
