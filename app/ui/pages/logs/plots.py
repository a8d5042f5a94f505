"""The plots of the page: Euler angles, components, angular velocity, and the error between two logs."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from app.core import euler
from app.scene.logs import LOGS, comparison
from app.scene.logs.curves import Plotted, series
from app.scene.model import Scene
from app.scene.pages.logs import Quantity
from app.ui.pages.logs import comparing
from app.ui.pages.logs.time_plot import Curves, TimePlot
from app.ui.runtime.store import Store
from app.ui.runtime.theme import AXES
from app.ui.views.legend import LegendEntry
from app.ui.widgets.controls import ChoiceBox, Switch
from app.ui.widgets.parts import plot

TITLES: dict[Quantity, str] = {
    "euler": "Euler angles",
    "components": "Components",
    "velocity": "Angular velocity",
}


def angle_names(sequence: str) -> list[str]:
    if sequence == "ZYX":
        return ["yaw", "pitch", "roll"]
    return [f"{place} {axis}" for place, axis in zip(("1st", "2nd", "3rd"), sequence, strict=True)]


def _names_and_roles(plotted: Plotted) -> tuple[Sequence[str], Sequence[str]]:
    if plotted.quantity == "euler":
        first, second, third = tuple(plotted.sequence.lower())
        return angle_names(plotted.sequence), (first, second, "path" if third == first else third)
    return (("w", *AXES), ("text", *AXES)) if plotted.quantity == "components" else (AXES, AXES)


def _choosers(store: Store, quantity: Quantity) -> list[QWidget]:
    if quantity == "velocity":
        options, lens = {"body": "in the body", "world": "in the world"}, LOGS.at(lambda page: page.frame)
        return [
            ChoiceBox(store, "Frame", "The frame of the angular velocity", lens, options, keeps_playing=True)
        ]
    if quantity == "components":
        return []
    sequences = {
        each: f"{each}, {'intrinsic' if each.isupper() else 'extrinsic'}" for each in euler.SEQUENCES
    }
    wrapped, sequence = LOGS.at(lambda page: page.wrapped), LOGS.at(lambda page: page.sequence)
    return [
        Switch(
            store, "Wrapped", "On: angles stay within ±180°. Off: they run on.", wrapped, keeps_playing=True
        ),
        ChoiceBox(
            store, "Euler sequence", "The order of the three turns", sequence, sequences, keeps_playing=True
        ),
    ]


class QuantityPlot(TimePlot):
    """One quantity of the log. With `both`, the second log's thin curves lie over the first one's broad ones."""

    def __init__(self, store: Store, quantity: Quantity, both: bool) -> None:
        self._quantity, self._both, self.is_of_angles = quantity, both, quantity == "euler"
        super().__init__(store, TITLES[quantity], *(() if store.presenting else _choosers(store, quantity)))

    def depends_on(self, scene: Scene) -> object:
        second = self._both and (comparing.progress(self.store), scene.logs.second, scene.logs.corrected)
        return scene.route.recording, Plotted.of(self._quantity, scene.logs), second

    def heading_for(self, scene: Scene) -> tuple[str, Sequence[LegendEntry]]:
        title = {
            "euler": f"Euler angles {scene.logs.sequence}, °",
            "components": "Components of q",
            "velocity": f"Angular velocity in the {scene.logs.frame}, °/s",
        }[self._quantity]
        legend = [
            LegendEntry("thick", "grid", "A"),
            LegendEntry("line", "text", comparing.second_title(scene)),
        ]
        return title, legend if self._both else ()

    def curves(self, scene: Scene) -> Sequence[Curves]:
        if not (first := scene.route.recording):
            return []
        plotted = Plotted.of(self._quantity, scene.logs)
        own = Curves(series(first, plotted), *_names_and_roles(plotted), first.log.longest_step)
        if not self._both or not (second := comparison.shown(scene)) or not second.recording:
            return [own]
        other = own._replace(
            series=series(second.recording, plotted),
            longest_step=second.recording.log.longest_step,
            offset=second.offset,
        )
        return [own._replace(width=7, opacity=0.4), other]


class ErrorPlot(TimePlot):
    is_of_angles = from_zero = True

    def __init__(self, store: Store) -> None:
        super().__init__(store, "The angle between the two logs, and its parts across and about the vertical")
        comparing.keep_up_to_date(store, self)

    def depends_on(self, scene: Scene) -> object:
        return comparison.subject(scene), comparing.progress(self.store), scene.logs.corrected

    def heading_for(self, scene: Scene) -> tuple[str, Sequence[LegendEntry]]:
        return f"Error between A and {comparing.second_title(scene)}, °", ()

    def remark(self, scene: Scene) -> str:
        if waiting := comparing.why_waiting(self.store):
            return waiting
        second = comparison.shown(scene)
        return "" if second and second.errors else "As read, the two clocks do not overlap"

    def curves(self, scene: Scene) -> Sequence[Curves]:
        second, result, found = comparison.shown(scene), comparison.result_of(scene), []
        if not (second and result and scene.route.recording and second.recording):
            return []
        longest = max(scene.route.recording.log.longest_step, second.recording.log.longest_step)
        if second.curves:
            whole = Curves(second.curves, ["whole"], ["text"], longest, width=7, opacity=0.35)
            found += [whole, Curves(second.curves, ["tilt", "heading"], ["path", "boost"], longest, first=1)]
        if result.corrected and result.corrected.curves and second is not result.corrected:
            found.append(Curves(result.corrected.curves, ["corrected"], ["spline"], longest))
        return found


ONE, TWO = (
    {
        quantity: plot(
            title.lower().replace(" ", "-"), title, partial(QuantityPlot, quantity=quantity, both=both)
        )
        for quantity, title in TITLES.items()
    }
    for both in (False, True)
)
ERROR = plot("error", "Error", ErrorPlot)
