"""The forms for a step's question and for its motion."""

from typing import Any

import numpy as np
from PySide6.QtWidgets import QDialog, QFormLayout, QPlainTextEdit, QTableWidget, QTableWidgetItem, QWidget

from app.files import questions
from app.files.text import expression
from app.files.text.notation import brief, sentence
from app.scene import lesson
from app.scene.model import Step
from app.scene.teaching import LONGEST_CAPTION, MOST_OPTIONS, Mistake, Question, Sweep
from app.ui import pages
from app.ui.lessons import script
from app.ui.runtime.store import Store
from app.ui.widgets import dialogs
from app.ui.widgets.controls import ComboBox, set_name_and_tooltip
from app.ui.widgets.fields.field_grid import TextField
from app.ui.widgets.layout import plain_label
from app.ui.widgets.sliders import SliderPart

_KINDS = {
    "": "No question",
    "choice": "A choice",
    "number": "A number",
    "angle": "An angle",
    "quaternion": "Any quaternion",
    "rotation": "A rotation: q and −q are both right",
    "super-rotation": "A super-rotation: the sign counts",
    "pose": "A pose to turn the body into",
    "slider": "A value to set a slider to",
}


class _StepForm(QDialog):
    """A form that changes the selected step. It cannot be accepted while `values` raises ValueError."""

    def __init__(self, parent: QWidget, store: Store, step: Step, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(store.style.px(560))
        self.store, self.step, self.form = store, step, QFormLayout(self)
        self._verdict, self._buttons = plain_label(""), dialogs.buttons(self, "Keep")
        self._verdict.setAccessibleName("Verdict")
        self._verdict.setWordWrap(True)

    def values(self) -> tuple[dict[str, Any], str]:
        """The step's new fields, and a line on what they come to."""
        raise NotImplementedError

    def choice(self, name: str, tip: str, options: dict[str, str], chosen: str) -> ComboBox:
        box = ComboBox(self.store, name, tip)
        for value, text in options.items():
            box.addItem(text, value)
        box.setCurrentIndex(max(box.findData(chosen), 0))
        box.currentIndexChanged.connect(self.review)
        self.form.addRow(name, box)
        return box

    def line(self, name: str, example: str, text: str) -> TextField:
        field = TextField(self.store, name, example)
        field.setPlaceholderText(example)
        field.setMaxLength(LONGEST_CAPTION)
        field.setText(text)
        field.textChanged.connect(self.review)
        self.form.addRow(name, field)
        return field

    def sliders(self) -> dict[str, str]:
        return {
            part.id: part.title
            for part in pages.topic_of(self.step.scene).controls
            if isinstance(part, SliderPart)
        }

    def review(self) -> None:
        try:
            verdict, is_sound = self.values()[1], True
        except ValueError as error:
            verdict, is_sound = sentence(error), False
        self._verdict.setText(verdict)
        self._buttons.buttons()[0].setEnabled(is_sound)

    def run(self) -> None:
        self.form.addRow(self._verdict)
        self.form.addRow(self._buttons)
        self.review()
        if dialogs.run(self):
            self.store.edit(self.windowTitle(), lambda scene: lesson.change_step(scene, **self.values()[0]))


class QuestionForm(_StepForm):
    def __init__(self, parent: QWidget, store: Store, step: Step) -> None:
        super().__init__(parent, store, step, "Question")
        old = step.question or Question()
        self._caption = self._lines("Caption", "What this step asks, with $formulas$", step.caption)
        self._kind = self.choice("Asks for", "The kind of answer", _KINDS, old.kind)
        self._slider = self.choice("Slider", "The slider that is to be set", self.sliders(), old.slider)
        self._answer = self.line(
            "Right answer", "The text of a choice, or an expression such as (1 + k)/√2", old.answer
        )
        self._mistakes = QTableWidget(MOST_OPTIONS, 2)
        set_name_and_tooltip(
            self._mistakes, "Wrong answers", "The other choices, or the mistakes worth naming"
        )
        self._mistakes.setHorizontalHeaderLabels(["wrong answer", "what to say to it"])
        self._mistakes.horizontalHeader().setStretchLastSection(True)
        self._mistakes.setColumnWidth(0, store.style.px(150))
        self._mistakes.setTabKeyNavigation(False)
        for (row, column), text in np.ndenumerate([[each.answer, each.why] for each in old.mistakes]):
            self._mistakes.setItem(row, column, QTableWidgetItem(str(text)))
        self._mistakes.itemChanged.connect(self.review)
        self.form.addRow("Wrong answers", self._mistakes)
        self._draws = self._lines(
            "Other numbers",
            "One set a line, such as t = 90°; n = k\nAnother takes the next set, and {{t}} shows t in the caption.",
            "\n".join(old.draws),
        )
        self._pictured = self.line(
            "Picture shows", "A rotation that follows those numbers, such as Rz(t); or nothing", old.pictured
        )
        self._hint = self.line("Hint", "What to think of first", old.hint)
        self._solution = self.line(
            "Worked answer", "With $formulas$, and {{answer}} for the right answer", old.solution
        )

    def _lines(self, name: str, example: str, text: str) -> QPlainTextEdit:
        field = QPlainTextEdit(tabChangesFocus=True, placeholderText=example)
        field.setPlainText(text)
        set_name_and_tooltip(field, name, example)
        field.setMaximumHeight(self.store.style.px(70))
        field.textChanged.connect(self.review)
        self.form.addRow(name, field)
        return field

    def values(self) -> tuple[dict[str, Any], str]:
        if len(caption := self._caption.toPlainText()) > LONGEST_CAPTION:
            raise ValueError(f"a caption holds at most {LONGEST_CAPTION} characters")
        kind = self._kind.currentData()
        self.form.setRowVisible(self._slider, kind == "slider")
        if not kind:
            return {"question": None, "caption": caption}, "The step asks nothing."
        if kind == "slider" and not self._slider.count():
            raise ValueError("this topic has no slider")
        rows = (
            [item.text().strip() if (item := self._mistakes.item(row, column)) else "" for column in range(2)]
            for row in range(MOST_OPTIONS)
        )
        question = Question(
            kind,
            self._answer.text().strip(),
            tuple(Mistake(*row) for row in rows if row[0]),
            tuple(filter(str.strip, self._draws.toPlainText().splitlines())),
            self._hint.text(),
            self._solution.text(),
            self._slider.currentData() if kind == "slider" else "",
            self._pictured.text().strip(),
        )
        if not question.answer:
            raise ValueError("give the right answer")
        if fault := questions.fault_in(question):
            raise ValueError(fault)
        verdict = "With the first numbers, the answer is" if question.draws else "The right answer is"
        return {"question": question, "caption": caption}, questions.posed(question).filled(
            verdict + " {{answer}}."
        )


class MotionForm(_StepForm):
    def __init__(self, parent: QWidget, store: Store, step: Step) -> None:
        super().__init__(parent, store, step, "Motion")
        old = step.sweep
        self._slider = self.choice(
            "Slider",
            "The slider that moves by itself",
            {"": "None"} | self.sliders(),
            old.slider if old else "",
        )
        self._start, self._end = (
            self.line(name, "A value of the slider", brief(value, 6) if old else "")
            for name, value in (("From", old.start if old else 0), ("To", old.end if old else 0))
        )
        self._seconds = self.line("Seconds", "How long it takes", brief(old.seconds) if old else "4")
        still = "" if step.still is None else brief(100 * step.still)
        self._still = self.line(
            "Handout at", "How far through the motion a handout shows the step, in percent; or nothing", still
        )

    def values(self) -> tuple[dict[str, Any], str]:
        percent = expression.number(self._still.text().strip(" %")) if self._still.text().strip() else None
        if percent is not None and not 0 <= percent <= 100:
            raise ValueError("a handout's moment is from 0 to 100 percent")
        fields = {"still": None if percent is None else percent / 100, "sweep": None}
        if not (slider := script.slider_of(self.step, self._slider.currentData())):
            return fields, "No slider moves by itself."
        limits, texts = slider.limits, (self._start.text(), self._end.text())
        allowed = f"{slider.title} runs from {brief(limits.low)} to {brief(limits.high)}{limits.unit}"
        if not all(map(str.strip, texts)):
            raise ValueError(allowed)
        start, end = (expression.number(text, degrees=True) for text in texts)
        if not limits.low <= min(start, end) <= max(start, end) <= limits.high:
            raise ValueError(allowed)
        return {
            **fields,
            "sweep": Sweep(slider.id, start, end, expression.number(self._seconds.text())),
        }, f"{allowed}."
