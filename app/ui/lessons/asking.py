"""A question on a slide: answering it, and the pictures of what went wrong."""

import math
import textwrap
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.files import questions
from app.files.questions import Posed, Verdict
from app.files.text.notation import brief, sentence
from app.scene.model import Scene, Step
from app.scene.turn import Turn
from app.ui.gl import bodies
from app.ui.gl.canvas import Canvas
from app.ui.gl.transform import floats
from app.ui.lessons import script
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.views import figures
from app.ui.views.legend import LegendEntry
from app.ui.views.sketch import Drawing, Sketch
from app.ui.views.space import View3D
from app.ui.widgets.controls import Button
from app.ui.widgets.fields.field_grid import TextField
from app.ui.widgets.layout import column, container, row
from app.ui.widgets.stack import Stack

TYPED = {
    "number": "A number, such as 0.5 or 1/√2",
    "angle": "An angle in degrees",
    "quaternion": "Such as 1 + 2i − k",
    "rotation": "Such as (1 + i)/√2 or 0.71 + 0.71i",
    "super-rotation": "Such as (1 + i)/√2 or 0.71 + 0.71i",
}
"""The kinds of question whose answer is typed, each with its prompt."""


class Attempt:
    """How far the student has come with a step's question. It is never saved."""

    def __init__(self, store: Store, step: Step, solved: Callable[[], object]) -> None:
        self._store, self.step, self._solved = store, step, solved
        self.draw = self.help_given = 0
        self.verdict: Verdict | None = None
        self.given: tuple[float, ...] = ()
        """The last answer, if it was a wrong value."""

    @property
    def posed(self) -> Posed:
        posed = script.posed(self.step, self.draw)
        assert posed
        return posed

    def _judge(self, verdict: Verdict, given: ArrayLike = ()) -> None:
        self.verdict, self.given = verdict, () if verdict.is_right else floats(given)
        if verdict.is_right and self.help_given < 2:
            self._solved()
        self._store.notify()

    def choose(self, text: str) -> None:
        self._judge(questions.check_choice(self.posed, text))

    def check(self, text: str) -> None:
        """Check the typed text or, if the question asks for a goal, the scene."""
        question, scene = self.posed.question, self._store.scene
        if question.kind == "pose":
            given = scene.turn.quaternion
        elif question.kind == "slider" and (slider := script.slider_of(self.step, question.slider)):
            given = np.array([slider.lens.get(scene), 0, 0, 0])
        else:
            self._check_typed(text)
            return
        self._judge(questions.check(self.posed, given), given)

    def _check_typed(self, text: str) -> None:
        try:
            verdict, given = questions.check_typed(self.posed, text)
        except ValueError as error:
            self._judge(Verdict(False, sentence(error).replace("$", "\\$")))
        else:
            self._judge(verdict, () if verdict.text == questions.NOT_WORKED_OUT else given)

    def help(self) -> None:
        """Give the hint, and the next time the worked answer."""
        self.help_given = 1 if self.posed.question.hint and not self.help_given else 2
        self.verdict = None
        self._store.notify()

    def another(self) -> None:
        self.draw, self.help_given, self.verdict, self.given = self.draw + 1, 0, None, ()
        self._store.set_scene(script.first_scene(self.step, self.draw))
        self._store.notify()

    def feedback(self) -> str:
        posed, verdict = self.posed, self.verdict
        solution = posed.filled(posed.question.solution or "The answer is {{answer}}.")
        if verdict:
            return (
                f"✓ {verdict.text} {posed.filled(posed.question.solution)}"
                if verdict.is_right
                else f"✗ {verdict.text}"
            )
        return ("", f"Hint: {posed.filled(posed.question.hint)}", solution)[self.help_given]


def _choices(store: Store, attempt: Attempt, _: int) -> QWidget:
    def button(text: str) -> Button:
        choice = Button(
            textwrap.fill(text, 34).replace("&", "&&"),
            "Choose this answer",
            partial(attempt.choose, text),
            text,
        )
        choice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        choice.setObjectName("choice")
        return choice

    return container(column(*map(button, attempt.posed.choices), gap=4))


