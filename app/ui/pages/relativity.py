"""Relativity: what do complex quaternions do to space, time and fields?"""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QLayout

from app.core import lorentz
from app.core.arrays import Complexes
from app.files.notation import boost_text, fixed
from app.scene import motion, spacetime
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages import Topic, beside
from app.ui.panels import any_lorentz, chain
from app.ui.panels.controls import Segments, Switch, edit_button
from app.ui.panels.layout import STRETCH, Card, column, row
from app.ui.panels.number_field import Span
from app.ui.panels.readouts import Readout, Story, TableReadout
from app.ui.panels.relativity import boost_card, lorentz_matrix, preset_buttons
from app.ui.panels.sliders import Sliders
from app.ui.store import Store
from app.ui.theme import AXES
from app.ui.views.relativity import AnyView, FieldView, MovingCubeView, WignerView
from app.ui.views.spacetime import EVENT_NAMES, SpacetimeDiagram, SpeedsChart

_SIGNED_UNIT = Span(-1, 1, 0.01, 2, notable=(-1, 0, 1), ticks=(0,))


def _cube(store: Store) -> QLayout:
    def Q(scene: Scene) -> Complexes:
        return lorentz.boost(scene.relativity.rapidity_vector(scene.boost))

    def square_up(scene: Scene) -> Scene:
        return replace(scene, turn=scene.turn.part(0))

    pictures = {"measured": "Measured", "seen": "Seen by a camera"}
    shown = Card(
        "",
        Segments(
            store,
            "Picture",
            "Where the cube is at one time, or where its light comes from",
            at("relativity.picture"),
            pictures,
            quiet=True,
        ),
        row(
            Switch(
                store,
                "Doppler colour",
                "Tint the cube by the shift of its light",
                at("relativity.doppler"),
                quiet=True,
            ),
            Switch(store, "Fly past", "Let the cube fly along its line", motion.running("fly")),
            STRETCH,
        ),
        Sliders(store).add(
            "Place", "Where the cube is on its line", at("relativity.place"), _SIGNED_UNIT, halts=True
        ),
        edit_button(store, "Square the cube up", "Set the cube's rotation to 0°", square_up),
    )
    name = {"object": "Q", "observer": "Q⁻¹"}
    numbers = Card(
        "",
        Readout(
            store,
            "Boost quaternion",
            lambda scene: f"{name[scene.relativity.moved]} = {boost_text(Q(scene))}",
        ),
        lorentz_matrix(store, lambda scene: lorentz.to_matrix(Q(scene))),
        Story(store, "X = t + √−1 (x i + y j + z k) goes to Q X Q†.\nΛ acts on columns (t, x, y, z)."),
    )
    return beside(MovingCubeView(store), boost_card(store), shown, (numbers, 1))


def _event_table(scene: Scene) -> str:
    lab, moving = scene.relativity.events_in_both_frames(scene.boost)
    squares = lorentz.interval(np.pad(np.reshape(scene.relativity.events, (-1, 2)), ((0, 0), (0, 2))))
    rows = zip(EVENT_NAMES, np.column_stack([lab, moving, squares]), strict=False)
    return "\n".join(
        [
            "\tt\tx\tt′\tx′\tt² − x²",
            *("\t".join([name, *(fixed(v, 2) for v in values)]) for name, values in rows),
        ]
    )


def _separation(scene: Scene) -> str:
    events = scene.relativity.events
    if len(events) < 2:
        return "Add two events to see the interval between them."
    square = float(lorentz.interval((*np.subtract(events[1], events[0]), 0, 0)))
    meaning = (
        "Light joins them."
        if abs(square) < 1e-9
        else "Timelike: all agree which came first."
        if square > 0
        else "Spacelike: their order depends on the frame."
    )
    return f"From A to B, Δt² − Δx² = {fixed(square, 2)} in every frame. {meaning}"


def _diagram(store: Store) -> QLayout:
    def remove(scene: Scene) -> Scene:
        return spacetime.changed(scene, events=scene.relativity.events[:-1])

    events = Card(
        "Events",
        preset_buttons(store, spacetime.EVENT_PRESETS),
        TableReadout(store, "Event coordinates", _event_table, lines=6, size=14),
        Story(store, _separation, "Interval"),
        Switch(
            store,
            "World lines of A and B",
            "Draw A and B as the ends of a moving rod",
            at("relativity.world_lines"),
            role="spline",
        ),
        beside=(
            edit_button(store, "+ Event", "Add an event", spacetime.add_event),
            edit_button(
                store,
                "− Event",
                "Remove the last event",
                remove,
                when=lambda scene: bool(scene.relativity.events),
            ),
        ),
    )
    return beside(SpacetimeDiagram(store), boost_card(store, direction=False), (events, 1))


def _chain(store: Store) -> QLayout:
    return beside(
        row((WignerView(store), 3), (SpeedsChart(store), 2)),
        (chain.chain_card(store), 1),
        chain.product_card(store),
    )


def _field_table(scene: Scene) -> str:
    state = scene.relativity
    rows = [
        "\t".join([name, *(fixed(float(v), 3) for v in (*E, *B, *lorentz.field_invariants(E, B)))])
        for name, (E, B) in (
            ("before", (state.electric, state.magnetic)),
            ("after", state.fields_after(scene.boost)),
        )
    ]
    return "\n".join(["\tE x\tE y\tE z\tB x\tB y\tB z\tE² − B²\tE·B", *rows])


def _fields(store: Store) -> QLayout:
    sliders = Sliders(store)
    for name, field in (("E", "electric"), ("B", "magnetic")):
        for index, letter in enumerate(AXES):
            tip = f"The {letter} part of the {field} field before the boost"
            sliders.add(f"{name} {letter}", tip, at(f"relativity.{field}").item(index), _SIGNED_UNIT, letter)
    views = row((FieldView(store, False), 1), (FieldView(store, True), 1))
    table = Card("", TableReadout(store, "Field table", _field_table, lines=3, size=15))
    story = Story(
        store, "The last two columns never change: they are the real and half the imaginary part of F·F."
    )
    return beside(
        column((views, 1), table),
        boost_card(store),
        (Card("", preset_buttons(store, spacetime.FIELD_PRESETS), sliders, story), 1),
    )


def _any(store: Store) -> QLayout:
    return row(
        (AnyView(store), 1), (column(any_lorentz.entry_card(store), (any_lorentz.result_card(store), 1)), 1)
    )


TOPICS = {
    "cube": Topic(
        "Moving cube",
        _cube,
        "Try: choose 0.8 c, then switch from Measured to Seen by a camera. Then let the cube fly past.",
        ("Speed", "Picture", "Fly past"),
        "fly",
    ),
    "diagram": Topic(
        "Spacetime",
        _diagram,
        "Try: pick Simultaneity and raise Speed. Drag an event, or double-click to add one.",
        ("Speed", "Event coordinates"),
        "",
    ),
    "chain": Topic(
        "Composing boosts",
        _chain,
        "Try: press Swap order, and the leftover rotation reverses. Then pick Along one line, or Round a circle.",
        ("Swap order", "Play", "Orbit", "Split"),
        "orbit",
    ),
    "fields": Topic(
        "Fields",
        _fields,
        "Try: pick Pure E and raise Speed. A magnetic field appears, and the invariants stand still.",
        ("Speed", "Field table"),
        "",
    ),
    "any": Topic(
        "Any Q",
        _any,
        "Try: type 1 + I i, or pick one of the Examples.",
        ("Complex quaternion", "Class", "Lorentz matrix"),
        "",
    ),
}
