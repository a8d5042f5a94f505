"""4D: what do two quaternions do together?"""

from app.ui.pages.four_d import cards
from app.ui.pages.four_d.figure import FourDView
from app.ui.widgets.parts import view
from app.ui.widgets.topic import Page, Topic, column, row

_LAYOUT = row(
    (view("4d", "4D view", FourDView), 45),
    (column(cards.FIGURE_CARD, (cards.KIND_CARD, 1), (cards.MATRIX_CARD, 1)), 25),
    (column(cards.LEFT_CARD, cards.RIGHT_CARD, (cards.PLANES_CARD, 1)), 30),
)
_HINT = "Try: drag the plane wy, and the inner cube trades places with the outer. Then switch on Spin."
PAGE = Page(
    {"": Topic("4D", _LAYOUT, _HINT, ("spin", "left-angle", "right-angle", "kind-of-rotation"), "4d")}
)
