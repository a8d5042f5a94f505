"""A caption: plain text with LaTeX formulas. Nothing else in it is ever interpreted."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.ui.lessons.formula import FORMULA_EM, MOST_WORK, Shapes, Typeset, typeset
from app.ui.runtime.exceptions import catch_exceptions
from app.ui.runtime.store import Store
from app.ui.runtime.theme import COLOURS, Style

COLOUR_NAMES = {
    "gold": "q",
    "pink": "path",
    "violet": "boost",
    "cyan": "bezier",
    "grey": "muted",
    "leak": "error",
}
"""With x, y, z and the names of the methods, the colours that a formula can take from the pictures."""
_OPENINGS = (("Try", "q"), ("✓", "y"), ("✗", "error"))
"""A line that starts so has that colour."""
_CAPTION_WORK = 5500
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?:s|c|m|rad|Hz|%)(?![\w'’])")
"""A line does not break at this space."""
_TOKEN = re.compile(
    r"""(?x)
      (?: \$\$ (?P<display>(?:\\[\s\S]|[^$\\])++) \$\$
        | \\\[ (?P<bracketed>(?:\\[^]]|[^\\])++) \\\] ) (?P<stop>[.,;:]?)
    | \$ (?P<inline>(?:\\.|[^$\\\n])++) \$
    | \\\( (?P<round>(?:\\[^)\n]|[^\\\n])++) \\\)
    | (?:\\\$|(?!\\[(\[])[^\s$])++ | \$\$ | [\s\S]
    """
)


def formula(source: str, colour: str) -> Shapes | None:
    """Typeset one LaTeX formula, or return None if it cannot be drawn as plain shapes."""
    return typeset(source, colour, False, MOST_WORK).shapes


def _coloured(source: str, style: Style) -> str:
    """A formula with the theme's colour in place of each name of one, as in \\textcolor{x}{i}."""

    def resolved(match: re.Match[str]) -> str:
        role = COLOUR_NAMES.get(match[2], match[2])
        return f"{match[1]}{{{style.colour(role).name()}}}" if role in COLOURS else match[0]

    return re.sub(r"(\\(?:text)?color)\{(\w+)\}", resolved, source)


class Paragraph(NamedTuple):
    role: str
    words: list[list[str | Shapes]]
    """A word is what stands between spaces, so that a comma stays with its formula."""
    centred: bool = False


def typeset_tokens(text: str, style: Style) -> Iterator[tuple[re.Match[str], str, Shapes | None]]:
    """Each token of a caption, with the role of its line and, for a formula, its drawing.

    A formula has none if it is bad, or if those before it have used up the caption's work.
    """
    text = "\n".join(text.splitlines())
    done: dict[tuple[str, str, bool], Typeset] = {}
    left: float = _CAPTION_WORK
    role = "text"
    for token in _TOKEN.finditer(text):
        if _starts_line(token):
            role = next((role for start, role in _OPENINGS if token[0].startswith(start)), "text")
        displayed, shapes = _displayed(token), None
        if source := displayed or token["inline"] or token["round"]:
            key = (_coloured(source, style), style.colour(role).name(), bool(displayed))
            if key not in done:
                done[key] = typeset(*key, min(left, MOST_WORK))
                left -= done[key].work
            shapes = done[key].shapes
        yield token, role, shapes


def _starts_line(token: re.Match[str]) -> bool:
    return not token.start() or token.string[token.start() - 1] == "\n"


def _displayed(token: re.Match[str]) -> str:
    """The source of a formula that has a line of its own, or nothing."""
    return " ".join((token["display"] or token["bracketed"] or "").split())


def parsed(text: str, style: Style, *, all_inline: bool = False) -> list[Paragraph]:
    """Split a caption into words and typeset formulas. With `all_inline`, none gets a line of its own.

    A formula that has no drawing stays as its source.
    """
    paragraphs: list[Paragraph] = []
    for token, role, shapes in typeset_tokens(text, style):
        if _starts_line(token):
            paragraphs.append(Paragraph(role, [[]]))
        words = paragraphs[-1].words
        if shapes and _displayed(token) and not all_inline:
            paragraphs += [Paragraph(role, [[shapes, token["stop"]]], centred=True), Paragraph(role, [[]])]
        elif shapes:
            words[-1] += [shapes, token["stop"]]
        else:
            first, *others = re.split(r"\s+", token[0].replace("\\$", "$"))
            if _BEFORE_A_UNIT.match(token.string, token.start()):
                first, others = " ", []
            words[-1].append(first)
            words += [[other] for other in others]
    filled = (
        paragraph._replace(words=[list(filter(None, word)) for word in paragraph.words if any(word)])
        for paragraph in paragraphs
    )
    return [paragraph for paragraph in filled if paragraph.words]


class _Piece(NamedTuple):
    box: QRectF
    """The bounding box, measured from the start of the baseline."""
    content: str | Shapes


def _measured(content: str | Shapes, metrics: QFontMetricsF, size: int) -> _Piece:
    if isinstance(content, str):
        return _Piece(
            QRectF(0, -metrics.ascent(), metrics.horizontalAdvance(content), metrics.height()), content
        )
    box, scale = content.viewBoxF(), FORMULA_EM * size
    return _Piece(QRectF(0, box.top() * scale, box.width() * scale, box.height() * scale), content)


def _set(
    paragraphs: list[Paragraph], font: QFont, width: float
) -> tuple[list[tuple[QPointF, _Piece, str]], float, float]:
    """Each piece with its place and role, and the height and the greatest width that they take."""
    metrics = QFontMetricsF(font)
    placed, y, widest, space = [], 0.0, 0.0, metrics.horizontalAdvance(" ")
    for role, words, centred in paragraphs:
        lines: list[list[tuple[float, _Piece]]] = [[]]
        x = 0.0
        for contents in words:
            word = [_measured(content, metrics, font.pixelSize()) for content in contents]
            if x and x + sum(piece.box.width() for piece in word) > width:
                lines.append([])
                x = 0.0
            for piece in word:
                lines[-1].append((x, piece))
                x += piece.box.width()
            widest, x = max(widest, x), x + space
        indent = max(width - x + space, 0) / 2 if centred else 0
        for line in lines:
            y -= min(piece.box.top() for _, piece in line)
            placed += [(QPointF(indent + left, y), piece, role) for left, piece in line]
            y += max(piece.box.bottom() for _, piece in line) + 0.12 * font.pixelSize()
        y += 0.3 * font.pixelSize()
    return placed, y - 0.4 * font.pixelSize(), widest


def paint(
    painter: QPainter, text: str, style: Style, size: float, box: QRectF, *, centred: bool = False
) -> float:
    """Paint a caption at the given type size, or as much smaller as it takes to fit the box.

    It starts at the top, or is `centred` between the top and the bottom. Returns the height that it took.
    """
    font, paragraphs = style.font(size), parsed(text, style)
    if _set(paragraphs, style.font(0.8 * size), box.width())[1] > box.height():
        paragraphs = parsed(text, style, all_inline=True)  # rather than type too small to read
    while True:
        placed, height, width = _set(paragraphs, font, box.width())
        if (height <= box.height() and width <= box.width()) or font.pixelSize() <= 7:
            break
        font.setPixelSize(int(0.94 * font.pixelSize()))
    box = box.translated(0, centred * max(box.height() - height, 0) // 2)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setFont(font)
    for place, piece, role in placed:
        if isinstance(piece.content, str):
            painter.setPen(style.colour(role))
            painter.drawText(box.topLeft() + place, piece.content)
        else:
            piece.content.render(painter, piece.box.translated(box.topLeft() + place))
    return height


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
        with catch_exceptions(), QPainter(self) as painter:
            paint(painter, self._text, self._store.style, self._size, QRectF(self.rect()), centred=True)
