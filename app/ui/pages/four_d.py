"""4D: what do two quaternions do together?"""

from PySide6.QtWidgets import QLayout

from app.ui.pages import Topic
from app.ui.panels import four_d
from app.ui.panels.layout import column, row
from app.ui.store import Store
from app.ui.views.four_d import FourDView


def _lay_out(store: Store) -> QLayout:
    left = column(*four_d.pair_cards(store), (four_d.planes_card(store), 1))
    right = column(four_d.figure_card(store), four_d.matrix_card(store), (four_d.kind_card(store), 1))
    return row((left, 26), (FourDView(store), 49), (right, 25))


_HINT = "Try: drag the plane wy, and the inner cube trades places with the outer. Then switch on Spin."
TOPICS = {"": Topic("4D", _lay_out, _HINT, ("Spin", "Left Angle", "Right Angle", "Kind of rotation"), "4d")}
