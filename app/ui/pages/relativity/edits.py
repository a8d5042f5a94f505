"""Edits and presets of the Relativity page."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from app.scene.boost import Boost, rapidity_of
from app.scene.lens import Lens
from app.scene.model import Scene
from app.scene.pages.relativity import MOST_EVENTS, MOST_FACTORS, Event, Factor, along_x, push


def changed(scene: Scene, **values: Any) -> Scene:
    """The scene with new values for fields of the Relativity page's settings."""
    return replace(scene, relativity=replace(scene.relativity, **values))


BOOST: Lens[Boost] = Lens(
    lambda scene: scene.relativity_boost,
    lambda scene, boost: changed(replace(scene, boost=boost), example_boost=False),
)


def put_event(scene: Scene, index: int, in_lab: Event) -> Scene:
    """Move an event to a point of the diagram. The index after the last adds one."""
    events = scene.relativity.events
    if index >= MOST_EVENTS:
        raise ValueError(f"The diagram holds at most {MOST_EVENTS} events.")
    rapidity = -scene.relativity_boost.rapidity if scene.relativity.moved == "object" else 0.0
    t, x = along_x(np.array(in_lab), rapidity).tolist()
    return changed(scene, events=(*events[:index], (t, x), *events[index + 1 :]))


def has_room_for_event(scene: Scene) -> bool:
    return len(scene.relativity.events) < MOST_EVENTS


def add_event(scene: Scene) -> Scene:
    count = len(scene.relativity.events)
    return put_event(scene, count, (0.5 * count - 0.5, 2.0 - count))


def add_factor(scene: Scene, factor: Factor) -> Scene:
    if len(scene.relativity.chain) >= MOST_FACTORS:
        raise ValueError(f"The list holds at most {MOST_FACTORS} factors.")
    return changed(scene, chain=(*scene.relativity.chain, factor))


class ScenePreset(NamedTuple):
    """New values for fields of the page's settings, and the boost that goes with them, if any."""

    title: str
    values: dict[str, Any]
    remark: str
    boost: Boost | None = Boost(rapidity_of(0.6))

    def applied(self, scene: Scene) -> Scene:
        return changed(BOOST.set(scene, self.boost) if self.boost else scene, **self.values)


def _events(*events: Event, world_lines: bool = False) -> dict[str, Any]:
    return {"events": events, "world_lines": world_lines, "moved": "observer"}


EVENT_PRESETS = {
    "simultaneity": ScenePreset(
        "Simultaneity", _events((1.5, -1.0), (1.5, 1.0)), "A and B share t, but not t′."
    ),
    "time-dilation": ScenePreset(
        "Time dilation",
        _events((0.0, 0.0), (2.5, 1.5)),
        "The moving clock shows t′ = 2 when the lab's shows t = 2.5.",
    ),
    "length-contraction": ScenePreset(
        "Length contraction",
        _events((0.0, 0.0), (0.0, 1.6), (1.5, 2.5), world_lines=True),
        "The rod is 2 long in its own frame, from A to C, and 1.6 long at one lab time, from A to B.",
    ),
}
CHAIN_PRESETS = {
    "along-one-line": ScenePreset(
        "Along one line",
        {"chain": (push(0.8, 90.0), push(0.7, 90.0)), "circling": False},
        "Rapidities add, and the speed stays under c.",
        None,
    ),
    "across": ScenePreset(
        "Across",
        {"chain": (push(0.8, 0.0), push(0.8, 90.0)), "circling": False},
        "Two boosts across leave a rotation over.",
        None,
    ),
    "round-a-circle": ScenePreset(
        "Round a circle",
        {"circling": True, "orbit": 1.0},
        "Press ▶: the cube turns against its orbit, with no torque.",
    ),
}
FIELD_PRESETS = {
    "pure-e": ScenePreset(
        "Pure E",
        {"electric": (0.0, 0.0, 1.0), "magnetic": (0.0, 0.0, 0.0)},
        "A moving electric field brings a magnetic one.",
    ),
    "pure-b": ScenePreset(
        "Pure B",
        {"electric": (0.0, 0.0, 0.0), "magnetic": (0.0, 0.0, 1.0)},
        "A moving magnetic field brings an electric one.",
    ),
    "light-wave": ScenePreset(
        "Light wave",
        {"electric": (0.0, 0.0, 1.0), "magnetic": (1.0, 0.0, 0.0)},
        "Light stays light: both fields change by the Doppler factor.",
    ),
}
