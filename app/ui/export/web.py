"""A lesson as one web page: draws its frames and typesets its texts."""

import re
from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QImageWriter
from PySide6.QtWidgets import QWidget

from app.files.media import web_page
from app.files.media.web_page import content
from app.files.work import Work
from app.scene import lesson as lessons
from app.scene.model import Scene, Step
from app.ui import pages
from app.ui.export import answers, readouts, trying
from app.ui.export.renderer import ExportOptions, OffscreenRenderer, Sheet
from app.ui.gl.transform import floats
from app.ui.lessons import asking, caption, script
from app.ui.lessons.formula import FORMULA_EM, Shapes
from app.ui.runtime.store import Store
from app.ui.runtime.theme import Style
from app.ui.widgets.layout import STRETCH, Card, column, container, row

MOST_PICTURE_BYTES = 11_000_000
"""What a lesson's frames may take in the page. Long lessons get fewer frames a second."""
_FRAMES_PER_S, _FEWEST_FRAMES, _MOST_FRAMES = 12, 3, 72
_TILE, _SHARPNESS, _QUALITY = (460, 400), 1.5, 75
_COLOURS = ("window", "card", "control", "border", "muted", "text", "focus", "error", "y", "q")
_COLOUR_COMMAND = re.compile(r"\\(?:text)?color\{[#\w]+\}")


class _Clip(NamedTuple):
    seconds: float
    scene_at: Callable[[float], Scene]


class _Library:
    """Puts pictures, texts and formulas into the page's content, each only once."""

    def __init__(self, lesson: content.Lesson, style: Style) -> None:
        self._lesson, self._style = lesson, style
        self._pictures: dict[str, int] = {}
        self._formulas: dict[str, int] = {}
        self._format = "webp" if b"webp" in QImageWriter.supportedImageFormats() else "jpeg"

    @property
    def picture_bytes(self) -> int:
        return sum(map(len, self._pictures))

    def picture(self, image: QImage) -> int:
        image.save(buffer := QBuffer(), self._format, _QUALITY)  # type: ignore[call-overload]
        address = web_page.data_address(f"image/{self._format}", bytes(buffer.data().data()))
        if address not in self._pictures:
            self._pictures[address] = len(self._lesson.pictures)
            self._lesson.pictures.append(address)
        return self._pictures[address]

    def _formula(self, shapes: Shapes) -> int:
        if shapes.svg not in self._formulas:
            self._formulas[shapes.svg], box = len(self._lesson.formulas), shapes.viewBoxF()
            address = web_page.data_address("image/svg+xml", shapes.svg.encode())
            source = _COLOUR_COMMAND.sub("", shapes.source)
            self._lesson.formulas.append(
                content.Formula(address, source, box.width() * FORMULA_EM, box.bottom() * FORMULA_EM)
            )
        return self._formulas[shapes.svg]

    def text(self, source: str) -> str:
        """Typeset a caption, which the page then finds by its source."""
        if source not in self._lesson.texts:
            self._lesson.texts[source] = [
                content.Paragraph(
                    role,
                    centred,
                    [
                        [each if isinstance(each, str) else self._formula(each) for each in word]
                        for word in words
                    ],
                )
                for role, words, centred in caption.parsed(source, self._style)
            ]
        return source


class _Tiles:
    """Draws each picture of a step alone, so that a narrow page can stack them.

    Read-outs that have no text, such as a matrix, make one more picture.
    """

    def __init__(self, options: ExportOptions, step: Step, library: _Library) -> None:
        self._step, self._library = step, library
        self._views = [] if step.text_only else pages.topic_of(step.scene).chosen_views(step.views)
        self.titles = [part.title for part in self._views]
        self._widgets: list[QWidget] = []
        self._last: dict[int, tuple[QImage, int]] = {}
        posed = script.posed(step)
        self._goal = floats(posed.answer) if posed and posed.question.kind == "pose" else ()
        self.view_count = len(self._views) + bool(self._goal)
        size = (self.view_count + 1) * _TILE[0], _TILE[1]
        pixels = round(size[0] * _SHARPNESS), round(size[1] * _SHARPNESS)
        self.renderer = OffscreenRenderer(
            replace(options, size=pixels, transparent=False), step, sheet=Sheet(self._build, size)
        )

    def _build(self, store: Store) -> QWidget:
        views = [part.build(store) for part in self._views]
        if self._goal:
            views.append(asking.PoseView(store, "The goal", lambda: self._goal, ""))
            self.titles.append("The goal")
        drawn = [part for part in readouts.parts_of(self._step) if not part.text]
        panels = list(filter(None, [readouts.panel(store, drawn)]))
        self.titles += [", ".join(part.title for part in drawn) for _ in panels]
        self._widgets = [*views, *panels]
        tiles = [*views, Card("", (column(*panels, STRETCH), 1))]
        for tile in tiles:
            tile.setFixedSize(*_TILE)
        return container(row(*tiles, gap=0))

    def frame(self, scene: Scene, seconds: float, draw: int = 0) -> content.Frame:
        whole, pictures = self.renderer.picture(scene), []
        for place, widget in enumerate(self._widgets):
            image = self.renderer.cut_out(whole, widget)
            if place not in self._last or self._last[place][0] != image:
                self._last[place] = image, self._library.picture(image)
            pictures.append(self._last[place][1])
        values = [(part.title, part.text(scene)) for part in readouts.parts_of(self._step) if part.text]
        return content.Frame(
            seconds, pictures, self._library.text(script.caption_text(self._step, scene, draw)), values
        )


