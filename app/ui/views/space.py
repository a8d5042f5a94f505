"""The base of every 3D view: camera handling, and the painting of picture, title, legend and labels."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import TypeAlias

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QGuiApplication,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QWheelEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.core.arrays import Vectors
from app.files.text.notation import wrapped
from app.scene.model import LARGEST_ZOOM, SMALLEST_ZOOM, Camera, Scene
from app.ui.gl import context, framebuffer, labels
from app.ui.gl.camera import Projection
from app.ui.gl.canvas import Canvas
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.pixmap_cache import PixmapCache
from app.ui.runtime.store import Change, Store
from app.ui.views.legend import LegendEntry, TitleAndLegend

Drag: TypeAlias = Callable[[QPointF], object]

_DEGREES_PER_PX = 0.4
_ARROWS = {
    Qt.Key.Key_Left: (5, 0),
    Qt.Key.Key_Right: (-5, 0),
    Qt.Key.Key_Up: (0, -5),
    Qt.Key.Key_Down: (0, 5),
}
_title_and_legend = lru_cache(maxsize=8)(TitleAndLegend)
_projection = lru_cache(maxsize=8)(Projection)


def _corners(width: int, height: int) -> QPainterPath:
    """What a card with round corners leaves of its rectangle."""
    path = QPainterPath()
    for x, y, dx, dy in ((0, 0, 1, 1), (width, 0, -1, 1), (0, height, 1, -1), (width, height, -1, -1)):
        path.moveTo(x - dx, y - dy)
        path.lineTo(x + 8 * dx, y)
        path.cubicTo(x + 3.6 * dx, y, x, y + 3.6 * dy, x, y + 8 * dy)
    return path


class View3D(QWidget):
    """A 3D picture with a camera that orbits. A subclass says what it depends on, and draws that."""

    camera_name: str
    """The view's key in `Scene.cameras`. Views with the same name move together."""
    radius = 2.75
    """The radius of the ball that fits the view at zoom 1."""
    drop = 0.0
    """How far below the middle of the view the origin is drawn, for a subject that stands above it."""
    home = Camera()
    smallest_zoom = 0.4
    tooltip = ""
    share_of_slide = 10
    """How wide it is on a slide, beside others that have 10."""
    shows_body = False
    """Whether the picture has the scene's body in it, whichever model that is."""
    is_pointable = False
    """Whether pointing at the picture's axes lights their numbers, and the other way round."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.placed_labels: list[tuple[str, QRectF]] = []
        self.layers = {"title", "legend"}
        """The ids of the layers that it has drawn so far."""
        self.is_orbiting = False
        self._drag: Drag | None = None
        self._canvas: Canvas | None = None
        self._background = framebuffer.BackgroundCache()
        self._background_labels: list[labels.Label] = []
        self._frame = PixmapCache()
        self._last_state: object = None
        self._once_still = QTimer(self, singleShot=True, interval=150)
        self._once_still.timeout.connect(self.update)
        camera_tip = "Drag the background to orbit, scroll to zoom, double-click to reset the camera."
        self.setToolTip(wrapped(f"{self.tooltip} {camera_tip}".strip()))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(120, 100)
        # This spares Qt the painting of what lies behind. On Wayland, it may wipe the view just after a paint.
        opaque = not store.style.transparent and QGuiApplication.platformName() != "wayland"
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent, opaque)
        self.setMouseTracking(self.is_pointable)
        store.repaint_on(self, self._state)

    def depends_on(self, scene: Scene) -> object:
        """The parts of the scene that the picture shows. It is redrawn only when they change."""
        raise NotImplementedError

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        raise NotImplementedError

    def background_depends_on(self, scene: Scene) -> object:
        """Like `depends_on`, for the background. None if the view has none."""
        return None

    def draw_background(self, canvas: Canvas, scene: Scene) -> None:
        """Draw what stands still while the rest moves. It comes before `draw`, and its pixels are cached."""
        raise NotImplementedError

    def titles(self, scene: Scene) -> tuple[str, str]:
        """The title, and the lines under it."""
        raise NotImplementedError

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return ()

    def begin_drag(self, position: QPointF) -> Drag | None:
        """Start a drag here, and return the function that takes its positions, or None to orbit."""
        return None

    def has_model(self, scene: Scene) -> bool:
        """Whether the picture has a body other than the cube in it."""
        return self.shows_body and scene.body.model != "cube"

    def camera_key(self, scene: Scene) -> str:
        return self.camera_name

    def home_camera(self, scene: Scene) -> Camera:
        return self.home

    def camera(self, scene: Scene) -> Camera:
        return scene.cameras.get(self.camera_key(scene), self.home_camera(scene))

    def projection(self) -> Projection:
        return _projection(
            self.camera(self.store.scene), self.radius, self.width(), self.height(), None, self.drop
        )

    def on_body(self, position: QPointF) -> bool:
        """Whether a solid body was drawn at this position."""
        eye = self.projection()
        behind = eye.to_world(position.x(), position.y(), -eye.eye)
        return bool(self._canvas and self._canvas.hidden(behind, boxes_too=True))

    def _state(self, scene: Scene) -> object:
        body, pointed = self.shows_body and scene.body, self.is_pointable and self.store.pointed
        return self.depends_on(scene), self.camera(scene), body, pointed

    def paintEvent(self, event: QPaintEvent) -> None:
        with catch_exceptions(), QPainter(self) as painter:
            look = self.store.style, self.size(), self.hasFocus(), self.is_orbiting
            state = (self._state(self.store.scene), *look)
            hurried, self._last_state = state != self._last_state and self._must_keep_up(), state
            if hurried:
                self._once_still.start()
            self._frame.show(painter, (*state, hurried), partial(self._picture, hurried=hurried))

    def _must_keep_up(self) -> bool:
        """Whether a moving model goes unsmoothed: during a drag, and with a software renderer also by itself."""
        scene, is_dragged = self.store.scene, Qt.MouseButton.LeftButton in QGuiApplication.mouseButtons()
        return (
            self.has_model(scene)
            and (is_dragged or (bool(scene.playing or self.store.presenting) and context.is_software()))
            and not self.window().testAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        )

    def _picture(self, ratio: float, *, hurried: bool) -> QImage:
        scene, style, view = self.store.scene, self.store.style, QRectF(self.rect())
        legend = (
            ()
            if "legend" in style.hidden
            else tuple(e for e in self.legend(scene) if e.layer not in style.hidden)
        )
        titles = ("", "") if "title" in style.hidden else self.titles(scene)
        captions = _title_and_legend(self.width(), self.height(), style, titles, legend)
        # Shaders smooth the cube's edges. A model's outline is smoothed by drawing it twice as large.
        fine = 2 if self.has_model(scene) and ratio < 2 and not hurried else 1
        pointed = self.store.pointed if self.is_pointable else ""
        self._canvas = canvas = Canvas(self.projection(), style, fine * ratio, captions.boxes, pointed)
        width, height = math.ceil(view.width() * ratio), math.ceil(view.height() * ratio)
        target = framebuffer.bound(fine * width, fine * height)
        self._paint_background(canvas, scene, target)
        self.draw(canvas, scene)
        framebuffer.flush()
        placed = labels.place(
            self._anchored(canvas), view.adjusted(2, 2, -2, -2), canvas.covered, style, ratio
        )
        self.layers |= canvas.layer.seen
        self.placed_labels = [(text, box) for text, box, _ in placed]
        image = target.picture(opaque=not style.transparent)
        if fine > 1:
            image = image.scaled(width, height, mode=Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(ratio)
        with QPainter(image) as painter:
            captions.clear_behind(painter)
            for _, box, label_image in (*captions.pictures(ratio), *placed):
                painter.drawImage(
                    QPointF(round(box.x() * ratio), round(box.y() * ratio)) / ratio, label_image
                )
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillPath(_corners(self.width(), self.height()), style.backdrop("window"))
            if self.hasFocus():
                painter.setPen(QPen(style.colour("focus"), 2))
                painter.drawRoundedRect(view.adjusted(1, 1, -1, -1), 7, 7)
        return image

    def _paint_background(self, canvas: Canvas, scene: Scene, target: framebuffer.Framebuffer) -> None:
        def draw() -> None:
            target.clear(canvas.style.backdrop("card"))
            self.draw_background(canvas, scene)
            self._background_labels = canvas.labels

        if (state := self.background_depends_on(scene)) is None:
            target.clear(canvas.style.backdrop("card"))
        else:
            self._background.draw_into(target, (state, self.camera(scene), canvas.style, self.size()), draw)
            canvas.labels = list(self._background_labels)

    def _anchored(self, canvas: Canvas) -> list[tuple[labels.Label, QPointF]]:
        points = np.array([label.point for label in canvas.labels]).reshape(-1, 3)
        shown = np.flatnonzero(~canvas.hidden(points) & (np.linalg.norm(points, axis=-1) < canvas.reach))
        eye = canvas.projection
        spots = [(canvas.labels[n], *eye.to_pixels(canvas.labels[n].point)) for n in shown]
        return [
            (label, QPointF(x, y)) for label, x, y in spots if 0 <= x <= eye.width and 0 <= y <= eye.height
        ]

    def _move_camera(self, azimuth: float = 0.0, elevation: float = 0.0, zoom: float = 1.0) -> None:
        scene = self.store.scene
        old = self.camera(scene)
        new = Camera(
            (old.azimuth_deg + azimuth) % 360,
            min(max(old.elevation_deg + elevation, -90.0), 90.0),
            min(max(old.zoom * zoom, self.smallest_zoom, SMALLEST_ZOOM), LARGEST_ZOOM),
        )
        self.store.set_scene(replace(scene, cameras={**scene.cameras, self.camera_key(scene): new}))

    def _reset_camera(self) -> None:
        scene = self.store.scene
        cameras = {name: c for name, c in scene.cameras.items() if name != self.camera_key(scene)}
        self.store.set_scene(replace(scene, cameras=cameras))

    def drag_point(
        self, position: QPointF, point: Vectors, name: str, moved_to: Callable[[Vectors], Change]
    ) -> Drag | None:
        """If a point of the picture was grabbed, a drag that moves it across the screen, as the edit `name`."""
        eye = self.projection()
        grip = position - QPointF(*eye.to_pixels(point))
        if math.hypot(grip.x(), grip.y()) > self.store.style.px(16):
            return None
        self.store.stop_playback()

        def move(to: QPointF) -> None:
            self.store.edit(
                name, moved_to(eye.to_world((to - grip).x(), (to - grip).y(), point)), dragging=True
            )

        return move

    def _begin_orbit(self, last: QPointF) -> Drag:
        def orbit(position: QPointF) -> None:
            nonlocal last
            self.is_orbiting = True
            moved, last = (position - last) * _DEGREES_PER_PX / self.store.style.scale, position
            self._move_camera(-moved.x(), moved.y())

        return orbit

    def mousePressEvent(self, event: QMouseEvent) -> None:
        own = self.begin_drag(event.position()) if event.button() == Qt.MouseButton.LeftButton else None
        self.store.point_at("")
        self._drag = own or self._begin_orbit(event.position())
        self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            self._drag(event.position())
        elif self.is_pointable:
            self.store.point_at(self._target_at(event.position()))

    def _target_at(self, position: QPointF) -> str:
        """The name of the visible axis or arc near a position, if any."""
        if not (canvas := self._canvas):
            return ""
        misses = [
            (math.dist(canvas.projection.to_pixels(point), (position.x(), position.y())), name)
            for name, points in canvas.targets
            for point in points[~canvas.hidden(points)]
        ]
        miss, name = min(misses, default=(math.inf, ""))
        return name if miss < self.store.style.px(14) else ""

    def leaveEvent(self, event: QEvent) -> None:
        self.store.point_at("")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag, self.is_orbiting = None, False
        self.unsetCursor()
        self.update()
        self.store.end_drag()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._reset_camera()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._move_camera(zoom=1.15 ** (event.angleDelta().y() / 120))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in _ARROWS:
            self._move_camera(*_ARROWS[Qt.Key(key)])
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self._move_camera(zoom=1 / 1.15 if key == Qt.Key.Key_Minus else 1.15)
        elif key == Qt.Key.Key_0:
            self._reset_camera()
        else:
            super().keyPressEvent(event)
