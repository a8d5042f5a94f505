"""A table of orientations: a text file, or the rows that another format was turned into."""

import io
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import replace
from itertools import chain

from app.files.logs.choices import Choices
from app.files.logs.tables import reader
from app.files.logs.tables.head import head_of, head_with_names
from app.files.logs.tables.plan import Plan
from app.files.logs.tables.roles import plan_for
from app.files.logs.tables.rows import Block, blocks
from app.files.logs.tables.unfolding import unfolding_for
from app.scene.recording import MOST_ROWS, Recording

_HEAD_LINES = 2000
_ROWS_AT_ONCE = 250


class Table:
    """A table of orientations. Making one finds its `head`, and `read` reads its rows.

    With `names`, every line is a row with tabs between its cells. `sequence` is that of its angles, and
    `notes` say where the rows came from.
    """

    def __init__(
        self,
        source: Iterator[Block],
        names: list[str] | None = None,
        *,
        sequence: str = "",
        notes: tuple[str, ...] = (),
    ) -> None:
        self._blocks, self._sequence, self._notes = source, sequence, notes
        self.settled: dict[str, str] = {}
        """The units and conventions of its last reading, by the fields of `Choices`."""
        self._first = next(source, Block("", 0))
        lines = self._first.lines[:_HEAD_LINES]
        self._unfolding = unfolding_for(lines) if names is None else None
        self.head = (
            head_of(self._plain(lines)) if names is None else head_with_names(names, self._first.lines)
        )
        if self._unfolding and self._unfolding.names:
            self.head = replace(
                self.head, headers=[(self._unfolding.names + [""] * self.head.width)[: self.head.width]]
            )

    def _plain(self, lines: list[str]) -> list[str]:
        return list(map(self._unfolding.line, lines)) if self._unfolding else lines

    def _plain_blocks(self) -> Iterator[Block]:
        """All its blocks as plain rows. Unfolding is slow, so those that need it come in shorter parts."""
        done = 0.0
        for block in chain([self._first], self._blocks):
            if not self._unfolding:
                yield block
                continue
            for start in range(0, count := len(block.lines), _HEAD_LINES):
                end = min(start + _HEAD_LINES, count)
                text, share = (
                    "\n".join(self._plain(block.lines[start:end])),
                    done + (block.done - done) * end / count,
                )
                yield Block(text, block.first + start, block.unfinished and end == count, share)
            done = block.done

    def _completed(self, choices: Choices) -> Choices:
        return choices if choices.producer or choices.sequence else replace(choices, sequence=self._sequence)

    def plan(self, choices: Choices) -> Plan:
        """The roles of its columns. Raises `Ambiguous` if neither it nor the choices settle them."""
        return plan_for(self.head, self._completed(choices))

    def _reading(self, choices: Choices) -> reader.Reading:
        plan, choices = self.plan(choices), self._completed(choices)
        return reader.Reading(self.head, plan._replace(notes=(*self._notes, *plan.notes)), choices)

    def _start(self) -> Block:
        return Block("\n".join(self._plain(self._first.lines[: self.head.start + _HEAD_LINES])), 0)

    def bodies(self, choices: Choices) -> list[str]:
        """The names of the bodies in its first rows. Raises ValueError if its columns cannot be read."""
        reading = self._reading(choices)
        reading.take(self._start())
        return list(reading.bodies())

    def read(
        self, name: str, choices: Choices, *, only_first: bool = False
    ) -> Generator[float, None, Recording]:
        """Read the rows into a recording called `name`, yielding the share that is done.

        With `only_first`, it stops after the first rows, and can be read again.
        """
        reading = self._reading(choices)
        self.settled = reading.settled
        if only_first:
            reading.take(self._start())
        for block in () if only_first else self._plain_blocks():
            reading.take(block)
            yield 0.9 * min(block.done, 1)
        return (yield from reading.finish(name))


def text_table(file: io.TextIOBase, characters: int) -> Table:
    """The table in a text of about so many characters."""

    def checked() -> Iterator[Block]:
        for block in blocks(file, characters):
            if not block.first and len(block.lines) > 2 * MOST_ROWS * block.done:
                raise ValueError(reader.TOO_LONG)
            yield block

    return Table(checked())


def in_blocks(lines: Iterable[str], done: Callable[[int], float]) -> Iterator[Block]:
    """Gather lines into short blocks. `done` gives the share of the file that so many lines make up."""
    first, filled, held = 0, 0, []
    for line in lines:
        held.append(line)
        filled += bool(line)
        if filled == _ROWS_AT_ONCE or (first and len(held) >= 20 * _ROWS_AT_ONCE):
            yield Block("\n".join(held), first, done=done(first + len(held)))
            first, filled, held = first + len(held), 0, []
    if held:
        yield Block("\n".join(held), first)
