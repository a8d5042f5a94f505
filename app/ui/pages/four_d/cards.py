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
from app.ui.runtime.store import Change, Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import SegmentedControl, Switch
from app.ui.widgets.field_grid import EntryBox
from app.ui.widgets.layout import STRETCH, Card
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.readouts import Explanation, Note, Readout
from app.ui.widgets.rotation import turn_card
from app.ui.widgets.sliders import Sliders, degrees

_STATE: Lens[FourD] = at("four_d")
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


def pair_cards(store: Store) -> list[Card]:
    tip = "Leave 1 alone, which gives an ordinary rotation of x, y, z"
    lock = Switch(store, "Lock r = l*", tip, _STATE.part(lambda s: s.locked, FourD.with_lock))
    spin = Switch(store, "Spin", "Keep the figure turning", motion.running("4d"))
    return [
        turn_card(store, "Left, l", "Left", _STATE.part(lambda s: s.left, FourD.with_left), "q", spin),
        turn_card(store, "Right, r", "Right", _STATE.part(lambda s: s.right, FourD.with_right), "q", lock),
    ]


def planes_card(store: Store) -> Card:
    planes, angles = Sliders(store), _STATE.part(lambda s: s.plane_angles_deg, FourD.with_plane_angles)
    for index, name in enumerate(so4.PLANES):
        tip = f"Turn {name[0]} toward {name[1]}"
        planes.add(
            f"Plane {name}",
            tip,
            angles.item(index),
            degrees(-180, 180, 1),
            "boost",
            label=name,
            stops_playback=True,
        )
    return Card(
        "Six planes, all at once", planes, STRETCH, Note(store, "l and r are each cos(θ/2) + sin(θ/2) n.")
    )


def figure_card(store: Store) -> Card:
    figures = {name: name.capitalize() for name in ("tesseract", "16-cell", "24-cell")}
    projections = {"perspective": "Perspective", "stereographic": "Stereographic"}
    tip = "The figure that is turned. The 24-cell's corners are the 24 unit Hurwitz quaternions."
    return Card(
        "Figure",
        SegmentedControl(store, "Figure", tip, at("four_d.figure"), figures),
        SegmentedControl(
            store, "Projection", "How 4-space is brought into three", at("four_d.projection"), projections
        ),
        Switch(
            store,
            "Invariant planes",
            "Show where the two planes cut S³",
            at("four_d.planes"),
            keeps_playing=True,
        ),
    )


def kind_card(store: Store) -> Card:
    story = Explanation(store, lambda scene: _KINDS[so4.kind(*scene.four_d.pair)])
    return Card("Kind of rotation", Readout(store, "Kind of rotation", _kind, size=17), story)


def matrix_card(store: Store) -> Card:
    def entries(scene: Scene) -> list[list[str]]:
        return cells(so4.to_matrix(*scene.four_d.pair).tolist())

    advice = "Sixteen numbers, row by row. Then press Enter."
    return Card(
        "Matrix",
        MatrixReadout(store, "4D matrix", entries, ("text", *AXES), size=17),
        Note(store, "Active, on columns (w, x, y, z)"),
        EntryBox(store, "Paste a 4×4 matrix", "Paste a 4×4 rotation matrix", advice, _pasted),
    )
