"""Sliders for an axis and an angle."""

import math
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from app.files.text.notation import quaternion_text, vector_text
from app.files.text.typed_rotation import Reading
from app.scene import motion
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.turn import Turn
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import Switch
from app.ui.widgets.layout import STRETCH, Card
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.readouts import Note, Readout
from app.ui.widgets.sliders import Sliders

_NOTABLE_PARTS = tuple(side * size for side in (1, -1) for size in (math.sqrt(1 / 3), math.sqrt(1 / 2), 1.0))
AXIS = ValueRange(-1, 1, 0.01, 3, notable=(0.0, *_NOTABLE_PARTS), ticks=(0,))
ANGLE = ValueRange(
    0,
    720,
    1,
    1,
    "°",
    notable=(45.0, 60.0, 120.0, 240.0, *map(float, range(0, 721, 90))),
    ticks=(180, 360, 540),
    beyond="after 720° everything repeats",
)


def turn_sliders(
    store: Store, turn: Lens[Turn], owner: str = "", role: str = "q", angle: ValueRange = ANGLE
) -> Sliders:
    """`owner` tells the accessible names apart where a page has two rotations."""
    sliders, axis = Sliders(store), turn.part(lambda t: t.entered_axis, Turn.with_axis)
    for index, letter in enumerate(AXES):
        tip = f"The {letter} part of the rotation axis. Only the direction of the axis matters."
        sliders.add(
            f"{owner} Axis {letter}".strip(), tip, axis.item(index), AXIS, letter, label=f"Axis {letter}"
        )
    tip = "The angle of the turn, anticlockwise as seen from the tip of the axis"
    return sliders.add(
        f"{owner} Angle".strip(),
        tip,
        turn.field("angle_deg"),
        angle,
        role,
        label="Angle",
        stops_playback=True,
    )


def axis_note(store: Store, turn: Lens[Turn], lines: int = 2) -> Note:
    def text(scene: Scene) -> str:
        axis = vector_text(turn.get(scene).unit_axis)
        if turn.get(scene).axis_zeroed:
            return "A zero axis has no direction, so the last is kept" + (
                f":\nn = {axis}" if lines > 1 else "."
            )
        return f"Unit axis n = {axis}" + ("\nq = cos(θ/2) + sin(θ/2) n" if lines > 1 else "")

    return Note(
        store, text, lines=lines, name="Axis note", is_error=lambda scene: turn.get(scene).axis_zeroed
    )


def spin_switch(store: Store) -> Switch:
    return Switch(store, "Spin", "Keep the cube rotating about the axis", motion.running("spin"))


def rotation_panel(store: Store) -> Card:
    turn = at("turn")
    return Card(
        "Rotation", turn_sliders(store, turn), STRETCH, axis_note(store, turn), beside=(spin_switch(store),)
    )


def turn_card(
    store: Store, title: str, owner: str, turn: Lens[Turn], role: str = "q", *beside: QWidget
) -> Card:
    """For one of two rotations on a page. Its quaternion is called by the first letter of `owner`."""

    def text(scene: Scene) -> str:
        if turn.get(scene).axis_zeroed:
            return "A zero axis has no direction: the last is kept."
        return f"{owner[0].lower()} = {quaternion_text(turn.get(scene).quaternion)}"

    return Card(
        title,
        turn_sliders(store, turn, owner, role),
        Readout(store, f"{owner} quaternion", text),
        beside=beside,
    )


def turn_of(reading: Reading, old: Turn) -> Turn:
    """The axis and angle of a typed rotation, as they were typed.

    For ±1, which have no axis, the old one stays.
    """
    if reading.axis_angle:
        return Turn.about(reading.axis_angle[0], math.degrees(reading.axis_angle[1]))
    turn = Turn.of(reading.quaternion)
    return turn if reading.quaternion[1:].any() else replace(turn, axis=old.axis)


def apply_reading(store: Store, reading: Reading) -> None:
    """Make a reading the scene's rotation."""
    store.stop_playback()
    store.edit("Set the rotation", lambda scene: replace(scene, turn=turn_of(reading, scene.turn)))
