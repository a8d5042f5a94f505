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
from app.ui.pages.relativity.controls import FULL_SPEED, lorentz_matrix, preset_buttons, speed_sliders
from app.ui.runtime.store import Store
from app.ui.widgets.boost import speed_of
from app.ui.widgets.controls import PlayButton, edit_button
from app.ui.widgets.layout import STRETCH, Card, column, container, plain_label, row
from app.ui.widgets.readouts import Explanation, Note, Readout
from app.ui.widgets.sliders import SHARE, degrees, number_field
from app.ui.widgets.stack import Stack


def _without(index: int, scene: Scene) -> Scene:
    chain = scene.relativity.chain
    return edits.changed(scene, chain=chain[:index] + chain[index + 1 :])


def _factor(index: int) -> Lens[Factor]:
    """The rows of a longer list are asked once more as their page comes back, just before they are thrown away."""
    return Lens(
        lambda scene: (*scene.relativity.chain[index:], Factor(Boost()))[0],
        at("relativity.chain").item(index).set,
    )


def _add_button(store: Store, factor: Factor) -> QWidget:
    return edit_button(
        store,
        f"+ {factor.kind.capitalize()}",
        f"Add a {factor.kind}. The list holds {MOST_FACTORS} factors.",
        lambda scene: edits.add_factor(scene, factor),
        when=lambda scene: len(scene.relativity.chain) < MOST_FACTORS,
    )


def _rows(store: Store, kinds: tuple[str, ...]) -> QWidget:
    grid = QGridLayout()
    grid.setSpacing(3)
    for place, title in enumerate(("in this order", "by", "azimuth", "elevation")):
        grid.addWidget(
            plain_label(title, "note"),
            0,
            place,
            Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft,
        )
    for index, kind in enumerate(kinds):
        factor, name = _factor(index), f"Factor {index + 1}"
        boost = factor.field("boost")
        amount = (
            (speed_of(boost), FULL_SPEED)
            if kind == "boost"
            else (factor.field("angle_deg"), degrees(-720, 720))
        )
        widgets = (
            plain_label(f"{index + 1}. {kind}"),
            number_field(
                store, f"{name} amount", "The speed of a boost, or the angle of a rotation", *amount
            ),
            number_field(
                store,
                f"{name} azimuth",
                "Its direction, from +x toward +y",
                boost.field("azimuth_deg"),
                degrees(-180, 180),
            ),
            number_field(
                store,
                f"{name} elevation",
                "Its direction, up from the xy plane",
                boost.field("elevation_deg"),
                degrees(-90, 90),
            ),
            edit_button(store, "×", "Remove this factor", partial(_without, index), f"Remove {name.lower()}"),
        )
        for place, widget in enumerate(widgets):
            grid.addWidget(widget, index + 1, place)
    buttons = row(
        _add_button(store, push(0.5, 90.0)),
        _add_button(store, Factor(Boost(0, 0, 90), "rotation")),
        edit_button(
            store,
            "Swap order",
            "Reverse the list",
            lambda scene: edits.changed(scene, chain=scene.relativity.chain[::-1]),
        ),
        gap=2,
    )
    return container(column(grid, buttons, STRETCH))


def _circle(store: Store) -> QWidget:
    sliders = speed_sliders(store).add(
        "Orbit", "How much of the circle is done", at("relativity.orbit"), SHARE
    )
    note = Note(store, "2,048 small boosts, none of which turns the cube in its own frame.", lines=2)
    return container(
        column(sliders, row(PlayButton(store, "orbit", "Go round the circle"), (note, 1)), STRETCH)
    )


def chain_card(store: Store) -> Card:
    def shape(scene: Scene) -> tuple[str, ...] | None:
        return None if scene.relativity.circling else tuple(factor.kind for factor in scene.relativity.chain)

    editor = Stack(
        store, shape, lambda kinds: _circle(store) if kinds is None else _rows(store, kinds), keep=False
    )
    story = "Each factor acts in the lab's frame. A later one multiplies from the left."
    return Card("Factors", preset_buttons(store, edits.CHAIN_PRESETS), editor, Explanation(store, story))


def _split(scene: Scene) -> str:
    rapidity, q = lorentz.decompose(scene.relativity.product(scene.boost))
    v, turned = lorentz.velocity(rapidity), rotation.angle_between(q, (1, 0, 0, 0)) > 1e-7
    return (
        f"boost to v = {vector_text(v)}\n"
        f"|v| = {fixed(float(arrays.length(v)), 4)} c,  rapidity {fixed(float(arrays.length(rapidity)))}\n"
        + (f"rotation {described(q)}" if turned else "no rotation")
    )


def product_card(store: Store) -> Card:
    def product(scene: Scene) -> str:
        Q = scene.relativity.product(scene.boost)
        return f"{complex_quaternion_text('Q', Q)}\nσ(Q) = Q Q* = {complex_text(complex(lorentz.sigma(Q)))}"

    return Card(
        "Their product",
        Readout(store, "Product", product, lines=3),
        lorentz_matrix(store, lambda scene: lorentz.to_matrix(scene.relativity.product(scene.boost))),
        Note(store, "Active, on columns (t, x, y, z). Q = boost · rotation:"),
        Readout(store, "Split", _split, lines=3, size=14),
    )
