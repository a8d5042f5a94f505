"""How the recording was read, and what can be done with it."""

import math

from PySide6.QtWidgets import QPlainTextEdit

from app.files.text.notation import brief, counted, fixed, listed, without_flags
from app.scene import recordings
from app.scene.lens import at
from app.scene.model import Key, Scene
from app.scene.recording import Recording
from app.scene.route import largest_error, shown_methods
from app.ui.runtime.jobs import Job
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button, edit_button, set_name_and_tooltip
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.notes import Note
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.readouts import Readout
from app.ui.widgets.sliders import number_field
from app.ui.widgets.topic import Block, card, extra, label, row


def _facts(scene: Scene) -> str:
    recording = scene.route.recording
    if not recording:
        return ""
    seconds = brief(recording.times[-1] - recording.times[0], 2)
    return f"{counted(len(recording.times), 'row')} in {seconds} s, with {counted(len(recording.flips), 'sign flip')}"


def _flip_times(recording: Recording) -> list[str]:
    times = listed(recording.times[recording.flips], lambda time: f"{brief(time)} s")
    return [f"The sign flips at {times}."] if times else []


def _errors(scene: Scene) -> str:
    methods = shown_methods(scene)
    if not scene.route.recording or not methods:
        return "Thin the recording to a few keys, to compare the methods with it."
    errors = ", ".join(
        f"{method} {fixed(math.degrees(largest_error(scene.route, method)), 2)}°" for method in methods
    )
    return f"{counted(len(scene.route.keys), 'key')}. Largest error: {errors}."


def _thin(store: Store) -> None:
    recording = store.scene.route.recording

    def done(keys: tuple[Key, ...]) -> None:
        if store.scene.route.recording is recording:
            store.edit("Thin to keys", lambda scene: recordings.with_keys(scene, keys))

    if recording:
        store.jobs.start(
            Job("Thinning", recordings.thinned(recording, store.scene.animate.thinning_deg), done)
        )


def _go_to_next_flip(store: Store) -> None:
    store.edit("Next flip", recordings.next_flip)
    if recording := store.scene.route.recording:
        times, now = recording.times[recording.flips], store.scene.playback.time
        store.show_message(f"Sign flip {times.searchsorted(now) + 1:,} of {len(times):,}, at {brief(now)} s.")


def _has_flips(scene: Scene) -> bool:
    return bool(scene.route.recording and len(scene.route.recording.flips))


def _notes(store: Store) -> QPlainTextEdit:
    def show(recording: Recording | None) -> None:
        lines = [*_flip_times(recording), *recording.notes] if recording else []
        notes.setPlainText(without_flags("\n".join(lines)))

    notes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
    set_name_and_tooltip(notes, "How it was read", "Everything that was assumed or left out")
    store.follow(notes, lambda scene: scene.route.recording, show)
    return notes


def _next_flip_button(store: Store) -> Button:
    button = Button("Next flip", "Move the playhead to the next sign flip", lambda: _go_to_next_flip(store))
    store.follow(button, _has_flips, button.setEnabled)
    return button


def _reread_button(store: Store) -> Button:
    button = Button("Change reading…", "Say what the columns and units are", store.request_rereading)
    button.setEnabled(not store.presenting)
    return button


_THINNING_TIP = "The most by which slerp through the keys may stray from the recording"
RECORDING_CARD = card(
    "Recording",
    extra(Readout, "Recording facts", _facts),
    (extra(_notes), 1),
    row(
        extra(_next_flip_button),
        extra(
            edit_button,
            "Remove flips",
            "Make the signs continuous. No pose changes.",
            recordings.edit(Recording.without_flips),
            when=_has_flips,
        ),
        extra(
            edit_button, "Invert", "For devices that store the conjugate", recordings.edit(Recording.inverted)
        ),
        extra(_reread_button),
    ),
    row(
        Block(lambda store: Button("Thin to keys", _THINNING_TIP, lambda: _thin(store))),
        label("within"),
        extra(
            number_field,
            "Thinning error",
            _THINNING_TIP,
            at(lambda s: s.animate.thinning_deg),
            ValueRange(0.01, 45, 0.1, 2, "°"),
        ),
        STRETCH,
    ),
    extra(Note, _errors, lines=2, name="Errors"),
    beside=[
        extra(
            edit_button,
            "Close recording",
            "Put the recording away, and go on with the keys",
            recordings.edit(lambda _: None),
            text="Close",
        )
    ],
)
