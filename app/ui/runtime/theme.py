"""Both themes, from one table of colours. The hues are Okabe and Ito's colour-blind-safe set."""

from dataclasses import dataclass
from string import Template

from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication, QWidget

THEMES = ("dark", "light")

COLOURS = {
    # role: (dark, light)
    "window": ("#0d1016", "#e6e9ee"),
    "card": ("#181d27", "#ffffff"),
    "control": ("#272e3c", "#edf0f4"),
    "rim": ("#272e3c", "#d2d7df"),
    "border": ("#3b4456", "#c2c8d2"),
    "grid": ("#5d687e", "#9aa3b2"),
    "muted": ("#a3adbf", "#555f6f"),
    "text": ("#eef1f6", "#161b24"),
    "edge": ("#cfd6e4", "#20252e"),
    "face": ("#303849", "#eef0f4"),
    "face x": ("#96431a", "#ffc49c"),
    "face y": ("#0d6b55", "#9fe3c9"),
    "face z": ("#1b5a8f", "#a5d3f7"),
    "focus": ("#8fb8ff", "#2456b8"),
    "error": ("#ff9d8a", "#b3261e"),
    "x": ("#ff7f3f", "#c85400"),
    "y": ("#22c79a", "#00845f"),
    "z": ("#56b4e9", "#0069a8"),
    "q": ("#f5d547", "#a87400"),
    "path": ("#e891c2", "#b0468a"),
    "boost": ("#b7a2ff", "#6544cf"),
    "nlerp": ("#ffffff", "#11151c"),
    "euler": ("#7f9bff", "#2f46d8"),
    "step": ("#98a3b8", "#667085"),
    "squad": ("#e8c9a0", "#8a4b2a"),
    "bezier": ("#62e8e2", "#008c94"),
    "spline": ("#b5e048", "#5a8500"),
    "recording": ("#c9d3e6", "#39445a"),
    "red": ("#ff5a4a", "#d42a1a"),
    "blue": ("#5a80ff", "#2650e0"),
    "ribbon": ("#e891c2", "#c8559c"),
    "hem": ("#a85f8b", "#6e2852"),
    "lining": ("#f5e9a8", "#e8c547"),
}
COLOURS["slerp"] = COLOURS["path"]
DASHED = (3.0, 2.5)
METHOD_DASHES: dict[str, tuple[float, ...]] = {
    # ink and gap, in widths of the line
    "slerp": (),
    "nlerp": (1, 1.5),
    "euler": (3, 1.5),
    "step": (1, 3),
    "squad": (6, 1.5),
    "bezier": (2, 1),
    "spline": (10, 1.5),
}
AXES = ("x", "y", "z")

TYPE_PX, SMALLEST_TYPE_PX = 13, 12
EDITOR_PX = 270
USUAL_SIZE, SMALLEST_SIZE = QSize(1280, 720), QSize(960, 560)
SMALLEST_PAGE = QSize(765, 545)


@dataclass(frozen=True)
class Style:
    """The theme and the scale in which things are drawn. It gives colours, fonts and pixel sizes."""

    theme: str = "dark"
    scale: float = 1.0
    """The factor by which type and lines grow with the window, to read from the back of a hall."""
    transparent: bool = False
    hidden: tuple[str, ...] = ()
    """The layers of the pictures that a slide leaves out."""
    stressed: str = ""
    """The layer that a slide stresses."""

    def backdrop(self, role: str, opacity: float = 1.0) -> QColor:
        """The colour of a background, which is clear in a transparent export."""
        return self.colour(role, 0.0 if self.transparent else opacity)

    def colour(self, role: str, opacity: float = 1.0) -> QColor:
        colour = QColor(COLOURS[role][THEMES.index(self.theme)])
        colour.setAlphaF(opacity)
        return colour

    def px(self, size: float) -> int:
        return round(size * self.scale)

    def font(self, size: float = TYPE_PX, *, bold: bool = False, italic: bool = False) -> QFont:
        font = QApplication.font()
        font.setPixelSize(self.px(size))
        font.setBold(bold)
        font.setItalic(italic)
        return font


def scale_for(width: float, height: int) -> float:
    """The scale for a window of this size, in whole pixels of type. Below 1280×720 the pictures give way first."""
    room = min(width / 1280, height / 680)
    return max(int(TYPE_PX * (room**0.35 if room < 1 else room**0.8) + 0.1), SMALLEST_TYPE_PX) / TYPE_PX


def stage_scale_for(width: int, height: int) -> float:
    """On the stage a picture of 960×540 fills the screen, whatever its size."""
    return max(int(TYPE_PX * min(width / 900, height / 540)), 10) / TYPE_PX


