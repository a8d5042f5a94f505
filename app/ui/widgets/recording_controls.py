"""The controls of a recording that the Animate and Logs pages share."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QPlainTextEdit

from app.files.text.notation import brief, counted, without_flags
from app.scene import recordings
from app.scene.lens import at
from app.scene.model import Key, Scene
from app.scene.recording import Recording
from app.ui.runtime.jobs import Job
from app.ui.runtime.store import Request, Store
from app.ui.widgets.controls import Button, edit_button, set_name_and_tooltip
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.sliders import number_field
from app.ui.widgets.topic import Block, extra, label, row

_THINNING_TIP = "The most by which slerp through the keys may stray from the recording"


def facts(scene: Scene) -> str:
    recording = scene.route.recording
    if not recording:
        return ""
    seconds = brief(recording.times[-1] - recording.times[0], 2)
    return f"{counted(len(recording.times), 'row')} in {seconds} s, with {counted(len(recording.flips), 'sign flip')}"


def has_flips(scene: Scene) -> bool:
    return bool(scene.route.recording and len(scene.route.recording.flips))


def reading_notes(store: Store, before: Callable[[Recording], list[str]] = lambda _: []) -> QPlainTextEdit:
    """A box with the notes on how the recording was read, under the lines that `before` gives."""

    def show(recording: Recording | None) -> None:
        lines = [*before(recording), *recording.notes] if recording else []
        notes.setPlainText(without_flags("\n".join(lines)))

    notes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
    set_name_and_tooltip(notes, "How it was read", "Everything that was assumed or left out")
    store.follow(notes, lambda scene: scene.route.recording, show)
    return notes


def request_button(store: Store, text: str, tip: str, request: Request, path: Path | None = None) -> Button:
    """A button for something that takes the window's files, which a slide does not have."""
    button = Button(text, tip, lambda: store.request(request, path))
    button.setEnabled(not store.presenting)
    return button


def _thin(store: Store) -> None:
    recording = store.scene.route.recording

    def done(keys: tuple[Key, ...]) -> None:
        if store.scene.route.recording is recording:
            store.edit(
                "Thin to keys", lambda scene: replace(recordings.with_keys(scene, keys), page="animate")
            )

    if recording:
        store.jobs.start(
            Job("Thinning", recordings.thinned(recording, store.scene.animate.thinning_deg), done)
        )


CHANGE_READING = extra(request_button, "Change reading…", "Say what the columns and units are", "read again")
REMOVE_FLIPS = extra(
    edit_button,
    "Remove flips",
    "Make the signs continuous. No pose changes.",
    recordings.edit(Recording.without_flips),
    when=has_flips,
)
THIN_TO_KEYS = Block(
    lambda store: Button(
        "Thin to keys",
        "Find a few keys that follow the recording, and compare the methods on Animate",
        lambda: _thin(store),
    )
)
THINNING = row(
    THIN_TO_KEYS,
    label("within"),
    extra(
        number_field,
        "Thinning error",
        _THINNING_TIP,
        at(lambda s: s.animate.thinning_deg),
        ValueRange(0.01, 45, 0.1, 2, "°"),
    ),
    STRETCH,
)
