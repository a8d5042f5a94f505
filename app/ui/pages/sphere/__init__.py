"""Sphere: what does the space of rotations look like?"""

from collections.abc import Callable

import numpy as np
from PySide6.QtWidgets import QWidget

from app.core import sphere
from app.files.text.notation import fixed
from app.scene.fibres import ALONG_FIBRE
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.pages.sphere import FIBRE_PRESETS
from app.ui.pages.sphere.ball import BallView
from app.ui.pages.sphere.bead import DraggableSphereView
from app.ui.pages.sphere.cube import SmallCubeView
from app.ui.pages.sphere.dimensions import DimensionsView
from app.ui.pages.sphere.flow import FlowView
from app.ui.pages.sphere.hopf import BaseSphereView, HopfView
from app.ui.runtime.store import Store
from app.ui.widgets import transport
from app.ui.widgets.controls import SegmentedControl, play_button
from app.ui.widgets.parts import Part, control, view
from app.ui.widgets.readouts import Readout
from app.ui.widgets.rotation import ANGLE, quaternion_readout, turn_sliders
from app.ui.widgets.sliders import SHARE, slider
from app.ui.widgets.topic import Block, Item, Page, Topic, card, row, switching, with_cards


def _angles(scene: Scene) -> str:
    angles = zip("αβγ", np.degrees(sphere.hyperspherical(scene.turn.quaternion)), strict=True)
    return "hyperspherical " + "  ".join(f"{name} {fixed(angle, 1)}°" for name, angle in angles)


def _s3(make: Callable[[Store], QWidget]) -> Part:
    return view("s3", "S³ view", make)


def _layout(picture: Part, *cards: Item, with_sliders: bool = True) -> Block:
    tip = "q = (cos α, sin α cos β, sin α sin β cos γ, sin α sin β sin γ)"
    angles = control("hyperspherical-angles", Readout, "Hyperspherical angles", _angles, size=13, tip=tip)
    rotation = card("Rotation", *([turn_sliders()] if with_sliders else []), quaternion_readout(17), angles)
    return with_cards(picture, rotation, *cards, (view("cube", "Cube view", SmallCubeView), 1))


_DIMENSION = control(
    "dimension",
    SegmentedControl,
    "Dimension",
    "What is projected",
    at(lambda s: s.sphere.dimension),
    {1: "Circle", 2: "Sphere", 3: "S³"},
)
_DIMENSIONS = _layout(_s3(DimensionsView), card("Project from −1", _DIMENSION))

_PRODUCT = control(
    "product",
    SegmentedControl,
    "Product",
    "From which side every point x is multiplied",
    at(lambda s: s.sphere.product),
    {"left": "q x", "right": "x q*", "both": "q x q*"},
)
_FLOW = slider(
    "flow", "Flow", "How much of the multiplication is done", at(lambda s: s.sphere.flow), SHARE, "path"
)
_MULTIPLICATION = _layout(
    _s3(FlowView),
    card("Multiply every point x", _PRODUCT, row(play_button("flow", "Let the sphere flow"), (_FLOW, 1))),
)

_FIBRES = control(
    "fibres",
    SegmentedControl,
    "Fibres",
    "A ready-made set of fibres",
    at(lambda s: s.sphere.fibres),
    {places: name for name, places in FIBRE_PRESETS.items()},
)
_SLIDE_TIP = "Slide q along its fibre, which spins the cube about its own z axis"
_ALONG = slider(
    "along-fibre", "Along fibre", _SLIDE_TIP, ALONG_FIBRE, ANGLE, label="Slide", stops_playback=True
)
_HOPF = _layout(
    _s3(HopfView),
    card("Fibres", _FIBRES, row(play_button("fibre", _SLIDE_TIP), (_ALONG, 1))),
    (view("2-sphere", "2-sphere", BaseSphereView), 1),
    with_sliders=False,
)

_PICTURES = {"stereographic": _s3(DraggableSphereView), "ball": _s3(BallView)}
_PICTURE = control(
    "picture",
    SegmentedControl,
    "Picture",
    "Tell q from −q, or count them as one",
    at(lambda s: s.sphere.picture),
    {"stereographic": "S³, stereographic", "ball": "Ball, ℝP³"},
)
_BALL = _layout(
    Part("s3", "S³ view", switching(lambda scene: scene.sphere.picture, _PICTURES.__getitem__), "view"),
    card("Picture", _PICTURE, row(transport.PLAY, (transport.timeline(), 1))),
)

_TOPICS = {
    "dimensions": Topic(
        "Circle to S³",
        _DIMENSIONS,
        "Try: drag Angle toward 360° and follow the ray. Then go up a dimension: the rule stays the same.",
        ("dimension", "angle"),
        claim="Rays from −1 flatten a circle onto a line, a sphere onto a plane, and S³ onto space.",
    ),
    "multiplication": Topic(
        "Multiplication",
        _MULTIPLICATION,
        "Try: press ▶ for q x, then for x q*, then for q x q*. Watch where 1′ goes.",
        ("product", "play", "flow"),
        "flow",
        claim="Multiplying by q moves the whole of S³ along a screw.",
    ),
    "hopf": Topic(
        "Hopf fibres",
        _HOPF,
        "Try: drag on the small sphere to add circles. Press ▶: q runs round its fibre, and z′ holds still.",
        ("fibres", "play", "along-fibre"),
        "fibre",
        claim="The rotations that point z the same way make a circle, and any two such circles are linked.",
    ),
    "ball": Topic(
        "Ball of rotations",
        _BALL,
        "Try: press ▶ and watch the bead leave the ball and come back opposite, while the cube turns smoothly.",
        ("picture", "play", "timeline"),
        "keys",
        claim="Every rotation is one point of a ball, whose opposite points are the same half turn.",
    ),
}
PAGE = Page(_TOPICS, at(lambda s: s.sphere.topic))