_SHEET = Template("""
QWidget { color: $text; font-size: ${type}px; }
QWidget:disabled { color: $grid; }
QMainWindow, QDialog, QMenuBar, QStatusBar, #page { background: $window; }
#card { background: $card; border-radius: 8px; }
#title { font-weight: bold; }
QTableView, ValueField { font-size: ${medium}px; }
#sheet { background: $card; border-radius: 8px; font-size: ${huge}px; }
#working { background: $card; border-color: $card; font-size: ${large}px; }
#working:focus { border-color: $focus; }
#choice { font-size: ${large}px; }
#note { color: $muted; font-size: ${small}px; }
#unit-text, #unit-x, #unit-y, #unit-z { font-size: ${larger}px; padding: 1px 4px; }
#x, #unit-x { color: $x; }
#y, #unit-y { color: $y; }
#z, #unit-z { color: $z; }
QPushButton::menu-indicator { width: 0; }
QPushButton#narrow { padding: ${pad}px; }
QPushButton#quiet { color: $muted; padding: 1px ${pad}px; font-size: ${small}px; }
QMenuBar::item { padding: 3px 9px; background: transparent; }
QMenuBar::item:selected, QMenu::item:selected { background: $border; }
QMenu { background: $card; border: 1px solid $border; padding: 4px; }
QMenu::separator { height: 1px; background: $border; margin: 4px; }
QToolTip { color: $text; background: $control; border: 1px solid $border; padding: 4px; }
QStatusBar::item { border: none; }
QTabBar::tab { color: $muted; padding: ${pad}px ${wide}px; border-bottom: 2px solid transparent; }
QTabBar::tab:hover { color: $text; }
QTabBar::tab:selected { color: $text; border-bottom-color: $q; }
QTabBar::tab:selected:focus { border-bottom-color: $focus; }
QPushButton, QComboBox, QAbstractSpinBox, QLineEdit, QPlainTextEdit {
    background: $control; border: 1px solid $rim; border-radius: 4px;
    selection-background-color: $focus; selection-color: $card;
}
QPushButton { padding: ${pad}px ${roomy}px; outline: none; }
QPushButton:checked, QPushButton:pressed { background: $border; }
QPushButton:checked { border-color: $muted; }
QComboBox { padding: ${pad}px 2px ${pad}px 6px; }
QComboBox::drop-down { border: none; width: ${wide}px; }
QComboBox QAbstractItemView { background: $card; selection-background-color: $border; selection-color: $text; }
QAbstractItemView { background: $card; border: none; gridline-color: $control; outline: none;
    selection-background-color: $border; selection-color: $text; }
QAbstractItemView::item:focus { border: 1px solid $focus; background: $border; }
QHeaderView::section, QTableCornerButton::section {
    background: $card; color: $muted; border: none; padding: 1px 4px; font-size: ${small}px; }
QDialog QCheckBox::indicator { border: 1px solid $muted; border-radius: 3px; width: ${wide}px; height: ${wide}px; }
QDialog QCheckBox::indicator:checked { background: $q; }
QWidget { dialogbuttonbox-buttons-have-icons: 0; }
QFileDialog QToolButton { background: $grid; border: none; border-radius: 4px; padding: 3px; }
QScrollArea, QScrollArea > QWidget > QWidget, QTextBrowser { background: $card; border: none; }
QScrollBar { background: $card; width: ${roomy}px; height: ${roomy}px; }
QScrollBar::handle { background: $grid; border-radius: 4px; min-height: 20px; min-width: 20px; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: none; }
QAbstractSpinBox, QLineEdit { padding: ${tight}px 2px; }
QPushButton:hover, QComboBox:hover, QAbstractSpinBox:hover, QLineEdit:hover { border-color: $grid; }
QPushButton:focus, QComboBox:focus, QAbstractSpinBox:focus, QLineEdit:focus, QPlainTextEdit:focus {
    border-color: $focus;
}
""")

_PALETTE = {
    "window": ("Window",),
    "card": ("Base", "HighlightedText"),
    "control": ("Button", "AlternateBase", "ToolTipBase"),
    "text": ("WindowText", "Text", "ButtonText", "ToolTipText"),
    "muted": ("PlaceholderText",),
    "focus": ("Highlight", "Link"),
}


def palette_of(style: Style) -> QPalette:
    palette = QPalette(style.colour("control"), style.colour("window"))
    for role, names in _PALETTE.items():
        for name in names:
            palette.setColor(QPalette.ColorRole[name], style.colour(role))
    return palette


def _sheet(style: Style) -> str:
    sizes = {
        "type": TYPE_PX,
        "small": 12,
        "medium": 14,
        "large": 17,
        "larger": 19,
        "huge": 21,
        "tight": 1.6,
        "pad": 3,
        "roomy": 9,
        "wide": 14,
    }
    values = {role: style.colour(role).name() for role in COLOURS} | {
        n: str(style.px(v)) for n, v in sizes.items()
    }
    if style.transparent:
        values |= {"window": "transparent", "card": "transparent"}
    return _SHEET.substitute(values)


def apply_sheet(widget: QWidget, style: Style) -> None:
    """Give a widget the style sheet of this style.

    Qt restyles every widget inside at once, hidden ones too, and takes about half a millisecond for each.
    """
    if (sheet := _sheet(style)) != widget.styleSheet():
        widget.setStyleSheet(sheet)


def apply_theme(widget: QWidget, style: Style) -> None:
    """Give a widget, and all inside it, the palette and style sheet of this style."""
    widget.setPalette(palette_of(style))
    apply_sheet(widget, style)
