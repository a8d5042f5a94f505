"""Other programs' axes: the same pose of the same body, as two programs write it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np
from PySide6.QtWidgets import QApplication

from app.core import axes
from app.core.arrays import Matrices, Quaternions
from app.files.text import axes_text, typed_rotation
from app.files.text.axes_text import Side
from app.files.text.notation import vector_text
from app.files.text.typed_rotation import Reading
from app.scene.lens import Lens, at
from app.scene.model import Camera, Scene
from app.scene.pages.convert import Convention
from app.scene.turn import Turn
from app.ui.gl.canvas import Canvas
from app.ui.runtime.store import Change, Store
from app.ui.views import named_axes
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D
from app.ui.widgets.controls import Button, Switch, edit_button
from app.ui.widgets.fields.axes_box import AxesBox
from app.ui.widgets.fields.field_grid import EntryBox
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import control, view
from app.ui.widgets.readouts import Readout
from app.ui.widgets.rotation import ROTATION_CARD, turn_of
from app.ui.widgets.topic import Block, Topic, card, column, extra, labelled, row, with_cards

_SOURCE, _TARGET = at(lambda s: s.convert.source), at(lambda s: s.convert.target)


def _side(convention: Convention) -> Side:
    return Side(convention.world, convention.body or convention.world, convention.passive, convention.jpl)


def _sides(scene: Scene) -> tuple[Side, Side]:
    return _side(scene.convert.source), _side(scene.convert.target)


@lru_cache(maxsize=4)
def _conversion(source: Side, target: Side) -> Matrices:
    """The matrix of the conversion, which is linear. Finding it five times a frame would take 10 ms."""
    return axes_text.converted(np.eye(4), source, target)


def _converted(scene: Scene, target: Side | None = None) -> Quaternions:
    source, chosen = _sides(scene)
    return scene.turn.quaternion @ _conversion(source, target or chosen)


def _obstacle(scene: Scene) -> str:
    """Why there is no answer, if there is none."""
    for name, side in zip(("From", "To"), _sides(scene), strict=True):
        if axes.is_right_handed(side.world) != axes.is_right_handed(side.body):
            return f"Under {name}, world and body differ in handedness, so no rotation leads from one to the other."
    return ""


class AxesView(View3D):
    """The body as it really stands, with one program's axes for the world and for the body."""

    radius = 3.1
    home = Camera(48.0, 20.0)
    camera_name = "axes"
    shows_body = True

    def __init__(self, store: Store, convention: Lens[Convention]) -> None:
        self._convention = convention
        super().__init__(store)

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.convert.source, scene.convert.target

    def has_model(self, scene: Scene) -> bool:
        return True

    def titles(self, scene: Scene) -> tuple[str, str]:
        side = _side(self._convention.get(scene))
        title = axes_text.title(side.world) + (
            f", body {axes_text.title(side.body)}" if side.body != side.world else ""
        )
        traits = [f"{'right' if axes.is_right_handed(side.world) else 'left'}-handed"]
        traits += ["passive" if side.passive else "active", "JPL" if side.jpl else "Hamilton"]
        return title, ", ".join(traits)

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [LegendEntry("line", "muted", "world x y z"), LegendEntry("thick", "muted", "body x′ y′ z′")]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        side = _side(self._convention.get(scene))
        if not _obstacle(scene):
            pose = _converted(scene, Side("FLU", "FLU"))
            named_axes.body(canvas, scene.body, pose, side.body, 0.85, grey=True)
        named_axes.world(canvas, side.world)


def _convention_card(title: str, lens: Lens[Convention]) -> Block:
    id = title.lower()
    world = control(f"{id}-world", AxesBox, f"{title} world", lens.at(lambda c: c.world), is_body=False)
    body = control(f"{id}-body", AxesBox, f"{title} body", lens.at(lambda c: c.body), is_body=True)
    passive = control(
        f"{id}-passive",
        Switch,
        f"{title} passive",
        "On: the rotation takes world coordinates to body coordinates. Off: it is active, and turns the body.",
        lens.at(lambda c: c.passive),
        text="Passive",
    )
    jpl = control(
        f"{id}-jpl",
        Switch,
        f"{title} JPL",
        "On: JPL's product, with i j = −k. Off: Hamilton's, with i j = k.",
        lens.at(lambda c: c.jpl),
        text="JPL",
    )
    return card(title, labelled({"World": world, "Body": body}), beside=[passive, jpl])


