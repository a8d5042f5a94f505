"""Reading a file or pasted cells in the background, and asking where it cannot say how it is meant."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from app.files import opening
from app.files.logs.choices import Ambiguous, Choices
from app.files.logs.formats import Reader
from app.files.logs.gltf_in import Gltf
from app.files.opening import Opened, Source
from app.files.text import typed_rotation
from app.files.work import Work
from app.ui.runtime.jobs import Job
from app.ui.runtime.store import Store
from app.ui.shell.reading_dialog import ReadingDialog
from app.ui.widgets import dialogs
from app.ui.widgets.rotation import apply_reading


class Importer:
    """Reads files and pasted text as jobs, and asks how to read those that are ambiguous."""

    def __init__(self, window: QWidget, store: Store, adopt: Callable[[Opened, Source], bool]) -> None:
        self._window, self._store, self._adopt = window, store, adopt
        self._last: tuple[Source, Choices] | None = None

    def read(self, source: Source, choices: Choices, then: Callable[[], object] = lambda: None) -> None:
        choices = replace(choices, up=choices.up or "auto")

        def done(opened: Opened) -> None:
            if self._adopt(opened, source):
                self._last = None if opened.is_scene else (source, choices)
                then()

        def failed(refusal: ValueError) -> None:
            if isinstance(refusal, Ambiguous):
                self._last = source, choices
            if isinstance(refusal, Ambiguous) and refusal.offers:
                self._ask(source, choices, then)
            else:
                self._store.show_error(
                    str(refusal).replace("with --columns", "under File ▸ Change the Reading")
                )

        self._store.jobs.drop_questions()
        if not choices.track and self._has_tracks(source):
            self._ask(source, choices, then)
            return
        job = Job(f"Reading {source.path.name}", opening.read(source, choices), done, failed, may_ask=True)
        self._store.jobs.start(job)
        self._store.jobs.work_a_slice()

    @staticmethod
    def _has_tracks(source: Source) -> bool:
        if source.path.suffix.lower() not in (".gltf", ".glb"):
            return False
        try:
            with opening.looked_at(source) as found:
                return isinstance(found, Gltf) and len(found.tracks) > 1
        except ValueError:  # reading it will say why
            return False

    def _ask(self, source: Source, choices: Choices, then: Callable[[], object] = lambda: None) -> None:
        def load() -> Work:
            with ExitStack() as stack:
                found = yield from opening.look_at(source, stack)
                if isinstance(found, bytes):
                    raise ValueError("it has become a scene file")
                return found, stack.pop_all()

        def ask(loaded: tuple[Reader, ExitStack]) -> None:
            found, still_open = loaded
            try:
                with still_open:  # the dialog reads from the file while it is shown
                    dialog = ReadingDialog(self._window, self._store, source.path.name, found, choices)
                    is_accepted = dialogs.run(dialog)
            except ValueError as refusal:
                self._store.show_error(refusal)
                return
            if is_accepted:
                self.read(source, dialog.choices, then)

        self._store.jobs.drop_questions()
        self._store.jobs.start(Job(f"Reading {source.path.name}", load(), ask, may_ask=True))
        self._store.jobs.work_a_slice()

    def read_again(self, as_by: "Importer | None" = None) -> None:
        """Ask anew how to read the last file, or the one that another importer read last."""
        if last := (as_by or self)._last:
            self._ask(*last)
        else:
            self._store.show_error(
                "Open a recorded motion first. A saved scene keeps the recording, but not its file."
            )

    def paste(self) -> None:
        """Paste the clipboard as one rotation in any notation, or else as the cells of a table."""
        text = QApplication.clipboard().text()
        try:
            reading = typed_rotation.read(text)
        except ValueError as refusal:
            if len(text.strip().splitlines()) > 1:
                self.read(Source(Path("the pasted cells"), text), Choices())
            else:
                self._store.show_error(f"Cannot paste: {refusal}")
            return
        apply_reading(self._store, reading)
        order_note = "Four bare numbers were read as wxyz; Convert can show both orders."
        order = [] if reading.as_xyzw is None else [order_note]
        self._store.show_message(
            " ".join([f"Pasted {typed_rotation.described(reading.quaternion)}.", *order, *reading.notes])
        )
