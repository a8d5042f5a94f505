"""Edits of the Logs page: zooming, selecting, and bringing in a second log."""

from dataclasses import replace

import numpy as np

from app.scene import motion
from app.scene.lens import at
from app.scene.logs.comparison import clock_offset
from app.scene.model import Scene
from app.scene.recording import Recording
from app.scene.route import seek, span

LOGS = at(lambda s: s.logs)
_ROWS_ROUND_A_JUMP = 300


def _within(scene: Scene, times: tuple[float, float] | None) -> tuple[float, float]:
    start, end = span(scene)
    return (
        (max(times[0], start), min(times[1], end))
        if times and times[0] <= end and start <= times[1]
        else (start, end)
    )


def shown(scene: Scene) -> tuple[float, float]:
    """The times at the two ends of the plots, which are never equal."""
    start, end = _within(scene, scene.logs.shown)
    return start, end if end > start else start + 1


def selected(scene: Scene) -> tuple[float, float]:
    """The selected times, or else those of the whole log."""
    return _within(scene, scene.logs.selected)


def selected_rows(scene: Scene) -> slice:
    times, (start, end) = (
        scene.route.recording.times if scene.route.recording else np.zeros(0),
        selected(scene),
    )
    return slice(int(times.searchsorted(start - 1e-9)), int(times.searchsorted(end + 1e-9)))


def select(scene: Scene, first: float, second: float) -> Scene:
    start, end = np.clip(sorted((first, second)), *span(scene)).tolist()
    return replace(
        scene, logs=replace(scene.logs, selected=None if (start, end) == span(scene) else (start, end))
    )


def show(scene: Scene, start: float, seconds: float) -> Scene:
    """Show so many seconds from `start`, moved to lie inside the log, and no fewer than about two rows."""
    (first, last), log = span(scene), scene.route.recording
    seconds = max(seconds, 2 * log.log.usual_step if log else 1, 1e-6)
    start = max(min(start, last - seconds), first)
    times = (start, min(start + seconds, last)) if seconds < (last - first) * (1 - 1e-9) else None
    return replace(scene, logs=replace(scene.logs, shown=times))


def show_all(scene: Scene) -> Scene:
    return replace(scene, logs=replace(scene.logs, shown=None))


def zoom(scene: Scene, factor: float, about: float) -> Scene:
    start, end = shown(scene)
    about = min(max(about, start), end)
    return show(scene, about - (about - start) / factor, (end - start) / factor)


def pan(scene: Scene, seconds: float) -> Scene:
    start, end = shown(scene)
    return show(scene, start + seconds, end - start)


def go_to(scene: Scene, time: float) -> Scene:
    """Move the cursor, and the plots too if it would leave them."""
    time = min(max(time, span(scene)[0]), span(scene)[1])
    scene, (start, end) = seek(motion.stop(scene), time), shown(scene)
    return scene if start <= time <= end else show(scene, time - (end - start) / 2, end - start)


def step_rows(scene: Scene, rows: int) -> Scene:
    if not (log := scene.route.recording):
        return scene
    return go_to(
        scene, float(log.times[np.clip(log.nearest_row(scene.playback.time) + rows, 0, len(log.times) - 1)])
    )


def jump_to_row(scene: Scene, row: int) -> Scene:
    """Put the cursor on a row, and zoom in until single rows can be made out round it."""
    if not (log := scene.route.recording):
        return scene
    time, (start, end) = float(log.times[row]), shown(scene)
    before = time - float(log.times[max(row - 1, 0)])
    seconds = max(min(end - start, _ROWS_ROUND_A_JUMP * log.log.usual_step), 3 * before)
    return show(go_to(scene, time), time - seconds / 2, seconds)


def with_second(scene: Scene, second: Recording | None) -> Scene:
    """The scene on the topic Two logs, with the cursor moved on to where both have data, if they overlap."""
    if second and (first := scene.route.recording):
        start = clock_offset(first, second) + float(second.times[0])
        if scene.playback.time < start < first.times[-2:][0]:
            scene = go_to(scene, float(first.times[first.times.searchsorted(start)]))
    return replace(scene, page="logs", logs=replace(scene.logs, topic="two", second=second, corrected=False))


def is_missing(scene: Scene) -> bool:
    """Whether a scene is on the Logs page without all the logs that its topic needs."""
    has_all = scene.route.recording and (scene.logs.topic == "one" or scene.logs.second)
    return scene.page == "logs" and not has_all
