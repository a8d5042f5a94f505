"""Animate: which way of interpolating keys should I use?"""

from PySide6.QtWidgets import QLayout

from app.scene.lens import at
from app.ui.pages import Topic
from app.ui.pages.animate.comparison import ComparedCubeView, ComparedSphereView
from app.ui.pages.animate.key_table import keys_panel
from app.ui.pages.animate.methods import methods_panel
from app.ui.pages.animate.motion_plots import ComponentsChart, SpeedChart
from app.ui.pages.animate.recording import recording_panel
from app.ui.runtime.store import Store
from app.ui.widgets.controls import ChoiceBox
from app.ui.widgets.layout import column, row
from app.ui.widgets.stack import Stack
from app.ui.widgets.transport import full_transport_bar


def _lay_out(store: Store) -> QLayout:
    options = {"components": "Quaternion", "world": "ω, world", "body": "ω, body"}
    tip = "The quaternion, or the angular velocity in the world's or the body's frame"
    plotted = ChoiceBox(store, "Plotted", tip, at("animate.plotted"), options, keeps_playing=True)
    pictures = column(
        (row((ComparedCubeView(store), 1), (ComparedSphereView(store), 1)), 2),
        (row((SpeedChart(store), 1), (ComponentsChart(store, plotted), 1)), 1),
    )
    lower = Stack(
        store,
        lambda scene: bool(scene.route.recording),
        lambda recorded: (recording_panel if recorded else keys_panel)(store),
    )
    methods = methods_panel(store)
    store.follow(
        methods, lambda scene: bool(scene.route.keys or not scene.route.recording), methods.setEnabled
    )
    cards = column(methods, (lower, 1))
    return column((row((pictures, 66), (cards, 34)), 1), full_transport_bar(store))


_HINT = (
    "Try: press ▶ and watch the ghost cubes part. Switch on more methods, pick a preset, or drag a key on S³."
)
_RECORDING_HINT = (
    "Try: press ▶, or drag the playhead. Then press Thin to keys, to compare the methods with the recording."
)
TOPICS = {"": Topic("Animate", _lay_out, _HINT, ("Play", "Timeline"), "keys", _RECORDING_HINT)}
