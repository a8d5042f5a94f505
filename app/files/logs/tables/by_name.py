"""The roles of columns, as their header names them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from app.files.logs.tables import names as naming
from app.files.logs.tables.cells import moment
from app.files.logs.tables.evidence import are_rotations, are_units, is_time, matches_turns, turns_of
from app.files.logs.tables.head import Head
from app.files.logs.tables.names import Group, Name
from app.files.logs.tables.plan import FORMS, POSITION, Plan
from app.files.text.notation import listed

_TURNS = re.compile(r"\b(r|rot\w*|euler\w*|orientation|angles?)\b")
_QUATERNIONS = re.compile(r"\b(q|quat\w*|e|orientation|rot\w*)\b")
_SETPOINTS = re.compile(r"\b(des|desired|sp|setpoint|target|cmd|command\w*|goal)\b")
_POSITIONS = re.compile(r"\b(p|t|pos\w*|trans\w*|loc\w*|trajectory)\b|^$")


def _with_roles(form: str, group: Group) -> Group:
    """The group with its columns given the roles of a form, in order."""
    return Group(group.stem, dict(zip(FORMS[form], group.columns.values(), strict=True)))


def _numbered_quaternions(head: Head, names: Sequence[Name]) -> Iterator[Group]:
    """Find quaternions in numbered columns such as q0 to q3, and order each as w, x, y, z.

    Roll, pitch and yaw beside them settle the scalar's place. Without those, only a count from 0 does.
    """
    beside = [list(g.columns.values()) for g in naming.groups(names, FORMS["roll, pitch and yaw"])]
    turns = turns_of(head, beside) if beside else None
    for digits in ("0123", "1234"):
        for group in (g for g in naming.groups(names, digits) if _QUATERNIONS.search(g.stem)):
            a, b, c, d = group.columns.values()
            orders = [
                o for o in ([a, b, c, d], [d, a, b, c]) if turns is not None and matches_turns(head, o, turns)
            ]
            # Android numbers its "rotation vector" from 0 with the scalar last.
            if len(orders) != 1:
                orders = [[a, b, c, d]] if digits == "0123" and "vec" not in group.stem else []
            yield from (Group(group.stem, dict(zip("wxyz", order, strict=True))) for order in orders)


def _rotations(head: Head, names: Sequence[Name]) -> Iterator[list[Group]]:
    """The named rotations, form by form, the surest first."""
    lettered = naming.groups(names, "wxyz") + [
        g for g in naming.groups(names, "w123") if g.stem.endswith("q")
    ]
    quaternions = [_with_roles("quaternion", g) for g in (*lettered, *_numbered_quaternions(head, names))]
    yield [group for group in quaternions if are_units(head, list(group.columns.values()))]
    digits = [[a + b for a in run for b in run] for run in ("012", "123")] + [
        list("012345678"),
        list("123456789"),
    ]
    matrices = (_with_roles("matrix", group) for parts in digits for group in naming.groups(names, parts))
    yield [group for group in matrices if are_rotations(head, list(group.columns.values()))]
    yield [group for group in quaternions if not names[group.columns["w"]].is_rate]
    angles = [
        column
        for column, name in enumerate(names)
        if {"angle", "theta"} & set(name.words) and not name.is_rate
    ]
    triples = [group for group in naming.groups(names, "xyz") if not names[group.columns["x"]].is_rate]
    axes = sorted(
        (g for g in triples if re.search(r"axis|^(a|n|u|e|r|rot\w*|)$", g.stem)),
        key=lambda g: "axis" not in g.stem,
    )
    axes = [g for g in axes if "axis" in g.stem or are_units(head, list(g.columns.values()))]
    yield [
        _with_roles("axis and angle", Group(g.stem, g.columns | {"angle": angles[0]}))
        for g in axes[:1]
        if len(angles) == 1
    ]
    yield [
        g for g in naming.groups(names, FORMS["roll, pitch and yaw"]) if not names[g.columns["roll"]].is_rate
    ]
    yield [
        _with_roles("rotation vector", g)
        for g in triples
        if re.search(r"rot ?vec|rotation vec|\brv\b|rvec|axis angle", g.stem)
    ]


def with_time_and_place(head: Head, names: Sequence[Name], group: Group) -> dict[str, int]:
    """The roles of a rotation's columns, plus those of the time and the position that go with it."""
    roles, taken = dict(group.columns), set(group.columns.values())
    ranks = {c: rank for c, name in enumerate(names) if c not in taken and (rank := naming.time_rank(name))}
    for column in sorted(ranks, key=lambda c: -ranks[c]):
        split = column + 1 < len(names) and names[column].unit == "s" and names[column + 1].unit == "ns"
        if split and {"stamp", "sec", "secs"} & set(names[column].words):  # as ROS keeps it
            roles |= {"t": column, "nanoseconds": column + 1}
            break
        if is_time(head, column):
            roles["t"] = column
            break
    else:
        texts = (
            c for c in range(min(head.width, 3)) if moment(head.rows[0][c]) is not None and is_time(head, c)
        )
        roles |= dict(zip("t", texts, strict=False))
    places = [
        g
        for g in naming.groups(names, "xyz")
        if _POSITIONS.search(g.stem) and not taken & set(g.columns.values())
    ]
    places = [
        g
        for g in places
        if not names[g.columns["x"]].is_rate and np.isfinite(head.values[:, g.columns["x"]]).any()
    ]
    if places:
        own = min(
            places,
            key=lambda g: (
                len(set(g.stem.split()) ^ set(group.stem.split())),
                abs(g.columns["x"] - min(taken)),
            ),
        )
        roles |= dict(zip(POSITION, own.columns.values(), strict=True))
    return roles


def from_header(head: Head, track: str) -> Plan | None:
    """Make a plan from the names of the columns, or None if they name no rotation.

    `track` picks one of several rotations.
    """
    named = [(header, naming.names_in(header)) for header in head.headers]
    for kinds in zip(*(_rotations(head, names) for _, names in named), strict=True):
        for found, (header, names) in zip(kinds, named, strict=True):
            if not found:
                continue
            found.sort(key=lambda group: bool(_SETPOINTS.search(group.stem)))
            tracks = [
                re.sub(r"\b(\w{1,2} ){8,}", "", g.stem)[:40].strip()
                or f"column {min(g.columns.values()) + 1}"
                for g in found
            ]
            uses = Counter(tracks)
            tracks = [name if uses[name] == 1 else f"{name} {n}" for n, name in enumerate(tracks, 1)]
            wanted = " ".join(Name.of(track).words)
            matches = [n for n, name in enumerate(tracks) if name == track] or [
                n for n, name in enumerate(tracks) if wanted in name
            ]
            if not matches:
                raise ValueError(f"it has no track called {track[:40]!r}, only {listed(tracks)}")
            note = f"It holds {len(found)} rotations ({listed(tracks)}), and the first of these was taken"
            note += "; --track picks another."
            return Plan(
                with_time_and_place(head, names, found[matches[0]]),
                header,
                (note,) if len(found) > 1 and not track else (),
                tuple(tracks),
            )
    return None


def unordered_angles(head: Head) -> dict[str, int]:
    """The roles of three columns named as turns about x, y and z in no stated order, or {} if there are none."""
    for header in head.headers:
        for group in naming.groups(names := naming.names_in(header), "xyz"):
            if _TURNS.search(group.stem) and not names[group.columns["x"]].is_rate:
                return with_time_and_place(head, names, _with_roles("Euler angles", group))
    return {}
