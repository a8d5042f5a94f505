"""From the rows of a table to a recording, with a note on everything that was assumed or left out."""

from collections.abc import Generator
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from app.core import logs, rotation
from app.core.arrays import Indices, Reals, length
from app.files.logs.choices import TIME_UNITS, Choices
from app.files.logs.tables import times as clock
from app.files.logs.tables import witnesses
from app.files.logs.tables.angles import Angles
from app.files.logs.tables.bodies import Bodies
from app.files.logs.tables.cells import UNIT, moment
from app.files.logs.tables.head import Head, stated_rate
from app.files.logs.tables.names import Name, time_rank
from app.files.logs.tables.plan import FORMS, FRACTIONS, POSITION, Plan
from app.files.logs.tables.producers import WORLD_TO_CAMERA, producer_of
from app.files.logs.tables.rows import Block, Parser
from app.files.logs.track_names import matching
from app.files.text.notation import counted, listed
from app.scene.recording import MOST_ROWS, Provenance, Recording
from app.scene.values import LONGEST_TIME

_USUAL_RATE = 30.0
_LATEST_CLOCK_S = 9e9  # 64 bits of nanoseconds hold no more
_NO_NUMBER = "with NaN or without a number"
TOO_LONG = f"it has more than {MOST_ROWS:,} rows, which is the limit"


def _within(values: Reals, limit: float) -> NDArray[np.bool_]:
    """A mask of the rows whose numbers are all smaller than a limit, and so not NaN."""
    if -limit < values.min(initial=0) and values.max(initial=0) < limit:  # far quicker than row by row
        return np.ones(len(values), dtype=bool)
    return np.asarray(np.abs(values).max(axis=-1) < limit)


def _holds(name: str, track: str) -> bool:
    return " ".join(Name.of(track).words) in name


