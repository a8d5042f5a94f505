"""Controls that the topics of the Relativity page share."""

import math
from collections.abc import Callable, Mapping

from app.core.arrays import Matrices
from app.files.text.notation import fixed
from app.scene.boost import LARGEST_RAPIDITY, Boost, rapidity_of
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages.relativity.edits import ScenePreset
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.boost import SPEED, add_direction, speed_of
from app.ui.widgets.controls import Button, SegmentedControl
from app.ui.widgets.layout import Card, Item, row
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.readouts import Note
from app.ui.widgets.sliders import Sliders

FULL_SPEED = ValueRange(0, 0.9999, 0.001, 4, " c", SPEED.notable, beyond=SPEED.beyond)
_GAMMA = ValueRange(
    1, 74.2, 0.01, 3, notable=(1, 1.25, 2, 10), logarithmic=True, beyond="this page stops there"
)
_RAPIDITY = ValueRange(
    0, LARGEST_RAPIDITY, 0.01, 3, notable=(0, math.log(2), 1, 2), beyond="this page stops there"
)


def speed_sliders(store: Store) -> Sliders:
    boost, sliders = at("boost"), Sliders(store)
    rapidity = boost.field("rapidity")
    sliders.add("Speed", "As a fraction of the speed of light", speed_of(boost), FULL_SPEED, "boost")
    sliders.add(
        "Gamma",
        "γ = 1/√(1 − v²)",
        rapidity.part(math.cosh, lambda _, g: math.acosh(g)),
        _GAMMA,
        "boost",
        label="γ",
    )
    return sliders.add("Rapidity", "φ = artanh v", rapidity, _RAPIDITY, "boost")


def boost_card(store: Store, *, direction: bool = True) -> Card:
    sliders = speed_sliders(store)
    if direction:
        add_direction(sliders, at("boost"))
    speeds = {rapidity_of(speed): f"{speed:g} c" if speed else "Rest" for speed in (0, 0.6, 0.8, 0.95, 0.99)}
    tip = "Boost the object by Q, or boost the observer, to whom all else is boosted by Q⁻¹"
    options = {"object": "Move the object", "observer": "Change the observer"}
    top = Boost(LARGEST_RAPIDITY)
    limit = f"Up to rapidity {top.rapidity:g}: γ = {fixed(top.gamma, 1)}, v = {fixed(top.speed, 4)} c"
    return Card(
        "Lorentz boost",
        SegmentedControl(store, "Usual speeds", "Jump to this speed", at("boost.rapidity"), speeds),
        sliders,
        Note(store, limit),
        SegmentedControl(store, "What moves", tip, at("relativity.moved"), options),
    )


def preset_buttons(store: Store, presets: Mapping[str, ScenePreset]) -> Item:
    def button(name: str) -> Button:
        def apply() -> None:
            store.stop_playback()
            store.edit(name, presets[name].applied)
            store.show_message(presets[name].remark)

        return Button(name, presets[name].remark, apply)

    return row(*map(button, presets), gap=2)


def lorentz_matrix(store: Store, matrix: Callable[[Scene], Matrices], size: float = 13) -> MatrixReadout:
    def entries(scene: Scene) -> list[list[str]]:
        values = matrix(scene)
        return cells(values.tolist(), 3 if abs(values).max() < 99 else 0)

    return MatrixReadout(store, "Lorentz matrix", entries, ("text", *AXES), prefix="Λ =", size=size)
