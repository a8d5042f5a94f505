"""Lists and matrices of numbers, as people type them and as programs print them."""

import math
import re

import numpy as np

from app.core.arrays import Matrices
from app.files.text.expression import number, tidied

_COMMA_DECIMAL = re.compile(r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?°?")
_USUAL_COUNTS = (3, 4, 9, 12, 16)
_CODE_SYNTAX = re.compile(
    r"""(?xi)
      \\(begin|end)\{\w+\} | \\quad
    | \b(dtype|device|requires_grad|shape|scalar_first)\s*=\s*(\([^()]*\)|[\w.':]+)
    | \bgrad_fn=<\w*> | ^\s*\w+\s*=\s*\d\s?\*\s?\d[ \t]*(?=\n)
    | (?<!\d)\d++\s?[*x]\s?\d++\s++(\w*matrix|array|quaternion|double|single)(\{[^{}]*\})?:?
    | \b(?!(sqrt|sinh?|cosh?|tanh?|exp|log|ln|pi)\b)[a-z_][\w.:]{2,}+\s*+(?=[(\[{])
    | ^\s*\w+\s*= | \bnew\b
    | (?<=[\d.])f\b
    """
)


def _pieces(text: str) -> list[str]:
    """Split text at the separators between numbers. Brackets that hold no comma may be arithmetic."""
    text = re.sub(r"[\[\]{}<>&|⟨⟩\"']|\\\\", " ; ", text)
    kept: list[str] = []
    opened: list[int] = []
    for character in text:
        if character == "(":
            opened.append(len(kept))
        elif character == ")" and opened:
            start = opened.pop()
            if re.search(r"[,;]|[\d.°]\s+-?[\d.]", "".join(kept[start:])):
                kept[start] = character = ";"
        kept.append(character)
    text = re.sub(r"(?<![ \t])[ \t]+(?=[*/^°]|deg|rad|[-+][ \t])", "", "".join(kept))
    return re.findall(r"[^\s,;]+", re.sub(r"(?<=[-+*/^√(])[ \t]+|(?<![ \t])[ \t]++(?=\))", "", text))


def cells(text: str) -> list[str]:
    """The text of each number, without the names and brackets round them."""
    text = _CODE_SYNTAX.sub(" ", tidied(text))
    spaced = re.findall(r"[^\s;()\[\]{}]+", re.sub(r",(?=\s)", " ", text))
    if len(spaced) in _USUAL_COUNTS and all(map(_COMMA_DECIMAL.fullmatch, spaced)):
        return spaced
    return _pieces(text)


def numbers(text: str) -> list[float]:
    """The values in a typed or printed list, each of which may be an expression."""
    return [number(cell) for cell in cells(text)]


def has_length_1(texts: list[str]) -> bool:
    """Whether the numbers make a unit vector, give or take their rounding."""
    return abs(math.hypot(*map(number, texts)) - 1) < 0.01


def square_matrix(text: str, size: int) -> Matrices:
    """Parse a `size`×`size` matrix, row by row."""
    values = numbers(text)
    if len(values) != size * size:
        raise ValueError(
            f"a {size}×{size} matrix needs {size * size} numbers, and the text has {len(values)}"
        )
    return np.reshape(values, (size, size))
