"""The Animate page: which methods are compared, and what is plotted."""

from dataclasses import dataclass
from typing import Annotated, Literal

from msgspec import Meta

from app.scene.validation import Validated
from app.scene.values import Method


@dataclass(frozen=True)
class Animate(Validated):
    compared: tuple[Method, ...] = ("slerp", "euler", "spline")
    construction: bool = False
    thinning_deg: Annotated[float, Meta(ge=0.01, le=45)] = 2.0
    plotted: Literal["components", "world", "body"] = "components"
    onion_skin: bool = False
