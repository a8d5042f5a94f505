"""Unsaved work is kept aside every few seconds, and found again after a crash."""

import secrets
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer

from app.files.scenes import scene_file
from app.scene.model import Scene
from app.ui.runtime import settings
from app.ui.runtime.store import Store

DELAY_MS = 2000


def _locked(path: Path) -> QLockFile | None:
    """The lock of a kept file, unless a running QuatLab holds it."""
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


class LeftBehind(NamedTuple):
    """Unsaved work of a QuatLab that is no longer running."""

    path: Path
    name: str
    when: str


def _name_file(path: Path) -> Path:
    """The file beside an autosaved scene that holds the name of its document."""
    return path.with_suffix(".name")


def _left_behind(path: Path) -> LeftBehind:
    name = "Untitled"
    with suppress(OSError):
        name = _name_file(path).read_text(encoding="utf-8", errors="replace")[:255] or name
    return LeftBehind(path, name, time.strftime("%d %b, %H:%M:%S", time.localtime(path.stat().st_mtime)))


class Recovery(QObject):
    """Autosaves unsaved work in the background, and finds what a crash left behind."""

    def __init__(self, store: Store, name: Callable[[], str]) -> None:
        super().__init__(store)
        self._name = name
        self._store, self._folder = store, settings.data_folder() / "recovery"
        self._path = self._folder / f"{secrets.token_hex(8)}{scene_file.SUFFIX}"
        self._lock: QLockFile | None = None
        self._writer = ThreadPoolExecutor(1)
        self._writing: Future[None] | None = None
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self.keep_now)

    def keep_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def keep_now(self) -> None:
        if self._writing and not self._writing.done():
            self.keep_soon()
            return
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
        self._lock = self._lock or _locked(self._path)
        self._writing = self._writer.submit(self._write, self._store.scene, self._name())

    def _write(self, scene: Scene, name: str) -> None:
        with suppress(OSError):
            _name_file(self._path).write_text(name, encoding="utf-8", errors="replace")
        try:
            scene_file.save(scene, self._path)
        except ValueError as error:
            self._store.show_error(f"Your work cannot be kept aside, so save it soon. {error}")

    def wait(self) -> None:
        if self._writing:
            self._writing.result()

    def keep_for_next_time(self) -> None:
        """Autosave now, and wait until the file is written."""
        self.wait()
        self.keep_now()
        self.wait()

    def discard(self) -> None:
        """Delete the autosaved copy, once the work is saved or the user has let it go."""
        self._timer.stop()
        self.wait()
        self.forget(self._path)
        if self._lock:
            self._lock.unlock()
        self._writing = self._lock = None

    @staticmethod
    def forget(path: Path) -> None:
        for file in (path, _name_file(path)):
            with suppress(OSError):
                file.unlink()

    def left_behind(self) -> list[LeftBehind]:
        """The autosaved work of QuatLabs that are no longer running, the newest first."""
        found = []
        with suppress(OSError):
            paths = self._folder.glob(f"[!.]*{scene_file.SUFFIX}")
            for path in sorted(paths, key=lambda path: -path.stat().st_mtime):
                if lock := _locked(path):
                    lock.unlock()
                    found.append(_left_behind(path))
        return found
