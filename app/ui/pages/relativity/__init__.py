"""Relativity: what do complex quaternions do to space, time and fields?"""

from functools import partial

from app.scene.lens import at
from app.ui.pages.relativity import any_lorentz, chain, events, fields, moving_cube
from app.ui.pages.relativity.controls import boost_card
from app.ui.pages.relativity.diagram import SpacetimeDiagram
from app.ui.pages.relativity.speeds import SpeedsChart
from app.ui.pages.relativity.views import AnyView, FieldView, MovingCubeView, WignerView
from app.ui.widgets.parts import plot, view
from app.ui.widgets.topic import Page, Topic, column, row, with_cards

_CUBE = with_cards(
    view("moving-cube", "Moving cube view", MovingCubeView),
    boost_card(),
    moving_cube.PICTURE_CARD,
    (moving_cube.NUMBERS_CARD, 1),
)
_DIAGRAM = with_cards(
    plot("spacetime-diagram", "Spacetime diagram", SpacetimeDiagram),
    boost_card(direction=False),
    (events.EVENTS_CARD, 1),
)
_CHAIN = with_cards(
    row((view("wigner", "Wigner view", WignerView), 3), (plot("speeds", "Speeds", SpeedsChart), 2)),
    chain.FACTORS_CARD,
    (chain.PRODUCT_CARD, 1),
)
_BOTH_FIELDS = row(
    (view("fields-before", "Fields before", partial(FieldView, after=False)), 1),
    (view("fields-after", "Fields after", partial(FieldView, after=True)), 1),
)
_FIELDS = with_cards(column((_BOTH_FIELDS, 1), fields.TABLE_CARD), boost_card(), (fields.FIELDS_CARD, 1))
_ANY = row(
    (view("cube-under-q", "Cube under Q", AnyView), 1),
    (column(any_lorentz.ENTRY_CARD, (any_lorentz.RESULT_CARD, 1)), 1),
)

_TOPICS = {
    "cube": Topic(
        "Moving cube",
        _CUBE,
        "Try: change Speed, and switch from Measured to Seen by a camera. Then let the cube fly past.",
        ("speed", "picture", "fly-past"),
        "fly",
        claim="A moving cube measures shorter along its motion, but a camera sees it turned.",
    ),
    "diagram": Topic(
        "Spacetime",
        _DIAGRAM,
        "Try: pick Simultaneity and raise Speed. Drag an event, or double-click to add one.",
        ("speed", "event-coordinates"),
        "",
        claim="A boost tilts both axes toward the light line, so observers disagree on what is simultaneous.",
    ),
    "chain": Topic(
        "Composing boosts",
        _CHAIN,
        "Try: press Swap order, and the leftover rotation reverses. Then pick Along one line, or Round a circle.",
        ("factors", "split"),
        "orbit",
        claim="Speeds never add up past c, and two boosts across leave a rotation over.",
    ),
    "fields": Topic(
        "Fields",
        _FIELDS,
        "Try: choose Rest, and raise Speed again. A magnetic field appears, and the invariants stand still.",
        ("speed", "field-table"),
        "",
        claim="A moving electric field brings a magnetic one.",
    ),
    "any": Topic(
        "Any Q",
        _ANY,
        "Try: type 1 + I i, or pick one of the Examples.",
        ("complex-quaternion", "class", "lorentz-matrix"),
        "",
        claim="Every complex quaternion of unit size is a Lorentz transformation.",
    ),
}
PAGE = Page(_TOPICS, at(lambda s: s.relativity.topic))