def answer_panel(store: Store, attempt: Attempt) -> QWidget:
    """The buttons or the field to answer with, and Hint and Another."""
    question = attempt.posed.question
    helping = Button("Hint", "First a hint, and then the worked answer", attempt.help, "Hint")
    store.follow(
        helping,
        lambda _: bool(question.hint and not attempt.help_given),
        lambda hints: helping.setText("Hint" if hints else "Show the answer"),
    )
    buttons: list[QWidget] = [helping]
    if len(question.draws) > 1:
        buttons.append(Button("Another", "The same question with other numbers", attempt.another))
    if question.kind == "choice":
        choices = Stack(store, lambda _: attempt.draw, partial(_choices, store, attempt), keep=False)
        choices.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        return container(column(choices, row(*buttons)))
    field = TextField(store, "Answer", "Type your answer, and press Enter")
    field.setPlaceholderText(TYPED.get(question.kind, ""))
    field.setObjectName("choice")

    def enter() -> None:
        attempt.check(field.text())
        if not (attempt.verdict and attempt.verdict.is_right):
            # Once the stage has taken the focus, take it back as Tab would, with the text selected.
            QTimer.singleShot(1, field, partial(field.setFocus, Qt.FocusReason.TabFocusReason))

    field.returnPressed.connect(enter)
    store.follow(field, lambda _: attempt.draw, lambda draw: field.clear() if draw else None)
    check = Button("Check", "Check your answer", lambda: attempt.check(field.text()))
    panel = container(column(field, row(check, *buttons)))
    field.setVisible(question.kind in TYPED)
    panel.setFocusProxy(field)
    return panel


class PoseView(View3D):
    """The body in a pose that belongs to the question, and not to the scene."""

    camera_name = "cube"
    shows_body = True

    def __init__(self, store: Store, title: str, q: Callable[[], tuple[float, ...]], role: str) -> None:
        self._title, self._q, self._role = title, q, role
        super().__init__(store)
        self.setAccessibleName(title)

    def depends_on(self, scene: Scene) -> object:
        return self._q()

    def titles(self, scene: Scene) -> tuple[str, str]:
        return self._title, "" if any(self._q()) else "zero is no rotation"

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        if any(self._q()):
            turn = Turn.of(self._q())
            placed = bodies.draw(canvas, scene.body, turn.quaternion, axes=[turn.unit_axis])
            figures.world_axes(canvas)
            figures.body_axes(canvas, placed)
            if self._role:
                figures.axis_and_angle(canvas, turn.unit_axis, turn.angle_deg, role=self._role)


class Bars(Drawing):
    """A wrong number or quaternion beside the right one, part by part. The right one's numbers are not told."""

    def __init__(self, store: Store, attempt: Attempt) -> None:
        super().__init__(store, "Your answer", "Your answer beside the right one", lambda _: attempt.given)
        self._attempt = attempt
        self.setAccessibleName("Your answer and the right one")
        self.heading.entries = [LegendEntry("thick", "error", "yours"), LegendEntry("thick", "y", "right")]

    def paint_body(self, painter: QPainter) -> None:
        if not self._attempt.given:
            return
        count, area = 4 if self._attempt.posed.question.kind == "quaternion" else 1, self.area()
        values = np.array([self._attempt.given, self._attempt.posed.answer])[:, :count]
        low, high = min(values.min(), 0), max(values.max(), 0)
        heights = values / (high - low or 1)
        unit = max(area.height() - self.store.style.px(90), 1)
        sketch = Sketch(
            self.store.style,
            QPointF(area.center().x(), area.top() + self.store.style.px(28) + unit * heights.max(initial=0)),
            unit,
        )
        step = area.width() / unit / max(count, 2)
        sketch.segments(painter, [(-count * step / 2, 0), (count * step / 2, 0)], "grid", 2)
        painter.setFont(self.store.style.font(16))
        for part in range(count):
            middle = (part - (count - 1) / 2) * step
            for side, height, role in zip((-1, 1), heights[:, part], ("error", "y"), strict=True):
                near, far = middle + 0.02 * side * step, middle + 0.36 * side * step
                sketch.fill(painter, [(near, 0), (far, 0), (far, height), (near, height)], role, 0.9)
            sketch.text(
                painter,
                brief(values[0, part], 2),
                (middle - 0.19 * step, heights[0, part]),
                "error",
                0,
                math.copysign(13, heights[0, part]),
            )
            if count > 1:
                sketch.text(
                    painter,
                    ("real", *"ijk")[part],
                    (middle, heights.min(initial=0)),
                    ("text", *AXES)[part],
                    0,
                    -42,
                )


def comparison(store: Store, attempt: Attempt) -> QWidget:
    """The student's wrong answer, drawn beside the right one."""
    if attempt.posed.question.kind not in questions.ROTATIONS:
        return Bars(store, attempt)
    yours = PoseView(store, "Your answer", lambda: attempt.given, "error")
    return container(row(yours, PoseView(store, "The right one", lambda: floats(attempt.posed.answer), "y")))


def goal_view(store: Store, attempt: Attempt) -> PoseView:
    return PoseView(store, "The goal", lambda: floats(attempt.posed.answer), "")
