"""The kinds of number that a scene holds, with the limits that a file is held to."""

from typing import Annotated, TypeAlias

from msgspec import Meta

Coordinate: TypeAlias = Annotated[float, Meta(ge=-1e9, le=1e9)]
Vector: TypeAlias = tuple[Coordinate, Coordinate, Coordinate]
Share: TypeAlias = Annotated[float, Meta(ge=0, le=1)]
Degrees: TypeAlias = Annotated[float, Meta(ge=-720, le=720)]
Elevation: TypeAlias = Annotated[float, Meta(ge=-90, le=90)]

ORIGIN: Vector = (0.0, 0.0, 0.0)
