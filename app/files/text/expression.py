"""Arithmetic on quaternions as people type it, such as (1+i)/√2 * exp(pi/4 k). Nothing is ever executed."""

import cmath
import math
import re
from collections.abc import Callable

import numpy as np

from app.core import quaternion
from app.core.arrays import Complexes, Quaternions

LONGEST_TEXT = 4000
DEEPEST_NESTING = 32
LARGEST_NUMBER = 1e100

NUMBER = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"

_ONE, _I, _J, _K = np.eye(4, dtype=complex)
_CONSTANTS = {"pi": math.pi * _ONE, "π": math.pi * _ONE, "e": math.e * _ONE, "ı": 1j * _ONE}
_CONSTANTS |= {"i": _I, "j": _J, "k": _K}
_SPELLINGS = str.maketrans(
    dict.fromkeys("−–—‒‐‑﹣－", "-")
    | dict.fromkeys("×·⋅∗", "*")
    | dict.fromkeys("\u00a0\u2009\u202f\u2007", " ")
    | dict.fromkeys("\ufeff\u200b", "")
    | {"÷": "/", "⁄": "/", "º": "°", "˚": "°", "²": "^2", "³": "^3", "½": "(1/2)", "¼": "(1/4)", "，": ","}
    | {"𝐢": "i", "𝐣": "j", "𝐤": "k", "î": "i", "ĵ": "j"}
)


_LATEX = {
    r"\^\{?\\circ\}?": "°",
    r"\\(?:mathbf|mathrm|boldsymbol|hat|vec)\{([ijke])\}": r"\1",
    r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}": r"((\1)/(\2))",
    r"\\sqrt\{([^{}]*)\}": r"√(\1)",
    r"\^\{([^{}]*)\}": r"^(\1)",
    r"\\cdot|\\times": "*",
    r"\\pi": "π",
    r"(?<!\\)\\(?:left|right|[,;!]|(?=sin|cos|tan|exp|sqrt))|\$": "",
}


def _without_latex(text: str) -> str:
    """Rewrite LaTeX as plain arithmetic, from the innermost braces outward."""
    for _ in range(8):
        for command, plain in _LATEX.items():
            text = re.sub(command, plain, text)
    return text


def tidied(text: str) -> str:
    """Normalise typed text to one spelling for each sign, without LaTeX or prefixes such as "np."."""
    if len(text) > LONGEST_TEXT:
        raise ValueError(f"the text has {len(text)} characters, and the limit is {LONGEST_TEXT}")
    text = text.translate(_SPELLINGS).replace("⁻¹", "^(-1)").replace("**", "^")
    if len(text) > LONGEST_TEXT:
        raise ValueError(f"with signs such as ½ spelt out, the text has more than {LONGEST_TEXT} characters")
    text = _without_latex(text) if re.search(r"[\\$]|\^\{", text) else text
    return re.sub(r"\b(?:np|numpy|math|Math)\.", "", text).strip()


def _analytic(function: Callable[[complex], complex]) -> Callable[[Complexes], Complexes]:
    """Extend a function of a complex number to quaternions, in the plane that each shares with 1."""

    def apply(q: Complexes) -> Complexes:
        a, size = complex(q[0]), cmath.sqrt(q[1:] @ q[1:])
        if not q[1:].any():
            return function(a + 0) * _ONE
        if not size:
            raise ValueError("a function of a null quaternion cannot be taken")
        above, below = function(a + 1j * size), function(a - 1j * size)
        return np.append((above + below) / 2, (above - below) / 2j * q[1:] / size)

    return apply


def _inverse(q: Complexes) -> Complexes:
    if not q @ q:
        raise ValueError("the text divides by zero")
    return np.asarray(quaternion.conjugate(q) / (q @ q))


def _power(base: Complexes, exponent: Complexes) -> Complexes:
    if exponent[1:].any():
        if base[1:].any():
            raise ValueError("a quaternion cannot be raised to a quaternion: use exp and log")
        return _FUNCTIONS["exp"](cmath.log(base[0]) * exponent)
    return _analytic(lambda z: z ** complex(exponent[0]))(base)


_FUNCTIONS: dict[str, Callable[[Complexes], Complexes]] = {
    name: _analytic(getattr(cmath, name))
    for name in ("exp", "log", "sqrt", "sinh", "cosh", "tanh", "sin", "cos", "tan", "atanh")
}
_FUNCTIONS |= {
    "ln": _FUNCTIONS["log"],
    "√": _FUNCTIONS["sqrt"],
    "conj": quaternion.conjugate,
    "inv": _inverse,
}
_WORDS = sorted([*_FUNCTIONS, *_CONSTANTS, "degrees", "deg", "radians", "rad"], key=len, reverse=True)
_TOKEN = re.compile(rf"{NUMBER}|{'|'.join(_WORDS)}|[-+*/^()°]")


