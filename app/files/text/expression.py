"""The value of typed arithmetic on quaternions, such as (1+i)/√2 * exp(pi/4 k) or p = 1+i; p Rz(30°)^-1."""

import numpy as np

from app.core.arrays import Complexes, Quaternions
from app.core.calculation.value import Value
from app.files.text.evaluator import Evaluator, statements
from app.files.text.spelling import check_length, tidied
from app.files.text.tokens import NUMBER, ExpressionError

__all__ = [
    "NUMBER",
    "ExpressionError",
    "complex_quaternion",
    "located",
    "number",
    "real_quaternion",
    "tidied",
]


def _value(text: str, radians: bool = False) -> Value:
    """The value of one expression, which may run over several lines, or of the last of several statements."""
    check_length(text)
    places = statements(text)
    try:
        return Evaluator(text, radians=radians).statement(range(len(text)))
    except ExpressionError:
        if not places or (len(places) > 1 and "=" not in text):
            raise
    evaluator = Evaluator(text, radians=radians)
    for place in places[:-1]:
        evaluator.statement(place)
        if not evaluator.name:
            raise ExpressionError("every line but the last must give a name, as in p = 1 + i", place)
    return evaluator.statement(places[-1])


def complex_quaternion(text: str) -> Complexes:
    """The value of an expression, in which √−1 or ı is the complex unit."""
    return np.array(_value(text).parts, dtype=complex)


def real_quaternion(text: str, *, radians: bool = False) -> Quaternions:
    """The value of an expression as a real quaternion. A complex value raises ValueError.

    With `radians`, an angle without a unit in Rx, Ry or Rz is in radians, and otherwise in degrees.
    """
    return np.array([part + 0.0 for part in _value(text, radians).real_parts()])


def number(text: str, *, degrees: bool = False) -> float:
    """The value of an expression such as 1/√2, which must be a real number.

    An angle such as 30° or π/6 is given in radians, or with `degrees` in degrees.
    """
    if "=" in text and len(statements(text)) < 2:  # in a list, a label may change the order
        raise ValueError(f"{text[:20]!r} has a label, where a plain number should stand")
    found = _value(text)
    w, *vector = found.real_parts()
    if any(vector):
        raise ValueError(f"{text[:20]!r} is a quaternion, where a plain number should stand")
    return round(float(np.degrees(w)), 12) if degrees and found.unit else w + 0.0


def located(cause: str, text: str, place: range) -> str:
    """An error with its place in the text, such as "at column 7, the text divides by zero"."""
    before = text[: place.start].split("\n")
    line = f"line {len(before)}, " if "\n" in text.rstrip() else ""
    return f"at {line}column {len(before[-1]) + 1}, {cause}"
