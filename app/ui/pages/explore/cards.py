"""The cards of the Explore page: the keys, the sign and the boost."""

from dataclasses import replace
from functools import lru_cache

from PySide6.QtWidgets import QSizePolicy, QWidget

from app.core import lorentz, rotation
from app.files.text.notation import boost_text, fixed
from app.scene.boost import Boost
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages.explore.diagram import MinkowskiDiagram
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.widgets import transport
from app.ui.widgets.boost import SPEED, direction_sliders, speed_of
from app.ui.widgets.controls import SegmentedControl, edit_button
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.notes import Note
from app.ui.widgets.parts import Part, control
from app.ui.widgets.readouts import Readout
from app.ui.widgets.rotation import quaternion_readout
from app.ui.widgets.sign import SIGN_NOTE, sign_dial
from app.ui.widgets.sliders import slider
from app.ui.widgets.topic import card, column, extra, row, sliders, switching


def _matrix(scene: Scene) -> list[list[str]]:
    return cells(rotation.to_matrix(scene.turn.quaternion).tolist())


def _boost_matrix(scene: Scene) -> list[list[str]]:
    matrix = lorentz.to_matrix(lorentz.boost(scene.boost.rapidity_vector))
    return cells(matrix.tolist(), 2 if scene.boost.gamma < 9.9 else 1)


@lru_cache(maxsize=1)
def _boost_quaternion(boost: Boost) -> str:
    return f"Q = {boost_text(lorentz.boost(boost.rapidity_vector))}"


_BOOST_PICTURES = {
    "diagram": extra(MinkowskiDiagram),
    "matrix": column(
        (extra(MatrixReadout, "Boost matrix", _boost_matrix, ("text", *AXES), sample="−0.00", size=12), 1),
        extra(Note, "active, on (t, x, y, z)"),
        gap=0,
    ),
}


def _boost_picture(store: Store) -> QWidget:
    picture = switching(lambda scene: scene.boost_shown_as, _BOOST_PICTURES.__getitem__)(store)
    picture.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    return picture


TRANSPORT_CARD = card(
    "",
    row(
        transport.PLAY,
        *transport.KEY_BUTTONS,
        (transport.timeline(), 1),
        transport.TIME,
        transport.PLAYBACK_SPEED,
        transport.repeat_choice("loop", "Loop"),
        transport.SHORTEST_PATH,
    ),
)

_MATRIX = control(
    "matrix",
    MatrixReadout,
    "Matrix",
    _matrix,
    AXES,
    prefix="R =",
    size=15,
    tip="R is active and turns column vectors. Its columns are the turned axes x′, y′ and z′.",
    pointable=True,
)
NUMBERS_CARD = card("", row((quaternion_readout(26), 70), (_MATRIX, 30), gap=14))
_NEGATE = control(
    "negate-q",
    edit_button,
    "Negate q",
    "Replace q by −q. The cube stays as it is, and the sign flips.",
    lambda scene: replace(scene, turn=scene.turn.negated()),
    text="q → −q",
)
SIGN_CARD = card("Super-rotation", (row(sign_dial(1.1), (SIGN_NOTE, 1), gap=8), 1), beside=[_NEGATE])
_BOOST = at(lambda s: s.boost)
_BOOST_SLIDERS = sliders(
    slider("speed", "Speed", "The cube's speed, as a fraction of light's", speed_of(_BOOST), SPEED, "boost"),
    *direction_sliders(_BOOST),
)
_GAMMA = control(
    "gamma-and-rapidity",
    Readout,
    "Gamma and rapidity",
    lambda scene: f"γ = {fixed(scene.boost.gamma)}\nrapidity φ = {fixed(scene.boost.rapidity)}",
    lines=2,
    size=17,
    tip="The cube is shorter by 1/γ along its motion. The Relativity page tells the rest.",
)
_BOOST_QUATERNION = control(
    "boost-quaternion",
    Readout,
    "Boost quaternion",
    lambda scene: _boost_quaternion(scene.boost),
    size=14,
    tip="√−1 is the complex unit. An event X moves to Q X Q†.",
)
_SHOWN_AS = control(
    "show-the-boost-as",
    SegmentedControl,
    "Show the boost as",
    "A Minkowski diagram, or the matrix",
    at(lambda s: s.boost_shown_as),
    {"diagram": "Diagram", "matrix": "4×4"},
    undoable=False,
)
BOOST_CARD = card(
    "Lorentz boost",
    _BOOST_SLIDERS,
    (row((_GAMMA, 1), (Part("boost-picture", "Boost diagram or matrix", _boost_picture), 1)), 1),
    _BOOST_QUATERNION,
    beside=[_SHOWN_AS],
)
