"""The cards of the Compose page."""

import math

from app.core import rotation
from app.files.text.notation import brief, fixed, quaternion_text, terms, vector_text
from app.files.text.typed_rotation import described
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.turn import Turn
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import PlayButton, SegmentedControl
from app.ui.widgets.layout import Card, row
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.readouts import Explanation, Readout
from app.ui.widgets.sliders import Sliders, degrees


def product_card(store: Store, first: str) -> Card:
    def text(scene: Scene) -> str:
        state = scene.compose
        name, product = state.product_name(first), state.reached(first)
        left, right = (quaternion_text(getattr(state, factor).quaternion, 2) for factor in name.split())
        return f"{name} = ({left})\n        · ({right})\n      = {quaternion_text(product)}\n{described(product)}"

    return Card("", Readout(store, f"Product with {first} first", text, lines=4))


def _difference(scene: Scene) -> str:
    angle = math.degrees(rotation.angle_between(scene.compose.reached("q"), scene.compose.reached("p")))
    return (
        f"The two orders differ by {fixed(angle, 1)}°."
        if angle > 1e-9
        else "The two orders give the same cube."
    )


def mirror_card(store: Store, index: int) -> Card:
    mirror, name, role = at("compose.mirrors").item(index), f"Mirror {index + 1}", ("q", "path")[index]
    sliders = Sliders(store)
    sliders.add(
        f"{name} azimuth",
        "Swing the mirror round z",
        mirror.field("azimuth_deg"),
        degrees(-180, 180),
        role,
        label="Azimuth",
    )
    sliders.add(
        f"{name} lean",
        "Lean the mirror from the vertical",
        mirror.field("lean_deg"),
        degrees(-90, 90),
        role,
        label="Lean",
    )
    normal = Readout(
        store, f"{name} normal", lambda s: f"m{'₁₂'[index]} = {terms(mirror.get(s).normal, 'ijk')}"
    )
    return Card(name, sliders, normal)


def stages_card(store: Store) -> Card:
    def rule(scene: Scene) -> str:
        side = "left" if scene.compose.axes == "world" else "right"
        return f"About {scene.compose.axes} axes, the later turn multiplies from the {side}."

    tip = "From 0 to 1 the first turn is made, and from 1 to 2 the second"
    stage = Sliders(store).add(
        "Stage", tip, at("compose.stage"), ValueRange(0, 2, 0.01, 2, notable=(0, 1, 2), ticks=(1,)), "text"
    )
    tip = "Whether the second turn is about an axis fixed in the world, or one that the cube carries along"
    return Card(
        "One after the other",
        row(PlayButton(store, "stages", "Play both orders"), (stage, 1)),
        SegmentedControl(
            store, "Axes", tip, at("compose.axes"), {"world": "World axes", "body": "Body axes"}
        ),
        Readout(store, "Difference", _difference, size=17),
        Explanation(store, rule),
    )


def doubling_card(store: Store) -> Card:
    def result(scene: Scene) -> str:
        q = scene.compose.mirrored_twice
        angle = Turn.of(q).angle_deg
        return (
            f"The mirrors meet at {brief(angle / 2, 1)}°.\nThe cube turns by {brief(angle, 1)}°.\n"
            f"±m₂m₁ = {quaternion_text(q)}"
        )

    story = (
        "One mirror makes a left-handed cube, with its letters reversed. The second makes it right-handed again, "
        "and turned by twice the angle between the mirrors. That is why q holds half the angle."
    )
    return Card(
        "Both together", Readout(store, "Doubled angle", result, lines=3, size=15), Explanation(store, story)
    )


def centre_card(store: Store) -> Card:
    sliders, limits = Sliders(store), ValueRange(-2, 2, 0.01, 2, notable=(-1, 0, 1), ticks=(0,))
    for index, letter in enumerate(AXES):
        sliders.add(
            f"Point {letter}", "A point c on the axis", at("compose.centre").item(index), limits, letter
        )
    return Card("Point c on the axis", sliders)


def shift_card(store: Store) -> Card:
    def shift(scene: Scene) -> str:
        t = rotation.rotate_about(scene.turn.quaternion, scene.compose.centre, (0, 0, 0))
        return f"v ↦ q v q⁻¹ + t\nt = c − q c q⁻¹ = {vector_text(t)}"

    story = "The quaternion is the same wherever the axis lies. Only the shift t depends on c."
    return Card(
        "The same turn, and a shift",
        Readout(store, "Shift", shift, lines=2, size=15),
        Explanation(store, story),
    )
