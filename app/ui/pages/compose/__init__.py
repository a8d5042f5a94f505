"""Compose: what happens when one rotation follows another?"""

from PySide6.QtWidgets import QLayout

from app.scene.lens import at
from app.ui.pages import Topic, beside
from app.ui.pages.compose.cards import (
    centre_card,
    doubling_card,
    mirror_card,
    product_card,
    shift_card,
    stages_card,
)
from app.ui.pages.compose.views import ROLES, MirrorsView, OffsetView, OrderView
from app.ui.runtime.store import Store
from app.ui.widgets.layout import column, row
from app.ui.widgets.rotation import rotation_panel, turn_card


def _order(store: Store) -> QLayout:
    return beside(
        row(*((column((OrderView(store, first), 1), product_card(store, first)), 1) for first in "qp")),
        *(turn_card(store, f"Rotation {name}", name, at(f"compose.{name}"), ROLES[name]) for name in "qp"),
        (stages_card(store), 1),
    )


def _mirrors(store: Store) -> QLayout:
    return beside(MirrorsView(store), mirror_card(store, 0), mirror_card(store, 1), (doubling_card(store), 1))


def _offset(store: Store) -> QLayout:
    return beside(OffsetView(store), rotation_panel(store), centre_card(store), (shift_card(store), 1))


TOPICS = {
    "order": Topic(
        "Order matters",
        _order,
        "Try: press ▶ to watch both orders. Then give p and q the same axis, and the difference vanishes.",
        ("Play", "Stage", "Difference"),
        "stages",
    ),
    "mirrors": Topic(
        "Two mirrors",
        _mirrors,
        "Try: swing mirror 2 by 10°, and the last cube moves by 20°.",
        ("Mirror 1 azimuth", "Mirror 2 azimuth", "Doubled angle"),
        "",
    ),
    "offset": Topic(
        "Axis off the origin",
        _offset,
        "Try: switch on Spin, then move the point c. The cube circles the axis as it turns.",
        ("Angle", "Point y", "Shift"),
    ),
}
