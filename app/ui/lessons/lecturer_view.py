"""What the lecturer's own display shows while the slides are on another: notes, the next step and a clock."""

import time

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPixmap, QScreen
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.scene.lesson import BLEND_S
from app.scene.model import Scene
from app.ui.lessons import script
from app.ui.lessons.caption import Caption
from app.ui.lessons.stage import Stage
from app.ui.lessons.step_list import DrawSlide
from app.ui.runtime import theme
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button
from app.ui.widgets.layout import STRETCH, Card, column, plain_label, row


class LecturerView(QWidget):
    def __init__(self, window: QWidget, stage: Stage, screen: QScreen, draw: DrawSlide) -> None:
        super().__init__(window, Qt.WindowType.Window)
        self._stage, self._draw, self._began = stage, draw, time.monotonic()
        self.setWindowTitle("Notes – QuatLab")
        self.setAccessibleName("Lecturer's view")
        self.setObjectName("page")
        for attribute in (
            Qt.WidgetAttribute.WA_StyledBackground,
            Qt.WidgetAttribute.WA_ShowWithoutActivating,
        ):
            self.setAttribute(attribute)
        self.addActions(window.actions())  # the presenter's keys also work when this window has been clicked
        room = screen.availableGeometry()
        style = theme.Style(stage.store.style.theme, theme.stage_scale_for(room.width(), room.height()))
        self._store = Store(Scene(), style, self)
        self._notes = Caption(self._store, 19, "Notes")
        self._place, self._clock, self._next = (
            plain_label("", "choice"),
            plain_label("", "choice"),
            plain_label(""),
        )
        self._clock.setAccessibleName("Clock")
        self._next.setAccessibleName("Next slide")
        self._next.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._next.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        back = Button("‹ Back", "The step before (PageUp)", lambda: stage.advance(-1))
        on = Button("Next ›", "The next step (PageDown)", lambda: stage.advance(1))
        cards = row((Card("Notes", (self._notes, 1)), 1), (Card("Next", (self._next, 1)), 1))
        layout = column(row(self._place, STRETCH, self._clock, gap=20), (cards, 1), row(STRETCH, back, on))
        layout.setContentsMargins(14, 14, 14, 14)
        self.setLayout(layout)
        theme.apply_theme(self, style)
        self.setScreen(screen)
        self.setGeometry(room)
        self._next_size = QSize(16, 9) * (room.width() // 35)
        # The next step is drawn once this one has blended in, so that the class sees no stutter.
        self._later = QTimer(self, singleShot=True, interval=round(1200 * BLEND_S))
        self._later.timeout.connect(self._show_next)
        ticks = QTimer(self, interval=1000)
        ticks.timeout.connect(self._show_time)
        ticks.start()
        stage.step_changed.connect(self._show_step)
        self._show_step()
        self._show_time()
        self.showFullScreen()

    def _show_time(self) -> None:
        minutes, seconds = divmod(int(time.monotonic() - self._began), 60)
        self._clock.setText(f"{minutes}:{seconds:02} so far    {time.strftime('%H:%M')}")

    def _show_step(self) -> None:
        stage, asked = self._stage, script.posed(self._stage.step)
        answer = [asked.filled("The first answer: {{answer}}")] if asked else []
        self._place.setText(f"Step {stage.index + 1} of {len(stage.lesson.steps)}")
        self._notes.show_text(
            "\n".join(filter(None, [stage.step.notes, *answer])) or "This step has no notes."
        )
        self._next.setText("" if stage.index + 1 < len(stage.lesson.steps) else "This is the last step.")
        self._later.start()

    def _show_next(self) -> None:
        for step in self._stage.lesson.steps[self._stage.index + 1 :][:1]:
            self._next.setPixmap(QPixmap(self._draw(step, self._next_size, self._stage.store.style.theme)))
