"""The 720° page: the ribbons follow the scene's rotation, and the belt has its own twist."""

from dataclasses import dataclass
from typing import Literal

from app.scene.validation import Validated
from app.scene.values import Share


@dataclass(frozen=True)
class DoubleCover(Validated):
    topic: Literal["ribbons", "belt"] = "ribbons"
    twist_deg: Literal[360, 720] = 720
    untwist: Share = 0.1
