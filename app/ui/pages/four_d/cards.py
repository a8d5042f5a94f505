"""The cards of the 4D page."""

import math
from dataclasses import replace

import numpy as np

from app.core import so4
from app.files.text import number_list
from app.files.text.notation import brief
from app.scene import motion
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.pages.four_d import FourD
from app.scene.turn import Turn
from app.ui.runtime.store import Change
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import SegmentedControl, Switch
from app.ui.widgets.fields.field_grid import EntryBox
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.notes import Explanation, Note
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import Readout
from app.ui.widgets.rotation import turn_card
from app.ui.widgets.sliders import SliderPart, degrees, slider
from app.ui.widgets.topic import card, extra, sliders

_STATE: Lens[FourD] = at(lambda s: s.four_d)
_KINDS = {
    "identity": "Nothing moves.",
    "simple": "One plane turns, and the plane at right angles to it stands still.",
    "isoclinic": "Both planes turn by the same angle, and so does every point. Many other pairs of planes would serve.",
    "double": "Two planes at right angles turn by different angles. Only the origin stands still.",
}


def _kind(scene: Scene) -> str:
    first, second = (
        brief(math.degrees(plane.angle), 1) for plane in so4.invariant_planes(*scene.four_d.pair)
    )
    return f"{so4.kind(*scene.four_d.pair).capitalize()}: {first}° and {second}°"


def _pasted(text: str) -> tuple[Change, str]:
    matrix = number_list.square_matrix(text, 4)
    left, right = so4.from_matrix(matrix)
    error = np.abs(so4.to_matrix(left, right) - matrix).max()
    note = (
        f"Off by {error:.2g} from a rotation, so the nearest was taken."
        if error > 1e-9
        else "This is its pair; so is (−l, −r)."
    )
    return lambda scene: _STATE.set(
        scene, replace(scene.four_d, left=Turn.of(left), right=Turn.of(right), locked=False)
    ), note


def _plane_slider(index: int, name: str) -> SliderPart:
    angle = _STATE.derived(lambda s: s.plane_angles_deg, FourD.with_plane_angles).item(index)
    tip = f"Turn {name[0]} toward {name[1]}"
    return slider(
        f"plane-{name}",
        f"Plane {name}",
        tip,
        angle,
        degrees(-180, 180, 1),
        "boost",
        label=name,
        stops_playback=True,
    )


def _matrix(scene: Scene) -> list[list[str]]:
    return cells(so4.to_matrix(*scene.four_d.pair).tolist())


_SPIN = control("spin", Switch, "Spin", "Keep the figure turning", motion.running("4d"))
_LOCK = control(
    "lock-r-l",
    Switch,
    "Lock r = l*",
    "Leave 1 alone, which gives an ordinary rotation of x, y, z",
    _STATE.derived(lambda s: s.locked, FourD.with_lock),
)
LEFT_CARD = turn_card(
    "Left, l", "left", "Left", _STATE.derived(lambda s: s.left, FourD.with_left), "q", _SPIN
)
RIGHT_CARD = turn_card(
    "Right, r", "right", "Right", _STATE.derived(lambda s: s.right, FourD.with_right), "q", _LOCK
)
PLANES_CARD = card(
    "Six planes, all at once",
    sliders(*map(_plane_slider, range(6), so4.PLANES)),
    extra(Explanation, "These six turns together make the same rotation as x ↦ l x r."),
)
FIGURE_CARD = card(
    "Figure",
    control(
        "figure",
        SegmentedControl,
        "Figure",
        "The figure that is turned. The 24-cell's corners are the 24 unit Hurwitz quaternions.",
        at(lambda s: s.four_d.figure),
        {name: name.capitalize() for name in ("tesseract", "16-cell", "24-cell")},
    ),
    control(
        "projection",
        SegmentedControl,
        "Projection",
        "How 4-space is brought into three",
        at(lambda s: s.four_d.projection),
        {"perspective": "Perspective", "stereographic": "Stereographic"},
    ),
    control(
        "invariant-planes",
        Switch,
        "Invariant planes",
        "Show where the two planes cut S³",
        at(lambda s: s.four_d.planes),
        keeps_playing=True,
    ),
)
KIND_CARD = card(
    "Kind of rotation",
    control("kind-of-rotation", Readout, "Kind of rotation", _kind, size=24),
    extra(Explanation, lambda scene: _KINDS[so4.kind(*scene.four_d.pair)]),
)
MATRIX_CARD = card(
    "Matrix",
    (control("4d-matrix", MatrixReadout, "4D matrix", _matrix, ("text", *AXES), size=15), 1),
    extra(Note, "Active, on columns (w, x, y, z)"),
    control(
        "paste-a-4x4-matrix",
        EntryBox,
        "Paste a 4×4 matrix",
        "Paste a 4×4 rotation matrix",
        "Sixteen numbers, row by row. Then press Enter.",
        _pasted,
    ),
)
