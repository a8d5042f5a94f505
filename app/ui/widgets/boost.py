"""The speed and direction of the boost, and what follows from them."""

import math
from dataclasses import replace
from functools import lru_cache

from PySide6.QtWidgets import QSizePolicy, QWidget

from app.core import lorentz
from app.files.text.notation import boost_text, fixed
from app.scene.boost import Boost, rapidity_of
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.ui.runtime.store import Store
from app.ui.widgets.controls import SegmentedControl
from app.ui.widgets.layout import STRETCH, Card, column, container, row
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.readouts import Note, Readout
from app.ui.widgets.sliders import Sliders, degrees
from app.ui.widgets.stack import Stack

SPEED = ValueRange(
    0,
    0.999,
    0.001,
    3,
    " c",
    notable=(0.0, 0.5, 0.6, 0.8, math.sqrt(0.75)),
    beyond="nothing with mass reaches c",
)


def speed_of(boost: Lens[Boost]) -> Lens[float]:
    return boost.part(lambda b: b.speed, lambda b, speed: replace(b, rapidity=rapidity_of(speed)))


def add_direction(sliders: Sliders, boost: Lens[Boost]) -> Sliders:
    tip = "The direction of motion, measured from +x toward +y"
    sliders.add("Azimuth", tip, boost.field("azimuth_deg"), degrees(-180, 180), "boost")
    tip = "The direction of motion, measured up from the xy plane"
    return sliders.add("Elevation", tip, boost.field("elevation_deg"), degrees(-90, 90), "boost")


@lru_cache(maxsize=1)
def _quaternion_text(boost: Boost) -> str:
    return f"Q = {boost_text(lorentz.boost(boost.rapidity_vector))}"


def _matrix(store: Store) -> QWidget:
    def entries(scene: Scene) -> list[list[str]]:
        matrix = lorentz.to_matrix(lorentz.boost(scene.boost.rapidity_vector))
        return cells(matrix.tolist(), 2 if scene.boost.gamma < 9.9 else 1)

    matrix = MatrixReadout(store, "Boost matrix", entries, ("text", "x", "y", "z"), sample="−0.00", size=12)
    return container(
        column(
            STRETCH, matrix, Note(store, "The boost alone: active, on columns (t, x, y, z)", lines=2), STRETCH
        )
    )


def boost_panel(store: Store, diagram: QWidget) -> Card:
    boost, shown = at("boost"), at("boost_shown_as")
    sliders = Sliders(store).add(
        "Speed", "The cube's speed, as a fraction of light's", speed_of(boost), SPEED, "boost"
    )
    add_direction(sliders, boost)
    factors = Readout(
        store,
        "Gamma and rapidity",
        lambda scene: f"γ = {fixed(scene.boost.gamma)}    rapidity φ = {fixed(scene.boost.rapidity)}",
    )
    Q = Readout(store, "Boost quaternion", lambda scene: _quaternion_text(scene.boost))
    picture = Stack(store, shown.get, lambda name: diagram if name == "diagram" else _matrix(store))
    picture.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    options = {"diagram": "Diagram", "matrix": "4×4"}
    flip = SegmentedControl(
        store, "Show the boost as", "A Minkowski diagram, or the matrix", shown, options, viewing=True
    )
    return Card(
        "Lorentz boost",
        (row((column(sliders, STRETCH, factors), 3), (picture, 2), gap=10), 1),
        Q,
        Note(store, "√−1 is the complex unit. An event X moves to Q X Q†."),
        beside=(flip,),
    )