def _written(q: Quaternions, side: Side) -> str:
    """The four numbers in that program's own order."""
    order = axes_text.order_of(side)
    numbers = vector_text(q if order == "wxyz" else np.roll(q, -1))
    return f"{axes_text.title(side.world)}, ({', '.join(order)})\n{numbers}"


def _paste_box(store: Store, name: str) -> EntryBox:
    def read(text: str) -> tuple[Change, str]:
        reading, source = typed_rotation.read(text), _sides(store.scene)[0]
        order, program, note = axes_text.order_of(source), axes_text.title(source.world), ""
        if reading.as_xyzw is not None:
            note = f"The four numbers were read as {order}, as {program} writes them."
            reading = reading if order == "wxyz" else Reading(reading.as_xyzw)
        return lambda scene: replace(scene, turn=turn_of(reading, scene.turn)), note

    advice = "Four bare numbers are read in the From program's own order."
    return EntryBox(store, name, "Paste a rotation here, and press Enter", advice, read)


def _answer(write: Callable[[Quaternions, Side, Side], str]) -> Callable[[Scene], str]:
    """A text about the converted rotation, which is empty while there is none."""
    return lambda s: "" if _obstacle(s) else write(_converted(s), *_sides(s))


_rule = _answer(lambda q, source, target: axes_text.rule(source, target))
_numbers = _answer(lambda q, source, target: _written(q, target))
_code = _answer(lambda q, source, target: axes_text.code_line(q, target.world, target.jpl))


def _copy_button(store: Store, name: str) -> Button:
    def copy() -> None:
        QApplication.clipboard().setText(_code(store.scene))
        store.show_message("The line of code is copied.")

    button = Button("Copy code", "Copy the result as a line of that program's own code", copy, name)
    store.follow(button, lambda scene: not _obstacle(scene), button.setEnabled)
    return button


def _swapped(scene: Scene) -> Scene:
    """The result as the new start, with From and To the other way round."""
    turn = Turn.of(_converted(scene))
    return replace(
        scene,
        turn=turn,
        convert=replace(scene.convert, source=scene.convert.target, target=scene.convert.source),
    )


_SWAP = control(
    "swap",
    edit_button,
    "Swap",
    "Take the result as the start, and convert the other way",
    _swapped,
    when=lambda s: not _obstacle(s),
)
_START = card(
    "",
    control("paste-a-rotation", _paste_box, "Paste a rotation"),
    control(
        "given",
        Readout,
        "Given",
        lambda scene: _written(scene.turn.quaternion, _sides(scene)[0]),
        lines=2,
        size=18,
    ),
)
_RESULT = card(
    "The same pose, in the other axes",
    control("rule", Readout, "Rule", _rule, size=19),
    control("converted", Readout, "Converted", _numbers, lines=2, size=18),
    extra(Explanation, lambda scene: _obstacle(scene) or _code(scene), "Code", lines=3),
)
_PICTURES = row(
    *(
        (
            column(
                (view(f"{title.lower()}-axes", f"{title} axes", partial(AxesView, convention=lens)), 1),
                _convention_card(title, lens),
            ),
            1,
        )
        for title, lens in (("From", _SOURCE), ("To", _TARGET))
    )
)
TOPIC = Topic(
    "Other programs' axes",
    with_cards(
        _PICTURES,
        ROTATION_CARD,
        _START,
        (_RESULT, 1),
        card("", row(_SWAP, control("copy-code", _copy_button, "Copy code"))),
    ),
    "Try: choose your two programs, and paste a rotation from the first. The body stays: only the axes change.",
    ("from-world", "to-world", "rule", "converted"),
    claim="The body stands the same way in both. Only the axes differ, and with them the numbers.",
)
