"""4D: what do two quaternions do together?"""

import math
from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QLayout

from app.core import so4
from app.files import number_list
from app.files.notation import brief, quaternion_text
from app.scene import motion
from app.scene.four_d import FourD
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.turn import Turn
from app.ui.pages import Topic
from app.ui.panels.controls import Segments, Switch
from app.ui.panels.field_grid import EntryBox
from app.ui.panels.layout import STRETCH, Card, column, row
from app.ui.panels.readouts import MatrixReadout, Note, Readout, Story, cells
from app.ui.panels.rotation import turn_sliders
from app.ui.panels.sliders import Sliders, degrees
from app.ui.store import Change, Store
from app.ui.theme import AXES
from app.ui.views.four_d import FourDView

_STATE: Lens[FourD] = at("four_d")
_KINDS = {
    "identity": "Nothing moves.",
    "simple": "One plane turns, and the plane at right angles to it stands still.",
    "isoclinic": "Both planes turn by the same angle, and so does every point. Many other pairs of planes would serve.",
    "double": "Two planes at right angles turn by different angles. Only the origin stands still.",
}


def _factor(store: Store, name: str, turn: Lens[Turn], *beside: Switch) -> Card:
    def text(scene: Scene) -> str:
        if turn.get(scene).axis_zeroed:
            return "A zero axis has no direction: the last is kept."
        return f"{name[0].lower()} = {quaternion_text(turn.get(scene).quaternion)}"

    return Card(
        f"{name}, {name[0].lower()}",
        turn_sliders(store, turn, name),
        Readout(store, f"{name} quaternion", text),
        beside=beside,
    )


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


def _lay_out(store: Store) -> QLayout:
    lock = Switch(
        store,
        "Lock r = l*",
        "Leave 1 alone, which gives an ordinary rotation of x, y, z",
        _STATE.part(lambda s: s.locked, FourD.with_lock),
    )
    spin = Switch(store, "Spin", "Keep the figure turning", motion.running("4d"))
    figures = {name: name.capitalize() for name in ("tesseract", "16-cell", "24-cell")}
    projections = {"perspective": "Perspective", "stereographic": "Stereographic"}
    shown = Card(
        "Figure",
        Segments(
            store,
            "Figure",
            "The figure that is turned. The 24-cell's corners are the 24 unit Hurwitz quaternions.",
            at("four_d.figure"),
            figures,
        ),
        Segments(
            store,
            "Projection",
            "How 4-space is brought into three dimensions",
            at("four_d.projection"),
            projections,
        ),
        Switch(
            store,
            "Invariant planes",
            "Show the circles in which the two planes cut S³",
            at("four_d.planes"),
            quiet=True,
        ),
    )
    kind = Card(
        "",
        Readout(store, "Kind of rotation", _kind, size=17),
        Story(store, lambda scene: _KINDS[so4.kind(*scene.four_d.pair)]),
    )
    planes, angles = Sliders(store), _STATE.part(lambda s: s.plane_angles_deg, FourD.with_plane_angles)
    for index, name in enumerate(so4.PLANES):
        tip = f"Turn {name[0]} toward {name[1]}"
        planes.add(
            f"Plane {name}", tip, angles.item(index), degrees(-180, 180, 1), "boost", label=name, halts=True
        )
    matrix = Card(
        "Matrix",
        (
            MatrixReadout(
                store,
                "4D matrix",
                lambda s: cells(so4.to_matrix(*s.four_d.pair).tolist()),
                ("text", *AXES),
                size=17,
            ),
            1,
        ),
        Note(store, "Active, on columns (w, x, y, z)"),
        EntryBox(
            store,
            "Paste a 4×4 matrix",
            "Paste a 4×4 rotation matrix",
            "Sixteen numbers, row by row. Then press Enter.",
            _pasted,
        ),
    )
    left = column(
        _factor(store, "Left", _STATE.part(lambda s: s.left, FourD.with_left), spin),
        _factor(store, "Right", _STATE.part(lambda s: s.right, FourD.with_right), lock),
        (
            Card(
                "Six planes, all at once",
                planes,
                STRETCH,
                Note(store, "l and r are each cos(θ/2) + sin(θ/2) n."),
            ),
            1,
        ),
    )
    right = column(shown, (kind, 1), matrix)
    return row((left, 26), (FourDView(store), 49), (right, 25))


_HINT = "Try: drag the plane wy, and the inner cube trades places with the outer. Then switch on Spin."
TOPICS = {"": Topic("4D", _lay_out, _HINT, ("Spin", "Left Angle", "Right Angle", "Kind of rotation"), "4d")}
