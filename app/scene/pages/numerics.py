"""The Numerics page: the settings of its two experiments."""

from dataclasses import dataclass
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from app.scene.validation import Validated

Count: TypeAlias = Annotated[int, Meta(ge=10, le=1_000_000)]
LARGEST_SEED = 999_999


@dataclass(frozen=True)
class Numerics(Validated):
    topic: Literal["random", "drift"] = "random"
    sampler: Literal["uniform", "axis-angle", "euler"] = "uniform"
    count: Count = 30_000
    seed: Annotated[int, Meta(ge=0, le=LARGEST_SEED)] = 1
    precision: Literal["float16", "float32", "float64"] = "float32"
    steps: Count = 100_000
    repair_every: Literal[0, 1, 100, 10_000] = 0
