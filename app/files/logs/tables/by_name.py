"""The roles of columns, as their header names them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from app.files.logs.tables import names as naming
from app.files.logs.tables import producers, witnesses
from app.files.logs.tables.clocks import clock_roles
from app.files.logs.tables.evidence import are_units, are_vector_parts, matches_turns, turns_of, unit_runs
from app.files.logs.tables.head import Head
from app.files.logs.tables.matrices import named_matrices
from app.files.logs.tables.names import STATED_SEQUENCE, Group, Name
from app.files.logs.tables.plan import ABOUT_AXES, FORMS, NAMED_ANGLES, POSITION, Plan
from app.files.text.notation import listed

_MOST_JUDGED = 8
_TURNS = re.compile(r"\b(r|rot\w*|euler\w*|orientation|angles?)\b")
_QUATERNIONS = re.compile(r"\b(q|quat\w*|e|orientation|rot\w*)\b")
_SETPOINTS = re.compile(r"\b(des|desired|sp|setpoint|target|cmd|command\w*|goal)\b")
_CARRIED = re.compile(r"\b(gimb[ae]l|gmb|mount|rc|stick|home|wind)\b")
_AIRCRAFT = re.compile(r"\b(drone|aircraft|uav|flight|vehicle)\b")
_OWN_HEADING = re.compile(r"((compass|true|magnetic|aircraft|drone|imu|attitude|osd)( |$))*")
_VECTORS = re.compile(r"rot ?vec|rotation ?vec|\brv\b|rvec|axis angle")
_POSITIONS = re.compile(r"\b(p|t|pos\w*|trans\w*|loc\w*|trajectory|tvec)\b|^$")


def _with_roles(form: str, group: Group) -> Group:
    """The group with its columns given the roles of a form, in order."""
    return Group(group.stem, dict(zip(FORMS[form], group.columns.values(), strict=True)))


def _is_secondary(group: Group) -> bool:
    """Whether a rotation is only wished for, or is that of a part that the body carries."""
    return bool(_SETPOINTS.search(group.stem) or _CARRIED.search(group.stem))


def _numbered_quaternions(head: Head, names: Sequence[Name]) -> Iterator[Group]:
    """Find quaternions in numbered columns such as q0 to q3, and order each as w, x, y, z.

    The columns beside them settle the scalar's place. Without those, only the producer or a count from 0 does.
    """
    beside = [list(g.columns.values()) for g in naming.groups(names, FORMS[NAMED_ANGLES])]
    turns = turns_of(head, beside) if beside else None
    for digits in ("0123", "1234"):
        found = (g for g in naming.groups(names, digits) if _QUATERNIONS.search(g.stem))
        for number, group in enumerate(found):
            a, b, c, d = group.columns.values()
            both = (a, b, c, d), (d, a, b, c)
            orders = [o for o in both if turns is not None and matches_turns(head, o, turns)]
            if len(orders) != 1 and number < _MOST_JUDGED:
                readings = {order: head.values[:, order] for order in both}
                orders = witnesses.judged(head, readings, accelerometer=digits == "1234").fitting
            if len(orders) != 1 and number < _MOST_JUDGED:
                is_android = "vec" in group.stem and "android" in producers.text_of(head)
                scalar = "last" if is_android else producers.producer_of(head).scalar
                orders = [both[scalar == "last"]] if scalar else []
            if len(orders) != 1:
                orders = [both[0]] if digits == "0123" and "vec" not in group.stem else []
            yield from (Group(group.stem, dict(zip("wxyz", order, strict=True))) for order in orders)


def _completed_vectors(head: Head, names: Sequence[Name], triples: list[Group]) -> Iterator[Group]:
    """Find Android's rotation vectors whose scalar stands beside them under a name of its own."""
    for group in (g for g in triples if _VECTORS.search(g.stem) or re.search(r"\b(q|quat\w*)\b", g.stem)):
        parts = list(group.columns.values())
        for column in (c for c in (max(parts) + 1, min(parts) - 1) if 0 <= c < head.width):
            is_named = {"cos", "scalar", "w", "real"} & set(names[column].words)
            errors = np.abs(np.linalg.norm(head.values[:, [column, *parts]], axis=-1) - 1)
            is_exact = (errors < 1e-4).all() and np.ptp(head.values[:, column]) > 0.01
            if is_exact or (is_named and are_units(head, [column, *parts])):
                yield Group(group.stem, {"w": column} | group.columns)
                break


def _named_angles(names: Sequence[Name]) -> list[Group]:
    """Roll, pitch and yaw of one stem, or a roll and a pitch with a heading such as `compass_heading`."""
    found = naming.groups(names, FORMS[NAMED_ANGLES])
    taken = {column for group in found for column in group.columns.values()}
    loose: dict[str, dict[str, int]] = {}
    for column, (stem, angle) in enumerate(map(naming.angle_of, names)):
        if angle and column not in taken:
            loose.setdefault(stem, {}).setdefault(angle, column)
    for stem, own in [(stem, own) for stem, own in loose.items() if set(own) == {"roll", "pitch"}][:20]:
        headings = (
            other["yaw"]
            for name, other in loose.items()
            if set(other) == {"yaw"}
            and _OWN_HEADING.fullmatch(" ".join(word for word in name.split() if word not in stem.split()))
        )
        if not _CARRIED.search(stem) and (yaw := next(headings, None)) is not None:
            found.append(Group(stem, {"roll": own["roll"], "pitch": own["pitch"], "yaw": yaw}))
    found.sort(key=lambda group: min(group.columns.values()))
    return [group for group in found if not names[group.columns["roll"]].is_rate]


