"""Buttons, switches and choices that edit the scene and follow it."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QMenu, QPushButton, QSizePolicy, QWidget

from app.files.text.notation import wrapped
from app.scene import motion
from app.scene.lens import Lens
from app.scene.model import Scene
from app.ui.runtime.store import Change, Store
from app.ui.widgets.layout import row
from app.ui.widgets.parts import Part


def set_name_and_tooltip(widget: QWidget, name: str, tip: str) -> None:
    widget.setAccessibleName(name)
    widget.setToolTip(wrapped(tip))


class _ShortcutFilter(QObject):
    def __init__(self, widget: QWidget, settle: Callable[[QKeyEvent], bool]) -> None:
        super().__init__(widget)
        self._settle = settle
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and self._settle(event)
        )


def watch_shortcuts(widget: QWidget, settle: Callable[[QKeyEvent], bool]) -> None:
    """Let `settle` see each key that may be a shortcut. If it returns True, the widget is not asked.

    Call it when the widget gets the focus. To override `event` would slow the building of every page.
    """
    if not any(isinstance(child, _ShortcutFilter) for child in widget.children()):
        _ShortcutFilter(widget, settle)


def _claims_space(event: QKeyEvent) -> bool:
    """Claim Space for the focused control, and return whether the key was that.

    Space plays, except on a control that was reached with Tab, which it works.
    """
    event.setAccepted(event.key() == Qt.Key.Key_Space)
    return event.isAccepted()


def leaves_to_window(event: QEvent) -> bool:
    """Pass a shortcut event for undo, redo or Space on to the window, and return whether it was one.

    Undo, redo and Space belong to the window, while a field has not been typed in.
    """
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    history = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
    if event.key() == Qt.Key.Key_Space or any(map(event.matches, history)):
        event.ignore()
        return True
    return False


class Button(QPushButton):
    def __init__(self, text: str, tip: str, pressed: Callable[[], object], name: str = "") -> None:
        super().__init__(text)
        set_name_and_tooltip(self, name or text, tip)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicked.connect(lambda: pressed())

    def focusInEvent(self, event: QFocusEvent) -> None:
        watch_shortcuts(self, _claims_space)
        super().focusInEvent(event)


def edit_button(
    store: Store,
    name: str,
    tip: str,
    change: Change,
    *,
    text: str = "",
    when: Callable[[Scene], bool] | None = None,
) -> Button:
    """A button that makes an edit, and is enabled `when` that is possible. It shows `text`, or else its name."""
    button = Button(text or name, tip, lambda: store.edit(name, change), name)
    if when:
        store.follow(button, when, button.setEnabled)
    return button


def menu_button(
    text: str, tip: str, options: Iterable[str], chosen: Callable[[str], object], name: str = ""
) -> Button:
    button = Button(f"{text} ▾", tip, lambda: None, name or text)
    menu = QMenu(button)
    for option in options:
        menu.addAction(option, partial(chosen, option))
    button.setMenu(menu)
    return button


class PlayButton(Button):
    def __init__(self, store: Store, motion_name: str, tip: str) -> None:
        self._store, running = store, motion.running(motion_name)
        super().__init__("", f"{tip} (Space)", lambda: self._toggle(running), "Play")
        self.setCheckable(True)
        store.follow(self, running.get, self.setChecked)
        if store.presenting:  # on a page, a press that cannot start the motion says what is missing
            store.follow(self, lambda s: running.get(s) or motion.can_start(s, motion_name), self.setEnabled)

    def _toggle(self, running: Lens[bool]) -> None:
        self._store.try_change(running.to(not running.get(self._store.scene)))
        self.setChecked(running.get(self._store.scene))

    def sizeHint(self) -> QSize:
        return QSize(self._store.style.px(40), super().sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(QRectF(self.rect()).center())
            painter.scale(self._store.style.scale, self._store.style.scale)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self._store.style.colour("q" if self.isEnabled() else "grid"))
            if self.isChecked():
                painter.drawRects([QRectF(-5, -6, 4, 12), QRectF(1, -6, 4, 12)])
            else:
                painter.drawPolygon([QPointF(-4, -7), QPointF(7, 0), QPointF(-4, 7)])


def play_button(motion_name: str, tip: str) -> Part:
    """Declare the button that plays a topic's motion."""
    return Part("play", "Play", lambda store: PlayButton(store, motion_name, tip))


