"""The cards beside one log: its axes, the row at the cursor, what is odd, and the selected range."""

import math
from datetime import UTC, datetime, timedelta
from functools import lru_cache

import numpy as np
from PySide6.QtWidgets import QSizePolicy

from app.core import oddities as core
from app.core import rotation
from app.core.arrays import length
from app.files.logs.motion_out import timestamps
from app.files.text.notation import counted, fixed, quaternion_text, vector_text
from app.scene import logs
from app.scene.lens import Lens
from app.scene.logs import LOGS
from app.scene.logs.curves import Plotted, series
from app.scene.model import Scene
from app.scene.recording import Recording
from app.scene.values import LONGEST_TIME
from app.ui.pages.logs import oddities
from app.ui.pages.logs.plots import angle_names
from app.ui.runtime.store import Store
from app.ui.widgets import recording_controls
from app.ui.widgets.controls import edit_button
from app.ui.widgets.fields.axes_box import AxesBox
from app.ui.widgets.fields.number_field import NumberField, ValueRange
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.notes import Note
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import Readout, TableReadout
from app.ui.widgets.sliders import number_field
from app.ui.widgets.topic import card, extra, label, labelled, row

_MOST_SUMMED = 50_000
_YEARS_2000_TO_2100_S = (946e6, 4102e6)


def _cursor(scene: Scene) -> tuple[Recording, int] | None:
    log = scene.route.recording
    return (log, log.nearest_row(scene.playback.time)) if log else None


def _place(scene: Scene) -> str:
    if not (cursor := _cursor(scene)):
        return ""
    log, index = cursor
    line = f", line {log.provenance.lines[index]:,} of the file" if log.provenance else ""
    (clock,), date = timestamps(log.times[index : index + 1].round(9), log.clock_start_ns), ""
    if _YEARS_2000_TO_2100_S[0] < float(clock) < _YEARS_2000_TO_2100_S[1]:
        date = f"\n{datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=float(clock)):%Y-%m-%d %H:%M:%S} UTC"
    is_in_gap = not log.log.covers(np.array([scene.playback.time]))[0] and log.between == "slerp"
    row = "In a gap, near row" if is_in_gap else "Row"
    return f"{row} {index + 1:,} of {len(log.times):,}{line}\nOwn clock: {clock} s{date}"


def _angles(scene: Scene) -> str:
    if not (cursor := _cursor(scene)):
        return "\t"
    log, index = cursor
    angles = series(log, Plotted.of("euler", scene.logs)).at(log.times[index : index + 1])[:, 0]
    return (
        "\t".join(angle_names(scene.logs.sequence))
        + "\n"
        + "\t".join(f"{fixed(angle, 2)}°" for angle in angles)
    )


def _values(scene: Scene) -> str:
    if not (cursor := _cursor(scene)):
        return ""
    log, index = cursor
    velocity = series(log, Plotted.of("velocity", scene.logs)).at(log.times[index : index + 1])[:, 0]
    lines = [
        f"q = {quaternion_text(log.keys[index])}",
        f"ω = {vector_text(velocity, 1)} °/s, {scene.logs.frame}",
    ]
    return "\n".join(lines if log.positions is None else [*lines, f"at {vector_text(log.positions[index])}"])


@lru_cache(maxsize=1)
def _summary(log: Recording, first: int, end: int, sequence: str) -> str:
    if end <= first:
        return "No row lies in this range."
    step = (end - first - 1) // _MOST_SUMMED + 1
    found = core.summary(log.times[first:end:step], log.keys[first:end:step])
    mean = ", ".join(f"{fixed(angle, 2)}°" for angle in np.degrees(rotation.to_euler(sequence, found.mean)))
    drift, steady = 60 * np.degrees(found.drift), length(found.drift) * np.std(log.times[first:end:step])
    is_drift = found.spread < math.radians(5) or steady > 0.75 * found.spread
    parts = ", ".join(f"{axis} {fixed(part, 1)}" for axis, part in zip("xyz", drift, strict=True))
    return (
        f"Mean {mean} ({', '.join(angle_names(sequence))})\n"
        f"Spread {fixed(math.degrees(found.spread), 2)}° rms, of {counted(end - first, 'row')}"
        f"{f' (1 in {step})' if step > 1 else ''}\n"
        f"Drift {fixed(float(length(drift)), 2)}°/min{f': {parts}' if is_drift else ', but it is not at rest'}"
    )


def _range_text(scene: Scene) -> str:
    log, rows = scene.route.recording, logs.selected_rows(scene)
    return _summary(log, rows.start, rows.stop, scene.logs.sequence) if log else ""


def _end_field(store: Store, name: str, end: int) -> NumberField:
    def moved(scene: Scene, time: float) -> Scene:
        other = logs.selected(scene)[1 - end]
        return logs.select(scene, time, min(time, other) if end else max(time, other))

    tip = "An end of the range, in seconds. Shift+drag on a plot sets both."
    field = number_field(
        store, name, tip, Lens(lambda s: logs.selected(s)[end], moved), ValueRange(0, LONGEST_TIME, 0.1, 3)
    )
    field.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    return field


WORLD = control("world", AxesBox, "World axes", LOGS.at(lambda page: page.world), is_body=False)
BODY = control("body", AxesBox, "Body axes", LOGS.at(lambda page: page.body), is_body=True)
LOG_CARD = card(
    "",
    extra(Readout, "Recording facts", recording_controls.facts, size=13),
    labelled({"World": WORLD, "Body": BODY}),
    (extra(recording_controls.reading_notes), 1),
    row(recording_controls.CHANGE_READING, recording_controls.THIN_TO_KEYS),
)
CURSOR_CARD = card(
    "At the cursor",
    STRETCH,
    control("angles", TableReadout, "Angles", _angles, lines=2, size=22),
    STRETCH,
    control("values", Readout, "Values", _values, lines=2, size=14),
    STRETCH,
    control("row", Readout, "Row", _place, lines=2, size=14),
    STRETCH,
)
ODDITIES_CARD = card(
    "What is odd",
    extra(Note, oddities.summary, lines=2, name="Oddities counted"),
    (control("oddities", oddities.OddityList, "Oddities"), 1),
    beside=[recording_controls.REMOVE_FLIPS],
)
RANGE_CARD = card(
    "Range",
    row(
        label("From"),
        (control("range-start", _end_field, "Range start", 0), 1),
        label("to"),
        (control("range-end", _end_field, "Range end", 1), 1),
        label("s"),
    ),
    control(
        "range",
        Readout,
        "Range figures",
        _range_text,
        lines=3,
        size=13,
        tip="The drift is the steady turn that fits best, with its parts about the world's x, y and z",
    ),
    beside=[
        extra(
            edit_button,
            "Whole log",
            "Take the whole log as the range",
            LOGS.at(lambda page: page.selected).to(None),
            when=lambda scene: bool(scene.logs.selected),
        ),
        extra(
            recording_controls.request_button,
            "Export…",
            "Write the rows of the range to a file",
            "export data",
        ),
    ],
)
