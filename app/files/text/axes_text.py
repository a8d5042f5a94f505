"""Other programs' conventions as text: their names, the rule between two, and a line of their code."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from app.core import axes, quaternion
from app.core.arrays import Quaternions, Reals
from app.files.text.notation import MINUS

TITLES = {
    "ros": "ROS",
    "ned": "NED",
    "enu": "ENU",
    "aircraft": "Aircraft",
    "opengl": "OpenGL",
    "opencv": "OpenCV",
    "unity": "Unity",
    "unreal": "Unreal",
    "blender": "Blender",
    "godot": "Godot",
    "threejs": "three.js",
}

_CODE = {
    "ros": "tf2::Quaternion q({x}, {y}, {z}, {w});",
    "opengl": "glm::quat q({w}f, {x}f, {y}f, {z}f);",
    "opencv": "cv::Quatd q({w}, {x}, {y}, {z});",
    "unity": "var q = new Quaternion({x}f, {y}f, {z}f, {w}f);",
    "unreal": "FQuat Q({x}, {y}, {z}, {w});",
    "blender": "q = mathutils.Quaternion(({w}, {x}, {y}, {z}))",
    "godot": "var q = Quaternion({x}, {y}, {z}, {w})",
    "threejs": "const q = new THREE.Quaternion({x}, {y}, {z}, {w});",
}
_EIGEN = "Eigen::Quaterniond q({w}, {x}, {y}, {z});"
_JPL = "Eigen::Vector4d q({x}, {y}, {z}, {w});  // JPL, scalar last"
_DIVISORS = {1: "", 2: "/√2", 4: "/2"}
"""What a sum of so many components is divided by."""


@dataclass(frozen=True)
class Side:
    """How one program writes an orientation. `world` and `body` are names or three letters."""

    world: str
    body: str
    passive: bool = False
    jpl: bool = False


def title(text: str) -> str:
    """A program's name as it is written, or three capitals."""
    return TITLES.get(axes.name_of(text), text.upper())


def described(text: str) -> str:
    """Axes in words, such as "x right, y up, z forward; left-handed"."""
    words = (f"{axis} {axes.DIRECTIONS[way]}" for axis, way in zip("xyz", axes.letters(text), strict=True))
    return f"{', '.join(words)}; {'right' if axes.is_right_handed(text) else 'left'}-handed"


def converted(q: ArrayLike, source: Side, target: Side) -> Quaternions:
    """The target's four numbers for the source's, both in wxyz order and of shape (..., 4).

    Passive and JPL each conjugate, so together they cancel. Raises ValueError as `axes.convert` does.
    """
    active = quaternion.conjugate(q) if source.passive != source.jpl else q
    result = axes.convert(active, (source.world, target.world), (source.body, target.body))
    return quaternion.conjugate(result) if target.passive != target.jpl else result


def _sum(weights: Reals) -> str:
    """The components whose weights, in xyzw order, are not zero, as a sum such as "w − z"."""
    terms = sorted(zip(weights, "xyzw", strict=True), key=lambda term: term[0] < 0)
    text = "".join(f" {MINUS if weight < 0 else '+'} {name}" for weight, name in terms if weight)
    return (MINUS if text[1] == MINUS else "") + text[3:]


def rule(source: Side, target: Side) -> str:
    """What `converted` does to the four numbers, such as "(x, y, z, w) becomes (−z, x, −y, w)"."""
    rows = np.roll(converted(np.eye(4), source, target).T, -1, axis=(0, 1))
    return f"(x, y, z, w) becomes ({', '.join(map(_sum, rows))}){_DIVISORS[int(np.count_nonzero(rows[0]))]}"


def order_of(side: Side) -> str:
    """The order in which a program writes its four numbers: "wxyz" or "xyzw"."""
    template = _JPL if side.jpl else _CODE.get(axes.name_of(side.world), _EIGEN)
    return "wxyz" if template.index("{w}") < template.index("{x}") else "xyzw"


def code_line(q: Quaternions, target_world: str, jpl: bool = False) -> str:
    """One converted quaternion, given in wxyz order, as a line of the target program's code.

    Axes that belong to no program get Eigen. JPL's numbers get a plain vector, because the programs' own
    classes would multiply them by Hamilton's rule.
    """
    template = _JPL if jpl else _CODE.get(axes.name_of(target_world), _EIGEN)
    digits = (f"{value:z.9f}".rstrip("0") for value in q)
    w, x, y, z = (f"{text}0" if text.endswith(".") else text for text in digits)
    return template.format(w=w, x=x, y=y, z=z)
