"""The super-rotation indicator: a 720° dial round the sign."""

import math

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QEnterEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.core import rotation
from app.files.text.notation import SIGNS
from app.scene.turn import Turn
from app.ui.runtime.store import Store
from app.ui.widgets.controls import set_name_and_tooltip
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import Part
from app.ui.widgets.readouts import paint_glow
from app.ui.widgets.topic import extra

_RING = 37.0
_WIDTH, _HEIGHT = 156, 118


def meaning(turn: Turn) -> str:
    """A sentence that explains the sign of a turn's quaternion."""
    if turn.angle_deg == 360:
        return "After 360° the cube is back, but q is not: q = −1."
    if turn.angle_deg == 720:
        return "After 720° both are back: the cube, and q = +1."
    return {
        1: "Sign +1: within a half turn of 0° or 720°, so w\u00a0>\u00a00.",
        -1: "Sign −1: one full turn away from this cube's +1 twin, so w\u00a0<\u00a00.",
        0: "A half turn: w = 0, on the border between the two signs.",
    }[int(rotation.sign(turn.quaternion))]


class SignDial(QWidget):
    """A 720° dial that shows the angle, with the quaternion's sign at its centre.

    +1 is a disc, −1 a square and ± a diamond, so that the sign reads without its colour.
    """

    def __init__(self, store: Store, size: float = 1.0) -> None:
        super().__init__()
        self._store, self.enlargement, self._angle, self._sign = store, size, 0.0, 1
        set_name_and_tooltip(
            self,
            "Sign",
            "Once round the dial is 720°. The height of its dot is w, so the sign is −1 on the lower half.",
        )
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        store.follow(self, lambda scene: scene.turn, self._show)
        store.repaint_on(self, lambda _: store.pointed == "w")

    def enterEvent(self, event: QEnterEvent) -> None:
        self._store.point_at("w")

    def leaveEvent(self, event: QEvent) -> None:
        self._store.point_at("")

    def _show(self, turn: Turn) -> None:
        self._angle, self._sign = turn.angle_deg, int(rotation.sign(turn.quaternion))
        self.setAccessibleDescription(f"{SIGNS[self._sign]}. {meaning(turn)}")
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(
            self._store.style.px(_WIDTH * self.enlargement), self._store.style.px(_HEIGHT * self.enlargement)
        )

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._store.pointed == "w":
                paint_glow(painter, QRectF(self.rect()), self._store.style, "q")
            painter.translate(QRectF(self.rect()).center())
            fit = min(self.width() / _WIDTH, self.height() / _HEIGHT)
            painter.scale(fit, fit)
            self._paint_dial(painter)
            self._paint_sign(painter)

    def _write(self, painter: QPainter, x: float, y: float, text: str, size: int, role: str) -> None:
        font = self._store.style.font(bold=size > 12)
        font.setPixelSize(size)
        painter.setFont(font)
        painter.setPen(self._store.style.colour(role))
        painter.drawText(QRectF(x - 50, y - 20, 100, 40), Qt.AlignmentFlag.AlignCenter, text)

    def _paint_dial(self, painter: QPainter) -> None:
        style, ring = self._store.style, QRectF(-_RING, -_RING, 2 * _RING, 2 * _RING)

        def arc(start: float, end: float, role: str, opacity: float) -> None:
            if end > start:
                painter.setPen(QPen(style.colour(role, opacity), 6, c=Qt.PenCapStyle.FlatCap))
                painter.drawArc(ring, round(16 * 90 - 8 * start), round(-8 * (end - start)))

        for start, end, role in ((0, 180, "q"), (180, 540, "text"), (540, 720, "q")):
            arc(start, min(end, self._angle), role, 1)
            arc(max(start, self._angle), end, role, 0.25)
        for x, y, text in ((0, -50, "0° · 720°"), (60, 0, "180°"), (0, 50, "360°"), (-60, 0, "540°")):
            self._write(painter, x, y, text, 12, "muted")
        half = math.radians(self._angle) / 2
        painter.setPen(QPen(style.colour("card"), 1.5))
        painter.setBrush(style.colour("q"))
        painter.drawEllipse(QPointF(_RING * math.sin(half), -_RING * math.cos(half)), 6.5, 6.5)

    def _paint_sign(self, painter: QPainter) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self._store.style.colour({1: "q", -1: "text", 0: "muted"}[self._sign]))
        if self._sign > 0:
            painter.drawEllipse(QPointF(), 27, 27)
        elif self._sign < 0:
            painter.drawRoundedRect(QRectF(-23, -20, 46, 40), 3, 3)
        else:
            painter.drawPolygon([QPointF(29, 0), QPointF(0, 29), QPointF(-29, 0), QPointF(0, -29)])
        self._write(painter, 0, 0, SIGNS[self._sign], 27, "card")


def sign_dial(size: float = 1.0) -> Part:
    return Part("sign", "Sign", lambda store: SignDial(store, size))


SIGN_NOTE = extra(Explanation, lambda scene: meaning(scene.turn), "Meaning of the sign")
