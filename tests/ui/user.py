"""Works the real window as a person would: by accessible names, mouse and keys, and by looking."""

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QImage, QInputMethodEvent, QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QPushButton, QWidget

from app.scene.cube import FACES
from app.ui.gl.faces import field_colour
from app.ui.views.space import View3D
from app.ui.views.vector_picture import VectorPicture
from app.ui.widgets.layout import visible_descendants

LEFT = Qt.MouseButton.LeftButton


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4).astype(int)


def matching(picture, colour, tolerance=30):
    return np.abs(picture[..., :3] - colour.getRgb()[:3]).max(axis=-1) <= tolerance


def shows_face(picture, face, style):
    """The pixels that have the colour of a face, however it is lit."""
    rgb, colour = picture[..., :3], np.array(field_colour(face, style).getRgb()[:3])
    brightness = rgb @ colour / (colour @ colour)
    return (
        (brightness > 0.68)
        & (brightness < 1.1)
        & (np.abs(rgb - brightness[..., None] * colour).max(axis=-1) < 7)
    )


def _point(position):
    return position.toPoint() if isinstance(position, QPointF) else QPoint(*(round(c) for c in position))


class User:
    def __init__(self, window):
        self.window, self.store = window, window.store
        self.seconds = 0.0
        window.clock.now = lambda: self.seconds

    @property
    def scene(self):
        return self.store.scene

    @property
    def page(self):
        (page,) = [each for each in visible_descendants(self.window) if each.objectName() == "page"]
        return page

    @property
    def status(self):
        return self.window.status.text()

    def settle(self):
        for _ in range(3):
            QApplication.processEvents()

    def __getitem__(self, name):
        if isinstance(name, QWidget):
            return name
        self.settle()
        top = QApplication.activeModalWidget() or self.window
        found = [w for w in top.findChildren(QWidget) if w.accessibleName() == name and w.isVisible()]
        assert len(found) == 1, f"{len(found)} visible widgets are called {name!r}"
        return found[0]

    def read(self, name):
        return self[name].accessibleDescription()

    def type(self, name, text):
        field = self[name]
        field.setFocus()
        QTest.keySequence(field, QKeySequence.StandardKey.SelectAll)
        if str(text).isascii() and "\n" not in str(text):
            QTest.keyClicks(field, str(text))
        else:
            event = QInputMethodEvent()
            event.setCommitString(text)
            QApplication.sendEvent(field, event)
        QTest.keyClick(field, Qt.Key.Key_Return)
        if field.isVisible():
            field.clearFocus()

    def set_turn(self, axis, angle, owner=""):
        for letter, part in sorted(zip("xyz", axis, strict=True), key=lambda each: each[1] == 0):
            self.type(f"{owner} Axis {letter}".strip(), part)
        self.type(f"{owner} Angle".strip(), angle)

    def click(self, name, position=None):
        QTest.mouseClick(self[name], LEFT, pos=_point(position) if position is not None else QPoint())

    def hover(self, name, position):
        widget, buttons = self[name], Qt.MouseButton.NoButton
        place = QPointF(_point(position))
        event = QMouseEvent(
            QEvent.Type.MouseMove, place, place, buttons, buttons, Qt.KeyboardModifier.NoModifier
        )
        QApplication.sendEvent(widget, event)

    def choose(self, name, text):
        menu = self[name]
        wanted = menu.findText(text)
        assert wanted >= 0
        menu.showPopup()
        view = menu.view()
        view.setCurrentIndex(menu.model().index(wanted, 0))
        QTest.keyClick(view, Qt.Key.Key_Return)

    def drag(self, name, start, end, steps=8):
        widget, start, end = self[name], _point(start), _point(end)
        QTest.mousePress(widget, LEFT, pos=start)
        for step in range(1, steps + 1):
            QTest.mouseMove(widget, start + (end - start) * (step / steps))
            QApplication.processEvents()
        QTest.mouseRelease(widget, LEFT, pos=end)

    def slide(self, name, value, miss=0):
        slider = self[f"{name} slider"]
        middle = slider.height() / 2
        self.drag(f"{name} slider", (slider.width() / 3, middle), (slider.x_of(value) + miss, middle))

    def scroll(self, name, notches):
        centre = QPointF(self[name].rect().center())
        buttons, modifiers = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
        turn, phase = QPoint(0, 120 * notches), Qt.ScrollPhase.NoScrollPhase
        QApplication.sendEvent(
            self[name], QWheelEvent(centre, centre, QPoint(), turn, buttons, modifiers, phase, False)
        )

    def press(self, keys):
        if not QApplication.activeModalWidget() and not self.window.isActiveWindow():
            self.window.activateWindow()
            QTest.qWaitForWindowActive(self.window)
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))
        self.settle()

    def command(self, title):
        (action,) = [a for a in self.window.actions() if a.text().replace("&", "").rstrip("…") == title]
        assert action.isEnabled()
        action.trigger()
        self.settle()

    def answer(self, *answers):
        """Answer the next dialogs as they open: a button's text, or a file's path."""
        waiting, timer = list(answers), QTimer(self.window, interval=10)

        def reply():
            dialog = QApplication.activeModalWidget()
            if dialog is None:
                return
            answer = waiting.pop(0)
            if not waiting:
                timer.stop()
            if callable(answer):
                answer(dialog)
            elif isinstance(dialog, QFileDialog):
                dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
                dialog.accept()
            else:
                next(
                    b for b in dialog.findChildren(QPushButton) if answer in b.text().replace("&", "")
                ).click()

        timer.timeout.connect(reply)
        timer.start()

    def pick(self, name, text):
        """Choose from the menu under a button."""
        next(action for action in self[name].menu().actions() if action.text() == text).trigger()

    def wait(self, seconds):
        """Let this much time pass on the playback clock, in one frame."""
        self.seconds += seconds
        before = self.scene
        for _ in range(200):
            QTest.qWait(5)
            if self.scene != before or not before.playing:
                break

    def look_at(self, name):
        """The widget's pixels, one for each logical pixel."""
        widget = self[name]
        return pixels(widget.grab().toImage().scaled(widget.size()))

    def colour_at(self, name, point):
        x, y = self[name].projection().to_pixels(point)
        return self.look_at(name)[int(y), int(x), :3]

    def face_at(self, point, name="Cube view"):
        """The face of the cube that is drawn at a point: "+x", "+y", "+z", or "−" for one of the grey ones."""
        seen = self.colour_at(name, point)[None]
        (face,) = {
            face.rstrip("xyz") if face[0] == "−" else face
            for face in FACES
            if shows_face(seen, face, self.store.style)
        }
        return face

    def sees(self, name, role, point, within=3):
        """Whether a role's colour is drawn within a few pixels of a point in a 3D view."""
        x, y = map(int, self[name].projection().to_pixels(point))
        patch = self.look_at(name)[y - within : y + within + 1, x - within : x + within + 1]
        return bool(matching(patch, self.store.style.colour(role), 70).any())

    def labels(self, name):
        self.look_at(name)
        return [text for text, _ in self[name].placed_labels]


def views_of(widget):
    """The pictures that are shown inside a widget."""
    return [each for each in visible_descendants(widget) if isinstance(each, View3D | VectorPicture)]
