"""What the web page is told of a lesson. It travels as JSON, with names in camel case."""

from msgspec import Struct, field

from app.files import questions
from app.files.questions import Posed, Verdict
from app.files.text import slips

CHECKED = ("choice", "number", "angle", "quaternion", "rotation", "super-rotation")
"""The kinds of question that the page checks. The others need the live scene."""


class _Record(Struct, rename="camel"):
    pass


class Formula(_Record):
    address: str
    source: str
    width_em: float
    depth_em: float
    """How far it reaches below the baseline."""


class Paragraph(_Record):
    role: str
    centred: bool
    words: list[list[str | int]]
    """A number stands for that formula of the lesson."""


class Frame(_Record):
    seconds: float
    pictures: list[int]
    caption: str
    readouts: list[tuple[str, str]]


class Question(_Record):
    """One draw of a question, with all that checking.js needs to judge an answer."""

    kind: str
    answer: list[float]
    tolerance: float
    wrong: list[tuple[list[float], str]]
    choices: list[tuple[str, Verdict]]
    sentences: dict[str, str]
    hint: str
    reason: str
    """What follows the verdict on a right answer."""
    solution: str
    prompt: str = ""


class Draw(_Record):
    frames: list[Frame]
    question: Question | None


class Step(_Record):
    titles: list[str]
    """What each picture of a frame shows."""
    view_count: int
    """How many of the pictures are views. One after those shows read-outs, and stands with the text."""
    motion_end: int
    """The last frame of the motion. Those after it show the Try, or the way to a question's goal."""
    draws: list[Draw]


class Lesson(_Record):
    title: str
    steps: list[Step] = field(default_factory=list)
    pictures: list[str] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
    texts: dict[str, list[Paragraph]] = field(default_factory=dict)
    """Each caption and piece of feedback, typeset, by its source."""


def question(posed: Posed) -> Question:
    asked = posed.question
    choices = posed.choices if asked.kind == "choice" else []
    return Question(
        asked.kind,
        posed.answer.tolist(),
        posed.tolerance,
        [(value.tolist(), posed.filled(why)) for value, why in posed.wrong],
        [(text, questions.check_choice(posed, text)) for text in choices],
        {
            "notWorkedOut": questions.NOT_WORKED_OUT,
            "longAxis": questions.LONG_AXIS,
            "otherSign": slips.OTHER_SIGN,
            "bothSigns": questions.BOTH_SIGNS,
        },
        hint=f"Hint: {posed.filled(asked.hint)}" if asked.hint else "",
        reason=posed.filled(asked.solution),
        solution=posed.filled(posed.filled(asked.solution or "The answer is {{answer}}.")),
    )


def feedback(question: Question) -> list[str]:
    """Every reply that may hold a formula, spelt as page.js will look it up."""
    whys = [why for _, why in question.wrong] + [verdict.text for _, verdict in question.choices]
    rights = [f"✓ {text} {question.reason}" for text in ("Right.", questions.BOTH_SIGNS)]
    return [question.hint, question.solution, *rights, *(f"✗ {why}" for why in whys)]
