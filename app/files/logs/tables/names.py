"""What the names of columns say."""

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

LONGEST_NAME = 200
_MOST_WORDS = 80_000

_UNITS = {
    "s": "s sec secs second seconds",
    "ms": "ms msec msecs milli millis millisecs millisec millisecond milliseconds",
    "us": "us µs μs usec usecs micro micros microsecs microsec microsecond microseconds",
    "ns": "ns nano nsec nsecs nanos nanosec nanosecs nanosecond nanoseconds",
    "min": "min mins minute minutes",
    "h": "h hr hrs hour hours",
    "d": "day days",
    "deg": "deg degs degree degrees grad °",
    "rad": "rad rads radian radians",
}
STATED_SEQUENCE = re.compile(r"(in|ex)trinsic[ _.-]*([xyz]{3})(?![a-z])", re.IGNORECASE)
_UNIT_OF = {spelling: unit for unit, spellings in _UNITS.items() for spelling in spellings.split()}
_PARTS = (
    {"i": "x", "j": "y", "k": "z"}
    | dict.fromkeys(("real", "re", "r", "scalar", "s", "cos"), "w")
    | {c: c for c in "wxyz"}
)
_ANGLES = {
    "roll": "roll bank phi φ rollen rollwinkel roulis alabeo",
    "pitch": "pitch theta θ nick nicken nickwinkel tangage cabeceo",
    "yaw": "yaw heading azimuth psi ψ gier gieren gierwinkel lacet guiñada",
}
_EULER = {spelling: angle for angle, spellings in _ANGLES.items() for spelling in spellings.split()}
_RATES = re.compile(r"rate|speed|vel|acc|gyr|dot|cov|std|sigma|err|bias|twist|mag")
_TIMES = re.compile(r"time|stamp|elapsed|clock|epoch|^(ts|utc|unix|posix|tow|zeit)$")
_DURATIONS = {"delta", "dt", "zone", "diff", "step", "interval", "exposure", "remaining", "timeout"}


class Name(NamedTuple):
    """A column's name, as lower-case words and the unit that it states, if any."""

    words: tuple[str, ...]
    unit: str

    @staticmethod
    @lru_cache(maxsize=10_000)
    def of(text: str) -> "Name":
        text = unicodedata.normalize("NFKC", text[-LONGEST_NAME:].replace("º", "°"))[-LONGEST_NAME:]
        text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", text).lower()
        text = re.sub(r"\W?sin ?\(\w++/2\)", " q", text)  # x·sin(θ/2) is qx
        text = re.sub(r"\((azimuth|yaw|pitch|roll)\b", r" \1 (", text)
        text = re.sub(r"(?:(?<=time)|(?<=stamp))(?=([mun]s|[mun]?secs?|millis|micros|nanos)\b)", " ", text)
        brackets = [inside.strip() for inside in re.findall(r"[\[(]([^\])]*+)[\])]", text)]
        bare = re.sub(r"[\[(](?!\s*(\d+|[wxyz])\s*[\])])[^\])]*+[\])]", " ", text)
        words = re.findall(r"[^\W\d_]+|\d+|°", bare)
        remarks = [word for inside in brackets for word in inside.split()]
        unit = next((_UNIT_OF[word] for word in (*remarks, *words[::-1]) if word in _UNIT_OF), "")
        per_second = any(re.search(r"/\s*s|s\^?-1", part) for part in (text, *brackets))
        kept = [word for word in words if _UNIT_OF.get(word) not in ("deg", "rad")]
        return Name((*kept, "rate") if per_second else tuple(kept), unit)

    @property
    def is_rate(self) -> bool:
        """Whether it names a rate, an error or another sensor's reading, and so no orientation or position."""
        return any(map(_RATES.match, self.words))


class Group(NamedTuple):
    """Columns whose names share a stem, such as "quat x" and "quat y", by the part in which they differ."""

    stem: str
    columns: dict[str, int]


