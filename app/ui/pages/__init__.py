"""One folder a page. Each declares its `PAGE`, and is imported when that is first needed."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTableView, QWidget

from app.files.text.notation import listed
from app.scene import models, motion, route
from app.scene.model import Lesson, Scene, Step
from app.scene.pages import PAGES
from app.ui.gl import faces
from app.ui.gl.layers import LAYERS
from app.ui.runtime.store import Store
from app.ui.runtime.theme import THEMES
from app.ui.widgets.controls import SegmentedControl
from app.ui.widgets.layout import GAP, STRETCH, column, container, row
from app.ui.widgets.sliders import SliderPart
from app.ui.widgets.stack import Stack
from app.ui.widgets.topic import Page, Topic


def _page(name: str) -> Page:
    page: Page = import_module(f"{__name__}.{PAGES[name].module}").PAGE
    return page


def topic_of(scene: Scene) -> Topic:
    """The topic that a scene shows."""
    page = _page(scene.page)
    return page.topics[page.chosen.get(scene)]


def prepared() -> Iterator[object]:
    """Do in short pieces what would slow the first visit to a page, or the first change of theme."""
    yield from map(_page, PAGES)
    yield models.built_in("aircraft")
    yield QTableView().viewport()  # PySide sets these classes up at their first use
    for theme in THEMES:
        yield from faces.uploading(theme)
    scene = Scene()
    for method in scene.animate.compared:
        yield route.track(scene.route, method)
        yield route.summary(scene.route, method)


def hint_for(scene: Scene) -> str:
    topic = topic_of(scene)
    return topic.recording_hint if scene.route.recording and topic.recording_hint else topic.hint


def can_play(scene: Scene) -> bool:
    """Whether Space has a motion to start or to stop."""
    return bool(scene.playing) or motion.can_start(scene, topic_of(scene).motion)


def every_topic(scene: Scene) -> list[Scene]:
    """The scene on each page in turn, with each of its topics."""
    return [
        _page(name).chosen.set(replace(scene, page=name), key) for name in PAGES for key in _page(name).topics
    ]


def _unknown_ids(step: Step) -> list[str]:
    topic = topic_of(step.scene)
    sliders = [
        step.sweep and step.sweep.slider,
        step.question and step.question.kind == "slider" and step.question.slider,
    ]
    asked_and_known = (
        (step.views, [part.id for part in topic.views]),
        (step.controls or (), [part.id for part in topic.controls]),
        (filter(None, sliders), [part.id for part in topic.controls if isinstance(part, SliderPart)]),
        (filter(None, (*step.hidden, step.stressed)), list(LAYERS)),
    )
    return [str(id) for asked, known in asked_and_known for id in asked if id not in known]


def note_on_unknown_parts(lesson: Lesson) -> str:
    """A sentence that names the views and controls which a lesson asks for and its topics lack, or nothing."""
    unknown = [
        f"“{id[:40]}” in step {number}"
        for number, step in enumerate(lesson.steps, 1)
        for id in _unknown_ids(step)
    ]
    return (
        f"The lesson names parts that its topics lack, and these are not shown: {listed(unknown)}."
        if unknown
        else ""
    )


def build(name: str, store: Store) -> QWidget:
    """The whole page, with a bar of its topics if it has several."""
    topics, chosen = _page(name)
    layout = column((Stack(store, chosen.get, lambda key: topics[key].layout.widget(store), themed=True), 1))
    layout.setContentsMargins(GAP, GAP, GAP, GAP)
    if len(topics) > 1:
        titles = {key: topic.title for key, topic in topics.items()}
        bar = SegmentedControl(
            store, "Topic", "What this page shows", chosen, titles, undoable=False, stops_playback=True
        )
        layout.insertLayout(0, row(bar, STRETCH))
        store.keep_themed(bar)
    page = container(layout)
    page.setObjectName("page")
    page.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    return page
