"""The keyed path on S³, or in the ball of rotations, where q and −q are one point."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from app.core import rotation, sphere
from app.core.arrays import Quaternions, Vectors, length
from app.core.interpolation import Track
from app.scene.model import Scene
from app.scene.recording import Recording
from app.scene.route import track
from app.ui.gl.canvas import Canvas, Shape
from app.ui.gl.geometry import Lines, Points
from app.ui.pages.sphere.bead import BeadView
from app.ui.views import three_sphere
from app.ui.views.legend import LegendEntry

_MOST_NAMED = 12


@lru_cache(maxsize=2)
def _cut_path(motion: Track) -> tuple[Lines, Lines, Vectors]:
    """The path, the jumps across the ball, and the two ends of each jump."""
    pieces = sphere.trace_in_ball(motion.sample, three_sphere.times_along(motion, 32))
    jumps = np.reshape([(before[-1], after[0]) for before, after in pairwise(pieces)], (-1, 2, 3))
    return Lines([] if motion.method == "step" else pieces), Lines(jumps[:_MOST_NAMED]), jumps


@lru_cache(maxsize=1)
def _recorded_path(recording: Recording) -> Lines:
    times = recording.dense[0]
    return Lines(sphere.trace_in_ball(recording.sample, times[:: len(times) // 5000 + 1]))


class BallView(BeadView):
    """The ball of rotations, in which q and −q are one point."""

    radius = 1.22
    camera_name = "ball"

    def depends_on(self, scene: Scene) -> object:
        return scene.turn, scene.route

    def titles(self, scene: Scene) -> tuple[str, str]:
        return (
            "The ball of rotations, ℝP³",
            "each rotation is the point θ n;\nopposite points of the surface\nare the same half turn",
        )

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [
            LegendEntry("bead", "q", "q and −q"),
            LegendEntry("thick", "path", "the keyed path"),
            LegendEntry("line", "muted", "out here, in there", (3, 2)),
        ]

    def bead_at(self, scene: Scene) -> Vectors:
        return sphere.to_ball(scene.turn.quaternion)

    def quaternion_at(self, scene: Scene, point: Vectors) -> Quaternions:
        q = rotation.from_rotation_vector(np.pi * point / np.maximum(length(point), 1))
        return q if q @ scene.turn.quaternion >= 0 else -q

    def background_depends_on(self, scene: Scene) -> object:
        return scene.route

    def draw_background(self, canvas: Canvas, scene: Scene) -> None:
        canvas.ball()
        if scene.route.recording and not scene.route.keys:
            canvas.lines(_recorded_path(scene.route.recording), "recording", 3.0, fog=0.25)
        if scene.route.keys:
            motion = track(scene.route)
            path, across, jumps = _cut_path(motion)
            canvas.lines(path, "path", 4.0, fog=0.25)
            canvas.lines(across, "muted", dash=canvas.dashes(), opacity=0.7)
            for number, ends in enumerate(jumps[:_MOST_NAMED], 1):
                for end, way in zip(ends, ("out", "in"), strict=True):
                    canvas.mark(end, "path", 14, Shape.RING)
                    canvas.label(end, f"{way} {number}", "path", margin=9)
            keys = sphere.to_ball(motion.keys)
            canvas.marks(Points(keys), "text", 17, Shape.DIAMOND)
            three_sphere.label_keys(canvas, keys, range(_MOST_NAMED))
        three_sphere.ball_landmarks(canvas)

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        canvas.mark(self.bead_at(scene), "q", 21, Shape.BEAD)
        canvas.label(self.bead_at(scene), "±q", "q", margin=11, bold=True, priority=0)