class Reading:
    """One pass over a table: it collects rows block by block, and then makes the recording and its notes."""

    def __init__(self, head: Head, plan: Plan, choices: Choices) -> None:
        self._head, self._plan, self._choices = head, plan, choices
        self._timed = [role for role in ("t", *FRACTIONS) if role in plan.roles and "t" in plan.roles][:2]
        self._placed = POSITION if "px" in plan.roles else ()
        self._columns = [plan.roles[role] for role in (*self._timed, *FORMS[plan.form], *self._placed)]
        cells = [row[self._columns[0]] for row in head.rows] if self._timed else [""]
        self._text_time = 2 * sum(moment(cell) is not None for cell in cells) > len(cells)
        self._origin, fractional = clock.exact_origin(cells, head.dialect.decimal)
        self._parser = Parser(
            head.dialect, self._columns, text_time=self._text_time, origin=self._origin, fractional=fractional
        )
        self._parts: list[tuple[Reals, Reals, Reals, Indices]] = []
        self._skipped: dict[str, list[Indices]] = {}
        self._notes: list[str] = []
        self._lengths: list[tuple[Indices, Reals]] = [(np.zeros(0, np.intp), np.zeros(0))]
        """The lines whose quaternions are far from the length 1, and their lengths."""
        self._count = self._scaled = 0
        self._bodies = Bodies(head, plan)
        self.settled: dict[str, str] = {}
        """The units and conventions that it was read with, by the fields of `Choices`."""

    def _skip(self, cause: str, lines: Indices) -> None:
        if len(lines):
            self._skipped.setdefault(cause, []).append(lines)

    def _is_truncated(self, lines: list[str], values: Reals) -> bool:
        """Whether the unterminated last line was cut short.

        It was if it has fewer cells than the row before, or ends in a number too short to fit a unit quaternion.
        """
        before, last = (self._head.dialect.split(line.rstrip()) for line in lines)
        if len(last) < len(before) and len(last) - 1 <= max(self._columns):
            return True
        if (
            self._plan.form != "quaternion"
            or len(last) - 1 not in self._columns
            or len(last[-1]) >= len(before[-1])
        ):
            return False
        errors = np.abs(length(np.nan_to_num(values[-50:, len(self._timed) :][:, :4]).clip(-9, 9)) - 1)
        return bool(len(errors) > 2 and errors[-1] > max(10 * np.median(errors[:-1]), 2e-3))

    def take(self, block: Block) -> None:
        if self._bodies.columns:
            self._bodies.take(block.lines)
        values, lines = self._parser.rows(block, self._head.start)
        self._count += len(lines)
        if self._count > MOST_ROWS:
            raise ValueError(TOO_LONG)
        if (
            block.unfinished
            and len(lines) > 1
            and lines[-1] == block.first + len(block.lines)
            and self._is_truncated([block.lines[n - block.first - 1] for n in lines[-2:]], values)
        ):
            self._skip("cut short", lines[-1:])
            values, lines = values[:-1], lines[:-1]
        first, last = len(self._timed), len(self._columns) - len(self._placed)
        if not (sound := _within(values[:, :last], 1e100)).all():
            self._skip(_NO_NUMBER, lines[~sound])
            values, lines = values[sound], lines[sound]
        turns, good = self._checked(values[:, first:last], lines)
        if not good.all():
            self._skip(
                "with a zero quaternion" if self._plan.form == "quaternion" else "with no rotation",
                lines[~good],
            )
            values, turns, lines = values[good], turns[good], lines[good]
        self._parts.append(
            (
                values[:, :first].copy(),
                np.ascontiguousarray(turns),
                values[:, last:].copy(),
                lines.astype(np.uint32),
            )
        )

    def _checked(self, values: Reals, lines: Indices | None = None) -> tuple[Reals, NDArray[np.bool_]]:
        """Convert rows to quaternions, and mark those that are rotations. Angles wait until their unit is known.

        With the rows' `lines`, what had to be mended is recorded.
        """
        if self._plan.form == "quaternion":
            sizes = length(values)
            if lines is not None and (far := np.abs(sizes - 1) > 0.01).any():
                self._lengths.append((lines[far], sizes[far]))
            return values / np.maximum(sizes, 1e-12)[:, None], sizes > 1e-12
        if self._plan.form == "matrix":
            matrices, scales = rotation.without_scale(values.reshape(-1, 3, 3))
            if lines is not None:
                self._scaled += int(np.count_nonzero((scales != 1).any(axis=-1)))
            matrices = matrices.clip(-9, 9)
            q = rotation.fitted(matrices)
            return q, np.abs(rotation.to_matrix(q) - matrices).max(
                axis=(1, 2), initial=0
            ) < rotation.LARGEST_STRETCH
        if self._plan.form == "vector part":
            return values.copy(), length(values) <= rotation.LONGEST_VECTOR_PART
        axisless = (
            ~values[:, :3].any(axis=-1) & (values[:, -1] != 0)
            if self._plan.form == "axis and angle"
            else False
        )
        return values.copy(), np.ones(len(values), dtype=bool) & np.logical_not(axisless)

    def _titles(self, roles: tuple[str, ...]) -> str:
        return ", ".join(self._plan.title(self._plan.roles[role]) for role in roles)

    def _stated_units(self, column: int) -> list[str]:
        """The units that the file gives for a column: in each header, and after its first number."""
        cell = self._head.rows[0][column]
        after = "°" if "°" in cell else found[1] if (found := UNIT.search(cell)) else ""
        return [Name.of(text).unit for text in (*(header[column] for header in self._head.headers), after)]

    def _evenly_spaced(self, lines: Indices, cause: str) -> Reals:
        rate = stated_rate(self._head) or _USUAL_RATE
        self._notes.append(f"{cause}, so rows are spaced evenly, {rate:g} a second.")
        skipped = [part for parts in self._skipped.values() for part in parts]
        return np.asarray(np.searchsorted(np.sort(np.concatenate([lines, *skipped])), lines) / rate)

    def _why_untimed(self) -> str:
        if self._choices.columns:
            return "No column was named as the time"
        for column, title in enumerate(self._plan.header):
            cells = {row[column] for row in self._head.rows}
            is_named = time_rank(Name.of(title)) if title else column == 0
            if is_named and column not in self._columns and len(cells) == 1 and any(cells):
                return f"The times in “{self._plan.title(column)}” are all equal"
        return "No column of times was found"

    def _seconds(self, raw: Reals, lines: Indices) -> tuple[Reals, Decimal]:
        """The time of each row, and what the file's own clock shows at the time 0."""
        if not self._timed:
            return self._evenly_spaced(lines, self._why_untimed()), Decimal(0)
        title, times = self._titles(("t",)), raw[:, 0]
        if len(raw) > 1 and (raw == raw[0]).all():
            return self._evenly_spaced(lines, f"The times in “{title}” are all equal"), Decimal(0)
        name = Name.of(self._plan.header[self._columns[0]])
        if len(self._timed) > 1:
            unit = FRACTIONS[self._timed[1]]
            if raw[:, 1].max() > 1.5 * TIME_UNITS[unit] and not (np.diff(raw[:, 1]) < 0).any():
                title = self._titles((self._timed[1],))  # it runs on past a second, as a clock of its own
                return clock.in_seconds(raw[:, 1], 0, name, title, [unit], self._notes)[:2]
        if self._text_time or len(self._timed) > 1:
            self._notes.append(f"Time is read from “{title}”, counted from the first row.")
            first = self._origin + Decimal(repr(float(times[0])))
            seconds = (clock.past_midnight(times) if self._text_time else times) - times[0]
            if len(self._timed) == 1:
                return np.round(seconds, 6), first
            fine = (raw[:, 1] - raw[0, 1]) / TIME_UNITS[unit]
            return np.round(seconds + fine, 9), first + Decimal(raw[0, 1]) / Decimal(TIME_UNITS[unit])
        stated = [self._choices.time_unit, *self._stated_units(self._columns[0])]
        stated.append(clock.producers_unit(self._head, self._plan.header[self._columns[0]], times))
        seconds, start, self.settled["time_unit"] = clock.in_seconds(
            times, self._origin, name, title, stated, self._notes
        )
        return seconds, start

    def _joined(self) -> tuple[Reals, Reals, Reals, Indices]:
        raw, keys, positions, lines = (np.concatenate(column) for column in zip(*self._parts, strict=True))
        self._parts = [(raw, keys, positions, lines)]
        return self._parts[0]

    def bodies(self) -> dict[str, int]:
        """The bodies in the rows that were taken so far, by name."""
        raw, _, _, lines = self._joined()
        times = raw[:, 0] if self._timed else None
        if len(self._timed) > 1:
            times = raw[:, 0] + raw[:, 1] / TIME_UNITS[FRACTIONS[self._timed[1]]]
        return self._bodies.tracks(lines, times)

    def _rows_of_the_body(self) -> tuple[Reals, Reals, Reals, Indices]:
        """The times, rotations, positions and line numbers of the body that is wanted."""
        bodies, wanted = self.bodies(), self._plan.body
        raw, keys, positions, lines = self._parts.pop()
        if not len(lines):
            raise ValueError(f"it holds no rotation: all its rows are {listed(self._skipped)}")
        if len(bodies) < 2:
            names = [*bodies, *self._plan.tracks]
            if names and not self._choices.columns and not any(_holds(name, wanted) for name in names):
                matching(names, wanted)
            return raw, keys, positions, lines
        code = self._bodies.chosen(bodies, "" if wanted in self._plan.tracks else wanted, self._notes)
        skipped = {cause: np.concatenate(found) for cause, found in self._skipped.items()}
        self._skipped = {}
        for cause, found in skipped.items():
            self._skip(cause, found[self._bodies.are_of(code, found)])
        own = self._bodies.are_of(code, lines)
        return raw[own], keys[own], positions[own], lines[own]

    def _remarks(self) -> list[str]:
        """What the other columns say to the quaternions or matrices of the first rows."""
        sample = np.nan_to_num(self._head.values[:, [self._plan.roles[r] for r in FORMS[self._plan.form]]])
        q, good = self._checked(sample)
        return witnesses.remarks(self._head, q * good[:, None])

    def _provenance(self, lines: Indices) -> Provenance:
        """The provenance of the rows on these lines."""
        normalised, lengths = (np.concatenate(column) for column in zip(*self._lengths, strict=True))
        kept = np.isin(normalised, lines)
        skipped = np.concatenate([lines[:0], *(part for parts in self._skipped.values() for part in parts)])
        return Provenance(
            np.ascontiguousarray(lines), np.sort(skipped).astype(np.intp), normalised[kept], lengths[kept]
        )

    def finish(self, name: str) -> Generator[float, None, Recording]:
        raw, keys, positions, lines = self._rows_of_the_body()
        form, placed = self._plan.form, _within(positions, 1e9)
        unplaced = int(np.count_nonzero(~placed))
        if unplaced == len(lines) or unplaced > max(len(lines) / 5, 3):
            self._notes.append(f"The position is left out, as it is missing in {counted(unplaced, 'row')}.")
            self._placed = ()
        elif unplaced:
            self._skip(_NO_NUMBER, lines[~placed])
            raw, keys, positions, lines = raw[placed], keys[placed], positions[placed], lines[placed]
        if (bad := sum(map(len, self._skipped.get("with no rotation", ())))) > max(len(lines), 3):
            raise ValueError(f"it holds no rotation as a {form} in {bad:,} of its {bad + len(lines):,} rows")
        parts = " (w, x, y, z)" if form == "quaternion" else " (row by row)" if form == "matrix" else ""
        self._notes += [
            *self._plan.notes,
            f"{form[0].upper()}{form[1:]}{parts}: {self._titles(FORMS[form])}.",
        ]
        if form in ("quaternion", "matrix"):
            self._notes += self._remarks()
        else:
            stated = self._stated_units(self._plan.roles[FORMS[form][-1]])
            angles = Angles(self._head, self._plan, self._choices, self._notes)
            keys = yield from angles.turned(keys, stated)
            self.settled |= angles.settled
        producer, title = producer_of(self._head), self._plan.header[self._plan.roles[FORMS[form][0]]]
        if producer.inverse or WORLD_TO_CAMERA.search(title):
            who = producer.title if producer.inverse else "By its names, it"
            self._notes.append(f"{who} stores world to camera, so each pose was inverted.")
            keys, positions = logs.inverse_poses(keys, positions if self._placed else keys[:, 1:])
        self._notes += [f"Position: {self._titles(POSITION)}."] if self._placed else []
        seconds, clock_start = self._seconds(raw, lines)
        yield 0.97
        if len(seconds) > 2 and (seconds[1:] < seconds[:-1]).mean() > 0.9:
            self._notes.append("The newest row comes first, so the order was reversed.")
            seconds, keys, positions, lines = seconds[::-1], keys[::-1], positions[::-1], lines[::-1]
        if not (seconds[1:] > seconds[:-1]).all():
            seconds, order = clock.mended(seconds, keys, self._notes)
            keys, positions, lines = keys[order], positions[order], lines[order]
            good = clock.in_order(seconds)
            self._skip("whose time repeats or runs backwards", lines[~good])
            seconds, keys, positions, lines = seconds[good], keys[good], positions[good], lines[good]
        if seconds[0] < 0:
            self._notes.append(f"Times were moved by {-seconds[0]:g} s, to start at 0.")
            seconds, clock_start = seconds - seconds[0], clock_start + Decimal(seconds[0])
        if seconds[-1] > LONGEST_TIME or (len(seconds) > 1 and np.diff(seconds).min() < 1e-12):
            raise ValueError(
                f"its times must end by {LONGEST_TIME:,.0f} s and lie a picosecond or more apart: check --time-unit"
            )
        if form != "quaternion" and not self._choices.raw_signs:  # a flip would be ours, and not the file's
            keys *= logs.signs(keys)[0][:, None]
        provenance = self._provenance(lines)
        if non_unit := len(provenance.lengths):
            self._notes.append(f"Normalised {counted(non_unit, 'quaternion')} whose length was not 1.")
        if self._scaled:
            self._notes.append(f"Took the scale out of the matrix in {counted(self._scaled, 'row')}.")
        for cause, found in self._skipped.items():
            numbers = np.sort(np.concatenate(found))
            noun = "lines" if len(numbers) > 1 else "line"
            self._notes.append(f"Skipped {counted(len(numbers), 'row')} {cause}: {noun} {listed(numbers)}.")
        return Recording(
            name,
            np.ascontiguousarray(seconds),
            np.ascontiguousarray(keys),
            positions if self._placed else None,
            notes=tuple(self._notes),
            clock_start_ns=round(clock_start.scaleb(9)) if abs(clock_start) < _LATEST_CLOCK_S else 0,
            provenance=provenance,
        )
