"""Convert: what is this rotation in every other notation?"""

from functools import partial

from PySide6.QtWidgets import QLayout, QStackedWidget

from app.ui.pages import Topic
from app.ui.pages.convert import notations
from app.ui.pages.convert.gimbal import GimbalView, PreviewView
from app.ui.pages.convert.paste_box import PasteBox
from app.ui.runtime.store import Store
from app.ui.widgets.layout import column, row


def _lay_out(store: Store) -> QLayout:
    picture = QStackedWidget()
    picture.addWidget(GimbalView(store))
    paste = PasteBox(store, picture, partial(PreviewView, store))
    left = column(
        notations.quaternion_card(store),
        notations.axis_angle_card(store),
        notations.rotation_vector_card(store),
        notations.euler_card(store),
    )
    right = column(
        notations.matrix_card(store), notations.su2_card(store), notations.product_matrix_card(store)
    )
    return row((picture, 42), (column(paste, (row((left, 1), (right, 1)), 1)), 58))


_HINT = (
    "Try: paste a rotation from your own code. Or switch on Rings, and drag the second Euler angle to 90°."
)
TOPICS = {"": Topic("Convert", _lay_out, _HINT, ("Euler 1", "Euler 2", "Euler 3", "Rings"))}
