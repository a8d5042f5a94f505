"""The file that the scene belongs to: new, open, save, recent files and the modified mark."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from app.files import scene_file
from app.files.choices import Choices
from app.files.notation import counted
from app.scene.model import Scene
from app.ui import dialogs, settings
from app.ui.banner import Banner
from app.ui.recovery import Recovery
from app.ui.store import Store

if TYPE_CHECKING:
    from app.files.opening import Opened, Source
    from app.ui.importing import Importer

_MOST_RECENT = 8
_FILTERS = (
    "Scenes, tables and glTF (*.quatlab *.csv *.tsv *.txt *.tum *.log *.dat *.json *.jsonl *.gltf *.glb)",
    "All files (*)",
)


def recent_files() -> list[Path]:
    return [Path(line) for line in settings.recall("recent", "").splitlines()]


def _remember(path: Path) -> None:
    path = path.absolute()
    paths = [path, *(other for other in recent_files() if other != path)]
    settings.remember("recent", "\n".join(map(str, paths[:_MOST_RECENT])))


class Document:
    def __init__(self, window: QWidget, store: Store) -> None:
        self._window, self._store = window, store
        self.path: Path | None = None
        self.name = "Untitled"
        self.recovery = Recovery(store)
        self._saved: object = store.history.version
        self._seen = self._saved
        store.changed.connect(self._follow)
        store.rereading.connect(lambda: self.importer.read_again())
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
        self.path, self.name, self._saved = path, name, self._store.history.version
        self._settle()

    def may_leave(self) -> bool:
        """Whether the work is saved, or the user lets it go."""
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
        from app.ui.importing import Importer  # the readers are not needed for the first picture

        return Importer(self._window, self._store, self._adopt)

    def open(
        self, path: Path, choices: Choices | None = None, then: Callable[[], object] = lambda: None
    ) -> None:
        from app.files.opening import Source

        self.importer.read(Source(path), choices or Choices(), then)

    def _adopt(self, opened: "Opened", source: "Source") -> bool:
        scene, path = opened.scene, source.path
        if not self.may_leave():
            return False
        self.begin(scene, "Pasted cells" if source.pasted else path.name, path if opened.is_scene else None)
        if source.pasted is None:
            _remember(path)
        lesson = ["F5 presents its lesson, and Ctrl+L edits it."] * bool(scene.lesson.steps)
        notes = [note for note in opened.notes if opened.is_scene or note.startswith("Skipped")]
        flips = len(scene.route.recording.flips) if scene.route.recording else 0
        notes += [f"The red marks on the timeline are its {counted(flips, 'sign flip')}."] * bool(flips)
        self._store.say(" ".join([f"Opened {path.name}.", *lesson, *notes]))
        return True

    def save(self) -> bool:
        return self._write(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        path = dialogs.file_to_write(
            self._window, "Save As", Path(self.name).stem, "QuatLab scenes", scene_file.SUFFIX
        )
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        self._store.release()
        if self.modified:
            self.recovery.keep_for_next_time()  # in case this save is the program's last act
        try:
            scene_file.save(self._store.scene, path)
        except ValueError as refusal:
            self._store.refuse(refusal)
            return False
        self.path, self.name, self._saved = path, path.name, self._store.history.version
        self._settle()
        _remember(path)
        self._store.say(f"Saved {path.name}.")
        return True

    def offer_recovery(self, banner: Banner) -> bool:
        """Offer work that a crash left behind, if there is any."""
        found = self.recovery.left_behind()
        if found:
            path, when = found
            banner.offer(
                f"Unsaved work from {when}:",
                Restore=lambda: self._restore(path),
                Discard=lambda: self.recovery.forget(path),
            )
        return found is not None

    def _restore(self, path: Path) -> None:
        try:
            scene, _ = scene_file.load(path)
        except ValueError as refusal:
            self._store.refuse(refusal)
            return
        if self.may_leave():
            self.begin(scene, "Recovered")
            self._saved = None
            self._show_title()
            self.recovery.keep_for_next_time()
            self.recovery.forget(path)
