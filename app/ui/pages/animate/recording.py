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
from app.ui.widgets.layout import STRETCH, Card, plain_label, row
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.readouts import Note, Readout
from app.ui.widgets.sliders import number_field


def _facts(scene: Scene) -> str:
    recording = scene.route.recording
    if not recording:
        return ""
    seconds = brief(recording.times[-1] - recording.times[0], 2)
    return f"{counted(len(recording.times), 'row')} in {seconds} s, with {counted(len(recording.flips), 'sign flip')}"


def _flip_times(recording: Recording) -> list[str]:
    times = listed(recording.times[recording.flips], lambda time: f"{brief(time)} s")
    return [f"The sign flips at {times}."] * bool(times)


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


def recording_panel(store: Store) -> Card:
    def notes_of(recording: Recording | None) -> str:
        return without_flags("\n".join([*_flip_times(recording), *recording.notes])) if recording else ""

    def has_flips(scene: Scene) -> bool:
        return bool(scene.route.recording and len(scene.route.recording.flips))

    notes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
    set_name_and_tooltip(notes, "How it was read", "Everything that was assumed or left out")
    store.follow(
        notes, lambda scene: scene.route.recording, lambda shown: notes.setPlainText(notes_of(shown))
    )
    tip = "The most by which slerp through the keys may stray from the recording"
    error = number_field(
        store, "Thinning error", tip, at("animate.thinning_deg"), ValueRange(0.01, 45, 0.1, 2, "°")
    )
    to_flip = Button("Next flip", "Move the playhead to the next sign flip", lambda: _go_to_next_flip(store))
    store.follow(to_flip, has_flips, to_flip.setEnabled)
    reread = Button("Change reading…", "Say what the columns and units are", store.request_rereading)
    reread.setEnabled(not store.presenting)
    return Card(
        "Recording",
        Readout(store, "Recording facts", _facts),
        (notes, 1),
        row(
            to_flip,
            edit_button(
                store,
                "Remove flips",
                "Make the signs continuous. No pose changes.",
                recordings.edit(Recording.without_flips),
                when=has_flips,
            ),
            edit_button(
                store, "Invert", "For devices that store the conjugate", recordings.edit(Recording.inverted)
            ),
            reread,
        ),
        row(Button("Thin to keys", tip, lambda: _thin(store)), plain_label("within"), error, STRETCH),
        Note(store, _errors, lines=2, name="Errors"),
        beside=(
            edit_button(
                store,
                "Close",
                "Put the recording away, and go on with the keys",
                recordings.edit(lambda _: None),
                "Close recording",
            ),
        ),
    )
