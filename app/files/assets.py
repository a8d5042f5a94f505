"""Where the shipped files are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]

# A wheel carries them inside the package; a checkout keeps them beside it.
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
SAMPLES = ASSETS / "samples"
SAMPLE_PAIR = ("Flight A, autopilot.csv", "Flight B, computer.csv")
"""Two logs of one flight that disagree. The first has its world in NED."""
