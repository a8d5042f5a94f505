"""4D: what do two quaternions do together?"""

from PySide6.QtWidgets import QLayout

from app.ui.pages import Topic
from app.ui.pages.four_d import cards
from app.ui.pages.four_d.view import FourDView
from app.ui.runtime.store import Store
from app.ui.widgets.layout import column, row


def _lay_out(store: Store) -> QLayout:
    left = column(*cards.pair_cards(store), (cards.planes_card(store), 1))
    right = column(cards.figure_card(store), cards.matrix_card(store), (cards.kind_card(store), 1))
    return row((left, 26), (FourDView(store), 49), (right, 25))


_HINT = "Try: drag the plane wy, and the inner cube trades places with the outer. Then switch on Spin."
TOPICS = {"": Topic("4D", _lay_out, _HINT, ("Spin", "Left Angle", "Right Angle", "Kind of rotation"), "4d")}
