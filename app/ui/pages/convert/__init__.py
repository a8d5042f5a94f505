"""Convert: what is this rotation in every other notation?"""

from app.ui.pages.convert import notations
from app.ui.pages.convert.paste_box import cube_or_previews, paste_box
from app.ui.widgets.parts import Part, control
from app.ui.widgets.topic import Page, Topic, card, column, row

_LEFT = column(
    notations.QUATERNION_CARD, notations.AXIS_ANGLE_CARD, notations.ROTATION_VECTOR_CARD, notations.EULER_CARD
)
_RIGHT = column(notations.MATRIX_CARD, notations.SU2_CARD, notations.PRODUCT_MATRIX_CARD)
_PASTE = card("", control("paste-a-rotation", paste_box, "Paste a rotation"))
_LAYOUT = row(
    (Part("cube", "Cube view", cube_or_previews, "view"), 42),
    (column(_PASTE, (row((_LEFT, 1), (_RIGHT, 1)), 1)), 58),
)
_HINT = (
    "Try: paste a rotation from your own code. Or switch on Rings, and drag the second Euler angle to 90°."
)
PAGE = Page({"": Topic("Convert", _LAYOUT, _HINT, ("euler-angles", "rings"))})
