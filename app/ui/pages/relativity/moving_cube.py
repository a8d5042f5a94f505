"""How the moving cube is shown, and its numbers."""

from app.core import lorentz
from app.core.arrays import Complexes
from app.files.text.notation import boost_text
from app.scene import motion
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages.relativity.controls import lorentz_matrix
from app.ui.widgets.controls import SegmentedControl, Switch
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.notes import Note
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import Readout
from app.ui.widgets.sliders import SIGNED_SHARE, slider
from app.ui.widgets.topic import card, extra, row


def _boost(scene: Scene) -> Complexes:
    return lorentz.boost(scene.relativity.rapidity_vector(scene.relativity_boost))


def _boost_quaternion(scene: Scene) -> str:
    return f"{'Q' if scene.relativity.moved == 'object' else 'Q⁻¹'} = {boost_text(_boost(scene))}"


PICTURE_CARD = card(
    "Picture",
    control(
        "picture",
        SegmentedControl,
        "Picture",
        "Where the cube is at one time, or where its light comes from",
        at(lambda s: s.relativity.picture),
        {"measured": "Measured", "seen": "Seen by a camera"},
        keeps_playing=True,
    ),
    row(
        control(
            "doppler-colour",
            Switch,
            "Doppler colour",
            "Tint the cube by the shift of its light",
            at(lambda s: s.relativity.doppler),
            keeps_playing=True,
        ),
        control("fly-past", Switch, "Fly past", "Let the cube fly along its line", motion.running("fly")),
        STRETCH,
    ),
    slider(
        "place",
        "Place",
        "Where the cube is on its line",
        at(lambda s: s.relativity.place),
        SIGNED_SHARE,
        stops_playback=True,
    ),
    beside=[
        control(
            "square-the-cube-up",
            Switch,
            "Square the cube up",
            "Off: the cube is first turned by the rotation of the other pages",
            at(lambda s: s.relativity.squared),
            keeps_playing=True,
        )
    ],
)
NUMBERS_CARD = card(
    "The boost in numbers",
    control("boost-quaternion", Readout, "Boost quaternion", _boost_quaternion, size=16),
    (lorentz_matrix(lambda scene: lorentz.to_matrix(_boost(scene))), 1),
    extra(
        Note,
        "X = t + √−1 (x i + y j + z k) goes to Q X Q†, where † negates i, j, k and √−1. "
        "Λ acts on columns (t, x, y, z).",
        lines=3,
    ),
)
