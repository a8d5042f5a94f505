"""4D: what do two quaternions do together?"""

from app.ui.pages.four_d import cards
from app.ui.pages.four_d.figure import FourDView
from app.ui.widgets.parts import view
from app.ui.widgets.topic import Page, Topic, row, side
from app.ui.widgets.topic import column as column

_LAYOUT = row(
    (view("4d", "4D view", FourDView), 45),
    (side(cards.FIGURE_CARD, (cards.KIND_CARD, 2), (cards.MATRIX_CARD, 3), least_px=235), 25),
    (side(cards.LEFT_CARD, cards.RIGHT_CARD, (cards.PLANES_CARD, 1), least_px=260), 30),
)
_HINT = "Try: drag the plane wy, and the inner cube trades places with the outer. Then switch on Spin."
PAGE = Page(
    {"": Topic("4D", _LAYOUT, _HINT, ("spin", "left-angle", "right-angle", "kind-of-rotation"), "4d")}
)