def _rotations(head: Head, names: Sequence[Name]) -> Iterator[list[Group]]:
    """The named rotations, form by form, the surest first."""
    lettered = naming.groups(names, "wxyz") + [
        g for g in naming.groups(names, "w123") if g.stem.endswith("q")
    ]
    quaternions = [_with_roles("quaternion", g) for g in (*lettered, *_numbered_quaternions(head, names))]
    yield [group for group in quaternions if are_units(head, list(group.columns.values()))]
    triples = [group for group in naming.groups(names, "xyz") if not names[group.columns["x"]].is_rate]
    whole = {column for group in quaternions for column in group.columns.values()}
    alone = [group for group in triples if group.columns["x"] not in whole]
    yield list(_completed_vectors(head, names, alone))
    yield named_matrices(head, names)
    yield [group for group in quaternions if not names[group.columns["w"]].is_rate]
    angles = [
        column
        for column, name in enumerate(names)
        if {"angle", "theta"} & set(name.words) and not name.is_rate
    ]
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
    yield _named_angles(names)
    numbered = naming.groups(names, "123")
    yield [_with_roles("Euler angles", g) for g in numbered if STATED_SEQUENCE.search(g.stem)]
    yield [_with_roles("rotation vector", g) for g in alone if _VECTORS.search(g.stem)]
    if not unit_runs(head):
        parts = (g for g in alone if re.search(r"\b(q|quat\w*)$", g.stem))
        yield [g for g in parts if are_vector_parts(head, list(g.columns.values()))]
    else:
        yield []


def with_time_and_place(head: Head, names: Sequence[Name], group: Group) -> dict[str, int]:
    """The roles of a rotation's columns, plus those of the time and the position that go with it."""
    taken = set(group.columns.values())
    roles = group.columns | clock_roles(head, names, taken)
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
    if places and "px" not in roles:
        own = min(
            places,
            key=lambda g: (
                len(set(g.stem.split()) ^ set(group.stem.split())),
                abs(g.columns["x"] - min(taken)),
            ),
        )
        roles |= dict(zip(POSITION, own.columns.values(), strict=True))
    return roles


def _best_named(head: Head) -> tuple[list[Group], list[str], list[Name]] | None:
    """The rotations in the surest form that the header names, the body's own first, with that header."""
    named = [(header, naming.names_in(header)) for header in head.headers]
    secondary = None
    for kinds in zip(*(_rotations(head, names) for _, names in named), strict=True):
        for found, (header, names) in zip(kinds, named, strict=True):
            flies = any(_AIRCRAFT.search(group.stem) for group in found)
            found.sort(key=lambda group: _is_secondary(group) or (flies and "cam" in group.stem))
            if found and not _is_secondary(found[0]):
                return found + (secondary[0] if secondary and secondary[1] is header else []), header, names
            secondary = secondary or ((found, header, names) if found else None)
    return secondary


def _agreement(head: Head, names: Sequence[Name], group: Group) -> list[str]:
    """A note if the table holds a quaternion's rotation a second time, as angles."""
    beside = [list(g.columns.values()) for g in _named_angles(names)[:_MOST_JUDGED]]
    wxyz = [group.columns[part] for part in "wxyz" if "w" in group.columns]
    agrees = wxyz and beside and matches_turns(head, wxyz, turns_of(head, beside))
    return ["The roll, pitch and yaw beside the quaternion bear this reading out."] if agrees else []


def from_header(head: Head, track: str) -> Plan | None:
    """Make a plan from the names of the columns, or None if they name no rotation.

    `track` picks one of several rotations. If it names none, it is left for the bodies in the rows.
    """
    if not (best := _best_named(head)):
        return None
    found, header, names = best
    tracks = [
        re.sub(r"\b(\w{1,2} ){8,}", "", g.stem)[:40].strip() or f"column {min(g.columns.values()) + 1}"
        for g in found
    ]
    uses = Counter(tracks)
    tracks = [name if uses[name] == 1 else f"{name} {n}" for n, name in enumerate(tracks, 1)]
    wanted = " ".join(Name.of(track).words)
    matches = (
        [n for n, name in enumerate(tracks) if name == track]
        or [n for n, name in enumerate(tracks) if name == wanted]
        or [n for n, name in enumerate(tracks) if wanted in name]
    )
    group = found[matches[0] if matches else 0]
    notes = _agreement(head, names, group)
    if len(found) > 1 and not (track and matches):
        notes.append(
            f"It holds {len(found)} rotations ({listed(tracks)}), and the first of these was taken"
            "; --track picks another."
        )
    body = "" if matches and len(found) > 1 else track
    return Plan(with_time_and_place(head, names, group), header, tuple(notes), tuple(tracks), body)


def unordered_angles(head: Head) -> dict[str, int]:
    """The roles of three columns named as turns about x, y and z in no stated order, or {} if there are none."""
    for header in head.headers:
        for group in naming.groups(names := naming.names_in(header), "xyz"):
            if _TURNS.search(group.stem) and not names[group.columns["x"]].is_rate:
                return with_time_and_place(head, names, _with_roles(ABOUT_AXES, group))
    return {}
