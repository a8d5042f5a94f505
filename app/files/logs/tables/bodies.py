"""Several bodies in one table, whose rows are told apart by a column such as `sensor_id`."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from app.core.arrays import Indices, Reals
from app.files.logs.tables.head import Head
from app.files.logs.tables.names import names_in
from app.files.logs.tables.plan import FORMS, Plan
from app.files.logs.track_names import matching
from app.files.text.notation import listed

_THINGS = (
    "sensor|device|imu|body|joint|bone|segment|marker|tag|tracker|object|node|link|robot|vehicle|drone|uav"
    "|agent|controller|hand|actor|entity|subject|track|instance|topic|core"
)
_LABELS = "id|name|index|idx|no|nr|num|number|serial|address|label|type"
_SURE = re.compile(rf"(.* )?(({_THINGS}) ?({_LABELS})|child frame( id)?)")
_POSSIBLE = re.compile(rf"(.* )?(id|name|frame|{_THINGS})|label|source|type|address|mac|serial|side|camera")
_MOST_COLUMNS, _MOST_BODIES = 3, 5000


def is_label(words: Sequence[str]) -> bool:
    """Whether the words of a name could be those of a column that tells bodies apart."""
    return bool(_SURE.fullmatch(" ".join(words)) or _POSSIBLE.fullmatch(" ".join(words)))


def _step(values: Reals, lag: int = 1) -> float:
    """The usual size of the change from a row to the one `lag` rows on."""
    return float(np.median(np.abs(values[lag:] - values[:-lag]).sum(axis=-1)))


def take_turns(values: Reals, count: int) -> bool:
    """Whether rows seem to come from `count` bodies in turn, as they resemble the row so many before."""
    return len(values) >= 2 * count > 2 and _step(values) > 4 * _step(values, count)


def _parts_motions(cells: list[str], turns: Reals) -> bool:
    """Whether the rows with the same cell make far smoother motions than all rows do together."""
    if not 2 <= len(set(cells)) <= len(cells) // 2 or any(re.search(r"\d[.,]\d", cell) for cell in cells):
        return False
    if 2 * sum(map(str.__ne__, cells, cells[1:])) < len(cells):
        return False
    apart = turns[np.argsort(cells, kind="stable")]
    return _step(turns) > max(5 * _step(apart), 0.05)


def _counts_rows(cells: list[str]) -> bool:
    """Whether a column numbers or names the rows or the instants, and so no bodies."""
    uses = Counter(cells)
    return len(cells) > 1 and 4 * len(uses) > 3 * len(cells)


class Bodies:
    """The body that each line of a table belongs to. `columns` is empty if nothing can tell bodies apart."""

    def __init__(self, head: Head, plan: Plan) -> None:
        self._head, self._plan = head, plan
        self._codes: dict[tuple[str, ...], int] = {}
        self._lines: list[NDArray[np.int16]] = []
        self.columns, self._is_sure = ([plan.roles["id"]], True) if "id" in plan.roles else self._found()

    def _found(self) -> tuple[list[int], bool]:
        head, taken = self._head, set(self._plan.roles.values())
        names = [" ".join(name.words) for name in names_in(self._plan.header)]
        cells = {c: [row[c] for row in head.rows] for c in range(min(head.width, 400)) if c not in taken}
        labels = {c: each for c, each in cells.items() if any(each) and not (head.values[:, c] % 1 > 0).any()}
        if sure := [c for c in labels if _SURE.fullmatch(names[c]) and not _counts_rows(labels[c])]:
            return ([c for c in sure if "child" in names[c]] or sure)[:_MOST_COLUMNS], True
        turns = np.nan_to_num(head.values[:, [self._plan.roles[role] for role in FORMS[self._plan.form]]])
        if self._plan.form == "quaternion":
            turns = np.abs(turns)  # a flip of sign is no other body
        if shown := [c for c in labels if _parts_motions(labels[c], turns)]:
            return [
                max(shown, key=lambda c: (bool(_POSSIBLE.fullmatch(names[c])), len(set(labels[c]))))
            ], True
        possible = [
            c
            for c in labels
            if _POSSIBLE.fullmatch(names[c])
            and not _counts_rows(labels[c])
            and (re.fullmatch(f"id|{_THINGS}", names[c]) or np.isnan(head.values[:, c]).all())
        ]
        return sorted(possible, key=lambda c: len(set(labels[c])) == 1)[:1], False

    def take(self, lines: list[str]) -> None:
        """Note the body of each of the next lines of the file."""
        dialect, last, codes = self._head.dialect, max(self.columns), []
        for line in lines:
            is_plain = dialect.delimiter and '"' not in line
            cells = line.split(dialect.delimiter, last + 1) if is_plain else dialect.split(line)
            label = tuple([cells[c].strip(" '") for c in self.columns]) if len(cells) > last else ()
            codes.append(self._codes.setdefault(label, len(self._codes)))
        if len(self._codes) > _MOST_BODIES:
            if self._is_sure:
                raise ValueError(f"it has more than {_MOST_BODIES:,} bodies, which is the limit")
            self.columns = []
        else:
            self._lines.append(np.array(codes, np.int16))

    def _codes_of(self, lines: Indices) -> NDArray[np.int16]:
        self._lines = [np.concatenate(self._lines)] if len(self._lines) > 1 else self._lines
        return self._lines[0][lines - 1]

    def tracks(self, lines: Indices, times: Reals | None) -> dict[str, int]:
        """The code of each body that has rows on these lines, by name and in order of appearance."""
        if not self.columns or not len(lines):
            return {}
        codes = self._codes_of(lines)
        present, changes = np.unique(codes).tolist(), np.flatnonzero(np.diff(codes))
        # Labels that are not sure may also name stretches of one motion, or be some other reading.
        overlap = times is not None and 2 * (times[changes + 1] <= times[changes]).sum() > len(changes)
        is_worded = np.isnan(self._head.values[:, self.columns[0]]).all()
        is_id = self._plan.header[self.columns[0]].lower() == "id" and len(present) <= 4
        alternate = (is_worded or is_id) and 4 * len(changes) > max(len(codes), 4 * len(present))
        words = {" ".join(name.words) for name in names_in(self._plan.header)}
        is_counted = times is None and bool({"frame", "sample", "index"} & words)
        in_turn = is_counted and len(changes) == len(present) - 1 and "id" in words
        if not (self._is_sure or overlap or alternate or in_turn):
            return {}
        every = list(self._codes)
        labels = [every[code] or ("",) * len(self.columns) for code in present]
        varying = [n for n in range(len(self.columns)) if len({label[n] for label in labels}) > 1] or [0]
        return {
            "/".join(label[n][:100] for n in varying) or "unnamed": code
            for label, code in zip(labels, present, strict=True)
        }

    def chosen(self, tracks: dict[str, int], track: str, notes: list[str]) -> int:
        """The code of the body called `track`, or for "" of the first."""
        name = matching(tracks, track)[0]
        if len(tracks) > 1:
            title = self._plan.title(self.columns[0])
            notes.append(
                f"It holds {len(tracks):,} bodies by “{title}” ({listed(tracks)}), "
                f"and “{name[:40]}” was taken; --track picks another."
            )
        return tracks[name]

    def are_of(self, code: int, lines: Indices) -> NDArray[np.bool_]:
        """A mask of the lines that belong to one body."""
        return np.asarray(self._codes_of(lines) == code)
