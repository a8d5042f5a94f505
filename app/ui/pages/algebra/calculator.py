"""Calculator: lines of arithmetic, each with its result."""

from dataclasses import replace
from functools import lru_cache

from PySide6.QtCore import QEvent, QPointF, QRectF, QSignalBlocker, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPaintEvent, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy, QTextEdit, QWidget

from app.core import quaternion
from app.files.text.calculator import Line, calculate
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.pages.algebra import LONGEST_CALCULATION
from app.scene.turn import Turn
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.store import Store
from app.ui.views.cube import CubeView
from app.ui.widgets import layout
from app.ui.widgets.controls import Switch, edit_button, leaves_to_window, set_name_and_tooltip
from app.ui.widgets.layout import container
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import control, view
from app.ui.widgets.readouts import Readout, paint_with_units
from app.ui.widgets.rotation import quaternion_readout
from app.ui.widgets.topic import Topic, card, column, extra, with_cards

_TEXT, _LINE = at(lambda s: s.algebra.calculation), at(lambda s: s.algebra.line)
_lines = lru_cache(maxsize=2)(calculate)
_FUNCTIONS = "conj  norm  normalize  inverse  exp  log  sqrt  dot  cross  "
_FUNCTIONS += "slerp(p,q,t)  rotate(q,v)  turn(u,v)  angle(p,q)  Rx  Ry  Rz"


def _chosen(scene: Scene) -> Line | None:
    """The last result at or before the cursor's line."""
    before = [line for line in _lines(scene.algebra.calculation) if line.number <= scene.algebra.line]
    return before[-1] if before else None


def _answer(line: Line) -> str:
    return line.error or f"{'=' if line.is_exact else '≈'} {line.text}"


