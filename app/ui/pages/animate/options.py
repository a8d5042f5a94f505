"""The switches for stops, loops, screws and the onion skin, and the frame rate to snap to."""

from collections.abc import Callable

from app.scene import keys
from app.scene.keys import selection
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.route import placed
from app.ui.runtime.store import Store
from app.ui.widgets.controls import ChoiceBox, Switch
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.parts import control
from app.ui.widgets.timeline.commands import has_selection, has_two_keys
from app.ui.widgets.topic import row


def _switch(
    store: Store,
    name: str,
    tip: str,
    lens: Lens[bool],
    when: Callable[[Scene], bool],
    remark: Callable[[Scene, Scene], str],
) -> Switch:
    """A switch that is enabled `when` it has an effect, and makes a remark from the scenes before and after."""
    said = ""

    def put(scene: Scene, on: bool) -> Scene:
        nonlocal said
        said = remark(scene, after := lens.set(scene, on))
        return after

    def say() -> None:
        nonlocal said
        if said:
            store.show_message(said)
        said = ""

    switch = Switch(store, name, tip, Lens(lens.get, put), keeps_playing=True)
    switch.toggled.connect(say)
    store.follow(switch, when, switch.setEnabled)
    return switch


def _on_keys(before: Scene, after: Scene) -> str:
    return keys.remark(before.route, after.route)


def _on_screw(before: Scene, after: Scene) -> str:
    if not after.route.screw:
        return ""
    if not (travel := placed(after.route)) or not travel.on_screw:
        return "A screw needs two keys with a position: type those in the table, or pick the preset A screw."
    return (
        "A pose is the dual quaternion q + ε ½ a q, with a its position and ε² = 0. The screw is their slerp."
    )


OPTIONS = row(
    control(
        "stop",
        _switch,
        "Stop",
        "Ease to rest at the selected keys, and away again. Two equal stops make a hold. (S)",
        selection.STOP,
        has_selection,
        _on_keys,
    ),
    control(
        "close-loop",
        _switch,
        "Close the loop",
        "End on the first key, and let squad, bezier and spline run through it as smoothly as through any other",
        keys.CLOSED,
        has_two_keys,
        _on_keys,
    ),
    control(
        "screw",
        _switch,
        "Screw",
        "Carry positions round one fixed axis and along it, as a door or a screw moves. "
        "This is slerp of the dual quaternions q + ε ½ a q, where a is the position and ε² = 0.",
        keys.ROUTE.at(lambda route: route.screw),
        has_two_keys,
        _on_screw,
    ),
    control(
        "onion-skin",
        Switch,
        "Onion skin",
        "Show the body at equal steps of time: where the outlines crowd, it is slow",
        at(lambda s: s.animate.onion_skin),
        keeps_playing=True,
    ),
    STRETCH,
    control(
        "snap",
        ChoiceBox,
        "Snap",
        "The frames to which the playhead and the keys snap as they are moved",
        at(lambda s: s.playback.snap_fps),
        {0: "No snap"} | {fps: f"Snap to {fps} fps" for fps in (12, 24, 25, 30, 48, 50, 60, 120)},
        keeps_playing=True,
    ),
)
