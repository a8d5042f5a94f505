"""The pictures of the Numerics page."""

import math
from collections.abc import Sequence

import numpy as np

from app.core import drift, sampling
from app.core.arrays import Vectors
from app.core.drift import Drift
from app.core.sampling import Statistics
from app.files.text.notation import fixed, scientific
from app.scene.model import Scene
from app.ui.gl import shapes
from app.ui.gl.canvas import Canvas
from app.ui.gl.geometry import PointCloud
from app.ui.gl.transform import IDENTITY
from app.ui.pages.numerics import experiments
from app.ui.runtime.store import Store
from app.ui.runtime.theme import DASHED
from app.ui.views import figures
from app.ui.views.chart import Chart
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D
from app.ui.views.three_sphere import ball_landmarks

SAMPLERS = {
    # name: (title, role, dash)
    "uniform": ("Uniform on S³", "q", ()),
    "axis-angle": ("Axis and angle", "boost", (3.0, 1.5)),
    "euler": ("Euler angles", "euler", (1.0, 1.0)),
}
_FORMS = {"quaternion": "q", "matrix": "path"}
_SAMPLER_LEGEND = [LegendEntry("line", role, name, dash) for name, (_, role, dash) in SAMPLERS.items()]


class CloudView(View3D):
    """Random rotations as a cloud of points in the ball of rotations."""

    radius = 1.2
    camera_name = "ball"

    def __init__(self, store: Store) -> None:
        self._experiment = experiment = store.shared(experiments.random_rotations)
        self._uploaded: dict[int, tuple[object, PointCloud]] = {}
        super().__init__(store)
        experiment.watch(self, self.update)

    def depends_on(self, scene: Scene) -> object:
        return scene.numerics.sampler, self._experiment.version

    def _blocks(self, scene: Scene) -> Sequence[Vectors]:
        statistics = self._experiment.results.get(scene.numerics.sampler)
        return statistics.clouds if statistics else ()

    def titles(self, scene: Scene) -> tuple[str, str]:
        count = sum(map(len, self._blocks(scene)))
        return f"{count:,} random rotations", f"{SAMPLERS[scene.numerics.sampler][0]}, each at θ n"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [LegendEntry("dot", SAMPLERS[scene.numerics.sampler][1], "bright: a slice through the centre")]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        blocks = self._blocks(scene)
        self._uploaded = {
            id(block): self._uploaded.get(id(block)) or (block, PointCloud(block)) for block in blocks
        }
        count = max(sum(map(len, blocks)), 1)
        canvas.ball()
        for _, points in self._uploaded.values():
            canvas.cloud(points, SAMPLERS[scene.numerics.sampler][1], count)
        ball_landmarks(canvas)


class _StatisticsChart(Chart):
    def __init__(self, store: Store, tip: str) -> None:
        super().__init__(store, tip)
        experiment = store.shared(experiments.random_rotations)
        experiment.watch(self, lambda: self.fill(experiment.results))

    def fill(self, results: dict[str, Statistics]) -> None:
        raise NotImplementedError


class Histogram(_StatisticsChart):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "How often each angle of rotation comes up")

    def fill(self, results: dict[str, Statistics]) -> None:
        self.start("Angles, % per degree", _SAMPLER_LEGEND, "angle of the rotation, in degrees")
        per_degree, angles = 100 * math.pi / 180, np.linspace(0, np.pi, 90)
        for name, statistics in results.items():
            _, role, dash = SAMPLERS[name]
            fill = {"fillLevel": 0, "brush": self.store.style.colour(role, 0.2)} if name == "uniform" else {}
            self.curve(
                np.degrees(sampling.BIN_EDGES),
                per_degree * statistics.density,
                self.pen(role, 2, dash),
                stepMode="center",
                **fill,
            )
        self.curve(np.degrees(angles), per_degree * sampling.angle_density(angles), self.pen("text"))
        self.text("exact: (1 − cos θ)/π", 125, 1.0, "text", (1, 1))
        self.plot.getAxis("bottom").setTickSpacing(30, 30)
        highest = max((per_degree * statistics.density.max() for statistics in results.values()), default=0)
        self.plot.setRange(xRange=(0, 180), yRange=(0, max(1.3, highest)), padding=0.02)


