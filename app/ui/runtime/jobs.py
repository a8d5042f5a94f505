"""Long work, done in short slices between the window's events, so that it can show progress and be cancelled."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from app.files.work import Work

_SLICE_S = 0.025


@dataclass(eq=False)
class Job:
    """A piece of long work, with what to call when it is done or has failed."""

    title: str
    work: Work
    done: Callable[[Any], object] = lambda result: None
    failed: Callable[[ValueError], object] | None = None
    may_ask: bool = False
    """Whether the job may end by opening a dialog."""
    share: float = 0.0


class Jobs(QObject):
    """Runs jobs in short slices on the event loop, the newest first."""

    progressed = Signal()
    failed = Signal(object)
    cancelled = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.running: list[Job] = []
        """The unfinished jobs. The last one is worked on."""
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self.work_a_slice)

    def start(self, job: Job) -> None:
        self.running.append(job)
        self._timer.start()

    def drop(self, job: Job) -> None:
        if job in self.running:
            self.running.remove(job)
            job.work.close()
            self.progressed.emit()

    def drop_questions(self) -> None:
        """Drop the jobs that may end by opening a dialog."""
        for job in [job for job in self.running if job.may_ask]:
            self.drop(job)

    def drop_all(self) -> None:
        while self.running:
            self.drop(self.running[-1])

    def cancel(self) -> None:
        if self.running:
            job = self.running[-1]
            self.drop(job)
            self.cancelled.emit(f"Cancelled: {job.title[0].lower()}{job.title[1:]}.")

    def finish(self) -> None:
        """Do all the work now, for a picture that must be complete."""
        while self.running:
            self._step(self.running[-1])

    def _step(self, job: Job) -> None:
        try:
            job.share = next(job.work)
        except StopIteration as end:
            self.drop(job)
            job.done(end.value)
        except ValueError as refusal:
            self.drop(job)
            (job.failed or self.failed.emit)(refusal)
        except Exception:
            self.drop(job)
            raise

    def work_a_slice(self) -> None:
        until = time.perf_counter() + _SLICE_S
        while self.running and time.perf_counter() < until:
            self._step(self.running[-1])
        if not self.running:
            self._timer.stop()
        self.progressed.emit()
