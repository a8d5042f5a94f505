"""Which of a table's columns is its clock."""

from collections.abc import Collection, Sequence

import numpy as np

from app.core.arrays import Reals
from app.files.logs.tables.cells import moment
from app.files.logs.tables.evidence import is_time, moments
from app.files.logs.tables.head import Head
from app.files.logs.tables.names import Name, time_rank
from app.files.logs.tables.plan import FRACTIONS

_MOST_CLOCKS = 20
_FRACTION_OF = {unit: role for role, unit in FRACTIONS.items()}


def _is_stamp(name: Name) -> bool:
    return {"header", "stamp"} <= set(name.words)


def _fraction(head: Head, names: Sequence[Name], column: int, clocks: Collection[int]) -> dict[str, int]:
    """The role of a column that holds the rest of this one's whole seconds, or {} if there is none."""
    name, seconds = names[column], moments(head, column)
    if name.unit not in ("", "s") or not len(seconds) or (seconds % 1).any():
        return {}
    after = names[column + 1].unit if column + 1 < len(names) else ""
    if name.unit == "s" and after == "ns" and {"stamp", "sec", "secs"} & set(name.words):  # as ROS keeps it
        return {"nanoseconds": column + 1}
    for other in clocks:
        parts, role = moments(head, other), _FRACTION_OF.get(names[other].unit)
        if not role or len(parts) != len(seconds) or parts.min() < 0:
            continue
        ticks, falls = np.diff(seconds) > 0, np.diff(parts) < 0
        is_small = parts.max() < {"ms": 1e3, "us": 1e6, "ns": 1e9}[names[other].unit]
        if is_small and np.ptp(parts) > 0 and not (falls & ~ticks).any() and falls.any() == ticks.any():
            return {role: other}
    return {}


def _instants(times: Reals) -> int:
    """How many instants a column tells apart, or 0 if it does not run one way as a clock does."""
    steps = np.diff(times)
    ahead, back = int((steps > 0).sum()), int((steps < 0).sum())
    return 1 + max(ahead, back) if 10 * min(ahead, back) <= max(ahead, back) else 0


def clock_roles(head: Head, names: Sequence[Name], taken: Collection[int]) -> dict[str, int]:
    """The roles of the time columns: a header's stamp, or the best named that tells the rows apart."""
    ranks = {c: rank for c, name in enumerate(names) if c not in taken and (rank := time_rank(name))}
    named = sorted(ranks, key=lambda c: (not _is_stamp(names[c]), -ranks[c]))[:_MOST_CLOCKS]
    texts = [c for c in range(min(head.width, 3)) if moment(head.rows[0][c]) is not None]
    running = [c for c in dict.fromkeys((*named, *texts)) if is_time(head, c)]
    instants = {c: _instants(moments(head, c)) for c in running}
    for column in dict.fromkeys((*named, *texts)):
        fraction = _fraction(head, names, column, named)
        if fraction and any(moments(head, c).any() for c in (column, *fraction.values())):
            return {"t": column, **fraction}
        if column in running:
            own, finest = len(np.unique(moments(head, column))), max(running, key=instants.__getitem__)
            is_coarse = own < 0.9 * instants[finest] and not _is_stamp(names[column])
            return {"t": finest if is_coarse else column}
    # A coarse clock may stand still for all of the first rows.
    still = (c for c in named if ranks[c] > 1 and len(moments(head, c)) == len(head.rows) >= 20)
    return dict(zip("t", still, strict=False))
