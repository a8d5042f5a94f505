"""Results that take a while to work out from the scene. Those who show one ask for it while they are visible."""

import time
from collections.abc import Callable, Hashable, Iterator
from typing import Any, Generic, TypeVar

import numpy as np
from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from app.core import drift, sampling
from app.files.work import Work
from app.scene.model import Scene
from app.ui.runtime.jobs import Job
from app.ui.runtime.store import Store

T = TypeVar("T")
_SHOW_EVERY_S = 0.3


class Experiment(QObject, Generic[T]):
    """A computation that runs as a job whenever its `settings` change. Widgets get it from `Store.shared`.

    `run` yields the share that is done, and the results so far by name.
    """

    def __init__(
        self,
        store: Store,
        title: str,
        settings: Callable[[Scene], Hashable],
        run: Callable[[Any], Iterator[tuple[float, dict[str, T]]]],
    ) -> None:
        super().__init__(store)
        self._store, self._title, self._settings, self._run = store, title, settings, run
        self._asked: Hashable = None
        self._job: Job | None = None
        self._watchers: list[QWidget] = []
        self.results: dict[str, T] = {}
        self.version = 0

    def watch(self, widget: QWidget, show: Callable[[], object]) -> None:
        """Call `show` when the results or the style change."""
        self._watchers = [*filter(isValid, self._watchers), widget]
        widget.installEventFilter(self)
        self._store.follow(widget, self._settings, lambda _: self._ask())
        self._store.follow(widget, lambda _: self.version, lambda _: show())

    def _ask(self) -> None:
        if self._settings(self._store.scene) != self._asked:
            self.start()

    def start(self) -> None:
        if self._job:
            self._store.jobs.drop(self._job)
        self._asked = self._settings(self._store.scene)
        self._job = Job(self._title, self._work(self._asked))
        self._store.jobs.start(self._job)

    def _work(self, settings: Hashable) -> Work:
        shown = time.perf_counter()
        for share, results in self._run(settings):
            if share == 1 or time.perf_counter() - shown > _SHOW_EVERY_S:
                self.results, self.version, shown = results, self.version + 1, time.perf_counter()
                self._store.notify()
            yield share

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Cancel the job when its last watcher is hidden, and ask again when one is shown."""
        if event.type() == QEvent.Type.Hide and self._job and self._job in self._store.jobs.running:
            if not any(
                other.isVisible() for other in self._watchers if other is not watched and isValid(other)
            ):
                self._store.jobs.drop(self._job)
                self._asked = None
        elif event.type() == QEvent.Type.Show:
            self._ask()
        return False


def random_rotations(store: Store) -> Experiment[sampling.Statistics]:
    """The experiment that draws random rotations with each sampler."""

    def run(settings: tuple[int, int]) -> Iterator[tuple[float, dict[str, sampling.Statistics]]]:
        for states in zip(*(sampling.statistics(name, *settings) for name in sampling.SAMPLERS), strict=True):
            yield (
                float(states[0].counts[-1] / settings[0]),
                dict(zip(sampling.SAMPLERS, states, strict=True)),
            )

    return Experiment(store, "Drawing random rotations", lambda s: (s.numerics.count, s.numerics.seed), run)


def drifting(store: Store) -> Experiment[drift.Drift]:
    """The experiment that composes a small turn many times, as a quaternion and as a matrix."""

    def run(settings: tuple[str, int, int]) -> Iterator[tuple[float, dict[str, drift.Drift]]]:
        runs = {form: drift.run(form, *settings) for form in ("quaternion", "matrix")}
        results: dict[str, drift.Drift] = {}
        while states := {form: state for form, run in runs.items() if (state := next(run, None))}:
            results |= states
            yield 0.999 * max(state.steps[-1] for state in states.values()) / settings[1], dict(results)
        yield 1, results

    return Experiment(
        store,
        "Composing rotations",
        lambda s: (s.numerics.precision, s.numerics.steps, s.numerics.repair_every),
        run,
    )


def timing(store: Store) -> Experiment[float]:
    """The experiment that times each operation, in nanoseconds: the best pass over 4,000 operands."""

    def run(_: object) -> Iterator[tuple[float, dict[str, float]]]:
        a, b = (list(operand) for operand in np.random.default_rng(0).normal(size=(2, 9, 4000)))
        best = dict.fromkeys(drift.OPERATIONS, np.inf)
        for done in range(1, 21):
            for name, operation in drift.OPERATIONS.items():
                start = time.perf_counter_ns()
                operation.work(a, b)
                best[name] = min(best[name], (time.perf_counter_ns() - start) / 4000)
            yield done / 20, dict(best)

    return Experiment(store, "Timing", lambda scene: "once", run)
