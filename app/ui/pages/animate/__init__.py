"""Animate: which way of interpolating keys should I use?"""

from app.scene import motion
from app.ui.pages.animate.comparison import ComparedCubeView, ComparedSphereView
from app.ui.pages.animate.key_table import KEYS_CARD
from app.ui.pages.animate.methods import METHODS_CARD
from app.ui.pages.animate.motion_plots import ComponentsChart, SpeedChart
from app.ui.pages.animate.options import OPTIONS
from app.ui.pages.animate.recording import RECORDING_CARD
from app.ui.runtime.store import Store
from app.ui.widgets import transport
from app.ui.widgets.controls import Button
from app.ui.widgets.parts import Part, control, plot, view
from app.ui.widgets.topic import Page, Topic, card, column, row, side, switching


def _frame_button(store: Store, name: str, text: str, key: str, frames: int) -> Button:
    tip = f"{name}, at the rate of Snap, or else {motion.FRAMES_PER_S} a second ({key})"
    return Button(text, tip, lambda: store.set_scene(motion.step_frames(store.scene, frames)), name)


_PICTURES = column(
    (
        row((view("cube", "Cube view", ComparedCubeView), 1), (view("s3", "S³ view", ComparedSphereView), 1)),
        2,
    ),
    (
        row(
            (plot("angular-speed", "Angular speed", SpeedChart), 1),
            (plot("components", "Components", ComponentsChart), 1),
        ),
        1,
    ),
    card("", OPTIONS),
)
_KEYS = Part(
    "keys",
    "Keys or recording",
    switching(
        lambda scene: bool(scene.route.recording), lambda recorded: RECORDING_CARD if recorded else KEYS_CARD
    ),
)
_TRANSPORT = row(
    control("previous-frame", _frame_button, "Previous frame", "‹", "comma", -1),
    transport.PLAY,
    control("next-frame", _frame_button, "Next frame", "›", "full stop", 1),
    (transport.timeline(angles=True), 1),
    transport.TIME,
    transport.PLAYBACK_SPEED,
    transport.repeat_choice("repeat", "Repeat"),
    transport.SHORTEST_PATH,
)
_LAYOUT = column(
    (row((_PICTURES, 66), (side(METHODS_CARD, (_KEYS, 1), least_px=340), 34)), 1), card("", _TRANSPORT)
)
_HINT = (
    "Try: press ▶ and watch the ghost cubes part. Switch on more methods, pick a preset, or drag a key on S³."
)
_RECORDING_HINT = (
    "Try: press ▶, or drag the playhead. Then press Thin to keys, to compare the methods with the recording."
)
PAGE = Page({"": Topic("Animate", _LAYOUT, _HINT, ("play", "timeline"), "keys", _RECORDING_HINT)})
