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
from app.ui.widgets.boost import DIRECTION_SLIDERS, SPEED, SPEED_OF_BOOST
from app.ui.widgets.controls import SegmentedControl, Switch, edit_button
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.matrices import MatrixReadout, cells
from app.ui.widgets.parts import Part, control
from app.ui.widgets.readouts import Note, Readout
from app.ui.widgets.rotation import QUATERNION
from app.ui.widgets.sign import sign_dial, sign_note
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


_LOOPING = at(lambda s: s.playback.repeat).derived(
    lambda repeat: repeat != "once", lambda _, on: "loop" if on else "once"
)
_BOOST_PICTURES = {
    "diagram": extra(MinkowskiDiagram),
    "matrix": column(
        STRETCH,
        extra(MatrixReadout, "Boost matrix", _boost_matrix, ("text", *AXES), sample="−0.00", size=12),
        extra(Note, "The boost alone: active, on columns (t, x, y, z)", lines=2),
        STRETCH,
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
        control("loop", Switch, "Loop", "Start again after the last key", _LOOPING, keeps_playing=True),
        transport.SHORTEST_PATH,
    ),
)

_MATRIX = column(
    control("matrix", MatrixReadout, "Matrix", _matrix, AXES, prefix="R ="),
    extra(Note, "R is active and turns column vectors: its columns are x′, y′, z′.", lines=2),
    gap=2,
)
_NEGATE = control(
    "negate-q",
    edit_button,
    "Negate q",
    "Replace q by −q. The cube stays as it is, and the sign flips.",
    lambda scene: replace(scene, turn=scene.turn.negated()),
    text="q → −q",
)
SIGN_CARD = card(
    "Super-rotation",
    (row(sign_dial(), (column(STRETCH, _MATRIX, STRETCH), 1), gap=12), 1),
    QUATERNION,
    sign_note(),
    beside=[_NEGATE],
)

_BOOST_CONTROLS = column(
    sliders(
        slider(
            "speed", "Speed", "The cube's speed, as a fraction of light's", SPEED_OF_BOOST, SPEED, "boost"
        ),
        *DIRECTION_SLIDERS,
    ),
    STRETCH,
    control(
        "gamma-and-rapidity",
        Readout,
        "Gamma and rapidity",
        lambda scene: f"γ = {fixed(scene.boost.gamma)}    rapidity φ = {fixed(scene.boost.rapidity)}",
    ),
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
    (
        row(
            (_BOOST_CONTROLS, 3),
            (Part("boost-picture", "Boost diagram or matrix", _boost_picture), 2),
            gap=10,
        ),
        1,
    ),
    control("boost-quaternion", Readout, "Boost quaternion", lambda scene: _boost_quaternion(scene.boost)),
    extra(Note, "√−1 is the complex unit. An event X moves to Q X Q†."),
    beside=[_SHOWN_AS],
)
