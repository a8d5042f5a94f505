"""Checking the answer to a question, and naming the mistake in a wrong one."""

import math
import re
import zlib
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from app.core import mistakes, quaternion, rotation
from app.core.arrays import Quaternions
from app.files.text import expression, slips
from app.files.text.calculator import Line, calculate
from app.files.text.notation import brief, sentence, short_text
from app.files.text.spelling import tidied
from app.scene.teaching import Question

PLACEHOLDER = re.compile(r"\{\{([\w-]{1,40})\}\}")
"""A name in double braces, which stands for a value in a caption."""
ROTATIONS = ("rotation", "super-rotation", "pose")
POSE_WITHIN_DEG = 8.0
_WORK_LEFT = re.compile(r"[ijk][^-+,()]*[ijk]|[ijk](\^|\*([-+*/)]|$))|/[ijk]")

LONG_AXIS = "The real part is right, but your axis is not a unit vector. Divide it by its length first."
NOT_WORKED_OUT = "That has the right value. Now work it out, until each term has at most one of i, j and k."
BOTH_SIGNS = "Right. It is −q of our answer, which is the same rotation."


class Wrong(NamedTuple):
    value: Quaternions
    why: str


class Posed(NamedTuple):
    """A question with one draw of its numbers. A number is held as a real quaternion, an angle in degrees."""

    question: Question
    texts: dict[str, str]
    """What each placeholder stands for: the draw's names, and "answer"."""
    answer: Quaternions
    wrong: tuple[Wrong, ...]
    """The mistakes that are recognised, the author's first."""
    pictured: Quaternions | None = None

    def filled(self, text: str) -> str:
        return PLACEHOLDER.sub(lambda match: self.texts.get(match[1], match[0]), text)

    @property
    def choices(self) -> list[str]:
        """The buttons of a choice, in an order that is fixed, but says nothing of which is right."""
        texts = map(self.filled, (self.question.answer, *(each.answer for each in self.question.mistakes)))
        return sorted(set(texts), key=lambda text: zlib.crc32(text.encode()))

    @property
    def tolerance(self) -> float:
        """How far each part of an answer may be off. Two decimals will do, or 1 % of a number."""
        size = abs(self.answer[0])
        if self.question.kind in ("number", "angle"):
            return float(max(0.01 * size, 0.006 if self.question.kind == "number" else 0.3))
        return float(max(0.02 * size, 0.011)) if self.question.kind == "slider" else 0.011


class Verdict(NamedTuple):
    is_right: bool
    text: str


def _usual_mistakes(kind: str, answer: Quaternions) -> Iterator[Wrong]:
    if kind in ROTATIONS:
        for name, value, why in slips.usual(answer):
            if kind != "pose" or name == "inverse":
                yield Wrong(value, why)
    elif kind == "angle":
        yield Wrong(answer / 2, "That is half of it: you gave the half angle where the whole belongs.")
        yield Wrong(answer * 2, "That is twice as much: you gave the whole angle where half of it belongs.")
        yield Wrong(np.radians(answer), "That is the angle in radians. Give it in degrees.")
    elif kind == "quaternion":
        yield Wrong(-answer, "Every sign is the wrong way round.")
        yield Wrong(
            quaternion.conjugate(answer), "The real part is right, but i, j and k have the wrong signs."
        )
        yield Wrong(np.roll(answer, -1), slips.SCALAR_LAST)


@lru_cache(maxsize=32)
def posed(question: Question, draw: int = 0) -> Posed:
    """The question with the numbers of a draw, counted round and round. Raises ValueError if it is faulty."""
    definitions = question.draws[draw % len(question.draws)] if question.draws else ""
    has_decimals = "." in definitions + question.answer

    def shown(line: Line) -> str:
        """Where the author wrote decimals, 0.6 is not shown as 3/5."""
        return (
            line.decimal
            if has_decimals and line.decimal and "/" in line.text and "°" not in line.text
            else line.text
        )

    texts = {line.name: shown(line) for line in calculate(definitions) if line.name}

    def value(source: str, what: str) -> tuple[Quaternions, str]:
        lines = calculate(f"{definitions}\n{source}")
        has_result = bool(lines) and lines[-1].number > definitions.count("\n")
        if error := next((line.error for line in lines if line.error), "" if has_result else "It is empty."):
            raise ValueError(f"{what} of the question cannot be worked out. {error}")
        result = lines[-1].value
        assert result is not None
        in_degrees = question.kind in ("angle", "slider") and lines[-1].text.endswith("°")
        return np.degrees(result) if in_degrees else result, shown(lines[-1])

    def unit(source: str, what: str) -> Quaternions:
        return quaternion.normalize(value(source, what)[0])

    pictured = unit(question.pictured, "The picture") if question.pictured else None
    if question.kind == "choice":
        return Posed(question, texts | {"answer": question.answer}, np.zeros(4), (), pictured)
    answer, texts["answer"] = value(question.answer, "The answer")
    answer = quaternion.normalize(answer) if question.kind in ROTATIONS else answer
    named = [Wrong(value(each.answer, "A mistake")[0], each.why) for each in question.mistakes]
    return Posed(question, texts, answer, (*named, *_usual_mistakes(question.kind, answer)), pictured)


