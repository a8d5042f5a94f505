"""The cards of the Compose page."""

import math

from app.core import rotation
from app.files.text.notation import brief, fixed, quaternion_text, terms, vector_text
from app.files.text.typed_rotation import described
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.turn import Turn
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import SegmentedControl, play_button
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import Readout
from app.ui.widgets.sliders import SliderPart, degrees, slider
from app.ui.widgets.topic import Block, card, extra, row, sliders


def product_card(first: str) -> Block:
    """The product that is reached when `first`, "p" or "q", goes first."""

    def text(scene: Scene) -> str:
        state = scene.compose
        name, product = state.product_name(first), state.reached(first)
        left, right = (
            quaternion_text((state.p if factor == "p" else state.q).quaternion, 2) for factor in name.split()
        )
        return f"{name} = ({left})\n        · ({right})\n      = {quaternion_text(product)}\n{described(product)}"

    return card(
        "",
        control(
            f"product-with-{first}-first", Readout, f"Product with {first} first", text, lines=4, size=17
        ),
    )


def _difference(scene: Scene) -> str:
    angle = math.degrees(rotation.angle_between(scene.compose.reached("q"), scene.compose.reached("p")))
    return (
        f"The two orders differ by {fixed(angle, 1)}°."
        if angle > 1e-9
        else "The two orders give the same pose."
    )


def _rule(scene: Scene) -> str:
    side = "left" if scene.compose.axes == "world" else "right"
    return f"About {scene.compose.axes} axes, the later turn multiplies from the {side}."


_STAGE = slider(
    "stage",
    "Stage",
    "From 0 to 1 the first turn is made, and from 1 to 2 the second",
    at(lambda s: s.compose.stage),
    ValueRange(0, 2, 0.01, 2, notable=(0, 1, 2), ticks=(1,)),
    "text",
)
STAGES_CARD = card(
    "One after the other",
    row(play_button("stages", "Play both orders"), (_STAGE, 1)),
    control(
        "axes",
        SegmentedControl,
        "Axes",
        "Whether the second turn is about an axis fixed in the world, or one that the cube carries along",
        at(lambda s: s.compose.axes),
        {"world": "World axes", "body": "Body axes"},
    ),
    STRETCH,
    control("difference", Readout, "Difference", _difference, size=26),
    (extra(Explanation, _rule), 3),
)


def mirror_card(index: int) -> Block:
    mirror, role = at(lambda s: s.compose.mirrors[index]), ("q", "path")[index]
    id, name = f"mirror-{index + 1}", f"Mirror {index + 1}"
    azimuth, lean = mirror.at(lambda m: m.azimuth_deg), mirror.at(lambda m: m.lean_deg)

    def normal(scene: Scene) -> str:
        return f"m{'₁₂'[index]} = {terms(mirror.get(scene).normal, 'ijk')}"

    return card(
        name,
        sliders(
            slider(
                f"{id}-azimuth",
                f"{name} azimuth",
                "Swing the mirror round z",
                azimuth,
                degrees(-180, 180),
                role,
                label="Azimuth",
            ),
            slider(
                f"{id}-lean",
                f"{name} lean",
                "Lean the mirror from the vertical",
                lean,
                degrees(-90, 90),
                role,
                label="Lean",
            ),
        ),
        control(f"{id}-normal", Readout, f"{name} normal", normal),
    )


def _doubled(scene: Scene) -> str:
    q = scene.compose.mirrored_twice
    angle = Turn.of(q).angle_deg
    return (
        f"The mirrors meet at {brief(angle / 2, 1)}°.\nThe cube turns by {brief(angle, 1)}°.\n"
        f"±m₂m₁ = {quaternion_text(q)}"
    )


DOUBLING_CARD = card(
    "Both together",
    control("doubled-angle", Readout, "Doubled angle", _doubled, lines=3, size=22),
    extra(
        Explanation,
        "One mirror makes a left-handed body, with any letters reversed. The second makes it right-handed again, "
        "and turned by twice the angle between the mirrors. That is why q holds half the angle.",
    ),
)


def _centre_slider(index: int, letter: str) -> SliderPart:
    limits, lens = (
        ValueRange(-2, 2, 0.01, 2, notable=(-1, 0, 1), ticks=(0,)),
        at(lambda s: s.compose.centre[index]),
    )
    return slider(f"point-{letter}", f"Point {letter}", "A point c on the axis", lens, limits, letter)


def _shift(scene: Scene) -> str:
    t = rotation.rotate_about(scene.turn.quaternion, scene.compose.centre, (0, 0, 0))
    return f"v ↦ q v q⁻¹ + t\nt = c − q c q⁻¹ = {vector_text(t)}"


CENTRE_CARD = card("Point c on the axis", sliders(*map(_centre_slider, range(3), AXES)))
SHIFT_CARD = card(
    "The same turn, and a shift",
    STRETCH,
    control("shift", Readout, "Shift", _shift, lines=2, size=24),
    (
        extra(
            Explanation, "The quaternion is the same wherever the axis lies. Only the shift t depends on c."
        ),
        4,
    ),
)
