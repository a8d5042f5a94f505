"""Running the comparison of the two logs as a job, whenever something on screen needs its result."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from app.scene.logs import comparison
from app.scene.model import Scene
from app.ui.runtime.jobs import Job
from app.ui.runtime.store import Store


class _Comparing:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._job: Job | None = None
        self._subject: object = None
        store.jobs.cancelled.connect(lambda _: store.notify())

    @property
    def is_running(self) -> bool:
        return self._job in self._store.jobs.running

    def ask(self) -> None:
        """Start on the scene's logs, unless that is done or under way."""
        store, subject = self._store, comparison.subject(self._store.scene)
        if self._job and subject != self._subject:
            store.jobs.drop(self._job)
        self._subject = subject
        if subject and not self.is_running and not comparison.result_of(store.scene):
            self._job = Job("Comparing the logs", comparison.compared(store.scene), lambda _: store.notify())
            store.jobs.start(self._job)
            QTimer.singleShot(0, store, store.notify)  # not now, since a follower may be what has asked


def keep_up_to_date(store: Store, widget: QWidget) -> None:
    """Compare the logs whenever they change while this widget is shown."""
    store.follow(widget, comparison.subject, lambda _: store.shared(_Comparing).ask())


def start_again(store: Store) -> None:
    store.shared(_Comparing).ask()


def progress(store: Store) -> object:
    """A value that changes when a result has come, or the work has begun or stopped."""
    result = comparison.result_of(store.scene)
    return id(result) if result else store.shared(_Comparing).is_running


def is_cancelled(store: Store) -> bool:
    return bool(comparison.subject(store.scene)) and not progress(store)


def why_waiting(store: Store) -> str:
    """Why there is no result, or nothing if there is one."""
    if not comparison.subject(store.scene):
        return "Two logs are needed"
    if comparison.result_of(store.scene):
        return ""
    return "The comparison was cancelled" if is_cancelled(store) else "Comparing…"


def second_title(scene: Scene) -> str:
    result = comparison.result_of(scene)
    return "B corrected" if scene.logs.corrected and result and result.corrected else "B"
