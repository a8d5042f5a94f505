"""720°: why is one full turn not enough?"""

from dataclasses import replace

from PySide6.QtWidgets import QLayout

from app.scene.lens import at
from app.ui.pages import Topic, beside
from app.ui.pages.double_cover.views import BeltPathView, BeltView, RibbonsView
from app.ui.runtime.store import Store
from app.ui.widgets.controls import PlayButton, SegmentedControl
from app.ui.widgets.layout import STRETCH, Card, column, row
from app.ui.widgets.readouts import Explanation, Note
from app.ui.widgets.rotation import rotation_panel
from app.ui.widgets.sign import SignDial, meaning, quaternion_readout
from app.ui.widgets.sliders import SHARE, Sliders


def _ribbons(store: Store) -> QLayout:
    story = (
        "The ribbons remember what the cube forgets: whether it has made an odd or an even number of full turns. "
        "The sign of q remembers the same."
    )
    card = Card(
        "Super-rotation",
        row(STRETCH, SignDial(store, 1.5), STRETCH),
        quaternion_readout(store),
        Note(store, lambda scene: meaning(scene.turn), lines=2, name="Meaning of the sign"),
        Explanation(store, story),
    )
    return beside(RibbonsView(store), rotation_panel(store), (card, 1))


_STORIES = {
    720: "Two full twists come out: the belt passes once round the cube, and neither end turns. "
    "On S³ it is a loop, and every loop there can shrink.",
    360: "One full twist never comes out: the same move only reverses it. "
    "On S³ the belt runs from 1 to −1, and no move frees those ends.",
}


def _belt(store: Store) -> QLayout:
    state = at("double_cover")
    twist = SegmentedControl(
        store,
        "Twist",
        "How far the belt is twisted",
        state.part(
            lambda belt: belt.twist_deg, lambda belt, twist: replace(belt, twist_deg=twist, untwist=0.0)
        ),
        {360: "Twist 360°", 720: "Twist 720°"},
    )
    untwist = Sliders(store).add(
        "Untwist", "Move the belt while both ends stay fixed", state.field("untwist"), SHARE, "ribbon"
    )
    story = Explanation(store, lambda scene: _STORIES[scene.double_cover.twist_deg], "Belt story", lines=1)
    controls = Card(
        "", row(twist, PlayButton(store, "untwist", "Untwist the belt"), (untwist, 1), gap=12), story
    )
    return column((row((BeltView(store), 1), (BeltPathView(store), 1)), 1), controls)


TOPICS = {
    "ribbons": Topic(
        "Ribbons",
        _ribbons,
        "Try: drag Angle to 360°, then on to 720°. Or switch on Spin: the ribbons never tangle.",
        ("Spin", "Angle", "Sign"),
    ),
    "belt": Topic(
        "Belt trick",
        _belt,
        "Try: drag Untwist to the end. Then choose Twist 360°, and try again.",
        ("Twist", "Play", "Untwist"),
        "untwist",
    ),
}
