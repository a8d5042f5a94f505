"""What the names of columns say."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_UNITS = {
    "s": "s sec secs second seconds",
    "ms": "ms msec millis millisec millisecond milliseconds",
    "us": "us µs μs usec micros microsec microsecond microseconds",
    "ns": "ns nsec nsecs nanos nanosec nanosecs nanosecond nanoseconds",
    "deg": "deg degs degree degrees grad °",
    "rad": "rad rads radian radians",
}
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


class Name(NamedTuple):
    words: tuple[str, ...]
    unit: str

    @staticmethod
    def of(text: str) -> "Name":
        text = unicodedata.normalize("NFKC", text[-200:].replace("º", "°"))
        text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", text).lower()
        text = re.sub(r"\W?sin ?\(\w+/2\)", "", text)  # x·sin(θ/2) is x
        brackets = re.findall(r"[\[(]\s*([^\])]*?)\s*[\])]", text)
        bare = re.sub(r"[\[(](?!\s*(\d+|[wxyz])\s*[\])])[^\])]*[\])]", " ", text)
        words = re.findall(r"[^\W\d_]+|\d+|°", bare)
        unit = next((_UNIT_OF[word] for word in (*brackets, *words[::-1]) if word in _UNIT_OF), "")
        per_second = any(re.search(r"/\s*s|s\^?-1", part) for part in (text, *brackets))
        kept = [word for word in words if _UNIT_OF.get(word) not in ("deg", "rad")]
        return Name((*kept, *["rate"] * per_second), unit)

    @property
    def is_rate(self) -> bool:
        return any(map(_RATES.match, self.words))


class Group(NamedTuple):
    stem: str
    columns: dict[str, int]


def _lettered(words: Sequence[str]) -> Iterator[tuple[str, str]]:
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


def _numbered(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    places = [place for place, word in enumerate(words) if word.isdecimal()]
    for chosen in [[place] for place in places] + [places[-2:]] * (len(places) > 1):
        yield (
            " ".join(word for place, word in enumerate(words) if place not in chosen),
            "".join(words[place] for place in chosen),
        )


def _angled(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    for place, word in enumerate(words):
        if word in _EULER:
            yield (
                " ".join(
                    w for w in (*words[:place], *words[place + 1 :]) if w not in ("x", "y", "z", "angle")
                ),
                _EULER[word],
            )


def groups(names: Sequence[Name], parts: Sequence[str]) -> list[Group]:
    """Every set of columns whose names differ only in these parts. Where names repeat, neighbours belong together."""
    found: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for column, name in enumerate(names):
        for stem, part in (*_lettered(name.words), *_numbered(name.words), *_angled(name.words)):
            found[stem][part].append(column)
    complete = []
    for stem, columns in found.items():
        if not all(columns[part] for part in parts):
            continue
        for anchor in min((columns[part] for part in parts), key=len)[:50]:
            runs = [
                {p: next((c for c in columns[p] if first <= c < first + len(parts)), -1) for p in parts}
                for first in range(anchor - len(parts) + 1, anchor + 1)
            ]
            nearest = {part: min(columns[part], key=lambda column: abs(column - anchor)) for part in parts}
            complete += [
                Group(stem, run) for run in [run for run in runs if -1 not in run.values()] or [nearest]
            ]
    distinct = {
        tuple(group.columns.values()): group
        for group in complete
        if len(set(group.columns.values())) == len(parts)
    }
    return sorted(distinct.values(), key=lambda group: min(group.columns.values()))


def time_rank(name: Name) -> int:
    """How surely a name means the time: 0 not at all."""
    words = [word for word in name.words if word not in _UNIT_OF]
    if words in (["t"], ["time"], ["timestamp"], ["time", "stamp"], ["zeit"], ["temps"], ["tiempo"]):
        return 3
    if any(re.search(r"time|stamp|elapsed|clock|epoch|^ts$|^utc$", word) for word in words) and not {
        "delta",
        "dt",
        "zone",
    } & set(words):
        return 2
    return int(
        (not words and name.unit in ("s", "ms", "us", "ns")) or words in (["date"], ["tick"], ["ticks"])
    )