def _tokens(text: str) -> list[str]:
    if re.search(r"(?<![a-z])(nan|inf|infinity)(?![a-z]{2})|∞", text, re.IGNORECASE):
        raise ValueError("the numbers must be finite, but one is NaN or infinity")
    if stray := _TOKEN.sub("", text).strip():
        words = (word for word in re.findall(r"[^\W\d]+", text) if _TOKEN.sub("", word))
        raise ValueError(
            f"{next(words, stray[0])[:20]!r} is not a number, a unit i, j, k or a known function"
        )
    return _TOKEN.findall(text)


class _Parser:
    """A recursive-descent parser that evaluates an expression as it reads it.

    Writing two things side by side multiplies them, as strongly as * and /: pi/4 k is (π/4) k.
    """

    def __init__(self, text: str) -> None:
        self._rest, self._depth = _tokens(text)[::-1], 0

    def _next(self) -> str:
        return self._rest[-1] if self._rest else ""

    def _take(self, *wanted: str) -> str:
        return self._rest.pop() if self._next() in wanted else ""

    def whole(self) -> Complexes:
        value = self._sum()
        if self._rest:
            raise ValueError(f"{self._next()[:20]!r} stands where a sign such as + or * should")
        return value

    def _sum(self) -> Complexes:
        value = self._product()
        while sign := self._take("+", "-"):
            value = _bounded(value + self._product() * (1 if sign == "+" else -1))
        return value

    def _product(self) -> Complexes:
        value = self._signed()
        while (sign := self._take("*", "/")) or self._next() in ("(", *_CONSTANTS, *_FUNCTIONS):
            factor = self._signed()
            value = _bounded(quaternion.multiply(value, _inverse(factor) if sign == "/" else factor))
        return value

    def _signed(self, *, powers: bool = True) -> Complexes:
        self._depth += 1
        if self._depth > DEEPEST_NESTING:
            raise ValueError(f"the text is nested more than {DEEPEST_NESTING} deep")
        if sign := self._take("+", "-"):
            value = self._signed(powers=powers) * (1 if sign == "+" else -1)
        else:
            value = self._atom()
            if powers and self._take("^"):
                value = _power(value, self._signed())
            if self._take("°", "deg", "degrees"):
                value = value * (math.pi / 180)
            self._take("rad", "radians")
        self._depth -= 1
        return _bounded(value)

    def _atom(self) -> Complexes:
        if not self._rest:
            raise ValueError("the text ends where a number should follow")
        token = self._rest.pop()
        if token == "(":
            value = self._sum()
            if not self._take(")"):
                raise ValueError("a bracket is opened and not closed")
            return value
        if token in _FUNCTIONS:
            return _FUNCTIONS[token](self._signed(powers=False))
        if token in _CONSTANTS:
            return np.asarray(_CONSTANTS[token], dtype=complex)
        if token[0] not in "0123456789.":
            raise ValueError(f"{token!r} stands where a number should")
        return _bounded(np.array([float(token), 0, 0, 0], dtype=complex))


def _bounded(value: Complexes) -> Complexes:
    if not (np.abs(value) <= LARGEST_NUMBER).all():
        raise ValueError(f"a number is larger than {LARGEST_NUMBER:g}")
    return value


def complex_quaternion(text: str) -> Complexes:
    """The value of an expression, in which √−1 or ı is the complex unit. A comma is a decimal comma."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", tidied(text))
    try:
        with np.errstate(all="ignore"):
            return _Parser(text).whole()
    except OverflowError:
        raise ValueError(f"a number is larger than {LARGEST_NUMBER:g}") from None
    except (ZeroDivisionError, ValueError) as error:
        if isinstance(error, ZeroDivisionError) or "math domain" in str(error):
            raise ValueError("the text divides by zero, or takes its logarithm") from None
        raise


def real_quaternion(text: str) -> Quaternions:
    """The value of an expression as a real quaternion. A complex value raises ValueError."""
    value = complex_quaternion(text)
    if np.abs(value.imag).max() > 1e-12 * np.abs(value).max():
        raise ValueError("the value is complex, and only real numbers can stand here")
    return np.array(value.real)


def number(text: str) -> float:
    """The value of an expression such as 1/√2, which must be a real number."""
    value = real_quaternion(text)
    if value[1:].any():
        raise ValueError(f"{text[:20]!r} is a quaternion, where a plain number should stand")
    return float(value[0])
