"""Convert: what is this rotation in every other notation, and in another program's axes?"""

from app.scene.lens import at
from app.ui.pages.convert import notations, other_axes, swing_twist
from app.ui.pages.convert.paste_box import cube_or_previews, paste_box
from app.ui.widgets.parts import Part, control
from app.ui.widgets.rotation import VECTOR_CARD
from app.ui.widgets.topic import Page, Topic, card, column, row, side

_LEFT = side(
    notations.QUATERNION_CARD,
    notations.AXIS_ANGLE_CARD,
    notations.ROTATION_VECTOR_CARD,
    notations.EULER_CARD,
    least_px=285,
)
_RIGHT = side(notations.MATRIX_CARD, notations.SU2_CARD, notations.PRODUCT_MATRIX_CARD, least_px=270)
_PASTE = card("", control("paste-a-rotation", paste_box, "Paste a rotation"))
_NOTATIONS = row(
    (column((Part("cube", "Cube view", cube_or_previews, "view"), 1), VECTOR_CARD, _PASTE), 42),
    (row((_LEFT, 1), (_RIGHT, 1)), 58),
)
_HINT = (
    "Try: paste a rotation from your own code. Or switch on Rings, and drag the second Euler angle to 90°."
)
_TOPICS = {
    "notations": Topic(
        "Notations",
        _NOTATIONS,
        _HINT,
        ("quaternion", "euler-angles", "rings"),
        claim="One rotation can be written in many ways.",
    ),
    "axes": other_axes.TOPIC,
    "twist": swing_twist.TOPIC,
}
PAGE = Page(_TOPICS, at(lambda s: s.convert.topic))
