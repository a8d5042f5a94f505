"""The calculator: lines such as `p = 1+2i+3j+4k` and `p q - q p`, each with its result and its working."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from app.core.arrays import Quaternions
from app.core.calculation.value import Value
from app.files.text.evaluator import EXACT_WORK, Evaluator, statements
from app.files.text.notation import sentence
from app.files.text.spelling import LONGEST_TEXT, check_length
from app.files.text.tokens import ExpressionError, name_key
from app.files.text.value_notation import decimal_text, shown, value_text
from app.files.text.working import working

__all__ = ["Line", "calculate", "value_text"]


class Line(NamedTuple):
    """One statement and what came of it. Statements that `;` separates have the same `number`."""

    number: int
    """The line of the text, from 0."""
    source: str
    name: str = ""
    value: Quaternions | None = None
    text: str = ""
    """The result, to be shown after = if `is_exact`, and otherwise after ≈."""
    is_exact: bool = False
    decimal: str = ""
    """The result in decimals, if that differs from `text`."""
    working: tuple[str, ...] = ()
    error: str = ""
    place: range = range(0)
    """The characters of the whole text that the error is about."""


@lru_cache(maxsize=2048)  # a keystroke leaves most statements, and the names that they use, as they were
def _evaluated(
    source: str, names: tuple[tuple[str, Value | None], ...], out_of_work: bool
) -> tuple[Line, Value | None, int]:
    """A statement as if it stood alone in the text, its value, and the exact work that it took."""
    evaluator = Evaluator(source, exact=True)
    evaluator.names, evaluator.work = dict(names), EXACT_WORK + 1 if out_of_work else 0
    try:
        value = evaluator.statement(range(len(source)))
    except ExpressionError as error:
        return Line(0, source, evaluator.name, error=sentence(error), place=error.place), None, evaluator.work
    text, is_exact = shown(value)
    decimal = decimal_text(value.parts) + (" rad" if text.endswith("°") else "")
    line = Line(0, source, evaluator.name, None, text, is_exact, "" if decimal == text else decimal)
    return line._replace(working=working(evaluator.steps)), value, evaluator.work


def calculate(text: str) -> list[Line]:
    """Evaluate each statement. It never raises, and a statement with an error does not stop later ones."""
    try:
        check_length(text)
    except ValueError as error:
        number = text.count("\n", 0, LONGEST_TEXT)
        return [Line(number, "", error=sentence(error), place=range(LONGEST_TEXT, len(text)))]
    names: dict[str, Value | None] = {}
    lines, work = [], 0
    for place in statements(text):
        source = text[place.start : place.stop]
        keyed = name_key(source)
        used = tuple(item for item in names.items() if item[0] in keyed)
        line, value, cost = _evaluated(source, used, work > EXACT_WORK)
        work += cost
        if line.name:
            names[name_key(line.name)] = value
        if value is None:
            line = line._replace(place=range(place.start + line.place.start, place.start + line.place.stop))
        else:
            line = line._replace(value=np.array(value.parts) + 0.0)
        lines.append(line._replace(number=text.count("\n", 0, place.start)))
    return lines
