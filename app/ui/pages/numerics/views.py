"""The pictures of the Numerics page."""

import math
from collections.abc import Sequence

import numpy as np

from app.core import drift, sampling
from app.core.arrays import Vectors
from app.core.drift import Drift
from app.core.sampling import Statistics
from app.files.text.notation import fixed, scientific
from app.scene.model import Camera, Scene
from app.ui.gl import bodies, shapes
from app.ui.gl.camera import Projection
from app.ui.gl.canvas import Canvas
from app.ui.gl.geometry import PointCloud
from app.ui.gl.transform import IDENTITY
from app.ui.pages.numerics import experiments
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES, DASHED
from app.ui.views.chart import Axis, Chart
from app.ui.views.legend import LegendEntry
from app.ui.views.space import View3D

SAMPLERS = {
    # name: (title, role, dash)
    "uniform": ("Uniform on S³", "q", ()),
    "axis-angle": ("Axis and angle", "path", (3.0, 1.5)),
    "euler": ("Euler angles", "bezier", (1.0, 1.0)),
}
_SPREADS = {"uniform": "even", "axis-angle": "crowds at x", "euler": "crowds at ±z"}
_FORMS = {"quaternion": "q", "matrix": "path"}
_SAMPLER_LEGEND = [LegendEntry("line", role, name, dash) for name, (_, role, dash) in SAMPLERS.items()]


class CloudView(View3D):
    """For each sampler, a sphere with a dot where each of its rotations sends the x axis."""

    home = Camera(24.0, 42.0)
    camera_name = "noses"

    def __init__(self, store: Store) -> None:
        self._experiment = experiment = store.shared(experiments.random_rotations)
        self._uploaded: dict[str, tuple[Vectors, PointCloud]] = {}
        super().__init__(store)
        experiment.watch(self, self.update)

    def depends_on(self, scene: Scene) -> object:
        return scene.numerics.sampler, self._experiment.version

    def titles(self, scene: Scene) -> tuple[str, str]:
        count = max((len(statistics.noses) for statistics in self._experiment.results.values()), default=0)
        return "Where random rotations send the x axis", f"the first {count:,} of each sampler"

    def _is_wide(self) -> bool:
        return self.width() > 1.6 * self.height()

    def projection(self) -> Projection:
        across, down = (3.5, 1.34) if self._is_wide() else (2.3, 2.8)
        pixels_per_unit = min(self.width() / across, self.height() / down)
        radius = min(self.width(), self.height()) / pixels_per_unit
        return Projection(self.camera(self.store.scene), radius, self.width(), self.height(), distance=40)

    def centres(self) -> dict[str, Vectors]:
        """Where each sampler's sphere stands: in a row, or in a triangle if the view is not wide."""
        apart = min(self.width() / self.projection().pixels_per_unit / 3, 3)
        places = (
            [(-apart, 0), (0, 0), (apart, 0)]
            if self._is_wide()
            else [(0, 0.98), (-1.15, -1.35), (1.15, -1.35)]
        )
        return dict(zip(SAMPLERS, places @ self.projection().frame[:2], strict=True))

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        eye, centres = canvas.projection, self.centres()
        flattened = np.eye(3) - np.outer(eye.back, eye.back)
        for name, statistics in self._experiment.results.items():
            (title, role, _), centre = SAMPLERS[name], centres[name]
            if name not in self._uploaded or self._uploaded[name][0] is not statistics.noses:
                self._uploaded[name] = statistics.noses, PointCloud(statistics.noses)
            chosen = name == scene.numerics.sampler
            canvas.ball("text" if chosen else "grid", flat_at=centre)
            # The dots together cover the same share of a sphere, however many there are.
            area = (eye.pixels_per_unit * canvas.pixel / canvas.style.scale) ** 2 / len(statistics.noses)
            size = min(max(round(math.sqrt(2 * area)), 2), 6 * canvas.pixel)
            colour = canvas.rgba(role, min(1.5 * area / size**2, 1))
            transform = IDENTITY.mapped(flattened, centre)
            canvas.draw("cloud", self._uploaded[name][1], transform, False, colour=colour, size=float(size))
            canvas.label(
                centre - 1.15 * eye.up,
                f"{title}: {_SPREADS[name]}" if self._is_wide() else title,
                role,
                margin=-1,
                bold=chosen,
                priority=0,
            )
            for axis, letter in zip(np.eye(3), AXES, strict=True):
                if axis @ eye.back > 0:
                    canvas.label(centre + flattened @ axis, letter, letter, margin=14, bold=True)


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
            x, y = (
                np.degrees(sampling.BIN_EDGES).repeat(2),
                np.pad(per_degree * statistics.density.repeat(2), 1),
            )
            if name == "uniform":
                self.fill_inside(x, y, role, 0.2)
                self.curve(x, y, self.pen(role, 2, dash))
            else:
                self.curve(x[1:-1], y[1:-1], self.pen(role, 2, dash))
        self.curve(np.degrees(angles), per_degree * sampling.angle_density(angles), self.pen("text"))
        self.text("exact: grows as 1 − cos θ", 125, 1.0, "text", (1, 1))
        highest = max((per_degree * statistics.density.max() for statistics in results.values()), default=0)
        self.set_axes(Axis(0, 180, 30), Axis(0, max(1.3, highest)), 0.02)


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
        end, exact = math.log10(self.store.scene.numerics.count), math.degrees(sampling.MEAN_ANGLE)
        self.curve([0, end], [exact, exact], self.pen("text", 1.5))
        for name, statistics in results.items():
            self.curve(
                np.log10(statistics.counts),
                np.degrees(statistics.means),
                self.pen(SAMPLERS[name][1], 2, SAMPLERS[name][2]),
            )
        self.text(f"exact: π/2 + 2/π = {fixed(exact, 1)}°", end, exact + 3, "text", (1, 1))
        self.set_axes(Axis(0, end, logarithmic=True), Axis(60, 170), 0.03)


class DriftCubeView(View3D):
    """A cube distorted by the rounding errors of a quaternion or a matrix, magnified."""

    radius = 2.8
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
            f"corners off by {scientific(math.degrees(bent))} degrees"
            if bent > 1e-15
            else "corners still square"
        )
        return f"As a {self._form}", f"{state}\n{corners}\nshown {shown}"

    def legend(self, scene: Scene) -> Sequence[LegendEntry]:
        return [LegendEntry("line", "text", "a true cube", (2, 1))]

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        if run := self._experiment.results.get(self._form):
            bodies.draw(canvas, bodies.CUBE, (1, 0, 0, 0), drift.magnified(run.linear, self._factor()))
            with canvas.only_where_hidden():
                canvas.lines(shapes.cube_edges(1), "text", 2.0, IDENTITY, dash=canvas.dashes(), opacity=0.45)
            bodies.ghost(canvas, bodies.CUBE, IDENTITY, "text")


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
        floor = math.log10(np.finfo(self.store.scene.numerics.precision).eps) - 1.5
        top = floor + 3
        for form, run in results.items():
            for errors, dash in ((run.stretch_errors, ()), (run.angle_errors, DASHED)):
                logs = np.log10(np.maximum(np.maximum.accumulate(errors), 10**floor))
                self.curve(np.log10(run.steps), logs, self.pen(_FORMS[form], 2, dash))
                top = max(top, logs.max())
        end = math.log10(self.store.scene.numerics.steps)
        self.set_axes(Axis(0, end, logarithmic=True), Axis(floor, top, logarithmic=True), 0.04)
