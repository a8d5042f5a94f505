"""How the moving cube is shown, and its numbers."""

from dataclasses import replace

from app.core import lorentz
from app.core.arrays import Complexes
from app.files.text.notation import boost_text
from app.scene import motion
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages.relativity.controls import lorentz_matrix
from app.ui.runtime.store import Store
from app.ui.widgets.controls import SegmentedControl, Switch, edit_button
from app.ui.widgets.layout import STRETCH, Card, row
from app.ui.widgets.readouts import Explanation, Readout
from app.ui.widgets.sliders import SIGNED_SHARE, Sliders


def cube_cards(store: Store) -> tuple[Card, Card]:
    def Q(scene: Scene) -> Complexes:
        return lorentz.boost(scene.relativity.rapidity_vector(scene.boost))

    def square_up(scene: Scene) -> Scene:
        return replace(scene, turn=scene.turn.part(0))

    pictures = {"measured": "Measured", "seen": "Seen by a camera"}
    shown = Card(
        "Picture",
        SegmentedControl(
            store,
            "Picture",
            "Where the cube is at one time, or where its light comes from",
            at("relativity.picture"),
            pictures,
            keeps_playing=True,
        ),
        row(
            Switch(
                store,
                "Doppler colour",
                "Tint the cube by the shift of its light",
                at("relativity.doppler"),
                keeps_playing=True,
            ),
            Switch(store, "Fly past", "Let the cube fly along its line", motion.running("fly")),
            STRETCH,
        ),
        Sliders(store).add(
            "Place",
            "Where the cube is on its line",
            at("relativity.place"),
            SIGNED_SHARE,
            stops_playback=True,
        ),
        beside=(edit_button(store, "Square the cube up", "Set the cube's rotation to 0°", square_up),),
    )
    name = {"object": "Q", "observer": "Q⁻¹"}
    numbers = Card(
        "The boost in numbers",
        Readout(
            store,
            "Boost quaternion",
            lambda scene: f"{name[scene.relativity.moved]} = {boost_text(Q(scene))}",
        ),
        lorentz_matrix(store, lambda scene: lorentz.to_matrix(Q(scene))),
        Explanation(
            store,
            "X = t + √−1 (x i + y j + z k) goes to Q X Q†, where † negates i, j, k and √−1.\n"
            "Λ acts on columns (t, x, y, z).",
        ),
    )
    return shown, numbers
