"""Splitting a typed expression into numbers, words and signs."""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from app.core.calculation import functions, value
from app.files.text.spelling import Spelt

NUMBER = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
NAME = r"[^\W\d]\w*+['′]*+"
ELEMENTARY = r"(?i:r(?:ot)?_?([xyz]))"
LONGEST_NAME = 24

UNITS = dict(zip("ijkIJK", [value.QI, value.QJ, value.QK] * 2, strict=True))
CONSTANTS = UNITS | {"pi": value.PI, "π": value.PI, "e": value.E, "ı": value.COMPLEX_UNIT}
ANGLE_UNITS = {"°": "°", "deg": "°", "degrees": "°", "rad": "rad", "radians": "rad"}
FUNCTIONS = {
    "conj": value.conjugate,
    "inverse": value.inverse,
    "norm": functions.norm,
    "normalize": functions.normalize,
    "exp": functions.exp,
    "log": functions.log,
    "sqrt": functions.sqrt,
    "sin": functions.sin,
    "cos": functions.cos,
    "tan": functions.tan,
    "sinh": functions.sinh,
    "cosh": functions.cosh,
    "tanh": functions.tanh,
    "atanh": functions.atanh,
}
SIGNATURES = {
    "dot": "p, q",
    "cross": "u, v",
    "slerp": "p, q, t",
    "rotate": "q, v",
    "turn": "u, v",
    "angle": "p, q",
    "mean": "p, q, …",
}
"""The functions of several arguments. They need their brackets, so their words are free to be names too."""
SYNONYMS = {
    "ln": "log",
    "√": "sqrt",
    "inv": "inverse",
    "conjugate": "conj",
    "abs": "norm",
    "normalise": "normalize",
}
RESERVED = {*CONSTANTS, *ANGLE_UNITS, *FUNCTIONS, *SYNONYMS}

_PIECE = re.compile(
    rf"(?P<number>{NUMBER})|(?P<conjugate>\^ ?(?:\*|\(\*\)))|(?P<sign>[-+*/^()°√|,@])"
    rf"|(?P<elementary>{ELEMENTARY}(?= ?\())|(?P<word>[^\W\d][\w'′]{{0,{LONGEST_NAME}}})|(?P<space>\s+)|(?P<stray>.)"
)
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉′", "0123456789'")


class ExpressionError(ValueError):
    """A mistake in typed text, with the characters that it is about."""

    def __init__(self, cause: str, place: range) -> None:
        super().__init__(cause)
        self.place = place


class Token(NamedTuple):
    kind: str
    """One of number, name, constant, function, call, elementary, rad and end, or a sign itself."""
    text: str
    place: range


def name_key(name: str) -> str:
    """The one form of a name, so that p₁, p_1 and p1 are the same."""
    if len(name) < 2 or (name.isascii() and "_" not in name):
        return name
    return re.sub(r"_(?=\d)", "", name.translate(_SUBSCRIPTS))


def _with_decimal_points(text: str) -> str:
    """Turn decimal commas into points. In a list of arguments or a vector, commas separate."""
    if "," not in text:
        return text
    decimal = {match.end(1) for match in re.finditer(r"(?<![\d.])(?<!\d,)(\d++),\d++(?![.,]\d)", text)}
    characters = list(text)
    opened: list[tuple[bool, bool, list[int]]] = [(False, False, [])]
    for match in re.finditer(rf"((?:{'|'.join(SIGNATURES)}) ?)?\(|[,)]", text + ")" * text.count("(")):
        if match[0] == ",":
            opened[-1][2].append(match.start())
        elif match[0] != ")":
            opened.append((bool(match[1]), bool(match[1]) or opened[-1][1], []))
        elif len(opened) > 1:
            is_call, inside_call, commas = opened.pop()
            if is_call or (inside_call and len(commas) == 2) or not decimal.issuperset(commas):
                decimal.difference_update(commas)
    for index in decimal:
        characters[index] = "."
    return "".join(characters)


def _word(text: str, start: int, stop: int, names: Container[str]) -> tuple[str, str] | None:
    """The kind and the text of the longest known word at `start`, so that pq is p q and ksin is k sin."""
    for end in range(min(stop, start + LONGEST_NAME), start, -1):
        word, after = text[start:end], text[end : end + 2]
        if word in SIGNATURES and after.lstrip(" ").startswith("("):
            return "call", word
        if word in FUNCTIONS or word in SYNONYMS:
            return "function", word
        if word in ANGLE_UNITS:
            return ANGLE_UNITS[word], word
        if not after[:1].isdigit() and (word in CONSTANTS or name_key(word) in names):
            return "constant" if word in CONSTANTS else "name", word
    return None


def _unknown(word: str) -> str:
    if word.lower() in ("nan", "inf", "infinity", "∞"):
        return "the numbers must be finite, but one is NaN or infinity"
    if word in SIGNATURES or re.fullmatch(ELEMENTARY, word):
        return f"brackets must follow, as in {word}({SIGNATURES.get(word, '30°')})"
    if word == "=":
        return "only a single name can stand before =, at the start of a line"
    return f"{word[:20]!r} is not a number, a unit i, j, k, a known function or a name given earlier"


def tokens(source: Spelt, names: Container[str]) -> Iterator[Token]:
    text, start, word_start = _with_decimal_points(source.text), 0, None
    while match := _PIECE.match(text, start):
        kind, piece = match.lastgroup or "", match[0]
        if kind not in ("word", "stray"):
            word_start = None
        elif word_start is None or kind == "stray":
            word_start = start
        if kind == "word" and (known := _word(text, start, match.end(), names)):
            kind, piece = known
        elif kind in ("word", "stray"):
            first = word_start or 0
            raise ExpressionError(_unknown(text[first : match.end()]), source.place(first, match.end()))
        elif kind in ("sign", "conjugate"):
            kind = "^*" if kind == "conjugate" else "function" if piece == "√" else piece
        if kind != "space":
            yield Token(kind, piece, source.place(start, start + len(piece)))
        start += len(piece)
