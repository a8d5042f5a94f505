"""Playing and editing the keys."""

from collections.abc import Callable

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QSizePolicy

from app.files.text.notation import brief, fixed
from app.scene import keys
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.runtime.store import Change, Store
from app.ui.runtime.theme import TYPE_PX
from app.ui.widgets.controls import Button, ChoiceBox, Switch, play_button
from app.ui.widgets.parts import Part, control
from app.ui.widgets.readouts import Readout
from app.ui.widgets.timeline import Timeline
from app.ui.widgets.timeline.commands import edit_keys, has_selection


class TimeReadout(Readout):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "Time", lambda scene: f"{fixed(scene.playback.time, 2)} s", size=TYPE_PX)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("00.00 s"), super().sizeHint().height())


def key_button(
    store: Store, name: str, tip: str, change: Change, *, text: str, when: Callable[[Scene], bool]
) -> Button:
    """A button that edits the keys, and is enabled `when` that is possible."""
    button = Button(text, tip, lambda: edit_keys(store, name, change), name)
    store.follow(button, when, button.setEnabled)
    return button


PLAY = play_button("keys", "Play or pause the keys")
TIME = Part("time", "Time", TimeReadout)
KEY_BUTTONS = (
    control(
        "add-key",
        key_button,
        "Add key",
        "Add the current rotation as a new key at the playhead, or after the key that is there. K replaces that one.",
        keys.add,
        text="+ Key",
        when=keys.can_add,
    ),
    control(
        "replace-key",
        key_button,
        "Replace key",
        "Give the selected key the current rotation",
        keys.overwrite,
        text="Replace",
        when=has_selection,
    ),
    control(
        "remove-key",
        key_button,
        "Remove key",
        "Remove the selected keys (Delete or Backspace)",
        keys.remove,
        text="− Key",
        when=has_selection,
    ),
)
PLAYBACK_SPEED = control(
    "playback-speed",
    ChoiceBox,
    "Playback speed",
    "How fast the clock runs",
    at(lambda s: s.playback.speed),
    {speed: f"{brief(speed)}×" for speed in (0.1, 0.25, 0.5, 1.0, 2.0, 4.0)},
    keeps_playing=True,
)
SHORTEST_PATH = control(
    "shortest-path",
    Switch,
    "Shortest path",
    "On: never turn more than 180° between two keys. Off: turn as the keys were set.",
    keys.ROUTE.at(lambda route: route.shortest),
)


def timeline(*, angles: bool = False) -> Part:
    """Declare the timeline. With `angles`, each segment is headed by the angle that it turns."""
    return Part("timeline", "Timeline", lambda store: Timeline(store, angles=angles))


def repeat_choice(id: str, name: str) -> Part:
    """Declare the choice of what happens after the last key."""
    options = {"once": "Once", "loop": "Loop", "pingpong": "Ping-pong"}
    tip, lens = "What happens after the last key", at(lambda s: s.playback.repeat)
    return control(id, ChoiceBox, name, tip, lens, options, keeps_playing=True)
