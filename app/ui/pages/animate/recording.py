"""How the recording was read, and what can be done with it."""

import math

from app.files.text.notation import brief, counted, fixed, listed
from app.scene import recordings
from app.scene.model import Scene
from app.scene.recording import Recording
from app.scene.route import largest_error, shown_methods
from app.ui.runtime.store import Store
from app.ui.widgets import recording_controls
from app.ui.widgets.controls import Button, edit_button
from app.ui.widgets.notes import Note
from app.ui.widgets.readouts import Readout
from app.ui.widgets.topic import card, extra, row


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


def _go_to_next_flip(store: Store) -> None:
    store.edit("Next flip", recordings.next_flip)
    if recording := store.scene.route.recording:
        times, now = recording.times[recording.flips], store.scene.playback.time
        store.show_message(f"Sign flip {times.searchsorted(now) + 1:,} of {len(times):,}, at {brief(now)} s.")


def _next_flip_button(store: Store) -> Button:
    button = Button("Next flip", "Move the playhead to the next sign flip", lambda: _go_to_next_flip(store))
    store.follow(button, recording_controls.has_flips, button.setEnabled)
    return button


RECORDING_CARD = card(
    "Recording",
    extra(Readout, "Recording facts", recording_controls.facts),
    (extra(recording_controls.reading_notes, _flip_times), 1),
    row(
        extra(_next_flip_button),
        recording_controls.REMOVE_FLIPS,
        extra(
            edit_button, "Invert", "For devices that store the conjugate", recordings.edit(Recording.inverted)
        ),
        recording_controls.CHANGE_READING,
    ),
    recording_controls.THINNING,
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
