"""Which methods are compared, and how each one does."""

import math
from dataclasses import replace
from typing import get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from app.files.text.notation import fixed
from app.scene import keys
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.route import shown_methods, summary
from app.scene.values import Method
from app.ui.runtime.store import Store
from app.ui.widgets.controls import ChoiceBox, Switch
from app.ui.widgets.layout import plain_label
from app.ui.widgets.parts import Part, control
from app.ui.widgets.readouts import NumberCell
from app.ui.widgets.topic import Block, card

_METHODS: tuple[Method, ...] = get_args(Method)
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
    "total-turn": ("total turn", "°", "The whole angle through which the cube turns"),
    "peak-speed": ("peak speed", "°/s", "The greatest angular speed"),
    "jump-at-key": ("jump at key", "°/s", "The largest sudden change of the angular velocity at a key"),
}


def _ticked(method: Method) -> Lens[bool]:
    def put(scene: Scene, on: bool) -> Scene:
        wanted = {scene.route.method, *scene.animate.compared}
        others = [m for m in _METHODS if (on if m == method else m in wanted)]
        if not others:
            raise ValueError("One method must stay on, to turn the cube.")
        scene = at(lambda s: s.animate.compared).set(scene, tuple(others))
        return (
            scene if scene.route.method in others else keys.ROUTE.at(lambda v: v.method).set(scene, others[0])
        )

    return Lens(lambda scene: method in (scene.route.method, *scene.animate.compared), put)


def _switch(store: Store, name: str, method: Method) -> Switch:
    """The switch of a method. The last one that is on cannot be switched off, since it turns the cube."""
    switch = Switch(store, name, _TIPS[method], _ticked(method), keeps_playing=True, role=method)
    store.follow(switch, lambda s: {s.route.method, *s.animate.compared} != {method}, switch.setEnabled)
    return switch


def _cell(method: str, place: int, id: str) -> Part:
    title, unit, _ = _COLUMNS[id]

    def text(scene: Scene) -> str:
        if method not in shown_methods(scene):
            return ""
        value = math.degrees(summary(scene.route, method)[place])
        return fixed(value, 1) + unit if math.isfinite(value) else "∞"

    return control(f"{method}-{id}", NumberCell, f"{method} {title}", text)


def _with_construction(scene: Scene, on: bool) -> Scene:
    scene = _ticked("bezier").set(scene, True) if on else scene
    return replace(scene, animate=replace(scene.animate, construction=on))


_ROWS = [
    [
        control(method, _switch, method, method),
        *(_cell(method, place, id) for place, id in enumerate(_COLUMNS)),
    ]
    for method in _METHODS
]


def _table(store: Store) -> QGridLayout:
    grid = QGridLayout()
    grid.setSpacing(0)
    for place, (title, _, tip) in enumerate(_COLUMNS.values(), 1):
        heading = plain_label(title, "note")
        heading.setToolTip(tip)
        grid.addWidget(heading, 0, place, Qt.AlignmentFlag.AlignRight)
        grid.setColumnStretch(place, 1)
    for line, parts in enumerate(_ROWS, 1):
        for place, part in enumerate(parts):
            grid.addWidget(part.build(store), line, place)
    return grid


_CONSTRUCTION = control(
    "construction",
    Switch,
    "Construction",
    "Show how bezier finds its point at the playhead",
    Lens(lambda scene: scene.animate.construction, _with_construction),
    keeps_playing=True,
    role="bezier",
)
_PLAYED = control(
    "method",
    ChoiceBox,
    "Method",
    "The method that turns the solid cube, here and on Explore",
    keys.ROUTE.at(lambda route: route.method),
    {method: f"Play {method}" for method in _METHODS},
    keeps_playing=True,
)
_CARD = card(
    "Methods", Block(_table, [part for parts in _ROWS for part in parts]), beside=[_CONSTRUCTION, _PLAYED]
)


def _enabled_with_keys(store: Store) -> QWidget:
    widget = _CARD.widget(store)
    store.follow(widget, lambda scene: bool(scene.route.keys or not scene.route.recording), widget.setEnabled)
    return widget


METHODS_CARD = Block(_enabled_with_keys, _CARD.parts)
