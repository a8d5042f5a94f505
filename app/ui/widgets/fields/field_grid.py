"""Numbers that only make sense together, such as a matrix. They apply on Enter, or on leaving the group."""

from collections.abc import Callable, Sequence
from typing import cast

from PySide6.QtCore import QEvent, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QEnterEvent, QFocusEvent, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QGridLayout, QLineEdit, QSizePolicy, QWidget

from app.files.text.notation import fixed, sentence
from app.scene.model import Scene
from app.ui.runtime.store import Change, Store
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import leaves_to_window, set_name_and_tooltip, watch_shortcuts
from app.ui.widgets.layout import column, plain_label
from app.ui.widgets.notes import Note
from app.ui.widgets.readouts import paint_glow, text_width


class TextField(QLineEdit):
    """A line of text that leaves undo to the window until it has been typed in."""

    def __init__(self, store: Store, name: str, tip: str) -> None:
        super().__init__()
        self._store = store
        set_name_and_tooltip(self, name, tip)
        self.setMaxLength(100_000)

    def focusInEvent(self, event: QFocusEvent) -> None:
        watch_shortcuts(self, lambda key: not self.isModified() and leaves_to_window(key))
        super().focusInEvent(event)
        if event.reason() != Qt.FocusReason.ActiveWindowFocusReason:
            self._store.stop_playback()

    def minimumSizeHint(self) -> QSize:
        metrics, style = self.fontMetrics(), self._store.style
        return QSize(metrics.horizontalAdvance("−0.000") + style.px(8), metrics.height() + style.px(7))

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()


class _Cell(TextField):
    """A field of a grid, which tells the grid of keys, the pointer and the loss of focus."""

    def _tell(self, event: QEvent) -> None:
        cast(FieldGrid, self.parentWidget()).take_from_cell(self, event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self._tell(event)
        super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._tell(event)
        super().focusOutEvent(event)

    def enterEvent(self, event: QEnterEvent) -> None:
        self._tell(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._tell(event)


class FieldGrid(QWidget):
    """A grid of number fields that are applied together.

    `apply` gets the text of every field. One that was not typed in gives its exact value.
    `meanings` names, for each column, what lights up with it in the picture: see `Store.pointed`.
    """

    def __init__(
        self,
        store: Store,
        names: Sequence[str],
        headings: Callable[[Scene], Sequence[str]],
        values: Callable[[Scene], Sequence[float]],
        apply: Callable[[list[str]], object],
        meanings: Callable[[Scene], Sequence[str]],
    ) -> None:
        super().__init__()
        self._meanings, self.largest_px = meanings, 17
        self._store, self._values, self._apply = store, values, apply
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        grid = QGridLayout(self)
        grid.setSizeConstraint(QGridLayout.SizeConstraint.SetNoConstraint)
        grid.setContentsMargins(2, 0, 2, 2)
        grid.setSpacing(3)
        tip = (
            "Type a number or an expression such as 1/√2. Tab goes to the next field, and Enter applies all."
        )
        self._fields = [_Cell(store, name, tip) for name in names]
        self._headings = [plain_label("") for _ in headings(store.scene)]
        for index, heading in enumerate(self._headings):
            heading.setAlignment(Qt.AlignmentFlag.AlignRight)
            heading.setIndent(6)
            grid.addWidget(heading, 0, index)
        self._head(headings(store.scene))
        store.follow(self, headings, self._head)
        for index, field in enumerate(self._fields, len(self._headings)):
            field.setAlignment(Qt.AlignmentFlag.AlignRight)
            grid.addWidget(field, *divmod(index, len(self._headings)))
        store.follow(self, lambda scene: list(values(scene)), self._show)
        store.repaint_on(self, lambda _: store.pointed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Set the type as large as lets a whole number stand in its field, sign included."""
        room = self.width() / len(self._headings) - 14
        size = max(
            min(int(100 * room / text_width("−000.00", 100)), self._store.style.px(self.largest_px)), 6
        )
        if (sheet := f"QWidget {{ font-size: {size}px; }}") != self.styleSheet():
            self.setStyleSheet(sheet)

    def paintEvent(self, event: QPaintEvent) -> None:
        box, pointed, count = QRect(), self._store.pointed, len(self._headings)
        for place, meaning in enumerate(self._meanings(self._store.scene)):
            if meaning == pointed:
                box |= self._headings[place].geometry() | self._fields[place - count].geometry()
        if box.isValid():
            with QPainter(self) as painter:
                paint_glow(
                    painter,
                    QRectF(box).adjusted(-3, -1, 3, 3),
                    self._store.style,
                    pointed if pointed in AXES else "q",
                )

    def _head(self, names: Sequence[str]) -> None:
        for heading, name in zip(self._headings, names, strict=True):
            heading.setText(name)
            if (role := name[0] if name[0] in AXES else "") != heading.objectName():
                heading.setObjectName(role)  # by which the style sheet colours it
                if heading.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):
                    heading.style().unpolish(heading)
                    heading.style().polish(heading)

    def _show(self, values: Sequence[float]) -> None:
        for field, value in zip(self._fields, values, strict=True):
            field.setText(fixed(value, 4 if abs(value) < 9.9 else 2))

    def _commit(self) -> None:
        if any(field.isModified() for field in self._fields):
            exact = self._values(self._store.scene)
            texts = [
                f.text() if f.isModified() else repr(float(v))
                for f, v in zip(self._fields, exact, strict=True)
            ]
            self._apply(texts)
            self._show(self._values(self._store.scene))

    def take_from_cell(self, cell: _Cell, event: QEvent) -> None:
        if isinstance(event, QKeyEvent):
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self._commit()
            elif event.key() == Qt.Key.Key_Escape:
                self._show(self._values(self._store.scene))
        elif isinstance(event, QEnterEvent):
            place = self._fields.index(cell) % len(self._headings)
            self._store.point_at(self._meanings(self._store.scene)[place])
        elif event.type() == QEvent.Type.Leave:
            self._store.point_at("")
        elif isinstance(event, QFocusEvent):
            passing = event.reason() in (
                Qt.FocusReason.PopupFocusReason,
                Qt.FocusReason.ActiveWindowFocusReason,
            )
            if not passing and QApplication.focusWidget() not in self._fields:
                self._commit()


class EntryBox(QWidget):
    """A line to type or paste in, over a note. `read` gives the edit that a text asks for, and what to say of it."""

    def __init__(
        self, store: Store, name: str, prompt: str, advice: str, read: Callable[[str], tuple[Change, str]]
    ) -> None:
        super().__init__()
        self._store, self._read = store, read
        self._field, self._note = (
            TextField(store, name, advice),
            Note(store, advice, lines=2, name=f"{name} note"),
        )
        self._field.setPlaceholderText(prompt)
        self._field.returnPressed.connect(self._enter)
        self.setLayout(column(self._field, self._note, gap=3))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        store.edited.connect(self._advise)
        self._advice = advice

    def _advise(self) -> None:
        self._note.show_text(self._advice)

    def _enter(self) -> None:
        self._field.setModified(False)
        try:
            change, remark = self._read(self._field.text())
        except ValueError as refusal:
            self._note.show_text(sentence(refusal), True)
            return
        self._store.edit(self._field.accessibleName(), change)
        self._note.show_text(remark)
