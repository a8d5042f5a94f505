"""The list of boosts and rotations, and what their product comes to."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from app.core import arrays, lorentz, rotation
from app.files.text.notation import complex_quaternion_text, complex_text, fixed, vector_text
from app.files.text.typed_rotation import described
from app.scene.boost import Boost
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.pages.relativity import MOST_FACTORS, Factor, push
from app.ui.pages.relativity import edits
from app.ui.pages.relativity.controls import FULL_SPEED, SPEED_SLIDERS, lorentz_matrix, preset_buttons
from app.ui.runtime.store import Store
from app.ui.widgets.boost import speed_of
from app.ui.widgets.controls import edit_button, play_button
from app.ui.widgets.layout import STRETCH, plain_label
from app.ui.widgets.notes import Note
from app.ui.widgets.parts import Part, control
from app.ui.widgets.readouts import Readout
from app.ui.widgets.sliders import SHARE, degrees, number_field, slider
from app.ui.widgets.topic import Block, card, column, extra, row, sliders, switching


def _without(index: int, scene: Scene) -> Scene:
    chain = scene.relativity.chain
    return edits.changed(scene, chain=chain[:index] + chain[index + 1 :])


def _factor(index: int) -> Lens[Factor]:
    """The lens on one factor. Past the end it reads a stand-in, since a removed row is asked once more."""
    return Lens(
        lambda scene: (*scene.relativity.chain[index:], Factor(Boost()))[0],
        at(lambda s: s.relativity.chain[index]).set,
    )


def _row(store: Store, index: int, kind: str) -> list[QWidget]:
    factor, name = _factor(index), f"Factor {index + 1}"
    amount = (
        (speed_of(factor.at(lambda f: f.boost)), FULL_SPEED)
        if kind == "boost"
        else (factor.at(lambda f: f.angle_deg), degrees(-720, 720))
    )
    azimuth, elevation = factor.at(lambda f: f.boost.azimuth_deg), factor.at(lambda f: f.boost.elevation_deg)
    return [
        plain_label(f"{index + 1}. {kind}"),
        number_field(store, f"{name} amount", "The speed of a boost, or the angle of a rotation", *amount),
        number_field(
            store, f"{name} azimuth", "Its direction, from +x toward +y", azimuth, degrees(-180, 180)
        ),
        number_field(
            store, f"{name} elevation", "Its direction, up from the xy plane", elevation, degrees(-90, 90)
        ),
        edit_button(
            store, f"Remove {name.lower()}", "Remove this factor", partial(_without, index), text="×"
        ),
    ]


def _table(store: Store, kinds: tuple[str, ...]) -> QGridLayout:
    grid = QGridLayout()
    grid.setSpacing(3)
    for place, title in enumerate(("in this order", "by", "azimuth", "elevation")):
        side = Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft
        grid.addWidget(plain_label(title, "note"), 0, place, side)
    for index, kind in enumerate(kinds):
        for place, widget in enumerate(_row(store, index, kind)):
            grid.addWidget(widget, index + 1, place)
    return grid


def _add_button(factor: Factor) -> Block:
    return extra(
        edit_button,
        f"+ {factor.kind.capitalize()}",
        f"Add a {factor.kind}. The list holds {MOST_FACTORS} factors.",
        lambda scene: edits.add_factor(scene, factor),
        when=lambda scene: len(scene.relativity.chain) < MOST_FACTORS,
    )


_BUTTONS = row(
    _add_button(push(0.5, 90.0)),
    _add_button(Factor(Boost(0, 0, 90), "rotation")),
    extra(
        edit_button,
        "Swap order",
        "Reverse the list",
        lambda scene: edits.changed(scene, chain=scene.relativity.chain[::-1]),
    ),
    gap=2,
)
_CIRCLE = column(
    sliders(
        *SPEED_SLIDERS,
        slider("orbit", "Orbit", "How much of the circle is done", at(lambda s: s.relativity.orbit), SHARE),
    ),
    row(
        play_button("orbit", "Go round the circle"),
        (extra(Note, "2,048 small boosts, none of which turns the cube in its own frame.", lines=2), 1),
    ),
    STRETCH,
)


def _kinds(scene: Scene) -> tuple[str, ...] | None:
    return None if scene.relativity.circling else tuple(factor.kind for factor in scene.relativity.chain)


def _editor(kinds: tuple[str, ...] | None) -> Block:
    return _CIRCLE if kinds is None else column(Block(partial(_table, kinds=kinds)), _BUTTONS, STRETCH)


FACTORS_CARD = card(
    "Factors",
    preset_buttons(edits.CHAIN_PRESETS),
    Part("factors", "Factors", switching(_kinds, _editor, keep=False)),
    extra(Note, "Each factor acts in the lab's frame. A later one multiplies from the left.", lines=2),
)


def _split(scene: Scene) -> str:
    rapidity, q = lorentz.decompose(scene.relativity.product(scene.relativity_boost))
    v, turned = lorentz.velocity(rapidity), rotation.angle_between(q, (1, 0, 0, 0)) > 1e-7
    return (
        f"boost to v = {vector_text(v)}\n"
        f"|v| = {fixed(float(arrays.length(v)), 4)} c,  rapidity {fixed(float(arrays.length(rapidity)))}\n"
        + (f"rotation {described(q)}" if turned else "no rotation")
    )


def _product(scene: Scene) -> str:
    Q = scene.relativity.product(scene.relativity_boost)
    return f"{complex_quaternion_text('Q', Q)}\nσ(Q) = Q Q* = {complex_text(complex(lorentz.sigma(Q)))}"


PRODUCT_CARD = card(
    "Their product",
    control("product", Readout, "Product", _product, lines=3, size=14),
    (lorentz_matrix(lambda scene: lorentz.to_matrix(scene.relativity.product(scene.relativity_boost))), 1),
    extra(Note, "Active, on columns (t, x, y, z). Q = boost · rotation:"),
    control("split", Readout, "Split", _split, lines=3, size=18),
)
