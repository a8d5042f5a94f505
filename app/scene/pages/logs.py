"""The Logs page: the second log, the axes that the first is in, and what is plotted."""

from dataclasses import dataclass
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from app.core import axes, euler
from app.scene.recording import Recording
from app.scene.validation import Validated
from app.scene.values import LONGEST_TIME

Quantity: TypeAlias = Literal["euler", "components", "velocity"]
Time: TypeAlias = Annotated[float, Meta(ge=0, le=LONGEST_TIME)]
Quantities: TypeAlias = Annotated[tuple[Quantity, ...], Meta(max_length=3)]


@dataclass(frozen=True)
class Logs(Validated):
    """The first log, A, is the route's recording. All times are on its axis."""

    topic: Literal["one", "two"] = "one"
    second: Recording | None = None
    corrected: bool = False
    """Whether the second log is shown with the fitted correction."""
    world: str = "ros"
    body: str = ""
    """A's axes, as `app.core.axes` reads them. With nothing here, the body has those of the world."""
    sequence: str = "ZYX"
    wrapped: bool = True
    frame: Literal["body", "world"] = "body"
    """That of the angular velocity."""
    plotted: Quantities = ("euler", "velocity")
    overlaid: Quantities = ("euler",)
    """What is plotted of two logs, above their error."""
    shown: tuple[Time, Time] | None = None
    """The times that the plots are zoomed to."""
    selected: tuple[Time, Time] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        axes.letters(self.world)
        axes.letters(self.body or self.world)
        if self.sequence not in euler.SEQUENCES:
            raise ValueError(f"{self.sequence[:20]!r} is not an Euler sequence")
        if any(times and times[0] > times[1] for times in (self.shown, self.selected)):
            raise ValueError("a range of times cannot end before it starts")
