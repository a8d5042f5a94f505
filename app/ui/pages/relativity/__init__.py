"""Relativity: what do complex quaternions do to space, time and fields?"""

from PySide6.QtWidgets import QLayout

from app.ui.pages import Topic, beside
from app.ui.pages.relativity import any_lorentz, chain
from app.ui.pages.relativity.controls import boost_card
from app.ui.pages.relativity.diagram import SpacetimeDiagram
from app.ui.pages.relativity.events import events_card
from app.ui.pages.relativity.fields import field_cards
from app.ui.pages.relativity.moving_cube import cube_cards
from app.ui.pages.relativity.speeds import SpeedsChart
from app.ui.pages.relativity.views import AnyView, FieldView, MovingCubeView, WignerView
from app.ui.runtime.store import Store
from app.ui.widgets.layout import column, row


def _cube(store: Store) -> QLayout:
    shown, numbers = cube_cards(store)
    return beside(MovingCubeView(store), boost_card(store), shown, (numbers, 1))


def _diagram(store: Store) -> QLayout:
    return beside(SpacetimeDiagram(store), boost_card(store, direction=False), (events_card(store), 1))


def _chain(store: Store) -> QLayout:
    return beside(
        row((WignerView(store), 3), (SpeedsChart(store), 2)),
        (chain.chain_card(store), 1),
        chain.product_card(store),
    )


def _fields(store: Store) -> QLayout:
    views, (controls, table) = (
        row((FieldView(store, False), 1), (FieldView(store, True), 1)),
        field_cards(store),
    )
    return beside(column((views, 1), table), boost_card(store), (controls, 1))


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
