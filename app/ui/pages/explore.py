"""Explore: what does this quaternion do?"""

from app.ui.pages import Page
from app.ui.panels.boost import boost_panel
from app.ui.panels.layout import column, row
from app.ui.panels.rotation import rotation_panel
from app.ui.panels.sign import sign_panel
from app.ui.panels.transport import transport_bar
from app.ui.store import Store
from app.ui.views.cube import BoostedCubeView
from app.ui.views.minkowski import MinkowskiDiagram
from app.ui.views.sphere import SphereView

_HINT = "Try: drag Angle to 360° and watch the sign. Then drag the cube itself, press ▶, or raise Speed."


def build(store: Store) -> Page:
    layout = column(
        (row((BoostedCubeView(store), 1), (SphereView(store), 1)), 1),
        transport_bar(store),
        row(
            (rotation_panel(store), 30),
            (sign_panel(store), 33),
            (boost_panel(store, MinkowskiDiagram(store)), 37),
        ),
    )
    return Page(layout, lambda scene: _HINT, lambda scene: "keys")
