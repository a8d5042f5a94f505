"""Explore: what does this quaternion do?"""

from app.ui.pages.explore.cards import BOOST_CARD, NUMBERS_CARD, SIGN_CARD, TRANSPORT_CARD
from app.ui.pages.explore.cube import BoostedCubeView
from app.ui.views.sphere import SphereView
from app.ui.widgets.parts import view
from app.ui.widgets.rotation import ROTATION_CARD, VECTOR_CARD
from app.ui.widgets.topic import Page, Topic, column, row, with_cards

_PICTURES = row(
    (column((view("cube", "Cube view", BoostedCubeView), 1), VECTOR_CARD), 1),
    (view("s3", "S³ view", SphereView), 1),
)
_LAYOUT = column(
    (with_cards(column((_PICTURES, 1), NUMBERS_CARD), ROTATION_CARD, SIGN_CARD, (BOOST_CARD, 1)), 1),
    TRANSPORT_CARD,
)
_HINT = "Try: drag the cube, or drag Angle to 360° and watch the sign. Point at a number to find it in the picture."
PAGE = Page({"": Topic("Explore", _LAYOUT, _HINT, ("play", "angle", "sign", "quaternion"), "keys")})
