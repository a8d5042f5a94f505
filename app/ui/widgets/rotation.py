"""Sliders for an axis and an angle."""

import math
from collections.abc import Sequence
from dataclasses import replace

from app.core import rotation
from app.files.text.notation import exact_text, fixed, quaternion_text, short_text, vector_text
from app.files.text.typed_rotation import Reading
from app.scene import motion
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.turn import Turn
from app.scene.values import Vector
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import Switch
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.fields.value_field import ValueField
from app.ui.widgets.notes import Note
from app.ui.widgets.parts import Part, control
from app.ui.widgets.readouts import Readout
from app.ui.widgets.sliders import SliderPart, slider
from app.ui.widgets.topic import Block, card, column, extra, row, sliders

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


TURN = at(lambda s: s.turn)


def turn_sliders(
    turn: Lens[Turn] = TURN,
    id: str = "",
    owner: str = "",
    role: str = "q",
    *,
    more: Sequence[SliderPart] = (),
) -> Block:
    """The sliders of an axis and an angle. Where a page has two, `id` and `owner` start their ids and titles."""
    axis, prefix = turn.derived(lambda t: t.entered_axis, Turn.with_axis), f"{id}-" if id else ""
    axis_sliders = [
        slider(
            f"{prefix}axis-{letter}",
            f"{owner} Axis {letter}".strip(),
            f"The {letter} part of the rotation axis. Only the direction of the axis matters.",
            axis.item(index),
            AXIS,
            letter,
            label=f"Axis {letter}",
        )
        for index, letter in enumerate(AXES)
    ]
    tip = "The angle of the turn, anticlockwise as seen from the tip of the axis"
    title, angle = f"{owner} Angle".strip(), turn.at(lambda t: t.angle_deg)
    return sliders(
        *axis_sliders,
        slider(f"{prefix}angle", title, tip, angle, ANGLE, role, label="Angle", stops_playback=True),
        *more,
    )


def _axis_note(scene: Scene) -> str:
    axis = vector_text(scene.turn.unit_axis)
    return f"A zero axis: n stays {axis}" if scene.turn.axis_zeroed else f"Unit axis n = {axis}"


def _exact_form(scene: Scene) -> str:
    half = f"{fixed(scene.turn.angle_deg / 2, 2)}°"
    return f"   = {exact_text(scene.turn.quaternion) or f'cos {half} + n sin {half}'}"


def quaternion_readout(size: float = 22) -> Part:
    """Declare the scene's quaternion in decimals, over its exact form or else its half angle and axis."""
    tip = "q = cos(θ/2) + sin(θ/2) n turns by θ about the axis n, as v ↦ q v q⁻¹"

    def decimals(scene: Scene) -> str:
        return f"q = {quaternion_text(scene.turn.quaternion)}"

    stretches = {"w": range(4, 10), "n": range(11, 40)}
    lines = column(
        extra(Readout, "Quaternion", decimals, size=size, tip=tip, pointable=stretches),
        extra(Readout, "Exact form", _exact_form, size=0.85 * size, tip=tip),
        gap=0,
    )
    return Part(
        "quaternion", "Quaternion", lines.widget, text=lambda scene: short_text(scene.turn.quaternion)
    )


ROTATION_CARD = card(
    "Rotation",
    turn_sliders(),
    extra(Note, _axis_note, name="Axis note", is_error=lambda scene: scene.turn.axis_zeroed),
    beside=[control("spin", Switch, "Spin", "Keep the cube rotating about the axis", motion.running("spin"))],
)


def _image_of_vector(scene: Scene) -> str:
    image = rotation.rotate(scene.turn.quaternion, scene.vector)
    return f"↦ {vector_text(image, 2)}" if scene.shows_vector else ""


def _typed_vector(scene: Scene, vector: Vector) -> Scene:
    return replace(scene, vector=vector, shows_vector=True)


VECTOR_CARD = card(
    "",
    row(
        control(
            "show-vector",
            Switch,
            "Vector",
            "Draw a vector v of your own, and its image q v q⁻¹",
            at(lambda s: s.shows_vector),
            keeps_playing=True,
            role="path",
        ),
        (
            control(
                "vector",
                ValueField,
                "Vector v",
                "Type v as (x, y, z), or drag its tip",
                Lens(lambda scene: scene.vector, _typed_vector),
            ),
            4,
        ),
        (control("image-of-vector", Readout, "Image of v", _image_of_vector, size=14, tip="q v q⁻¹"), 6),
    ),
)


def turn_card(title: str, id: str, owner: str, turn: Lens[Turn], role: str = "q", *beside: Part) -> Block:
    """The card for one of two rotations on a page. Its quaternion is called by the first letter of `id`."""

    def text(scene: Scene) -> str:
        if turn.get(scene).axis_zeroed:
            return "A zero axis has no direction: the last is kept."
        return f"{id[0]} = {quaternion_text(turn.get(scene).quaternion)}"

    readout = control(f"{id}-quaternion", Readout, f"{owner} quaternion", text)
    return card(title, turn_sliders(turn, id, owner, role), readout, beside=beside)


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
