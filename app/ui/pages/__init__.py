"""One module a page. Each lists its `TOPICS`, which only lay out panels and views."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QWidget

from app.scene import motion
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.pages import PAGES
from app.ui.runtime.store import Store
from app.ui.widgets.controls import SegmentedControl
from app.ui.widgets.layout import GAP, STRETCH, Item, Part, column, container, row
from app.ui.widgets.stack import Stack


class Topic(NamedTuple):
    title: str
    lay_out: Callable[[Store], QLayout]
    hint: str
    """The line that says what to try."""
    essentials: tuple[str, ...]
    """The accessible names of the controls and read-outs that present mode keeps."""
    motion: str = "spin"
    """What Space plays, if anything."""
    recording_hint: str = ""
    """In place of `hint` while a recording is open."""


def _topics(page: str) -> dict[str, Topic]:
    topics: dict[str, Topic] = import_module(f"{__name__}.{PAGES[page].module}").TOPICS
    return topics


def topic_of(scene: Scene) -> Topic:
    topics = _topics(scene.page)
    return topics[at(f"{PAGES[scene.page].module}.topic").get(scene) if len(topics) > 1 else ""]


def hint_for(scene: Scene) -> str:
    topic = topic_of(scene)
    return topic.recording_hint if scene.route.recording and topic.recording_hint else topic.hint


def can_play(scene: Scene) -> bool:
    """Whether Space has a motion to start or to stop."""
    return bool(scene.playing) or motion.can_start(scene, topic_of(scene).motion)


def every_topic(scene: Scene) -> list[Scene]:
    """The scene on each page in turn, with each of its topics."""
    return [
        at(f"{entry.module}.topic").set(replace(scene, page=page), key) if key else replace(scene, page=page)
        for page, entry in PAGES.items()
        for key in _topics(page)
    ]


def beside(pictures: Part, *cards: Item) -> QLayout:
    """The usual layout: pictures on the left, and a column of cards on the right."""
    return row((pictures, 70), (column(*cards), 30))


def build(name: str, store: Store) -> QWidget:
    topics = _topics(name)
    if len(topics) == 1:
        layout = topics[""].lay_out(store)
    else:
        chosen = at(f"{PAGES[name].module}.topic")
        titles = {key: topic.title for key, topic in topics.items()}
        bar = SegmentedControl(
            store, "Topic", "What this page shows", chosen, titles, viewing=True, stops_playback=True
        )
        layout = column(
            row(bar, STRETCH),
            (Stack(store, chosen.get, lambda key: container(topics[key].lay_out(store))), 1),
        )
    layout.setContentsMargins(GAP, GAP, GAP, GAP)
    page = container(layout)
    page.setObjectName("page")
    page.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    return page
