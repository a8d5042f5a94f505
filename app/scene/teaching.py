"""What a step of a lesson can have beside its scene: a slider that moves by itself, and a question."""

from dataclasses import dataclass
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from app.scene.validation import Validated
from app.scene.values import Entry

LONGEST_CAPTION, MOST_OPTIONS = 1000, 12

Text: TypeAlias = Annotated[str, Meta(max_length=LONGEST_CAPTION)]
Kind: TypeAlias = Literal[
    "choice", "number", "angle", "quaternion", "rotation", "super-rotation", "pose", "slider"
]


@dataclass(frozen=True)
class Sweep(Validated):
    """A slider that runs from one value to another when its step comes up."""

    slider: str
    """The slider's id."""
    start: Entry
    end: Entry
    seconds: Annotated[float, Meta(ge=0.1, le=600)] = 4.0


@dataclass(frozen=True)
class Mistake(Validated):
    """A wrong answer that is worth naming, and what to say to it."""

    answer: Text
    why: Text = ""


@dataclass(frozen=True)
class Question(Validated):
    """What is asked for. The step's caption does the asking.

    Of a choice, `answer` and the mistakes are the texts of the buttons. Otherwise they are expressions:

    - a number, an angle (asked in degrees, but written as an angle such as 90°) or any quaternion, typed;
    - a rotation, of which q and −q are both right, or a super-rotation, whose sign counts, typed;
    - a pose into which the body must be turned, or the value to which `slider` must be set.
    """

    kind: Kind = "choice"
    answer: Text = ""
    mistakes: Annotated[tuple[Mistake, ...], Meta(max_length=MOST_OPTIONS)] = ()
    draws: Annotated[tuple[Text, ...], Meta(max_length=MOST_OPTIONS)] = ()
    """The sets of numbers that Another goes through, each as definitions such as "t = 60°; n = k"."""
    hint: Text = ""
    solution: Text = ""
    slider: str = ""
    pictured: Text = ""
    """An expression for the rotation that the picture shows, where that follows the draw."""
