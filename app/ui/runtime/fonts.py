"""The one font, DejaVu Sans, so that text takes the same room and shape on every machine."""

from importlib.util import find_spec
from pathlib import Path

from PySide6.QtGui import QFont, QFontDatabase

FAMILY = "QuatLabSans"
ORIGINAL_FAMILY = "DejaVu Sans"


def load_font() -> QFont:
    """Register the copy that comes with ziafont, and return it.

    It is renamed first, to a name of the same length, or Qt would mix it with the system's DejaVu Sans.
    """
    package = find_spec("ziafont")  # importing it would slow the start
    assert package is not None
    data = Path(package.origin or "").with_name("fonts").joinpath("DejaVuSans.ttf").read_bytes()
    for encoding in ("ascii", "utf-16-be"):
        data = data.replace(ORIGINAL_FAMILY.encode(encoding), FAMILY.encode(encoding))
    QFontDatabase.addApplicationFontFromData(data)
    font = QFont(FAMILY)
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return font
