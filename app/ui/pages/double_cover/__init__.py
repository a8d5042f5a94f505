"""720°: why is one full turn not enough?"""

from dataclasses import replace

from app.scene.lens import at
from app.ui.pages.double_cover.views import BeltPathView, BeltView, RibbonsView
from app.ui.widgets.controls import SegmentedControl, play_button
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import control, view
from app.ui.widgets.rotation import ROTATION_CARD, quaternion_readout
from app.ui.widgets.sign import SIGN_NOTE, sign_dial
from app.ui.widgets.sliders import SHARE, slider
from app.ui.widgets.topic import Page, Topic, card, column, extra, row, with_cards

_SIGN_CARD = card(
    "Super-rotation",
    row(sign_dial(1.25), (SIGN_NOTE, 1)),
    quaternion_readout(24),
    extra(
        Explanation,
        "The ribbons remember what the cube forgets: whether it has made an odd or an even number of full turns. "
        "The sign of q remembers the same.",
    ),
)
_RIBBONS = with_cards(view("ribbons", "Ribbons view", RibbonsView), ROTATION_CARD, (_SIGN_CARD, 1))

_EXPLANATIONS = {
    720: "Two full twists come out: the belt passes once round the cube, and neither end turns. "
    "On S³ it is a loop, and every loop there can shrink.",
    360: "One full twist never comes out: the same move only reverses it. "
    "On S³ the belt runs from 1 to −1, and no move frees those ends.",
}


_TWIST = at(lambda s: s.double_cover).derived(
    lambda belt: belt.twist_deg, lambda belt, twist: replace(belt, twist_deg=twist, untwist=0.0)
)
_UNTWIST = slider(
    "untwist",
    "Untwist",
    "Move the belt while both ends stay fixed",
    at(lambda s: s.double_cover.untwist),
    SHARE,
    "ribbon",
)
_BELT = column(
    (row((view("belt", "Belt view", BeltView), 1), (view("belt-on-s3", "Belt on S³", BeltPathView), 1)), 1),
    card(
        "",
        row(
            control(
                "twist",
                SegmentedControl,
                "Twist",
                "How far the belt is twisted",
                _TWIST,
                {360: "Twist 360°", 720: "Twist 720°"},
            ),
            play_button("untwist", "Untwist the belt"),
            (_UNTWIST, 1),
            gap=12,
        ),
        extra(Explanation, lambda scene: _EXPLANATIONS[scene.double_cover.twist_deg], "Belt story", lines=1),
    ),
)

_TOPICS = {
    "ribbons": Topic(
        "Ribbons",
        _RIBBONS,
        "Try: drag Angle to 360°, then on to 720°. Or switch on Spin: the ribbons never tangle.",
        ("spin", "angle", "sign"),
        claim="After one full turn the ribbons are twisted. After two they lie flat again.",
    ),
    "belt": Topic(
        "Belt trick",
        _BELT,
        "Try: drag Untwist to the end. Then choose Twist 360°, and try again.",
        ("twist", "play", "untwist"),
        "untwist",
        claim="Two full twists come out of a belt while both its ends stay fixed. One does not.",
    ),
}
PAGE = Page(_TOPICS, at(lambda s: s.double_cover.topic))
