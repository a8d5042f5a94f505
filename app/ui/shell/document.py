"""The file that the scene belongs to: new, open, save, recent files and the modified mark."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QWidget

from app.files import meshes
from app.files.assets import SAMPLE_PAIR, SAMPLES
from app.files.logs.choices import Choices
from app.files.scenes import scene_file
from app.scene.logs import LOGS, with_second
from app.scene.model import Scene
from app.ui import pages
from app.ui.runtime import settings
from app.ui.runtime.store import Change, Request, Store
from app.ui.shell.banner import Banner
from app.ui.shell.recovery import LeftBehind, Recovery
from app.ui.widgets import dialogs

if TYPE_CHECKING:
    from app.files.opening import Opened, Source
    from app.ui.shell.importing import Importer

_MOST_RECENT = 8
_MESHES = f"Meshes ({' '.join(f'*{suffix}' for suffix in meshes.SUFFIXES)})"
_FILTERS = (
    "Scenes and motions (*.quatlab *.csv *.tsv *.txt *.tum *.log *.dat *.xlsx *.ods *.json *.jsonl *.yaml"
    " *.yml *.npy *.npz *.g2o *.bvh *.ulg *.bag *.db3 *.mcap *.gltf *.glb)",
    _MESHES,
    "All files (*)",
)


def recent_files() -> list[Path]:
    return [Path(line) for line in settings.recall("recent", "").splitlines()]


def _remember(path: Path) -> None:
    path = path.absolute()
    paths = [path, *(other for other in recent_files() if other != path)]
    settings.remember("recent", "\n".join(map(str, paths[:_MOST_RECENT])))


def _fingerprint(path: Path) -> object:
    """A value that changes whenever the file is written, or None if it is not there."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _free_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem} ({number})") for number in count(2))
    return next(name for name in names if not os.path.lexists(name))


