"""What a user can say about how a file of orientations is to be read."""

from dataclasses import dataclass

TIME_UNITS = {"s": 1.0, "ms": 1e3, "us": 1e6, "ns": 1e9, "min": 1 / 60, "h": 1 / 3600, "d": 1 / 86_400}
"""How many of each unit make a second."""

OF_ANGLES = ("aircraft", "android", "android-old", "core-motion", "unity")
"""The producers whose angles differ in meaning."""


@dataclass(frozen=True)
class Choices:
    """The user's options for reading a file of orientations. An empty text leaves the matter to the file."""

    columns: str = ""
    time_unit: str = ""
    angle_unit: str = ""
    sequence: str = ""
    track: str = ""
    invert: bool = False
    producer: str = ""
    up: str = ""
    """With "y" the motion is turned to have z up, and with "auto" only if its format has y up."""
    raw_signs: bool = False
    """Whether quaternions that are made from angles or matrices keep the signs that the formulas give them."""


class Ambiguous(ValueError):
    """Raised when a table does not show how its columns are meant.

    `offers` are the likely readings, each under the name of a producer that writes so.
    """

    def __init__(self, doubt: str, advice: str, offers: dict[str, Choices] | None = None) -> None:
        super().__init__(f"it {doubt}{advice}")
        self.doubt, self.offers = doubt, offers or {}
