"""Pictures of a scene at any size, drawn by the same widgets as the window's."""

from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QApplication

from app.files.atomic import replacing
from app.scene.model import Scene
from app.ui import pages, theme
from app.ui.store import Store

_PAGE_WIDTH, _PAGE_HEIGHT = 1280, 660


def picture(scene: Scene, theme_name: str, size: tuple[int, int]) -> QImage:
    """The page is laid out at the window's usual size, and drawn with as many pixels as were asked for."""
    store = Store(scene, theme.Look(theme_name))
    page = pages.build(scene.page, store)
    theme.dress(page, store.look)
    ratio = min(size[0] / _PAGE_WIDTH, size[1] / _PAGE_HEIGHT)
    page.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    page.setFixedSize(round(size[0] / ratio), round(size[1] / ratio))
    page.show()
    store.jobs.finish()
    QApplication.sendPostedEvents()
    image = QImage(*size, QImage.Format.Format_RGB32)
    image.fill(store.look.colour("window"))
    with QPainter(image) as painter:
        painter.scale(ratio, ratio)
        page.render(painter, QPoint())
    page.close()
    page.deleteLater()
    return image


def save_picture(scene: Scene, theme_name: str, size: tuple[int, int], path: Path) -> None:
    with replacing(path) as draft:
        if not picture(scene, theme_name, size).save(str(draft)):
            raise ValueError(f"Cannot write {path}: the disk may be full.")
