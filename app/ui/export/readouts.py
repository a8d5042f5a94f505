"""A step's controls and read-outs, as far as they say something in a picture."""

from collections.abc import Sequence

import shiboken6
from PySide6.QtWidgets import QAbstractButton, QWidget

from app.scene.model import Step
from app.ui import pages
from app.ui.lessons.arrangement import controls
from app.ui.runtime.store import Store
from app.ui.widgets.parts import Part
from app.ui.widgets.timeline import Timeline

_TYPE_PX = 16


def parts_of(step: Step) -> list[Part]:
    """The controls that the step's slide shows."""
    chosen = () if step.text_only and step.controls is None else step.controls
    return pages.topic_of(step.scene).chosen_controls(chosen)


def _shows_a_value(store: Store, part: Part) -> bool:
    widget = part.build(store)
    is_button = isinstance(widget, QAbstractButton | Timeline)
    shiboken6.delete(widget)
    return not is_button


def panel(store: Store, parts: Sequence[Part]) -> QWidget | None:
    """The parts laid out as on a slide, without the buttons. None if nothing else is left."""
    shown = [part for part in parts if _shows_a_value(store, part)]
    return controls(store, shown, _TYPE_PX, narrow=False) if shown else None
