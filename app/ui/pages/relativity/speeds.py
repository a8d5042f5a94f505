"""How the speed grows as boosts are composed."""

import math

import numpy as np

from app.core import arrays, lorentz
from app.scene.model import Scene
from app.scene.pages.relativity import product_of
from app.ui.runtime.store import Store
from app.ui.runtime.theme import DASHED
from app.ui.views.chart import Axis, Chart
from app.ui.views.legend import LegendEntry


class SpeedsChart(Chart):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "The speed after each factor, beside the plain sum of the velocities")
        store.follow(
            self,
            lambda s: (s.relativity.chain, s.relativity.circling and s.relativity_boost),
            lambda _: self._fill(store.scene),
        )

    def _fill(self, scene: Scene) -> None:
        if scene.relativity.circling:
            self._fill_precession(scene)
            return
        chain = scene.relativity.chain
        rapidities = np.array([lorentz.decompose(product_of(chain[:n]))[0] for n in range(len(chain) + 1)])
        pushes = [
            factor.boost.speed * factor.boost.direction if factor.kind == "boost" else np.zeros(3)
            for factor in chain
        ]
        curves = {
            LegendEntry("line", "step", "rapidity"): arrays.length(rapidities),
            LegendEntry("line", "error", "naive", DASHED): arrays.length(
                np.cumsum([np.zeros(3), *pushes], axis=0)
            ),
            LegendEntry("line", "boost", "v / c"): arrays.length(lorentz.velocity(rapidities)),
        }
        self.start("Adding up", list(curves)[::-1], "factors done", margin=28)
        end, counts = max(len(chain), 1), np.arange(len(chain) + 1)
        self.curve([0, end], [1, 1], self.pen("text", 1.5, (1, 2)))
        self.text("speed of light", 0, 1, "text", (0, 1))
        for entry, values in curves.items():
            self.curve(counts, values, self.pen(entry.role, 2.5, entry.dash))
            self.dots(counts, values, entry.role, 8)
        self.set_axes(Axis(0, end, 1), Axis(0, max(1.2, np.max(list(curves.values())))), 0.05)

    def _fill_precession(self, scene: Scene) -> None:
        self.start("Turn in one orbit, °", [LegendEntry("line", "q", "360° (γ − 1)")], "speed / c")
        rapidities = np.linspace(0, max(1.4, scene.relativity_boost.rapidity), 80)
        self.curve(np.tanh(rapidities), 360 * (np.cosh(rapidities) - 1), self.pen("q", 2.5))
        self.dots([scene.relativity_boost.speed], [360 * (scene.relativity_boost.gamma - 1)], "boost", 12)
        self.set_axes(Axis(0, 1, 0.2), Axis(0, 360 * (math.cosh(rapidities[-1]) - 1)), 0.04)
