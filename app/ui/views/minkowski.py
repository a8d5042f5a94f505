"""A small spacetime diagram of the boost."""

import numpy as np

from app.core import lorentz
from app.ui.store import Store
from app.ui.views.plot import DASHED, Plot

_EDGE = 2.0


class MinkowskiDiagram(Plot):
    """Time t upward, and the distance s along the motion to the right."""

    def __init__(self, store: Store) -> None:
        tip = "Time t against the distance s along the motion. The cube's own axes t′ and s′ close on the light line."
        super().__init__(store, "Minkowski diagram", tip)
        self.plot.hideAxis("left")
        self.plot.hideAxis("bottom")
        self.plot.setContentsMargins(0, 0, 0, 0)
        self.plot.setAspectLocked(True)
        self.plot.setRange(xRange=(-0.4, _EDGE + 0.4), yRange=(-0.4, _EDGE + 0.4), padding=0)
        store.follow(self, lambda scene: None, lambda _: self._build())
        store.follow(self, lambda scene: scene.boost.rapidity, self._tilt)

    def _build(self) -> None:
        self.clear()
        self.curve([0, 0, _EDGE], [_EDGE, 0, 0], self.pen("muted"))
        self.curve([0, _EDGE], [0, _EDGE], self.pen("q", dash=DASHED))
        along = np.linspace(0, np.arccosh(_EDGE), 24)
        self.curve(np.sinh(along), np.cosh(along), self.pen("grid", 1.5))
        self.curve(np.cosh(along), np.sinh(along), self.pen("grid", 1.5))
        self.text("t", 0, _EDGE, "muted", (1.2, 0))
        self.text("s", _EDGE, 0, "muted", (1, -0.1))
        self.text("1", 0, 1, "muted", (1.4, 0.5))
        self.text("1", 1, 0, "muted", (0.5, -0.1))
        self._light = self.text("light", _EDGE, _EDGE, "q", (0.6, 1))
        self.moving_axes = self.curve([], [], self.pen("boost", 3))
        self._ticks = self.dots([], [], "boost", 8)
        self._names = self.text("t′", 0, 0, "boost", (0.5, 1)), self.text("s′", 0, 0, "boost", (0, 0.5))
        self._tilt(self.store.scene.boost.rapidity)

    def _tilt(self, rapidity: float) -> None:
        if not hasattr(self, "moving_axes"):
            return
        t, s = lorentz.to_matrix(lorentz.boost([rapidity, 0, 0]))[:2, 0]
        lean = _EDGE * s / t
        self.moving_axes.setData([lean, 0, _EDGE], [_EDGE, 0, lean])
        self._ticks.setData(*(([s, t], [t, s]) if t <= _EDGE else ([], [])))
        self._names[0].setPos(min(lean, 0.9 * _EDGE), _EDGE)
        self._names[1].setPos(_EDGE, min(lean, 0.9 * _EDGE))
        self._light.setVisible(bool(s / t < 0.7))