class Document:
    """The open file: its path, whether it is modified, and the commands that open and save it."""

    def __init__(self, window: QWidget, store: Store) -> None:
        self._window, self._store = window, store
        self.path: Path | None = None
        self.name = "Untitled"
        self.inputs: tuple[Path, ...] = ()
        """The logs and meshes that the scene was read from. Nothing is ever written over them."""
        self._on_disk: object = None
        self.recovery = Recovery(store, lambda: self.name)
        self._saved: object = store.history.version
        self._seen = self._saved
        store.changed.connect(self._follow)
        self._show_title()

    @property
    def modified(self) -> bool:
        return self._store.history.version is not self._saved

    def _follow(self) -> None:
        if self._store.history.version is not self._seen:
            self._seen = self._store.history.version
            self._settle()

    def _settle(self) -> None:
        self._show_title()
        if self.modified:
            self.recovery.keep_soon()
        else:
            self.recovery.discard()

    def _show_title(self) -> None:
        self._window.setWindowTitle(f"{self.name.replace('[*]', '[*][*]')}[*] – QuatLab")
        if self._window.isWindowModified() != self.modified:
            self._window.setWindowModified(self.modified)

    def begin(self, scene: Scene, name: str = "Untitled", path: Path | None = None) -> None:
        self._store.begin(scene)
        self.inputs, self._on_disk = (), _fingerprint(path) if path else None
        self.path, self.name, self._saved = path, name, self._store.history.version
        self._settle()

    def may_leave(self) -> bool:
        """Offer to save any changes. Return whether the document may now be closed."""
        if not self.modified:
            return True
        answer = dialogs.save_discard_or_cancel(self._window, self.name)
        return self.save() if answer == dialogs.Answer.Save else answer == dialogs.Answer.Discard

    def new(self) -> None:
        if self.may_leave():
            self.begin(Scene(page=self._store.scene.page))

    def choose_and_open(self) -> None:
        if path := dialogs.file_to_open(self._window, _FILTERS):
            self.open(path)

    @cached_property
    def importer(self) -> "Importer":
        from app.ui.shell.importing import Importer  # the readers are not needed for the first picture

        return Importer(self._window, self._store, self._adopt)

    @cached_property
    def second_importer(self) -> "Importer":
        """Reads the log that is compared with the open one."""
        from app.ui.shell.importing import Importer

        return Importer(self._window, self._store, self._adopt_second)

    def answer(self, request: Request, path: Path | None) -> None:
        """Open or read again the file that a page asks for."""
        if request == "open":
            (partial(self.open, path) if path else self.choose_and_open)()
        elif request == "open second" and (path := path or dialogs.file_to_open(self._window, _FILTERS)):
            self.open_second(path)
        elif request == "sample pair":
            first, second = (SAMPLES / name for name in SAMPLE_PAIR)
            self.open_pair(first, second, LOGS.at(lambda page: page.world).to("ned"))
        elif request == "read again":
            self.importer.read_again()
        elif request == "read second again":
            self.second_importer.read_again()
        elif request == "other track":
            self.second_importer.read_again(self.importer)

    def open_pair(self, first: Path, second: Path, prepare: Change = lambda scene: scene) -> None:
        def go_on() -> None:
            self._store.try_change(prepare)
            self.open_second(second)

        self.open(first, then=go_on)

    def open_second(self, path: Path) -> None:
        """Compare a log with the open one. Any other file opens as usual."""
        from app.files.opening import Source, is_mesh

        if is_mesh(path) or not self._store.scene.route.recording:
            self.open(path)
        else:
            self.second_importer.read(Source(path), Choices())

    def _adopt_second(self, opened: "Opened", source: "Source") -> bool:
        if opened.is_scene or not self._store.scene.route.recording:
            return self._adopt(opened, source)
        was_saved = not self.modified and self.path is None
        self._store.edit("Second log", lambda scene: with_second(scene, opened.scene.route.recording))
        if was_saved:  # two logs that were only opened are no work to lose
            self._saved = self._store.history.version
            self._settle()
        self.inputs += opened.inputs
        skipped = [note for note in opened.notes if note.startswith("Skipped")]
        self._store.show_message(" ".join([f"Opened {source.path.name} as B.", *skipped]))
        return True

    def open(
        self, path: Path, choices: Choices | None = None, then: Callable[[], object] = lambda: None
    ) -> None:
        from app.files.opening import Source, is_mesh

        if is_mesh(path):
            self.open_mesh(path)
            then()
        else:
            self.importer.read(Source(path), choices or Choices(), then)

    def choose_mesh(self) -> None:
        if path := dialogs.file_to_open(self._window, (_MESHES, _FILTERS[-1])):
            self.open_mesh(path)

    def open_mesh(self, path: Path) -> None:
        """Make a mesh the body of this scene, as an edit."""
        from app.files.meshes import reader

        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            body, notes, inputs = reader.read(path)
        except ValueError as error:
            self._store.show_error(error)
            return
        finally:
            QApplication.restoreOverrideCursor()
        self.inputs += inputs
        self._store.edit("Model", lambda scene: replace(scene, body=body), pauses_playback=False)
        advice = "If it lies on its side, choose its up and forward axes in the View menu."
        self._store.show_message(" ".join([f"Opened {path.name}.", *notes, advice]))

    def _adopt(self, opened: "Opened", source: "Source") -> bool:
        path = source.path
        scene = opened.scene if opened.is_scene else replace(opened.scene, body=self._store.scene.body)
        # A first log keeps the topic, since it may be meant as one of two.
        if not opened.is_scene and not self._store.scene.route.recording:
            scene = LOGS.at(lambda page: page.topic).set(scene, self._store.scene.logs.topic)
        as_read = _fingerprint(path)  # before the question, during which the file may be saved
        if not self.may_leave():
            return False
        self.begin(scene, "Pasted cells" if source.pasted else path.name, path if opened.is_scene else None)
        self.inputs, self._on_disk = () if opened.is_scene else opened.inputs, as_read
        if source.pasted is None:
            _remember(path)
        lesson = ["F5 presents its lesson, and Ctrl+L edits it."] if scene.lesson.steps else []
        notes = [note for note in opened.notes if opened.is_scene or note.startswith("Skipped")]
        notes += filter(None, [pages.note_on_unknown_parts(scene.lesson)])
        self._store.show_message(" ".join([f"Opened {path.name}.", *lesson, *notes]))
        return True

    def save(self) -> bool:
        return self._write(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        title = " ".join(re.findall(r"[\w°-]+", self._store.scene.lesson.title))[:60]
        stem = title if title and self.path is None else Path(self.name).stem
        path = dialogs.file_to_write(self._window, "Save As", stem, "QuatLab scenes", scene_file.SUFFIX)
        return path is not None and self._write(path)

    def _place_to_save(self, path: Path) -> Path | None:
        """`path`, unless something else has written it since this window did. Then the user decides."""
        is_own = self.path is not None and os.path.realpath(path) == os.path.realpath(self.path)
        if not is_own or _fingerprint(path) in (self._on_disk, None):
            return path
        other = _free_name(path)
        question = (
            f"{path.name} has been changed by another window or program.\n\n"
            f"Keep Both saves this window's work as {other.name}. Replace loses the other changes."
        )
        answer = dialogs.ask(self._window, "Changed on disk", question, "Keep Both", "Replace")
        return None if answer is None else other if answer == "Keep Both" else path

    def _write(self, wanted: Path) -> bool:
        if (path := self._place_to_save(wanted)) is None:
            return False
        self._store.end_drag()
        if self.modified:
            self.recovery.keep_for_next_time()  # in case this save is the program's last act
        try:
            scene_file.save(self._store.scene, path, self.inputs)
        except ValueError as refusal:
            self._store.show_error(refusal)
            return False
        self.path, self.name, self._saved = path, path.name, self._store.history.version
        self._on_disk = _fingerprint(path)
        self._settle()
        _remember(path)
        self._store.show_message(f"Saved {path.name}.")
        return True

    def recovery_offers(self) -> list[Banner]:
        """A banner for each piece of unsaved work that a crash left behind."""
        return [
            Banner(
                f"Unsaved work on {work.name[:60]}, from {work.when}:",
                Restore=partial(self._restore, work),
                Discard=partial(self.recovery.forget, work.path),
            )
            for work in self.recovery.left_behind()
        ]

    def _restore(self, work: LeftBehind) -> bool:
        try:
            scene, _ = scene_file.load(work.path)
        except ValueError as refusal:
            self._store.show_error(refusal)
            return False
        if not self.may_leave():
            return False
        self.begin(scene, work.name)
        self._saved = None
        self._show_title()
        self.recovery.keep_for_next_time()
        self.recovery.forget(work.path)
        self._store.show_message(f"Restored the work on {work.name}. It is not saved yet.")
        return True
