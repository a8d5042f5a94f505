"""Which methods are compared, and how each one does."""

import math
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout

from app.core.interpolation import METHODS
from app.files.text.notation import fixed
from app.scene import keys
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.route import shown_methods, summary
from app.ui.runtime.store import Store
from app.ui.widgets.controls import ChoiceBox, Switch
from app.ui.widgets.layout import Card, plain_label
from app.ui.widgets.readouts import NumberCell

_TIPS = {
    "slerp": "Great arcs at a steady rate",
    "nlerp": "Straight chords, normalised: slerp's path, but fastest in the middle",
    "euler": "Straight lines in the ZYX Euler angles, to show what goes wrong",
    "step": "Each key is held until the next",
    "squad": "Shoemake's cubic of slerps, with a continuous angular velocity",
    "bezier": "De Casteljau's construction on S³, with a continuous angular velocity",
    "spline": "A cubic spline, with a continuous angular acceleration too",
}
_COLUMNS = {
    "total turn": ("°", "The whole angle through which the cube turns"),
    "peak speed": ("°/s", "The greatest angular speed"),
    "jump at key": ("°/s", "The largest sudden change of the angular velocity at a key"),
}


def _ticked(method: str) -> Lens[bool]:
    def put(scene: Scene, on: bool) -> Scene:
        wanted = {scene.route.method, *scene.animate.compared}
        others = [m for m in METHODS if (on if m == method else m in wanted)]
        if not others:
            raise ValueError("One method must stay on, to turn the cube.")
        scene = at("animate.compared").set(scene, tuple(others))
        return scene if scene.route.method in others else keys.ROUTE.field("method").set(scene, others[0])

    return Lens(lambda scene: method in (scene.route.method, *scene.animate.compared), put)


def _switch(store: Store, method: str) -> Switch:
    """The last method that is on cannot be switched off, since it turns the cube."""
    switch = Switch(store, method, _TIPS[method], _ticked(method), keeps_playing=True, role=method)
    store.follow(switch, lambda s: {s.route.method, *s.animate.compared} != {method}, switch.setEnabled)
    return switch


def _figure(store: Store, method: str, place: int, title: str) -> NumberCell:
    def text(scene: Scene) -> str:
        if method not in shown_methods(scene):
            return ""
        value = math.degrees(summary(scene.route, method)[place])
        return fixed(value, 1) + _COLUMNS[title][0] if math.isfinite(value) else "∞"

    return NumberCell(store, f"{method} {title}", text)


def _with_construction(scene: Scene, on: bool) -> Scene:
    scene = _ticked("bezier").set(scene, True) if on else scene
    return replace(scene, animate=replace(scene.animate, construction=on))


def methods_panel(store: Store) -> Card:
    grid = QGridLayout()
    grid.setSpacing(0)
    for place, (title, (_, tip)) in enumerate(_COLUMNS.items(), 1):
        heading = plain_label(title, "note")
        heading.setToolTip(tip)
        grid.addWidget(heading, 0, place, Qt.AlignmentFlag.AlignRight)
        grid.setColumnStretch(place, 1)
    for line, method in enumerate(METHODS, 1):
        grid.addWidget(_switch(store, method), line, 0)
        for place, title in enumerate(_COLUMNS):
            grid.addWidget(_figure(store, method, place, title), line, place + 1)
    played = {method: f"Play {method}" for method in METHODS}
    construction = Lens(lambda scene: scene.animate.construction, _with_construction)
    return Card(
        "Methods",
        grid,
        beside=(
            Switch(
                store,
                "Construction",
                "Show how bezier finds its point at the playhead",
                construction,
                keeps_playing=True,
                role="bezier",
            ),
            ChoiceBox(
                store,
                "Method",
                "The method that turns the solid cube, here and on Explore",
                keys.ROUTE.field("method"),
                played,
                keeps_playing=True,
            ),
        ),
    )