class Sheet(QPlainTextEdit):
    """The lines as they are typed, with each one's result painted beside it."""

    share_of_slide = 17

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self.setToolTip("One calculation a line. Name a value with =.")
        self.setTabChangesFocus(True)
        self.setUndoRedoEnabled(False)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setObjectName("sheet")
        self.document().setDocumentMargin(12)
        store.follow(
            self, lambda scene: (_TEXT.get(scene), _LINE.get(scene)), lambda state: self._show(*state)
        )
        self.textChanged.connect(self._typed)
        self.cursorPositionChanged.connect(self._typed)

    def _show(self, text: str, number: int) -> None:
        with QSignalBlocker(self):
            if text != self.toPlainText():
                self.setPlainText(text)
            if self.textCursor().blockNumber() != number:
                cursor = QTextCursor(self.document().findBlockByNumber(min(number, self.blockCount() - 1)))
                cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock)
                self.setTextCursor(cursor)
        current = QTextEdit.ExtraSelection()
        current.cursor = QTextCursor(self.textCursor().block())
        current.format.setBackground(self._store.style.colour("control"))
        current.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
        self.setExtraSelections(
            [current, *(self._marked(text, line.place) for line in _lines(text) if line.error)]
        )
        self.setAccessibleDescription("\n".join(map(_answer, _lines(text))))
        self.viewport().update()

    def _marked(self, text: str, place: range) -> QTextEdit.ExtraSelection:
        """A red mark on the characters that an error is about. Qt counts them in UTF-16."""
        start = min(place.start, len(text[: place.stop].rstrip()) - 1)
        mark = QTextEdit.ExtraSelection()
        mark.cursor = QTextCursor(self.document())
        for end, mode in (
            (max(start, 0), QTextCursor.MoveMode.MoveAnchor),
            (place.stop, QTextCursor.MoveMode.KeepAnchor),
        ):
            mark.cursor.setPosition(len(text[:end].encode("utf-16-le", "replace")) // 2, mode)
        mark.format.setBackground(self._store.style.colour("error", 0.35))
        return mark

    def _typed(self) -> None:
        text, store = self.toPlainText(), self._store
        if len(text) > LONGEST_CALCULATION:
            store.show_error(f"The calculator holds at most {LONGEST_CALCULATION:,} characters.")
            self._show(_TEXT.get(store.scene), _LINE.get(store.scene))
            return
        moved = _LINE.to(self.textCursor().blockNumber())
        if text == _TEXT.get(store.scene):
            store.set_scene(moved(store.scene))
        else:
            store.edit("Calculation", lambda scene: moved(_TEXT.set(scene, text)), dragging=True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._store.end_drag()  # the typing of one line is one undo step
        super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._store.end_drag()
        super().focusOutEvent(event)

    def event(self, event: QEvent) -> bool:
        is_space = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Space
        return (not is_space and leaves_to_window(event)) or super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        style, metrics = self._store.style, self.fontMetrics()
        with catch_exceptions(), QPainter(self.viewport()) as painter:
            for line in {line.number: line for line in _lines(_TEXT.get(self._store.scene))}.values():
                block = self.document().findBlockByNumber(line.number)
                box = self.blockBoundingGeometry(block).translated(self.contentOffset())
                if box.intersects(QRectF(event.rect())):
                    typed = box.left() + metrics.horizontalAdvance(block.text()) + style.px(36)
                    left = max(typed, 0.45 * self.viewport().width())
                    room = round(self.viewport().width() - left - 8)
                    text = metrics.elidedText(_answer(line), Qt.TextElideMode.ElideRight, room)
                    start = QPointF(left, box.top() + metrics.ascent())
                    paint_with_units(painter, start, text, style, "error" if line.error else "text")


def _result(scene: Scene) -> str:
    line = _chosen(scene)
    if not line or line.error:
        return line.error if line else "Type a line, such as (1 + i)^8."
    return "\n".join(
        filter(
            None,
            [
                f"{line.name or line.source[:40]} {_answer(line)}",
                line.decimal and f"  in decimals {line.decimal}",
            ],
        )
    )


def _working(scene: Scene) -> str:
    line = _chosen(scene)
    return "\n".join(line.working) or "There is nothing to work out in this line." if line else ""


def _working_box(store: Store, name: str) -> QWidget:
    box = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
    box.setObjectName("working")
    set_name_and_tooltip(box, name, "How the result of the line with the cursor comes about")
    box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    store.follow(box, _working, box.setPlainText)
    store.follow(box, _working, box.setAccessibleDescription)
    holder = container(layout.column(box))
    store.follow(holder, lambda scene: scene.algebra.working, box.setVisible)
    store.follow(holder, lambda _: store.style.px(150), box.setFixedHeight)
    return holder


def _can_send(scene: Scene) -> bool:
    line = _chosen(scene)
    return bool(line and line.value is not None and line.value.any())


def _sent(scene: Scene) -> Scene:
    line = _chosen(scene)
    assert line
    assert line.value is not None
    return replace(scene, turn=Turn.of(quaternion.normalize(line.value)))


_SEND = control(
    "send-to-the-cube",
    edit_button,
    "Send to the cube",
    "Turn the cube by this line's result, scaled to length 1",
    _sent,
    when=_can_send,
)
_SHOW_WORKING = control(
    "working", Switch, "Working", "Show how the result comes about", at(lambda s: s.algebra.working)
)
_RESULT = card(
    "The line with the cursor",
    control("result", Readout, "Result", _result, size=24),
    control("steps", _working_box, "Steps of the working"),
    beside=[_SHOW_WORKING, _SEND],
)
TOPIC = Topic(
    "Calculator",
    with_cards(
        column((view("sheet", "Calculator lines", Sheet), 1), _RESULT),
        (view("cube", "Cube view", CubeView), 1),
        card("The cube's own q, of length 1", quaternion_readout(20)),
        card("Functions", extra(Explanation, _FUNCTIONS, lines=5)),
    ),
    "Try: click a line to see its working. Type your own, such as (1 + i)^8, or send a result to the cube.",
    ("result",),
    "",
    claim="Each line has its result, exact where the input is.",
)
