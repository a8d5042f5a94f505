"""The events of the spacetime diagram, in both frames."""

import numpy as np

from app.core import lorentz
from app.files.text.notation import fixed
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.pages.relativity import EVENT_NAMES, MOST_EVENTS
from app.ui.pages.relativity import edits
from app.ui.pages.relativity.controls import preset_buttons
from app.ui.widgets.controls import Switch, edit_button
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import TableReadout
from app.ui.widgets.topic import card, extra


def _event_table(scene: Scene) -> str:
    lab, moving = scene.relativity.events_in_both_frames(scene.relativity_boost)
    squares = lorentz.interval(np.pad(np.reshape(scene.relativity.events, (-1, 2)), ((0, 0), (0, 2))))
    rows = zip(EVENT_NAMES, np.column_stack([lab, moving, squares]), strict=False)
    return "\n".join(
        [
            "\tt\tx\tt′\tx′\tt² − x²",
            *("\t".join([name, *(fixed(v, 2) for v in values)]) for name, values in rows),
        ]
    )


def _separation(scene: Scene) -> str:
    events = scene.relativity.events
    if len(events) < 2:
        return "Add two events to see the interval between them."
    square = float(lorentz.interval((*np.subtract(events[1], events[0]), 0, 0)))
    meaning = (
        "Light joins them."
        if abs(square) < 1e-9
        else "Timelike: all agree which came first."
        if square > 0
        else "Spacelike: their order depends on the frame."
    )
    return f"From A to B, Δt² − Δx² = {fixed(square, 2)} in every frame. {meaning}"


def _without_last_event(scene: Scene) -> Scene:
    return edits.changed(scene, events=scene.relativity.events[:-1])


EVENTS_CARD = card(
    "Events",
    preset_buttons(edits.EVENT_PRESETS),
    control("event-coordinates", TableReadout, "Event coordinates", _event_table, lines=6, size=17),
    extra(Explanation, _separation, "Interval"),
    control(
        "world-lines-of-a-and-b",
        Switch,
        "World lines of A and B",
        "Draw A and B as the ends of a moving rod",
        at(lambda s: s.relativity.world_lines),
        role="bezier",
    ),
    beside=[
        control(
            "add-event",
            edit_button,
            "+ Event",
            f"Add an event. The diagram holds {MOST_EVENTS}.",
            edits.add_event,
            when=edits.has_room_for_event,
        ),
        control(
            "remove-event",
            edit_button,
            "− Event",
            "Remove the last event",
            _without_last_event,
            when=lambda scene: bool(scene.relativity.events),
        ),
    ],
)
