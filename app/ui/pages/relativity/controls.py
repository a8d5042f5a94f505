"""Controls that the topics of the Relativity page share."""

import math
from collections.abc import Callable, Mapping

from app.core.arrays import Matrices
from app.scene.boost import LARGEST_RAPIDITY, rapidity_of
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages.relativity.edits import BOOST, ScenePreset
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.boost import SPEED, direction_sliders, speed_of
from app.ui.widgets.controls import Button, SegmentedControl
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.parts import Part, control
from app.ui.widgets.sliders import slider
from app.ui.widgets.topic import Block, card, row, sliders

FULL_SPEED = ValueRange(0, 0.9999, 0.001, 4, " c", SPEED.notable, beyond=SPEED.beyond)
_GAMMA = ValueRange(
    1, 74.2, 0.01, 3, notable=(1, 1.25, 2, 10), logarithmic=True, beyond="this page stops there"
)
_RAPIDITY = ValueRange(
    0, LARGEST_RAPIDITY, 0.01, 3, notable=(0, math.log(2), 1, 2), beyond="this page stops there"
)


_RAPIDITY_OF_BOOST = BOOST.at(lambda boost: boost.rapidity)

SPEED_SLIDERS = (
    slider("speed", "Speed", "As a fraction of the speed of light", speed_of(BOOST), FULL_SPEED, "boost"),
    slider(
        "gamma",
        "Gamma",
        "γ = 1/√(1 − v²)",
        _RAPIDITY_OF_BOOST.derived(math.cosh, lambda _, gamma: math.acosh(gamma)),
        _GAMMA,
        "boost",
        label="γ",
    ),
    slider(
        "rapidity",
        "Rapidity",
        f"φ = artanh v. This page stops at {LARGEST_RAPIDITY:g}.",
        _RAPIDITY_OF_BOOST,
        _RAPIDITY,
        "boost",
    ),
)


def boost_card(*, direction: bool = True) -> Block:
    speeds = {rapidity_of(speed): f"{speed:g} c" if speed else "Rest" for speed in (0, 0.6, 0.8, 0.95, 0.99)}
    tip = "Boost the object by Q, or boost the observer, to whom all else is boosted by Q⁻¹"
    options = {"object": "Move the object", "observer": "Change the observer"}
    return card(
        "Lorentz boost",
        control(
            "usual-speeds", SegmentedControl, "Usual speeds", "Jump to this speed", _RAPIDITY_OF_BOOST, speeds
        ),
        sliders(*SPEED_SLIDERS, *(direction_sliders(BOOST) if direction else ())),
        control("what-moves", SegmentedControl, "What moves", tip, at(lambda s: s.relativity.moved), options),
    )


def _preset_button(store: Store, title: str, preset: ScenePreset) -> Button:
    def apply() -> None:
        store.stop_playback()
        store.edit(title, preset.applied)
        store.show_message(preset.remark)

    button = Button(title, preset.remark, apply)
    button.setObjectName("narrow")
    return button


def preset_buttons(presets: Mapping[str, ScenePreset]) -> Block:
    """A row of buttons, from presets by their ids."""
    return row(*(control(id, _preset_button, preset.title, preset) for id, preset in presets.items()), gap=2)


def lorentz_matrix(matrix: Callable[[Scene], Matrices], size: float = 13) -> Part:
    """A read-out of the 4×4 Lorentz matrix that `matrix` takes from the scene."""

    def entries(scene: Scene) -> list[list[str]]:
        values = matrix(scene)
        return cells(values.tolist(), 3 if abs(values).max() < 99 else 0)

    return control(
        "lorentz-matrix", MatrixReadout, "Lorentz matrix", entries, ("text", *AXES), prefix="Λ =", size=size
    )
