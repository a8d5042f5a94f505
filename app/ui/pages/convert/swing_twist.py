"""Swing and twist: a rotation as a turn about a chosen axis, and then the least turn that aims that axis."""

import math
from functools import partial

from app.core import rotation
from app.core.arrays import Quaternions
from app.files.text.notation import fixed, quaternion_text
from app.scene.lens import at
from app.scene.model import Camera, Scene
from app.scene.turn import Turn
from app.ui.gl import bodies
from app.ui.gl.canvas import Canvas
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.views import figures
from app.ui.views.space import View3D
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import control, view
from app.ui.widgets.readouts import Readout
from app.ui.widgets.rotation import AXIS, ROTATION_CARD
from app.ui.widgets.sliders import slider
from app.ui.widgets.topic import Topic, card, extra, row, sliders, with_cards

_AXIS = at(lambda s: s.convert.twist_axis).derived(lambda t: t.entered_axis, Turn.with_axis)


def _parts(scene: Scene) -> tuple[Quaternions, Quaternions]:
    return rotation.swing_twist(scene.turn.quaternion, scene.convert.twist_axis.axis)


def _twist_deg(scene: Scene) -> float:
    """The angle of the twist about the chosen axis, from −180° to 180°."""
    w, *vector = rotation.positive(_parts(scene)[1])
    return math.degrees(2 * math.atan2(scene.convert.twist_axis.unit_axis @ vector, w))


class StepView(View3D):
    """The body after its twist, or after the twist and the swing."""

    camera_name = "twist"
    home = Camera(50.0, 26.0)
    radius = 2.9
    shows_body = True

    def __init__(self, store: Store, *, swung: bool) -> None:
        self._swung = swung
        super().__init__(store)

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.convert.twist_axis

    def titles(self, scene: Scene) -> tuple[str, str]:
        if self._swung:
            return "Then the swing", "the shortest way to where q sends a"
        return "First the twist", "about the chosen axis a"

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        (swing, twist), axis = _parts(scene), scene.convert.twist_axis.unit_axis
        if not self._swung:
            bodies.draw(canvas, scene.body, twist, axes=[axis])
            figures.world_axes(canvas)
            figures.axis_and_angle(canvas, axis, _twist_deg(scene), "a", "path")
            return
        aimed, turn = rotation.rotate(swing, axis), Turn.of(swing)
        bodies.draw(canvas, scene.body, scene.turn.quaternion, axes=[axis, aimed])
        figures.world_axes(canvas)
        canvas.arrow((0, 0, 0), 2.5 * axis, "path", 2.5, dashed=True)
        canvas.label_ray(0 * axis, 2.5 * axis, "a", "path")
        figures.axis_line(canvas, aimed, "q a q⁻¹", "path")
        figures.angle_arc(canvas, turn.unit_axis, turn.angle_deg, radius=2.15, start=axis, rim=False)


def _angles(scene: Scene) -> str:
    if scene.convert.twist_axis.axis_zeroed:
        return "A zero axis has no direction: the last is kept."
    return f"twist {fixed(_twist_deg(scene), 1)}°,  swing {fixed(Turn.of(_parts(scene)[0]).angle_deg, 1)}°"


def _factors(scene: Scene) -> str:
    swing, twist = map(quaternion_text, _parts(scene))
    return f"swing = {swing}\ntwist = {twist}"


_AXIS_CARD = card(
    "Twist axis a",
    sliders(
        *(
            slider(
                f"twist-{letter}",
                f"Twist axis {letter}",
                "The body's axis about which it twists",
                _AXIS.item(n),
                AXIS,
                letter,
                label=f"Axis {letter}",
            )
            for n, letter in enumerate(AXES)
        )
    ),
)
_RESULT = card(
    "q = swing · twist",
    control("angles", Readout, "Swing and twist angles", _angles, size=24),
    control("factors", Readout, "Swing and twist factors", _factors, lines=2, size=15),
    extra(
        Explanation, "A joint's limits are set this way: how far a bone may swing, and how far it may twist."
    ),
)
_PICTURES = row(
    (view("twist", "Twist view", partial(StepView, swung=False)), 1),
    (view("swing", "Swing view", partial(StepView, swung=True)), 1),
)
TOPIC = Topic(
    "Swing and twist",
    with_cards(_PICTURES, ROTATION_CARD, _AXIS_CARD, (_RESULT, 1)),
    "Try: give the rotation the same axis as a, and the swing vanishes. At right angles to a, the twist does.",
    ("angle", "angles"),
    claim="Any rotation is a twist about a chosen axis, and then a swing of that axis.",
)
