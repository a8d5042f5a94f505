"""A step's Try being done, as a video and a web page show it."""

from dataclasses import replace

from app.scene.model import Scene, Step
from app.scene.route import seek
from app.ui.lessons import script


def scene_at(step: Step, start: Scene, seconds: float) -> Scene:
    """Like `script.tried_at`, but the playhead and the Euler angles are dragged, where a blend lets them jump."""
    assert step.tried
    scene, end, share = script.tried_at(step, start, seconds), step.tried, seconds / script.TRY_S
    if share >= 1:
        return scene

    def between(a: float, b: float) -> float:
        return a + (b - a) * share * share * (3 - 2 * share)

    if start.playback.time != end.playback.time:
        scene = seek(scene, between(start.playback.time, end.playback.time))
    if start.convert.euler_deg != end.convert.euler_deg:
        first, second, third = map(between, start.convert.euler_deg, end.convert.euler_deg)
        scene = replace(scene, convert=replace(scene.convert, euler_deg=(first, second, third)))
    return scene
