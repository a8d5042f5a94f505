"""Sphere: what does the space of rotations look like?"""

import numpy as np
from PySide6.QtWidgets import QLayout, QWidget

from app.core import sphere
from app.files.text.notation import fixed
from app.scene.fibres import ALONG_FIBRE
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.pages.sphere import FIBRE_PRESETS
from app.ui.pages import Topic, beside
from app.ui.pages.sphere.ball import BallView
from app.ui.pages.sphere.dimensions import DimensionsView
from app.ui.pages.sphere.flow import FlowView
from app.ui.pages.sphere.hopf import BaseSphereView, HopfView
from app.ui.runtime.store import Store
from app.ui.views.cube import SmallCubeView
from app.ui.views.sphere import DraggableSphereView
from app.ui.widgets.controls import PlayButton, SegmentedControl
from app.ui.widgets.layout import Card, Item, row
from app.ui.widgets.readouts import Readout
from app.ui.widgets.rotation import ANGLE, turn_sliders
from app.ui.widgets.sign import quaternion_readout
from app.ui.widgets.sliders import SHARE, Sliders
from app.ui.widgets.stack import Stack
from app.ui.widgets.timeline import Timeline


def _angles(scene: Scene) -> str:
    angles = zip("αβγ", np.degrees(sphere.hyperspherical(scene.turn.quaternion)), strict=True)
    return "hyperspherical " + "  ".join(f"{name} {fixed(angle, 1)}°" for name, angle in angles)


def _page(store: Store, view: QWidget, *cards: Item, sliders: bool = True) -> QLayout:
    angles = Readout(store, "Hyperspherical angles", _angles)
    angles.setToolTip("q = (cos α, sin α cos β, sin α sin β cos γ, sin α sin β sin γ)")
    controls = [turn_sliders(store, at("turn"))] if sliders else []
    return beside(
        view,
        (SmallCubeView(store), 1),
        *cards,
        Card("Rotation", *controls, quaternion_readout(store), angles),
    )


def _dimensions(store: Store) -> QLayout:
    options = {1: "Circle", 2: "Sphere", 3: "S³"}
    choice = SegmentedControl(store, "Dimension", "What is projected", at("sphere.dimension"), options)
    return _page(store, DimensionsView(store), Card("Project from −1", choice))


def _multiplication(store: Store) -> QLayout:
    options = {"left": "q x", "right": "x q*", "both": "q x q*"}
    choice = SegmentedControl(
        store, "Product", "From which side every point x is multiplied", at("sphere.product"), options
    )
    flow = Sliders(store).add(
        "Flow", "How much of the multiplication is done", at("sphere.flow"), SHARE, "path"
    )
    return _page(
        store,
        FlowView(store),
        Card(
            "Multiply every point x", choice, row(PlayButton(store, "flow", "Let the sphere flow"), (flow, 1))
        ),
    )


def _hopf(store: Store) -> QLayout:
    options = {places: name for name, places in FIBRE_PRESETS.items()}
    presets = SegmentedControl(store, "Fibres", "A ready-made set of fibres", at("sphere.fibres"), options)
    tip = "Slide q along its fibre, which spins the cube about its own z axis"
    along = Sliders(store).add("Along fibre", tip, ALONG_FIBRE, ANGLE, label="Slide", stops_playback=True)
    card = Card("Fibres", presets, row(PlayButton(store, "fibre", tip), (along, 1)))
    return _page(store, HopfView(store), (BaseSphereView(store), 1), card, sliders=False)


def _ball(store: Store) -> QLayout:
    picture, options = (
        at("sphere.picture"),
        {"stereographic": "S³, stereographic", "ball": "Ball, ℝP³"},
    )
    views = Stack(
        store,
        picture.get,
        lambda name: BallView(store) if name == "ball" else DraggableSphereView(store),
    )
    choice = SegmentedControl(store, "Picture", "Tell q from −q, or count them as one", picture, options)
    playing = row(PlayButton(store, "keys", "Play the keys"), (Timeline(store), 1))
    return _page(store, views, Card("Picture", choice, playing))


TOPICS = {
    "dimensions": Topic(
        "Circle to S³",
        _dimensions,
        "Try: drag Angle toward 360° and follow the ray. Then go up a dimension: the rule stays the same.",
        ("Dimension", "Angle"),
    ),
    "multiplication": Topic(
        "Multiplication",
        _multiplication,
        "Try: press ▶ for q x, then for x q*, then for q x q*. Watch where 1′ goes.",
        ("Product", "Play", "Flow"),
        "flow",
    ),
    "hopf": Topic(
        "Hopf fibres",
        _hopf,
        "Try: drag on the small sphere to add circles. Press ▶: q runs round its fibre, and z′ holds still.",
        ("Fibres", "Play", "Along fibre"),
        "fibre",
    ),
    "ball": Topic(
        "Ball of rotations",
        _ball,
        "Try: press ▶ and watch the bead leave the ball and come back opposite, while the cube turns smoothly.",
        ("Picture", "Play", "Timeline"),
        "keys",
    ),
}
