"""Asking what to export, and starting the work."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor, QImage
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QWidget,
)

from app.files.logs import motion_out
from app.files.logs.columns import Columns
from app.files.text.notation import picture_size
from app.files.work import Work
from app.scene import logs, recordings
from app.scene.logs import comparison
from app.scene.model import Lesson, Scene
from app.ui import export, pages
from app.ui.export import film, stills
from app.ui.export.renderer import ExportOptions
from app.ui.runtime.jobs import Job
from app.ui.runtime.store import Store
from app.ui.runtime.theme import THEMES
from app.ui.widgets import dialogs
from app.ui.widgets.controls import ComboBox, set_name_and_tooltip
from app.ui.widgets.layout import plain_label
from app.ui.widgets.parts import part_around

_FORMATS = {
    ".png": "PNG picture",
    ".svg": "SVG drawing",
    ".mp4": "MP4 video",
    ".gif": "Looping GIF",
    ".pdf": "PDF handout",
    ".html": "Web page",
}
_SIZES = ("960×540", "1280×720", "1920×1080", "1080×1080", "3840×2160", "7680×4320")
_PAGE, _LESSON = "The whole page", "The whole lesson"


class _Form(QDialog):
    def __init__(self, parent: QWidget, store: Store, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._store, self._form = store, QFormLayout(self)

    def choice(self, name: str, tip: str, options: list[str], chosen: str = "") -> QComboBox:
        combo_box = ComboBox(self._store, name, tip)
        combo_box.addItems(options)
        combo_box.setCurrentText(chosen)
        self._form.addRow(name, combo_box)
        return combo_box

    def ask(self) -> bool:
        self._form.addRow(dialogs.buttons(self, "Export…"))
        return bool(dialogs.run(self))


class _Dialog(_Form):
    def __init__(
        self,
        parent: QWidget,
        store: Store,
        options: ExportOptions,
        lesson: Lesson,
        moving: bool,
    ) -> None:
        super().__init__(parent, store, "Export Video" if moving else "Export Picture")
        self._options, self._lesson, self._moving = options, lesson, moving
        views = pages.topic_of(options.scene).views
        self._plots = [part.title for part in views if part.kind == "plot"]
        things = [*([_LESSON] if moving and lesson.steps else []), _PAGE, *(part.title for part in views)]
        self._what = self.choice("Export", "What to draw", things)
        self._format = self.choice("Format", "The kind of file", [])
        self._size = self.choice(
            "Size", "Width × height in pixels, up to 8192 each", list(_SIZES), "1920×1080"
        )
        self._size.setEditable(True)
        self._size.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._theme = self.choice(
            "Theme", "Light suits print and most projectors", list(THEMES), options.theme
        )
        self._clear = QCheckBox("Transparent background")
        set_name_and_tooltip(
            self._clear, "Transparent", "Leave out the background, so that the slide's own shows"
        )
        self._clear.setHidden(moving)
        self._form.addRow(self._clear)
        self._what.currentTextChanged.connect(self._list_formats)
        self._list_formats()
        if moving:
            self._length = plain_label("", "note")
            self._length.setAccessibleName("Length")
            self._length.setWordWrap(True)
            self._form.addRow(self._length)
            self._what.currentTextChanged.connect(self._tell_length)
            self._tell_length()

    def _tell_length(self) -> None:
        try:
            self._length.setText(f"The video lasts {film.length_s(self._subject()):,.1f} s.")
        except ValueError as refusal:
            self._length.setText(str(refusal))

    def _list_formats(self) -> None:
        self._format.clear()
        stills = (".png", ".svg") if self._what.currentText() in self._plots else (".png",)
        for suffix in (".mp4", ".gif") if self._moving else stills:
            self._format.addItem(_FORMATS[suffix], suffix)

    def _subject(self) -> ExportOptions:
        what = self._what.currentText()
        if what == _LESSON:
            return replace(self._options, lesson=self._lesson, whole_lesson=True)
        return replace(self._options, view="" if what == _PAGE else what)

    def answer(self) -> tuple[ExportOptions, str]:
        options = replace(
            self._subject(),
            size=picture_size(self._size.currentText()),
            theme=self._theme.currentText(),
            transparent=self._clear.isChecked(),
        )
        return options, self._format.currentData()


class _Data(NamedTuple):
    """A choice of rows to export."""

    scene: Scene
    fps: int | None = None
    stretch: tuple[float, float] | None = None
    own_clock: bool = False
    stem: str = ""


def _data_options(scene: Scene) -> dict[str, _Data]:
    """The rows that can be exported, by their titles. What the page shows comes first."""
    options, second = {}, comparison.shown(scene) if scene.page == "logs" else None
    if (
        second
        and second.recording
        and scene.logs.topic == "two"
        and second.recording is not scene.logs.second
    ):
        corrected, stem = recordings.opened(scene, second.recording), Path(second.recording.name).stem
        options["B corrected, rotations only"] = _Data(corrected, own_clock=True, stem=f"{stem} corrected")
    if scene.page == "logs" and scene.route.recording and scene.logs.selected:
        options["The selected rows, on the log's clock"] = _Data(
            scene, None, logs.selected(scene), own_clock=True
        )
    if scene.route.keys or not scene.route.recording:
        options["The keys"] = _Data(recordings.keys_alone(scene))
    if scene.route.recording:
        options["Every row of the recording"] = _Data(scene)
    return options | {f"{fps} samples a second": _Data(scene, fps) for fps in (24, 30, 60, 100, 1000)}


class Exporter:
    """Exports what one store shows. `lesson` may have no steps.

    `inputs` are the files that the scene came from, which no export replaces.
    """

    def __init__(
        self, window: QWidget, store: Store, lesson: Lesson, stem: str, inputs: Sequence[Path]
    ) -> None:
        self._window, self._store, self._lesson, self._stem = window, store, lesson, stem
        self._options = ExportOptions(
            store.scene, theme=store.style.theme, lesson=lesson if store.presenting else None
        )
        self._inputs = inputs

    def ask(self, *, moving: bool) -> None:
        """Ask how to export a video (with `moving`) or a picture, and start the export."""
        dialog = _Dialog(self._window, self._store, self._options, self._lesson, moving)
        if dialog.ask():
            try:
                options, suffix = dialog.answer()
            except ValueError as refusal:
                self._store.show_error(refusal)
                return
            self._write(options, suffix)

    def handout(self) -> None:
        """Ask for a file name, and export the lesson as a PDF."""
        self._write(replace(self._options, theme="light", lesson=self._lesson, whole_lesson=True), ".pdf")

    def web_page(self) -> None:
        """Ask for a file name, and export the lesson as one web page."""
        self._write(replace(self._options, lesson=self._lesson, whole_lesson=True), ".html")

    def data(self) -> None:
        """Ask which rows and which format, and export the motion as data."""
        scene, dialog = self._store.scene, _Form(self._window, self._store, "Export Data")
        options = _data_options(scene)
        rows = dialog.choice("Rows", "The keys alone, or the motion at equal times", list(options))
        kind = dialog.choice("Format", "The kind of file", list(motion_out.FORMATS.values()))
        forms = {
            "Quaternion, wxyz": "wxyz",
            "Quaternion, xyzw": "xyzw",
            f"Euler angles, {scene.logs.sequence}": f"euler:{scene.logs.sequence}",
            "Rotation vector": "rotvec",
            "Matrix": "matrix",
        }
        form = dialog.choice("Rotation as", "The columns of a table. Angles are in degrees.", list(forms))
        kind.currentIndexChanged.connect(lambda index: form.setEnabled(not index))
        if not dialog.ask():
            return
        suffix, data = list(motion_out.FORMATS)[kind.currentIndex()], options[rows.currentText()]
        columns = (
            Columns(forms[form.currentText()], own_clock=data.own_clock) if suffix == ".csv" else Columns()
        )
        stem = data.stem or f"{self._stem} motion"
        if path := dialogs.file_to_write(self._window, "Export", stem, kind.currentText(), suffix):
            work = motion_out.write(
                data.scene, path, fps=data.fps, inputs=self._inputs, stretch=data.stretch, columns=columns
            )
            _start(self._store, work, path)

    def copy(self) -> None:
        """Copy the view under the pointer, or else the page."""
        options, topic = self._options, pages.topic_of(self._store.scene)
        id, widget = part_around(QApplication.widgetAt(QCursor.pos())) or ("", self._window)
        if topic.parts.get(id) in topic.views:
            options = replace(
                options, view=topic.parts[id].title, size=(2 * widget.width(), 2 * widget.height())
            )

        def done(image: QImage) -> None:
            QApplication.clipboard().setImage(image)
            self._store.show_message(f"Copied: {options.view or 'the page'}.")

        self._store.jobs.start(Job("Copying the picture", stills.picture(options), done))

    def _write(self, options: ExportOptions, suffix: str) -> None:
        if path := dialogs.file_to_write(self._window, "Export", self._stem, _FORMATS[suffix], suffix):
            _start(self._store, export.write(options, path, self._inputs), path)


def _start(store: Store, work: Work, path: Path) -> None:
    store.jobs.start(
        Job(
            f"Exporting {path.name}",
            work,
            lambda note: store.show_message(f"Exported {path.name}. {note or ''}".strip()),
        )
    )