def _clips(step: Step) -> tuple[_Clip, _Clip]:
    """The step's motion, and after it its Try or the way to its goal. Either may take no time."""
    motion = _Clip(script.motion_s(step), partial(script.scene_at, step))
    end = motion.scene_at(motion.seconds)
    if solved := answers.solved_scene(step):
        return motion, _Clip(
            script.TRY_S, lambda seconds: lessons.blended(end, solved, seconds / script.TRY_S)
        )
    return motion, _Clip(script.TRY_S if step.tried else 0, partial(trying.scene_at, step, end))


def _wanted_frames(clip: _Clip) -> int:
    return min(max(round(clip.seconds * _FRAMES_PER_S), _FEWEST_FRAMES), _MOST_FRAMES) if clip.seconds else 0


def _step(
    options: ExportOptions, step: Step, library: _Library, allowed_bytes: float
) -> Generator[float, None, content.Step]:
    """Draw a step in about as many bytes as are allowed. Yields the share of it that is done."""
    clips, tiles, before = _clips(step), _Tiles(options, step, library), library.picture_bytes
    with closing(tiles.renderer):
        yield from (0.0 for _ in tiles.renderer.wait())
        frames = [tiles.frame(clips[0].scene_at(0), 0)]
        yield 0.0
        first_bytes = library.picture_bytes - before
        # A motion often starts from an empty picture, so its ends are measured too.
        ends = [tiles.frame(clip.scene_at(clip.seconds), 0) for clip in clips if clip.seconds]
        frame_bytes = max(first_bytes, (library.picture_bytes - before - first_bytes) / max(len(ends), 1), 1)
        wanted = [_wanted_frames(clip) for clip in clips]
        share = min(allowed_bytes / frame_bytes / max(sum(wanted), 1), 1)
        counts = [max(int(share * count), _FEWEST_FRAMES) if count else 0 for count in wanted]
        for clip, count in zip(clips, counts, strict=True):
            start = frames[-1].seconds
            for seconds in np.linspace(0, clip.seconds, count + 1)[1:].tolist():
                frames.append(tiles.frame(clip.scene_at(seconds), start + seconds))
                yield (len(frames) - 1) / sum(counts)
        posed = script.posed(step)
        draws = [content.Draw(frames, posed and content.question(posed))]
        if posed and posed.question.kind in content.CHECKED:
            for draw in range(1, len(posed.question.draws)):
                again = script.posed(step, draw)
                assert again
                draws.append(
                    content.Draw(
                        [tiles.frame(script.first_scene(step, draw), 0, draw)], content.question(again)
                    )
                )
                yield 1.0
    for each in draws:
        if each.question:
            each.question.prompt = asking.TYPED.get(each.question.kind, "")
            if each.question.kind not in content.CHECKED:
                each.question.solution = answers.worked(step)
            for text in content.feedback(each.question):
                library.text(text)
    return content.Step(tiles.titles, tiles.view_count, counts[0], draws)


def write(options: ExportOptions, path: Path) -> Work:
    if not (options.lesson and options.lesson.steps):
        raise ValueError("A web page needs a lesson: open one, or add steps to this file.")
    style, lesson = Style(options.theme), content.Lesson(options.lesson.title or "Lesson")
    library = _Library(lesson, style)
    weights = [1 + sum(map(_wanted_frames, _clips(step))) for step in options.steps]
    for index, step in enumerate(options.steps):
        allowed = (MOST_PICTURE_BYTES - library.picture_bytes) * weights[index] / sum(weights[index:])
        with closing(_step(options, step, library, allowed)) as drawing:
            while True:
                try:
                    yield (sum(weights[:index]) + next(drawing) * weights[index]) / sum(weights)
                except StopIteration as end:
                    lesson.steps.append(end.value)
                    break
    colours = {role: style.colour(role).name() for role in _COLOURS}
    path.write_bytes(web_page.assembled(lesson, options.theme, colours))
