"""The list of boosts and rotations, and what their product comes to."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from app.core import arrays, lorentz, rotation
from app.files.notation import complex_quaternion_text, complex_text, fixed, vector_text
from app.files.typed_rotation import described
from app.scene import spacetime
from app.scene.boost import Boost
from app.scene.lens import Lens, at
from app.scene.model import Scene
from app.scene.relativity import MOST_LINKS, Link, push
from app.ui.panels.boost import speed_of
from app.ui.panels.controls import PlayButton, edit_button
from app.ui.panels.layout import STRETCH, Card, column, holding, plain_label, row
from app.ui.panels.readouts import Note, Readout, Story
from app.ui.panels.relativity import FULL_SPEED, lorentz_matrix, preset_buttons, speed_sliders
from app.ui.panels.sliders import SHARE, degrees, number_field
from app.ui.panels.stack import Stack
from app.ui.store import Store


def _without(index: int, scene: Scene) -> Scene:
    chain = scene.relativity.chain
    return spacetime.changed(scene, chain=chain[:index] + chain[index + 1 :])


def _link(index: int) -> Lens[Link]:
    """The rows of a longer list are asked once more as their page comes back, just before they are thrown away."""
    return Lens(
        lambda scene: (*scene.relativity.chain[index:], Link(Boost()))[0],
        at("relativity.chain").item(index).set,
    )


def _add_button(store: Store, link: Link) -> QWidget:
    return edit_button(
        store,
        f"+ {link.kind.capitalize()}",
        f"Add a {link.kind}. The list holds {MOST_LINKS} factors.",
        lambda scene: spacetime.add_link(scene, link),
        when=lambda scene: len(scene.relativity.chain) < MOST_LINKS,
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
        link, name = _link(index), f"Factor {index + 1}"
        boost = link.field("boost")
        amount = (
            (speed_of(boost), FULL_SPEED)
            if kind == "boost"
            else (link.field("angle_deg"), degrees(-720, 720))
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
        _add_button(store, Link(Boost(0, 0, 90), "rotation")),
        edit_button(
            store,
            "Swap order",
            "Reverse the list",
            lambda scene: spacetime.changed(scene, chain=scene.relativity.chain[::-1]),
        ),
        gap=2,
    )
    return holding(column(grid, buttons, STRETCH))


def _circle(store: Store) -> QWidget:
    sliders = speed_sliders(store).add(
        "Orbit", "How much of the circle is done", at("relativity.orbit"), SHARE
    )
    note = Note(store, "2,048 small boosts, none of which turns the cube in its own frame.", lines=2)
    return holding(
        column(sliders, row(PlayButton(store, "orbit", "Go round the circle"), (note, 1)), STRETCH)
    )


def chain_card(store: Store) -> Card:
    def shape(scene: Scene) -> tuple[str, ...] | None:
        return None if scene.relativity.circling else tuple(link.kind for link in scene.relativity.chain)

    editor = Stack(
        store, shape, lambda kinds: _circle(store) if kinds is None else _rows(store, kinds), keep=False
    )
    story = "Each factor acts in the lab's frame. A later one multiplies from the left."
    return Card("Factors", preset_buttons(store, spacetime.CHAIN_PRESETS), editor, Story(store, story))


def _split(scene: Scene) -> str:
    rapidity, q = lorentz.decompose(spacetime.product(scene))
    v, turned = lorentz.velocity(rapidity), rotation.angle_between(q, (1, 0, 0, 0)) > 1e-7
    return (
        f"boost to v = {vector_text(v)}\n"
        f"|v| = {fixed(float(arrays.length(v)), 4)} c,  rapidity {fixed(float(arrays.length(rapidity)))}\n"
        + (f"rotation {described(q)}" if turned else "no rotation")
    )


def product_card(store: Store) -> Card:
    def product(scene: Scene) -> str:
        Q = spacetime.product(scene)
        return f"{complex_quaternion_text('Q', Q)}\nσ(Q) = Q Q* = {complex_text(complex(lorentz.sigma(Q)))}"

    return Card(
        "Their product",
        Readout(store, "Product", product, lines=3),
        lorentz_matrix(store, lambda scene: lorentz.to_matrix(spacetime.product(scene))),
        Note(store, "Active, on columns (t, x, y, z). Q = boost · rotation:"),
        Readout(store, "Split", _split, lines=3, size=14),
    )
