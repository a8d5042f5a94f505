"""Explore: what does this quaternion do?"""

from PySide6.QtWidgets import QLayout

from app.ui.pages import Topic
from app.ui.runtime.store import Store
from app.ui.views.cube import BoostedCubeView
from app.ui.views.minkowski import MinkowskiDiagram
from app.ui.views.sphere import SphereView
from app.ui.widgets.boost import boost_panel
from app.ui.widgets.layout import column, row
from app.ui.widgets.rotation import rotation_panel
from app.ui.widgets.sign import sign_panel
from app.ui.widgets.transport import transport_bar

_HINT = "Try: drag Angle to 360° and watch the sign. Then drag the cube itself, press ▶, or raise Speed."


def _lay_out(store: Store) -> QLayout:
    return column(
        (row((BoostedCubeView(store), 1), (SphereView(store), 1)), 1),
        transport_bar(store),
        row(
            (rotation_panel(store), 30),
            (sign_panel(store), 33),
            (boost_panel(store, MinkowskiDiagram(store)), 37),
        ),
    )


TOPICS = {"": Topic("Explore", _lay_out, _HINT, ("Play", "Angle", "Sign", "Quaternion"), "keys")}
