"""Rotation matrices and poses in numbered columns."""

from collections.abc import Iterator, Sequence

import numpy as np

from app.files.logs.tables.evidence import are_rotations
from app.files.logs.tables.head import Head
from app.files.logs.tables.names import Group, Name, groups
from app.files.logs.tables.plan import MATRIX, POSITION


def _numberings(height: int, width: int) -> Iterator[list[str]]:
    for first in (0, 1):
        yield [f"{first + row}{first + column}" for row in range(height) for column in range(width)]
    for first in (0, 1):
        yield [str(first + place) for place in range(height * width)]


def pose_roles(head: Head, columns: Sequence[int]) -> dict[str, int]:
    """The roles of the 9, 12 or 16 entries of a matrix, or {} if they hold no rotation.

    They go row by row, unless that would put the translation of a 4×4 pose into its last row.
    """
    grid = np.reshape(columns, (-1, 3 if len(columns) == 9 else 4))
    values = np.nan_to_num(head.values[:, grid])
    if len(columns) == 16 and values[:, 3, :3].any() and not values[:, :3, 3].any():
        grid = grid.T
    roles = dict(zip(MATRIX, grid[:3, :3].ravel().tolist(), strict=True))
    if not are_rotations(head, list(roles.values())):
        return {}
    return roles | (dict(zip(POSITION, grid[:3, 3].tolist(), strict=True)) if len(columns) > 9 else {})


def named_matrices(head: Head, names: Sequence[Name]) -> list[Group]:
    """The matrices whose columns are numbered by row and column, or straight through."""
    found: list[Group] = []
    taken: set[int] = set()
    for shape in ((4, 4), (3, 4), (3, 3)):
        for group in (group for parts in _numberings(*shape) for group in groups(names, parts)):
            columns = list(group.columns.values())
            if taken.isdisjoint(columns) and (roles := pose_roles(head, columns)):
                found.append(Group(group.stem, roles))
                taken.update(columns)
    return sorted(found, key=lambda group: min(group.columns.values()))