class Switch(QCheckBox):
    """An on/off switch bound to a value of the scene.

    One with `keeps_playing` changes how things are shown or played, and so does not pause playback.
    """

    def __init__(
        self,
        store: Store,
        name: str,
        tip: str,
        lens: Lens[bool],
        *,
        keeps_playing: bool = False,
        role: str = "q",
        text: str = "",
    ) -> None:
        super().__init__(text or name)
        self._store, self._lens, self._keeps_playing, self._role = store, lens, keeps_playing, role
        set_name_and_tooltip(self, name, tip)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.toggled.connect(self._toggled)
        store.follow(self, lens.get, self.setChecked)

    def _toggled(self, on: bool) -> None:
        if on != self._lens.get(self._store.scene):
            self._store.edit(self.text(), self._lens.to(on), pauses_playback=not self._keeps_playing)
            self.setChecked(self._lens.get(self._store.scene))

    def focusInEvent(self, event: QFocusEvent) -> None:
        watch_shortcuts(self, _claims_space)
        super().focusInEvent(event)

    def hitButton(self, position: QPoint) -> bool:
        return self.rect().contains(position)

    def sizeHint(self) -> QSize:
        style = self._store.style
        return QSize(style.px(38) + self.fontMetrics().horizontalAdvance(self.text()), style.px(22))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        style, on = self._store.style, self.isChecked()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(style.colour("text" if self.isEnabled() else "grid"))
            painter.drawText(
                self.rect().adjusted(style.px(34), 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, self.text()
            )
            painter.translate(2, self.height() / 2)
            painter.scale(style.scale, style.scale)
            painter.setPen(QPen(style.colour("focus"), 2) if self.hasFocus() else QPen(Qt.PenStyle.NoPen))
            painter.setBrush(
                style.colour(self._role, 1 if self.isEnabled() else 0.5) if on else style.colour("border")
            )
            painter.drawRoundedRect(QRectF(0, -7.5, 27, 15), 7.5, 7.5)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(style.colour("card" if on else "muted"))
            painter.drawEllipse(QPointF(19.5 if on else 7.5, 0), 5, 5)


class ComboBox(QComboBox):
    """A drop-down list in the app's style."""

    def __init__(self, store: Store, name: str, tip: str) -> None:
        super().__init__()
        self._store = store
        set_name_and_tooltip(self, name, tip)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setMaxVisibleItems(24)

    def focusInEvent(self, event: QFocusEvent) -> None:
        watch_shortcuts(self, self._settle_shortcut)
        super().focusInEvent(event)

    def _settle_shortcut(self, event: QKeyEvent) -> bool:
        field = self.lineEdit()
        return _claims_space(event) or (
            field is not None and not field.isModified() and leaves_to_window(event)
        )

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        style = self._store.style
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.width() - style.px(10), self.height() / 2)
            painter.scale(style.scale, style.scale)
            painter.setPen(QPen(style.colour("muted"), 1.5))
            painter.drawPolyline([QPointF(-3.5, -1.5), QPointF(0, 2), QPointF(3.5, -1.5)])


class ChoiceBox(ComboBox):
    """A drop-down list bound to a value of the scene."""

    def __init__(
        self,
        store: Store,
        name: str,
        tip: str,
        lens: Lens[Any],
        options: Mapping[Any, str],
        *,
        keeps_playing: bool = False,
    ) -> None:
        super().__init__(store, name, tip)
        self._lens, self._values, self._keeps_playing = lens, list(options), keeps_playing
        self.addItems(list(options.values()))
        self.currentIndexChanged.connect(self._chosen)
        store.follow(self, lens.get, self._show)

    def _chosen(self, index: int) -> None:
        if index >= 0 and self._values[index] != self._lens.get(self._store.scene):
            self._store.edit(
                self.accessibleName(),
                self._lens.to(self._values[index]),
                pauses_playback=not self._keeps_playing,
            )
            self._show(self._lens.get(self._store.scene))

    def _show(self, value: Any) -> None:
        self.setCurrentIndex(self._values.index(value) if value in self._values else -1)


class SegmentedControl(QWidget):
    """Buttons side by side, bound to a value of the scene.

    A choice that only changes the view is not `undoable`.
    """

    def __init__(
        self,
        store: Store,
        name: str,
        tip: str,
        lens: Lens[Any],
        options: Mapping[Any, str],
        *,
        undoable: bool = True,
        stops_playback: bool = False,
        keeps_playing: bool = False,
    ) -> None:
        super().__init__()
        self._store, self._lens, self._undoable, self._stops_playback = store, lens, undoable, stops_playback
        self._keeps_playing = keeps_playing
        set_name_and_tooltip(self, name, tip)
        self._buttons = {
            value: Button(text, tip, partial(self._choose, value)) for value, text in options.items()
        }
        for button in self._buttons.values():
            button.setCheckable(True)
        self.setLayout(row(*self._buttons.values(), gap=2))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        store.follow(self, lens.get, self._show)

    def _choose(self, value: Any) -> None:
        if self._stops_playback:
            self._store.stop_playback()
            self._store.show_message("")
        if not self._undoable:
            self._store.try_change(self._lens.to(value))
        else:
            self._store.edit(
                self.accessibleName(), self._lens.to(value), pauses_playback=not self._keeps_playing
            )
        self._show(self._lens.get(self._store.scene))

    def _show(self, current: Any) -> None:
        for value, button in self._buttons.items():
            button.setChecked(value == current)