def _split_component(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Yield each way to read a name as a stem and a component w, x, y or z."""
    for place, word in enumerate(words):
        rest = (*words[:place], *words[place + 1 :])
        if word in _PARTS:
            yield " ".join(rest), _PARTS[word]
        elif word == "qc":  # as spacecraft's attitude files name the scalar
            yield " ".join((*rest, "q")), "w"
        elif word[-1] in "wxyz" or (word[-1] in _PARTS and word[:-1] in ("q", "quat")):
            yield " ".join((*words[:place], word[:-1], *words[place + 1 :])), _PARTS[word[-1]]
        elif word[0] in "wxyz" and word[1:] in ("q", "quat", "rot", "pos"):
            yield " ".join((word[1:], *rest)), word[0]


def _split_index(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Yield each way to read a name as a stem and an index, such as 0 or 12."""
    places = [place for place, word in enumerate(words) if word.isdecimal()]
    last_two = [places[-2:]] if len(places) > 1 else []
    for chosen in [[place] for place in places] + last_two:
        yield (
            " ".join(word for place, word in enumerate(words) if place not in chosen),
            "".join(words[place] for place in chosen),
        )


def _split_angle(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Yield each way to read a name as a stem and roll, pitch or yaw."""
    for place, word in enumerate(words):
        if word in _EULER:
            yield (
                " ".join(
                    w for w in (*words[:place], *words[place + 1 :]) if w not in ("x", "y", "z", "angle")
                ),
                _EULER[word],
            )


def angle_of(name: Name) -> tuple[str, str]:
    """The stem of a name, and whether it is "roll", "pitch" or "yaw". Both are "" if it is none."""
    return next(_split_angle(name.words), ("", ""))


def names_in(header: Sequence[str]) -> list[Name]:
    """Parse each name of a header. Too many words in all raise ValueError."""
    names, words = [], 0
    for name in map(Name.of, header):
        names.append(name)
        if (words := words + len(name.words)) > _MOST_WORDS:
            raise ValueError(
                f"the names of its columns have more than {_MOST_WORDS:,} words, which is the limit"
            )
    return names


@lru_cache(maxsize=40)
def _by_stem(names: tuple[Name, ...]) -> dict[str, dict[str, list[int]]]:
    """The columns of each part, for the stems that have enough parts to be a group."""
    found: dict[str, dict[str, list[int]]] = defaultdict(dict)
    for column, name in enumerate(names):
        for stem, part in (
            *_split_component(name.words),
            *_split_index(name.words),
            *_split_angle(name.words),
        ):
            found[stem].setdefault(part, []).append(column)
    return {stem: columns for stem, columns in found.items() if len(columns) >= 3}


def _nearest(columns: list[int], anchor: int) -> int:
    place = bisect_left(columns, anchor)
    return min(columns[max(place - 1, 0) : place + 1], key=lambda column: abs(column - anchor))


def _runs(columns: dict[str, list[int]], parts: Sequence[str], anchor: int) -> Iterator[dict[str, int]]:
    """The ways to find every part among neighbouring columns that include this one."""
    for first in range(anchor - len(parts) + 1, anchor + 1):
        run = {}
        for part in parts:
            place = bisect_left(columns[part], first)
            if place == len(columns[part]) or columns[part][place] >= first + len(parts):
                break
            run[part] = columns[part][place]
        else:
            yield run


def groups(names: Sequence[Name], parts: Sequence[str]) -> list[Group]:
    """Every set of columns whose names differ only in these parts. Where names repeat, neighbours belong together."""
    complete = []
    for stem, columns in _by_stem(tuple(names)).items():
        if not all(part in columns for part in parts):
            continue
        for anchor in min((columns[part] for part in parts), key=len)[:50]:
            runs = list(_runs(columns, parts, anchor)) or [{p: _nearest(columns[p], anchor) for p in parts}]
            complete += [Group(stem, run) for run in runs]
    distinct = {
        tuple(group.columns.values()): group
        for group in complete
        if len(set(group.columns.values())) == len(parts)
    }
    return sorted(distinct.values(), key=lambda group: min(group.columns.values()))


def time_rank(name: Name) -> int:
    """How surely a name means the time, from 0 for not at all to 3."""
    words = [word for word in name.words if word not in _UNIT_OF]
    if words in (["t"], ["time"], ["timestamp"], ["time", "stamp"], ["zeit"], ["temps"], ["tiempo"]):
        return 3
    if any(map(_TIMES.search, words)) and not _DURATIONS & set(words):
        return 2
    is_bare = set(words) <= {"since", "start", "boot", "system", "sys", "gps", "of", "week", "tv"}
    return int((is_bare and name.unit in ("s", "ms", "us", "ns")) or words in (["date"], ["tick"], ["ticks"]))
