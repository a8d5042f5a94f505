"""Playing and editing the keys."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.files.text.notation import brief, fixed
from app.scene import keys, motion
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button, ChoiceBox, PlayButton, Switch, edit_button
from app.ui.widgets.layout import Card, row
from app.ui.widgets.readouts import Readout
from app.ui.widgets.timeline import Timeline


class TimeReadout(Readout):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "Time", lambda scene: f"{fixed(scene.playback.time, 2)} s")
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("00.00 s"), super().sizeHint().height())


def has_selection(scene: Scene) -> bool:
    return scene.playback.selected is not None


def key_buttons(store: Store) -> list[QWidget]:
    return [
        edit_button(
            store,
            "+ Key",
            "Add the current rotation as a key at the playhead (K)",
            keys.add,
            "Add key",
            keys.can_add,
        ),
        edit_button(
            store,
            "Replace",
            "Give the selected key the current rotation",
            keys.overwrite,
            "Replace key",
            has_selection,
        ),
        edit_button(
            store,
            "− Key",
            "Remove the selected key (Delete or Backspace)",
            keys.remove,
            "Remove key",
            has_selection,
        ),
    ]


def speed_choice(store: Store) -> ChoiceBox:
    speeds = {speed: f"{brief(speed)}×" for speed in (0.1, 0.25, 0.5, 1.0, 2.0, 4.0)}
    return ChoiceBox(
        store, "Playback speed", "How fast the clock runs", at("playback.speed"), speeds, keeps_playing=True
    )


def shortest_switch(store: Store) -> Switch:
    tip = "On: never turn more than 180° between two keys. Off: turn as the keys were set."
    return Switch(store, "Shortest path", tip, keys.ROUTE.field("shortest"))


def transport_bar(store: Store) -> Card:
    looping = at("playback.repeat").part(
        lambda repeat: repeat != "once", lambda _, on: "loop" if on else "once"
    )
    return Card(
        "",
        row(
            PlayButton(store, "keys", "Play or pause the keys"),
            *key_buttons(store),
            (Timeline(store), 1),
            TimeReadout(store),
            speed_choice(store),
            Switch(store, "Loop", "Start again after the last key", looping, keeps_playing=True),
            shortest_switch(store),
        ),
    )


def full_transport_bar(store: Store) -> Card:
    def frame_button(text: str, name: str, key: str, frames: int) -> Button:
        tip = f"{name}, at {motion.FRAMES_PER_S} frames a second ({key})"
        return Button(text, tip, lambda: store.set_scene(motion.step_frames(store.scene, frames)), name)

    repeats = {"once": "Once", "loop": "Loop", "pingpong": "Ping-pong"}
    return Card(
        "",
        row(
            frame_button("‹", "Previous frame", "comma", -1),
            PlayButton(store, "keys", "Play or pause the keys"),
            frame_button("›", "Next frame", "full stop", 1),
            (Timeline(store, angles=True), 1),
            TimeReadout(store),
            speed_choice(store),
            ChoiceBox(
                store,
                "Repeat",
                "What happens after the last key",
                at("playback.repeat"),
                repeats,
                keeps_playing=True,
            ),
            shortest_switch(store),
        ),
    )
