"""Which column plays which role: as the user says, as the header says, or as a known layout has it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from app.core import rotation
from app.core.arrays import Reals
from app.files.choices import Ambiguous, Choices, listed
from app.files.tables import names as naming
from app.files.tables.cells import moment
from app.files.tables.head import Head
from app.files.tables.names import Group, Name

MATRIX = tuple(f"r{row}{column}" for row in "123" for column in "123")
FORMS = {
    "quaternion": ("w", "x", "y", "z"),
    "matrix": MATRIX,
    "axis and angle": ("ax", "ay", "az", "angle"),
    "rotation vector": ("rx", "ry", "rz"),
    "roll, pitch and yaw": ("roll", "pitch", "yaw"),
    "Euler angles": ("e1", "e2", "e3"),
}
POSITION = ("px", "py", "pz")
ROLES = ("t", *(role for roles in FORMS.values() for role in roles), *POSITION, "nanoseconds")
_SPELLINGS = (
    {"time": "t", "timestamp": "t"} | {f"q{c}": c for c in "wxyz"} | {f"t{c}": f"p{c}" for c in "xyz"}
)
_PLACES = re.compile(r"\b(p|t|pos\w*|trans\w*|loc\w*|trajectory)\b|^$")
_POSE = "r11,r12,r13,px,r21,r22,r23,py,r31,r32,r33,pz"
_LAYOUTS = {
    9: ("a matrix, row by row", ",".join(MATRIX)),
    12: ("a KITTI pose", _POSE),
    16: ("a 4×4 pose, row by row", _POSE),
}


class Plan(NamedTuple):
    roles: dict[str, int]
    header: list[str]
    notes: tuple[str, ...] = ()
    tracks: tuple[str, ...] = ()

    @property
    def form(self) -> str:
        return next((form for form, roles in FORMS.items() if set(roles) <= set(self.roles)), "")

    def title(self, column: int) -> str:
        name = self.header[column]
        return (name if len(name) <= 40 else "…" + name[-24:]) or f"column {column + 1}"


def _share(good: Reals, values: Reals) -> float:
    """Of the rows that have numbers other than zero."""
    filled = np.isfinite(values).all(axis=-1) & values.any(axis=-1)
    return float(good[filled].mean()) if filled.any() else 0.0


def _are_units(head: Head, columns: Sequence[int]) -> bool:
    values = head.values[:, list(columns)]
    return _share(np.abs(np.linalg.norm(values, axis=-1) - 1) < 0.02, values) > 0.6


def _are_rotations(head: Head, columns: Sequence[int]) -> bool:
    values = head.values[:, list(columns)]
    matrices = np.nan_to_num(values).clip(-9, 9).reshape(-1, 3, 3)
    return (
        _share(
            np.abs(matrices @ matrices.swapaxes(-1, -2) - np.eye(3)).max(axis=(1, 2))
            < rotation.LARGEST_STRETCH,
            values,
        )
        >= 0.5
    )


def _unit_runs(head: Head) -> list[int]:
    return [first for first in range(min(head.width, 200) - 3) if _are_units(head, range(first, first + 4))]


def _as(form: str, group: Group) -> Group:
    return Group(group.stem, dict(zip(FORMS[form], group.columns.values(), strict=True)))


def _rotations(head: Head, names: Sequence[Name]) -> Iterator[list[Group]]:
    """The named rotations, form by form, the surest first."""
    lettered, numbered = (naming.groups(names, parts) for parts in ("wxyz", "0123"))
    lettered += [g for g in naming.groups(names, "w123") if g.stem.endswith("q")]
    quaternions = [
        _as("quaternion", g)
        for g in lettered
        + [g for g in numbered if re.search(r"\b(q|quat\w*|e|orientation|rot\w*)\b", g.stem)]
    ]
    yield [group for group in quaternions if _are_units(head, list(group.columns.values()))]
    digits = [[a + b for a in run for b in run] for run in ("012", "123")] + [
        list("012345678"),
        list("123456789"),
    ]
    matrices = (_as("matrix", group) for parts in digits for group in naming.groups(names, parts))
    yield [group for group in matrices if _are_rotations(head, list(group.columns.values()))]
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
    axes = [g for g in axes if "axis" in g.stem or _are_units(head, list(g.columns.values()))]
    yield [
        _as("axis and angle", Group(g.stem, g.columns | {"angle": angles[0]}))
        for g in axes[:1]
        if len(angles) == 1
    ]
    yield [
        g for g in naming.groups(names, FORMS["roll, pitch and yaw"]) if not names[g.columns["roll"]].is_rate
    ]
    yield [
        _as("rotation vector", g)
        for g in triples
        if re.search(r"rot ?vec|rotation vec|\brv\b|rvec|axis angle", g.stem)
    ]


def _is_time(head: Head, column: int) -> bool:
    moments = [
        moment(row[column]) if np.isnan(value) else value
        for row, value in zip(head.rows, head.values[:, column], strict=True)
    ]
    known = np.array([value for value in moments if value is not None])
    return 2 * len(known) > len(moments) and (len(known) < 2 or bool(np.ptp(known) > 0))


def _rises(head: Head, column: int) -> bool:
    steps = np.diff(head.values[:, column])
    return _is_time(head, column) and bool(np.isnan(steps).all() or (steps > 0).mean() > 0.7)


def _with_time_and_place(head: Head, names: Sequence[Name], group: Group) -> dict[str, int]:
    roles, taken = dict(group.columns), set(group.columns.values())
    ranks = {c: rank for c, name in enumerate(names) if c not in taken and (rank := naming.time_rank(name))}
    for column in sorted(ranks, key=lambda c: -ranks[c]):
        split = column + 1 < len(names) and names[column].unit == "s" and names[column + 1].unit == "ns"
        if split and {"stamp", "sec", "secs"} & set(names[column].words):  # as ROS keeps it
            roles |= {"t": column, "nanoseconds": column + 1}
            break
        if _is_time(head, column):
            roles["t"] = column
            break
    else:
        texts = (
            c for c in range(min(head.width, 3)) if moment(head.rows[0][c]) is not None and _is_time(head, c)
        )
        roles |= dict(zip("t", texts, strict=False))
    places = [
        g
        for g in naming.groups(names, "xyz")
        if _PLACES.search(g.stem) and not taken & set(g.columns.values())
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


def _from_header(head: Head, track: str) -> Plan | None:
    named = [(header, [Name.of(text) for text in header]) for header in head.headers]
    for kinds in zip(*(_rotations(head, names) for _, names in named), strict=True):
        for found, (header, names) in zip(kinds, named, strict=True):
            if not found:
                continue
            tracks = [
                re.sub(r"\b(\w{1,2} ){8,}", "", g.stem)[:40].strip()
                or f"column {min(g.columns.values()) + 1}"
                for g in found
            ]
            tracks = [name if tracks.count(name) == 1 else f"{name} {n}" for n, name in enumerate(tracks, 1)]
            wanted = " ".join(Name.of(track).words)
            matches = [n for n, name in enumerate(tracks) if name == track] or [
                n for n, name in enumerate(tracks) if wanted in name
            ]
            if not matches:
                raise ValueError(f"it has no track called {track[:40]!r}, only {listed(tracks)}")
            note = f"It holds {len(found)} rotations ({listed(tracks)}), and the first was taken"
            note += "; --track picks another."
            return Plan(
                _with_time_and_place(head, names, found[matches[0]]),
                header,
                (note,) * (len(found) > 1 and not track),
                tuple(tracks),
            )
    return None


def _in_order(text: str) -> dict[str, int]:
    return {role: column for column, role in enumerate(text.split(",")) if role != "_"}


def _from_layout(head: Head) -> Plan | None:
    header, timed, runs = [""] * head.width, _rises(head, 0), _unit_runs(head)
    if timed and 4 in runs and head.width in (8, 17) and not head.headers:
        euroc = head.width == 17 or (head.dialect.delimiter == "," and head.values[0, 0] > 1e17)
        name, order = ("EuRoC", "w,x,y,z") if euroc else ("TUM", "x,y,z,w")
        return Plan(
            _in_order(f"t,px,py,pz,{order}"),
            header,
            (f"The columns have no names, and were read in the {name} layout.",),
        )
    for lead in (0, 1):
        name, layout = _LAYOUTS.get(head.width - lead, ("", ""))
        roles = _in_order(("t," if timed else "_,") * lead + layout)
        if name and _are_rotations(head, [roles[role] for role in MATRIX]):
            return Plan(roles, header, (f"The columns have no known names, and were read as {name}.",))
    return None


def _suggested(head: Head, order: str) -> str:
    """The roles, if four columns hold a quaternion in this order."""
    runs = _unit_runs(head) or [head.width - 4] * (head.width in (4, 5))
    if not runs:
        raise ValueError(
            "no four neighbouring columns hold unit quaternions: name each column, as in --columns t,w,x,y,z"
        )
    roles = ["_"] * runs[-1] + list(order)
    names = [Name.of(text) for text in (head.headers or [[]])[0]]
    timed = [
        c
        for c in range(runs[-1])
        if (naming.time_rank(names[c]) if names else c == 0 and runs[-1] != 3) and _rises(head, c)
    ]
    for column in timed[:1]:
        roles[column] = "t"
    return ",".join(roles)


def _from_user(head: Head, text: str) -> Plan:
    header = (head.headers or [[""] * head.width])[-1 if len(head.headers) < 2 else 0]
    if text.strip().lower() in ("wxyz", "xyzw"):
        text = _suggested(head, text.strip().lower())
    roles: dict[str, int] = {}
    for place, entry in enumerate(text.split(",") if "," in text else text.split()):
        role, named, where = (part.strip() for part in entry.partition("="))
        role = _SPELLINGS.get(role.lower(), role.lower())
        if role in ("", "_", "-", "skip"):
            continue
        if role not in ROLES or role in roles:
            raise ValueError(
                f"--columns takes each of {', '.join(ROLES)} at most once, and _ to skip, but not {entry[:20]!r}"
            )
        titles = (
            c for names in head.headers for c, name in enumerate(names) if name.lower() == where.lower()
        )
        roles[role] = place if not named else int(where[:9]) - 1 if where.isdecimal() else next(titles, -1)
        if not 0 <= roles[role] < head.width:
            raise ValueError(
                f"--columns asks for {where[:40] or f'column {place + 1}'}, which is not among its {head.width} columns"
            )
    plan = Plan(roles, header)
    if set(roles) - {"t", "nanoseconds"} not in (
        {*FORMS.get(plan.form, "?")},
        {*FORMS.get(plan.form, "?"), *POSITION},
    ):
        raise ValueError(
            "--columns must name one whole rotation, such as w,x,y,z or roll,pitch,yaw, and all of px,py,pz or none"
        )
    return plan


def plan_for(head: Head, choices: Choices) -> Plan:
    if choices.columns:
        return _from_user(head, choices.columns)
    if plan := _from_header(head, choices.track) or _from_layout(head):
        return plan
    for header in head.headers:
        for group in naming.groups(names := [Name.of(text) for text in header], "xyz"):
            if (
                re.search(r"\b(r|rot\w*|euler\w*|orientation|angles?)\b", group.stem)
                and not names[group.columns["x"]].is_rate
            ):
                roles = _with_time_and_place(head, names, _as("Euler angles", group))
                spec = ",".join(f"{role}={column + 1}" for role, column in roles.items() if role in ROLES)
                if not _unit_runs(head):
                    raise Ambiguous(
                        f"its three angles do not say in which order they turn: "
                        f"add, for example, --columns {spec} --sequence xyz",
                        spec,
                    )
    if _unit_runs(head) or (head.width == 4 and not head.headers):
        first, last = _suggested(head, "wxyz"), _suggested(head, "xyzw")
        raise Ambiguous(
            f"it does not say whether the scalar comes first or last: add --columns {first} or --columns {last}",
            first,
        )
    found = f"the columns {listed(head.headers[-1])}" if head.headers else f"its {head.width} unnamed columns"
    raise Ambiguous(
        f"it holds no rotation that can be recognised in {found}; if it has one, name it with --columns"
    )
