"""The kinds of number that a scene holds, with their limits."""

from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

LONGEST_TIME = 1e7
LARGEST_ENTRY = 1e6

Coordinate: TypeAlias = Annotated[float, Meta(ge=-1e9, le=1e9)]
Vector: TypeAlias = tuple[Coordinate, Coordinate, Coordinate]
Entry: TypeAlias = Annotated[float, Meta(ge=-LARGEST_ENTRY, le=LARGEST_ENTRY)]
SmallVector: TypeAlias = tuple[Entry, Entry, Entry]
Four: TypeAlias = tuple[Entry, Entry, Entry, Entry]
Share: TypeAlias = Annotated[float, Meta(ge=0, le=1)]
Degrees: TypeAlias = Annotated[float, Meta(ge=-720, le=720)]
Elevation: TypeAlias = Annotated[float, Meta(ge=-90, le=90)]
Method: TypeAlias = Literal["slerp", "nlerp", "euler", "step", "squad", "bezier", "spline"]

ClockStart: TypeAlias = Annotated[int, Meta(ge=-(2**63), le=2**63 - 1)]
"""What a log's own clock showed at the time 0, in nanoseconds."""

ORIGIN: Vector = (0.0, 0.0, 0.0)
