"""What a user can say about how a file of orientations is to be read."""

from dataclasses import dataclass

TIME_UNITS = {"s": 1.0, "ms": 1e3, "us": 1e6, "ns": 1e9}


@dataclass(frozen=True)
class Choices:
    """The user's options for reading a file of orientations. An empty text leaves the matter to the file."""

    columns: str = ""
    time_unit: str = ""
    angle_unit: str = ""
    sequence: str = ""
    track: str = ""
    invert: bool = False


class Ambiguous(ValueError):
    """Raised when a table does not show how its columns are meant. `suggestion` is one way to read them."""

    def __init__(self, doubt: str, advice: str, suggestion: str = "") -> None:
        super().__init__(f"it {doubt}{advice}")
        self.doubt, self.suggestion = doubt, suggestion
