"""A file that holds several tables under names of its own: sheets, topics, joints or arrays."""

from collections.abc import Callable, Generator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from app.files.logs.choices import Ambiguous, Choices
from app.files.logs.tables.table import Table
from app.files.logs.track_names import matching
from app.files.text.notation import listed
from app.scene.recording import Recording

_MOST_SEARCHED = 100


class Bundle:
    """Tables by name, each opened when it is needed. `kind` says what they are, as in "topics".

    The track "NAME:REST" is the rotation or body REST in the table NAME.
    """

    def __init__(
        self,
        tracks: Mapping[str, Callable[[], Table]],
        kind: str,
        *,
        y_up: bool = False,
        other_files: tuple[Path, ...] = (),
    ) -> None:
        if not tracks:
            raise ValueError(f"it holds no rotation in any of its {kind}")
        self.tracks, self._kind, self.y_up, self.other_files = tracks, kind, y_up, other_files
        self._previews: dict[str, Table] = {}

    def table(self, name: str) -> Table:
        """A table whose first rows can be looked at any number of times."""
        if name not in self._previews:
            self._previews[name] = self.tracks[name]()
        return self._previews[name]

    def located(self, track: str) -> tuple[str, str]:
        """The name of the table that holds a track, and the track's name inside that table."""
        with suppress(ValueError):
            return matching(self.tracks, track)[0], ""
        for name in self.tracks:
            if track.startswith(f"{name}:"):
                return name, track.removeprefix(f"{name}:")
        if len(self.tracks) == 1:
            return next(iter(self.tracks)), track
        for name in list(self.tracks)[:_MOST_SEARCHED]:
            with suppress(ValueError):
                table = self.table(name)
                matching([*table.bodies(Choices()), *table.plan(Choices()).tracks], track)
                return name, track
        return matching(self.tracks, track)[0], ""

    def read(
        self, name: str, choices: Choices, *, only_first: bool = False
    ) -> Generator[float, None, Recording]:
        """Read the track that `choices` name, or else the first. Yields the share that is done."""
        own, rest = self.located(choices.track)
        table = self.table(own) if only_first else self.tracks[own]()
        recording = yield from table.read(name, replace(choices, track=rest), only_first=only_first)
        if len(self.tracks) == 1:
            return recording
        note = f"Of its {len(self.tracks):,} {self._kind} ({listed(self.tracks)}), {own[:60]} was taken"
        return recording.changed(notes=(f"{note}; --track picks another.", *recording.notes))


def with_rotations(tracks: Mapping[str, Callable[[], Table]]) -> dict[str, Callable[[], Table]]:
    """The tables that hold a rotation, the sure ones first. If there is none, the first, which will say why."""
    ranks = {}
    for name in list(tracks)[:_MOST_SEARCHED] if len(tracks) > 1 else ():
        try:
            tracks[name]().plan(Choices())
            ranks[name] = 0
        except Ambiguous as doubt:
            ranks[name] = 1 if doubt.offers else 2
        except ValueError:
            continue
    ordered = sorted(ranks, key=ranks.__getitem__)
    names = [name for name in ordered if ranks[name] < 2] or ordered[:1] or list(tracks)[:1]
    return {name: tracks[name] for name in names}
