"""What format version 1 means, and its migration to version 2.

Nothing here may follow later changes to the program. The functions work on parsed JSON, and pass over
whatever has a wrong type, which the check that follows them names.
"""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

_TURNS = ("p", "q", "left", "right")
_SPELLED = str.maketrans({"³": "3", "×": "x", "+": "add", "−": "remove"})
_GROUPED = (
    # (page or topic, the names of controls, the part that holds them all)
    ("explore", "Boost matrix", "boost-picture"),
    ("convert", "Euler [123]", "euler-angles"),
    ("convert", "Quaternion [1-4]", "quaternion"),
    ("convert", "Axis and angle .+", "axis-and-angle"),
    ("convert", "Rotation vector .", "rotation-vector"),
    ("convert", "Matrix ..", "matrix"),
    (
        "animate",
        "Presets|.+ key(?<! at key)|Thin.+|.*[Rr]ecording.*|.+ flips?|Invert|Change reading…",
        "keys",
    ),
    ("chain", r"(Remove f|F)actor .+|\+ .+|Swap order|Speed|Gamma|Rapidity|Orbit|Play", "factors"),
)


@cache
def _defaults() -> dict[str, dict[str, Any]]:
    """By the name of the field that holds an object, or a list of them: the defaults of its fields."""
    return dict(json.loads(Path(__file__).with_suffix(".json").read_bytes()))


def with_defaults(value: Any, name: str = "scene") -> Any:
    """A scene with every field of version 1 that it leaves out filled in. Later versions inherit these."""
    defaults = _defaults().get("turn" if name in _TURNS else name)
    if defaults is None:
        return value
    if isinstance(value, list):
        return [with_defaults(item, name) if isinstance(item, dict) else item for item in value]
    if not isinstance(value, dict):
        return value
    if name == "cameras":
        return {
            view: defaults | camera if isinstance(camera, dict) else camera for view, camera in value.items()
        }
    return {field: with_defaults(inner, field) for field, inner in (defaults | value).items()}


def _part_id(name: str, place: str) -> str:
    for where, names, part in _GROUPED:
        if where == place and re.fullmatch(names, name[:60]):
            return part
    words = re.findall("[a-z0-9]+", name.translate(_SPELLED).lower().removesuffix(" view"))
    return "-".join(words) or name


def name_parts_by_id(scene: Any) -> None:
    """Replace the English names that version 1 gives a step's views and controls by their ids."""
    try:
        for step in scene["lesson"]["steps"]:
            page = step["scene"]["page"]
            place = step["scene"]["relativity"]["topic"] if page == "relativity" else page
            for field in ("views", "controls"):
                if isinstance(step[field], list) and all(isinstance(name, str) for name in step[field]):
                    step[field] = list(dict.fromkeys(_part_id(name, place) for name in step[field]))
    except (KeyError, TypeError):
        return
