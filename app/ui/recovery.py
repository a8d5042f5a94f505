"""Unsaved work is kept aside every few seconds, and found again after a crash."""

import secrets
import time
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from app.files import scene_file
from app.scene.model import Scene
from app.ui import settings
from app.ui.store import Store

DELAY_MS = 2000


def _locked(path: Path) -> QLockFile | None:
    """The lock of a kept file, unless a running QuatLab holds it."""
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


class Recovery(QObject):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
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
        self._writing = self._writer.submit(self._write, self._store.scene)

    def _write(self, scene: Scene) -> None:
        try:
            scene_file.save(scene, self._path)
        except ValueError as error:
            self._store.refuse(f"Your work cannot be kept aside, so save it soon. {error}")

    def wait(self) -> None:
        if self._writing:
            self._writing.result()

    def keep_for_next_time(self) -> None:
        self.wait()
        self.keep_now()
        self.wait()

    def discard(self) -> None:
        """The work is saved, or the user has let it go."""
        self._timer.stop()
        self.wait()
        self.forget(self._path)
        if self._lock:
            self._lock.unlock()
        self._writing = self._lock = None

    @staticmethod
    def forget(path: Path) -> None:
        with suppress(OSError):
            path.unlink()

    def left_behind(self) -> tuple[Path, str] | None:
        """The newest work of a QuatLab that is no longer running, and when it was kept."""
        with suppress(OSError):
            for path in sorted(
                self._folder.glob(f"[!.]*{scene_file.SUFFIX}"), key=lambda p: -p.stat().st_mtime
            ):
                if lock := _locked(path):
                    lock.unlock()
                    return path, time.strftime("%d %b, %H:%M", time.localtime(path.stat().st_mtime))
        return None
