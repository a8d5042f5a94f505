"""Numbers and quaternions as they are shown to people."""

import re
import textwrap
from collections.abc import Callable, Collection, Iterable
from itertools import islice
from typing import Any

import numpy as np

from app.core import exact
from app.core.arrays import Complexes, Quaternions

MINUS = "−"
COMPLEX_UNIT = "√−1"
SIGNS = {1: "+1", -1: "−1", 0: "±"}


def fixed(value: float, decimals: int = 3, *, signed: bool = False) -> str:
    """Format a number with fixed decimals, a real minus sign and never −0.000. From 10⁷ it has an exponent."""
    style = f".{decimals}f" if abs(value) < 1e7 else ".3e"
    return f"{value:{'+' if signed else ''}z{style}}".replace("-", MINUS)


def brief(value: float, decimals: int = 3) -> str:
    """Format a number without trailing zeros, for use inside a sentence."""
    text = fixed(value, decimals)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def scientific(value: float, decimals: int = 1) -> str:
    """Format a number as 2.5×10⁻⁴, unless its plain form is short."""
    if not value or 0.01 <= abs(value) < 1e5:
        return brief(value, decimals + 2)
    digits, power = f"{value:.{decimals}e}".split("e")
    return f"{digits.replace('-', MINUS)}×10{raised(int(power))}"


def raised(power: int) -> str:
    """An integer in superscript digits."""
    return str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def terms(values: Iterable[float], units: Iterable[str], decimals: int = 3) -> str:
    """A sum such as "+0.500 − 0.500 i". Every term has a sign, so the text keeps its width."""
    parts = [
        f"{fixed(value, decimals, signed=True)} {u}".strip() for value, u in zip(values, units, strict=True)
    ]
    return " ".join([parts[0], *(f"{part[0]} {part[1:]}" for part in parts[1:])])


def quaternion_text(q: Iterable[float], decimals: int = 3) -> str:
    return terms(q, ("", "i", "j", "k"), decimals)


def short_text(q: Iterable[float], decimals: int = 3) -> str:
    """A quaternion without the terms and digits that are zero, such as "−3 + i + 2.5k"."""
    pairs = ((brief(value, decimals), unit) for value, unit in zip(q, ("", "i", "j", "k"), strict=True))
    parts = (
        f"{size[:-1]}{unit}" if unit and size.lstrip(MINUS) == "1" else size + unit
        for size, unit in pairs
        if size != "0"
    )
    return " + ".join(parts).replace(f"+ {MINUS}", f"{MINUS} ") or "0"


def _root(whole: int) -> str:
    """The square root of a whole number, with its square factors taken out: 2√3 for 12."""
    outside = max(n for n in range(1, whole + 1) if whole % (n * n) == 0)
    inside = whole // outside**2
    return str(outside) if inside == 1 else f"√{inside}" if outside == 1 else f"{outside}√{inside}"


def exact_text(q: Quaternions) -> str:
    """A unit quaternion in its exact form, such as (1 + k)/√2, or nothing if it has no short one."""
    if not (squares := exact.whole_squares(q)):
        return ""
    parts = []
    for square, unit in zip(squares, ("", "i", "j", "k"), strict=True):
        if square:
            size = "" if abs(square) == 1 and unit else _root(abs(square))
            parts.append(f"{MINUS if square < 0 else '+'} {size}{' ' if '√' in size and unit else ''}{unit}")
    above = " ".join(parts).removeprefix("+ ")
    above = MINUS + above[2:] if above[0] == MINUS else above
    below = _root(sum(map(abs, squares)))
    return above if below == "1" else f"({above})/{f'({below})' if '√' in below[1:] else below}"


def vector_text(vector: Iterable[float], decimals: int = 3) -> str:
    return f"({', '.join(fixed(value, decimals, signed=True) for value in vector)})"


def boost_text(Q: Complexes) -> str:
    """Format a pure boost, whose scalar part is real and whose vector part is imaginary."""
    return f"{fixed(float(Q[0].real))} + {COMPLEX_UNIT} ({terms(np.imag(Q[1:]), 'ijk')})"


def complex_text(value: complex) -> str:
    return terms((value.real, value.imag), ("", COMPLEX_UNIT))


def complex_quaternion_text(name: str, Q: Complexes) -> str:
    """Format "name = Q" in two lines: the real part, then the imaginary part."""
    return f"{name} = {quaternion_text(Q.real)}\n   + {COMPLEX_UNIT} ({quaternion_text(Q.imag)})"


def picture_size(text: str) -> tuple[int, int]:
    """Parse a size such as "1920x1080" into its width and height in pixels."""
    match = re.fullmatch(r"(\d{1,6})\s*[xX×]\s*(\d{1,6})", text.strip())
    if not match or not all(64 <= int(side) <= 8192 for side in match.groups()):
        raise ValueError(f"a size is WxH with sides from 64 to 8192, such as 1920x1080, not {text[:30]!r}")
    return int(match[1]), int(match[2])


def counted(count: int, thing: str) -> str:
    """A count with its noun, such as "1 row" or "1,200 rows"."""
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def listed(items: Collection[Any], write: Callable[[Any], str] = str) -> str:
    """Join the first six items with commas, and say how many more there are."""
    more = f" and {len(items) - 6:,} more" if len(items) > 6 else ""
    return ", ".join(write(item)[:40] for item in islice(items, 6)) + more


def without_flags(notes: str, track_control: str = "“Change reading…”") -> str:
    """Notes for the window, where a flag is no help: --track becomes its control, and other hints go."""
    notes = notes.replace("; --track picks", f"; {track_control} picks")
    # Commands have always printed these words, so only the window gets plainer ones.
    notes = notes.replace("going by their steps", "guessed from the step between rows")
    return re.sub(r"; --[\w-]+ [\w ]+\.", ".", notes)


def wrapped(tip: str) -> str:
    """A tooltip in short lines, so that it covers little of the picture."""
    return textwrap.fill(tip, 56)


def sentence(cause: object) -> str:
    """An error's text with a capital and a full stop. A leading file name keeps its case."""
    text = " ".join(str(cause).split())
    first = text.partition(" ")[0]
    if first.isalpha() and first.isascii() and (len(first) > 1 or first == "a"):
        text = text[0].upper() + text[1:]
    return text if text.endswith((".", "?")) else text + "."