class RunningMean(_StatisticsChart):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "The mean angle of the rotations drawn so far")

    def fill(self, results: dict[str, Statistics]) -> None:
        legend = [
            LegendEntry(
                "line",
                SAMPLERS[name][1],
                f"{fixed(math.degrees(statistics.means[-1]), 1)}°",
                SAMPLERS[name][2],
            )
            for name, statistics in results.items()
        ]
        self.start("Mean angle", legend, "rotations drawn")
        self.plot.getAxis("bottom").setLogMode(True)
        end, exact = math.log10(self.store.scene.numerics.count), math.degrees(sampling.MEAN_ANGLE)
        self.curve([0, end], [exact, exact], self.pen("text", 1.5))
        for name, statistics in results.items():
            self.curve(
                np.log10(statistics.counts),
                np.degrees(statistics.means),
                self.pen(SAMPLERS[name][1], 2, SAMPLERS[name][2]),
            )
        self.text(f"exact: π/2 + 2/π = {fixed(exact, 1)}°", end, exact + 3, "text", (1, 1))
        self.plot.setRange(xRange=(0, end), yRange=(60, 170), padding=0.03)


class DriftCubeView(View3D):
    """A cube distorted by the rounding errors of a quaternion or a matrix, magnified."""

    radius = 2.1
    camera_name = "drift"

    def __init__(self, store: Store, form: str) -> None:
        self._form = form
        self._experiment = experiment = store.shared(experiments.drifting)
        super().__init__(store)
        experiment.watch(self, self.update)

    def depends_on(self, scene: Scene) -> object:
        return self._experiment.version

    def _factor(self) -> float:
        """The magnification of the error. It is the same for both cubes, so that they compare."""
        return drift.magnification(max(run.stretch_errors[-1] for run in self._experiment.results.values()))

    def titles(self, scene: Scene) -> tuple[str, str]:
        run = self._experiment.results.get(self._form)
        if not run:
            return f"As a {self._form}", ""
        error, factor = run.stretch_errors[-1], self._factor()
        shown = (
            f"magnified {scientific(factor, 0)} times"
            if factor > 1
            else "as it is"
            if error < 0.5
            else "held in to fit the view"
        )
        state = (
            f"ruined after {run.steps[-1]:,.0f} steps"
            if run.ruined
            else f"lengths off by {scientific(error)}"
        )
        bent = drift.shear(run.linear)
        corners = (
            f"corners off by {scientific(math.degrees(bent))}°" if bent > 1e-15 else "corners still square"
        )
        return f"As a {self._form}", f"{state}\n{corners}\nshown {shown}"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [LegendEntry("line", "text", "a true cube", (2, 1))]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        if run := self._experiment.results.get(self._form):
            canvas.cube((1, 0, 0, 0), drift.magnified(run.linear, self._factor()))
            with canvas.only_where_hidden():
                canvas.lines(shapes.cube_edges(1), "text", 2.0, IDENTITY, dash=canvas.dashes(), opacity=0.45)
            figures.ghost_cube(canvas, IDENTITY, "text")


class DriftChart(Chart):
    def __init__(self, store: Store) -> None:
        super().__init__(
            store,
            "Solid: the relative error of lengths. Dashed: the error of the angle, in radians.",
        )
        experiment = store.shared(experiments.drifting)
        experiment.watch(self, lambda: self._fill(experiment.results))

    def _fill(self, results: dict[str, Drift]) -> None:
        legend = [LegendEntry("line", role, form) for form, role in _FORMS.items()]
        legend += [
            LegendEntry("line", "muted", "of lengths"),
            LegendEntry("line", "muted", "of the angle, rad", DASHED),
        ]
        self.start("Largest error so far", legend, "turns of 1° composed", margin=48)
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setLogMode(True)
        floor = math.log10(np.finfo(self.store.scene.numerics.precision).eps) - 1.5
        top = floor + 3
        for form, run in results.items():
            for errors, dash in ((run.stretch_errors, ()), (run.angle_errors, DASHED)):
                logs = np.log10(np.maximum(np.maximum.accumulate(errors), 10**floor))
                self.curve(np.log10(run.steps), logs, self.pen(_FORMS[form], 2, dash))
                top = max(top, logs.max())
        self.plot.setRange(
            xRange=(0, math.log10(self.store.scene.numerics.steps)), yRange=(floor, top), padding=0.04
        )
