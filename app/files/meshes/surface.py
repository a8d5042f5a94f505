"""What each format's reader gives, and the checks that they share."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from app.core.arrays import Indices, Reals, Vectors
from app.scene.body import MOST_TRIANGLES, MOST_VERTICES

UNCOLOURED = 0.8
"""The grey of parts without a colour, in a file where others have one."""


@dataclass
class Surface:
    """Faces as a file holds them. Colours are rows of sRGB, from 0 to 1."""

    vertices: Vectors
    corners: NDArray[Any]
    """The indices of every face's vertices, one face after another. They may be out of range."""
    sizes: Indices
    """How many corners each face has."""
    vertex_colours: Reals | None = None
    face_colours: Reals | None = None
    notes: list[str] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)
    """The other files that it was read from."""


def check_counts(*, triangles: int = 0, vertices: int = 0, so_far: bool = False) -> None:
    """Raise ValueError for a count past its limit. `so_far` says that the rest of the file may hold more."""
    for count, most, things in (
        (triangles, MOST_TRIANGLES, "triangles"),
        (vertices, MOST_VERTICES, "vertices"),
    ):
        if count > most:
            raise ValueError(
                f"it has {'at least ' if so_far else ''}{count:,} {things}, and the limit is {most:,}"
            )


def triangle_count(sizes: Indices) -> int:
    """How many triangles faces of these sizes make. One that is too small counts too, as it takes memory."""
    return int(np.maximum(sizes - 2, 1).sum())


def starts_of(sizes: Indices) -> Indices:
    """Where each run starts, when runs of these sizes follow each other."""
    return np.cumsum(sizes) - sizes


def places_in(sizes: Indices) -> Indices:
    """Each item's place in its own run: 0, 1, 0, 1, 2 for the sizes 2 and 3."""
    return np.arange(sizes.sum()) - np.repeat(starts_of(sizes), sizes)
