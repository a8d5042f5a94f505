"""A caption: plain text, with LaTeX formulas between dollar signs. Nothing else in it is ever interpreted."""

import re
import warnings
from functools import lru_cache
from typing import NamedTuple
from xml.etree import ElementTree

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.ui.store import Store, reported
from app.ui.theme import Look

_FORMULA_PX = 20
_MATH_SIZE = 1.18  # the maths font is set smaller than the text's at the same size
_LONGEST_FORMULA, _DEEPEST_FORMULA = 300, 12
_SHAPES = {"svg", "g", "path", "rect", "line", "ellipse"}
_UNARY = re.compile(r"(=\s*)([-+]|\\pm\b)")  # which ziamath would space as if it joined two terms
_PIECE = re.compile(r"(?<!\\)\$([^$\n]+)\$|((?:\\\$|[^\s$])+|\$)|\s+")


@lru_cache(maxsize=256)
def formula(source: str, colour: str) -> QSvgRenderer | None:
    """None for a formula that cannot be typeset as mere shapes."""
    if (
        len(source) > _LONGEST_FORMULA
        or source.count("{") != source.count("}")
        or re.search(r"\d{3}\s*(em|pt|ex|mu|cm|in)", source)
    ):
        return None
    if max(source[:n].count("{") - source[:n].count("}") for n in range(len(source))) > _DEEPEST_FORMULA:
        return None
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # its own, on Python 3.11
        import ziamath

    ziamath.config.svg2 = False  # or Qt draws only the fraction bars
    try:
        svg = ziamath.Latex(_UNARY.sub(r"\1{\2}", source), size=_FORMULA_PX, color=colour, inline=True).svg()
        tags = {element.tag.rpartition("}")[2] for element in ElementTree.fromstring(svg).iter()}
    except Exception:  # ziamath reports a bad formula by many kinds of exception
        return None
    if not tags <= _SHAPES or re.search(r"href|url\(", svg):
        return None
    renderer = QSvgRenderer(svg.encode())
    return renderer if renderer.isValid() and not renderer.viewBoxF().isEmpty() else None


class _Piece(NamedTuple):
    box: QRectF
    """Measured from the start of its baseline."""
    content: str | QSvgRenderer


def _words(paragraph: str, font: QFont, colour: str) -> list[list[_Piece]]:
    """A word is what stands between spaces, so that a comma stays with its formula."""
    metrics = QFontMetricsF(font)
    words: list[list[_Piece]] = [[]]
    scale = _MATH_SIZE * font.pixelSize() / _FORMULA_PX
    for match in _PIECE.finditer(paragraph):
        if match[0].isspace():
            words.append([])
        elif match[1] and (typeset := formula(match[1], colour)):
            box = typeset.viewBoxF()
            words[-1].append(
                _Piece(QRectF(0, box.top() * scale, box.width() * scale, box.height() * scale), typeset)
            )
        else:
            text = match[0].replace("\\$", "$")
            words[-1].append(
                _Piece(QRectF(0, -metrics.ascent(), metrics.horizontalAdvance(text), metrics.height()), text)
            )
    return [word for word in words if word]


def _set(
    text: str, look: Look, font: QFont, width: float
) -> tuple[list[tuple[QPointF, _Piece, str]], float, float]:
    """Each piece with its place and role, and the height and the greatest width that they take."""
    placed, y, widest, space = [], 0.0, 0.0, QFontMetricsF(font).horizontalAdvance(" ")
    for paragraph in filter(str.strip, text.splitlines()):
        role = "q" if paragraph.startswith("Try") else "text"
        lines: list[list[tuple[float, _Piece]]] = [[]]
        x = 0.0
        for word in _words(paragraph, font, look.colour(role).name()):
            if x and x + sum(piece.box.width() for piece in word) > width:
                lines.append([])
                x = 0.0
            for piece in word:
                lines[-1].append((x, piece))
                x += piece.box.width()
            widest, x = max(widest, x), x + space
        for line in lines:
            y -= min(piece.box.top() for _, piece in line)
            placed += [(QPointF(left, y), piece, role) for left, piece in line]
            y += max(piece.box.bottom() for _, piece in line) + 0.12 * font.pixelSize()
        y += 0.3 * font.pixelSize()
    return placed, y - 0.4 * font.pixelSize(), widest


def paint(painter: QPainter, text: str, look: Look, size: float, box: QRectF) -> None:
    """At the given size of type, or as much smaller as it takes to fit the box."""
    font = look.font(size)
    while True:
        placed, height, width = _set(text, look, font, box.width())
        if (height <= box.height() and width <= box.width()) or font.pixelSize() <= 7:
            break
        font.setPixelSize(int(0.94 * font.pixelSize()))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setFont(font)
    for place, piece, role in placed:
        if isinstance(piece.content, str):
            painter.setPen(look.colour(role))
            painter.drawText(box.topLeft() + place, piece.content)
        else:
            piece.content.render(painter, piece.box.translated(box.topLeft() + place))


class Caption(QWidget):
    def __init__(self, store: Store, size: float, name: str = "Caption") -> None:
        super().__init__()
        self._store, self._size, self._text = store, size, ""
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def show_text(self, text: str) -> None:
        self._text = text
        self.setAccessibleDescription(text)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with reported(), QPainter(self) as painter:
            paint(painter, self._text, self._store.look, self._size, QRectF(self.rect()))