def read_answer(posed: Posed, text: str) -> Quaternions:
    """The value of a typed answer: an expression, or four numbers with the real part first."""
    if not text.strip():
        raise ValueError("type an answer first")
    if posed.question.kind in ("number", "angle"):
        return np.array(
            [
                expression.number(text.strip().removesuffix(" c"), degrees=posed.question.kind == "angle"),
                0,
                0,
                0,
            ]
        )
    cells = text.strip().strip("()[]").split(",")
    if len(cells) == 4:
        return np.array([expression.number(cell) for cell in cells])
    return expression.real_quaternion(text)


def _matches(posed: Posed, given: Quaternions, value: Quaternions, *, either_sign: bool) -> bool:
    if posed.question.kind == "pose":
        return bool(value.any() and math.degrees(rotation.angle_between(given, value)) < POSE_WITHIN_DEG)
    return any(np.abs(given - sign * value).max() <= posed.tolerance for sign in (1, -1)[: 1 + either_sign])


def check(posed: Posed, given: Quaternions) -> Verdict:
    """Whether a value is the answer, and if not, what went wrong."""
    kind, answer = posed.question.kind, posed.answer
    if _matches(posed, given, answer, either_sign=False):
        return Verdict(True, "Right.")
    if kind in ROTATIONS and _matches(posed, given, answer, either_sign=True):
        return Verdict(True, BOTH_SIGNS) if kind == "rotation" else Verdict(False, slips.OTHER_SIGN)
    for value, why in posed.wrong:
        if _matches(posed, given, value, either_sign=kind == "rotation"):
            return Verdict(False, posed.filled(why))
    if kind not in ROTATIONS:
        return Verdict(False, f"Not yet: it is not {short_text(given)}.")
    if kind != "pose" and mistakes.has_long_axis(given, answer, posed.tolerance):
        return Verdict(False, LONG_AXIS)
    if abs((size := float(quaternion.norm(given))) - 1) > 2 * posed.tolerance:
        return Verdict(
            False, f"That has the length {brief(size, 2)}, and a rotation's quaternion has length 1."
        )
    return Verdict(
        False,
        f"Not yet: that is {brief(math.degrees(rotation.angle_between(given, answer)), 0)}° away from the right pose.",
    )


def _is_worked_out(text: str) -> bool:
    """Whether nothing is left to do with i, j or k: no product of them, and no power, conjugate or inverse."""
    text = re.sub(r"sin|pi|\s|#.*", "", tidied(text).lower())
    while not _WORK_LEFT.search(text):
        if not (inner := re.search(r"\([^()]*\)", text)):
            return True
        text = text[: inner.start()] + ("i" if re.search("[ijk]", inner[0]) else "1") + text[inner.end() :]
    return False


def check_typed(posed: Posed, text: str) -> tuple[Verdict, Quaternions]:
    """The verdict on a typed answer, and its value. The question's own sum, typed again, is no answer."""
    verdict = check(posed, given := read_answer(posed, text))
    if verdict.is_right and posed.question.kind == "quaternion" and not _is_worked_out(text):
        verdict = Verdict(False, NOT_WORKED_OUT)
    return verdict, given


def check_choice(posed: Posed, chosen: str) -> Verdict:
    if chosen == posed.filled(posed.question.answer):
        return Verdict(True, "Right.")
    why = next(each.why for each in posed.question.mistakes if posed.filled(each.answer) == chosen)
    return Verdict(False, posed.filled(why) or "Not that one.")


def fault_in(question: Question) -> str:
    """Why a question cannot be asked, or nothing if every draw of it can."""
    try:
        for draw in range(len(question.draws) or 1):
            posed(question, draw)
    except ValueError as error:
        return sentence(error)
    return (
        "A choice needs its right answer and a wrong one."
        if question.kind == "choice" and len(posed(question).choices) < 2
        else ""
    )
