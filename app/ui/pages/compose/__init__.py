"""Compose: what happens when one rotation follows another?"""

from functools import partial

from app.scene.lens import at
from app.ui.pages.compose import cards
from app.ui.pages.compose.views import ROLES, MirrorsView, OffsetView, OrderView
from app.ui.widgets.parts import view
from app.ui.widgets.rotation import ROTATION_CARD, turn_card
from app.ui.widgets.topic import Item, Page, Topic, column, row, with_cards


def _one_order(first: str, second: str) -> Item:
    picture = view(f"{first}-then-{second}", f"{first} then {second}", partial(OrderView, first=first))
    return column((picture, 1), cards.product_card(first)), 1


_ORDER = with_cards(
    row(_one_order("q", "p"), _one_order("p", "q")),
    turn_card("Rotation q", "q", "q", at(lambda s: s.compose.q), ROLES["q"]),
    turn_card("Rotation p", "p", "p", at(lambda s: s.compose.p), ROLES["p"]),
    (cards.STAGES_CARD, 1),
)
_MIRRORS = with_cards(
    view("mirrors", "Mirrors view", MirrorsView),
    cards.mirror_card(0),
    cards.mirror_card(1),
    (cards.DOUBLING_CARD, 1),
)
_OFFSET = with_cards(
    view("offset", "Offset view", OffsetView), ROTATION_CARD, cards.CENTRE_CARD, (cards.SHIFT_CARD, 1)
)

_TOPICS = {
    "order": Topic(
        "Order matters",
        _ORDER,
        "Try: press ▶ to watch both orders. Then give p and q the same axis, and the difference vanishes.",
        ("play", "stage", "difference"),
        "stages",
        claim="The same two turns, made in the other order, end in another pose.",
    ),
    "mirrors": Topic(
        "Two mirrors",
        _MIRRORS,
        "Try: swing mirror 2 by 10°, and the last cube moves by 20°.",
        ("mirror-1-azimuth", "mirror-2-azimuth", "doubled-angle"),
        "",
        claim="Two reflections make a rotation, by twice the angle between the mirrors.",
    ),
    "offset": Topic(
        "Axis off the origin",
        _OFFSET,
        "Try: switch on Spin, then move the point c. The cube circles the axis as it turns.",
        ("angle", "point-y", "shift"),
        claim="A turn about any line is the same turn about the origin, and a shift.",
    ),
}
PAGE = Page(_TOPICS, at(lambda s: s.compose.topic))
