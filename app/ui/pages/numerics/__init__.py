"""Numerics: why do programs prefer quaternions? What is a random rotation?"""

from PySide6.QtWidgets import QLayout

from app.scene.lens import at
from app.scene.pages.numerics import LARGEST_SEED
from app.ui.pages import Topic, beside
from app.ui.pages.numerics import experiments
from app.ui.pages.numerics.costs import costs_card
from app.ui.pages.numerics.views import SAMPLERS, CloudView, DriftChart, DriftCubeView, Histogram, RunningMean
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button, ChoiceBox, SegmentedControl
from app.ui.widgets.layout import STRETCH, Card, column, plain_label, row
from app.ui.widgets.number_field import ValueRange
from app.ui.widgets.readouts import Explanation
from app.ui.widgets.sliders import number_field

_COUNTS = {count: f"{count:,}" for count in (100, 1000, 10_000, 30_000, 100_000, 1_000_000)}
_VERDICTS = {
    "uniform": "Fair: four normal numbers, normalised. Large turns are common, because there is more room for them.",
    "axis-angle": "Biased: a uniform angle about a uniform axis gives far too many small turns. The centre is crowded.",
    "euler": "Biased: three uniform Euler angles have nearly the right mean, but crowd the rotations near gimbal lock.",
}


def _random(store: Store) -> QLayout:
    experiment = experiments.random_rotations(store)
    titles = {name: title for name, (title, _, _) in SAMPLERS.items()}
    seed = at("numerics.seed").part(float, lambda _, value: round(value))
    controls = row(
        SegmentedControl(store, "Sampler", "Whose rotations fill the ball", at("numerics.sampler"), titles),
        STRETCH,
        plain_label("Count"),
        ChoiceBox(store, "Count", "How many rotations each sampler draws", at("numerics.count"), _COUNTS),
        plain_label("Seed"),
        number_field(
            store, "Seed", "The same seed gives the same rotations", seed, ValueRange(0, LARGEST_SEED, 1, 0)
        ),
        Button("Run again", "Draw the rotations once more", experiment.start),
    )
    verdict = Explanation(store, lambda scene: _VERDICTS[scene.numerics.sampler], "Verdict", lines=1)
    charts = column((Histogram(store, experiment), 1), (RunningMean(store, experiment), 1))
    return column((row((CloudView(store, experiment), 1), (charts, 1)), 1), Card("", controls, verdict))


def _drift(store: Store) -> QLayout:
    experiment = experiments.drifting(store)
    precisions = {name: name for name in ("float16", "float32", "float64")}
    repairs = {
        0: "Never repair",
        10_000: "Repair every 10,000",
        100: "Repair every 100",
        1: "Repair every step",
    }
    story = (
        "Rounding changes the length and the angle of both. Only the matrix can also shear. "
        "q/|q| repairs a quaternion, and A/√(AᵀA) a matrix, but neither brings back the angle."
    )
    settings = Card(
        "Compose a turn of 1°",
        SegmentedControl(
            store,
            "Precision",
            "The type in which every product is stored",
            at("numerics.precision"),
            precisions,
        ),
        row(
            (
                ChoiceBox(
                    store,
                    "Steps",
                    "How often the turn is composed",
                    at("numerics.steps"),
                    {n: f"{t} times" for n, t in _COUNTS.items()},
                ),
                1,
            ),
            (
                ChoiceBox(
                    store,
                    "Repair",
                    "Normalise the quaternion, and take the rotation nearest to the matrix",
                    at("numerics.repair_every"),
                    repairs,
                ),
                1,
            ),
        ),
        beside=(Button("Run again", "Compose the turns once more", experiment.start),),
    )
    cubes = row(*((DriftCubeView(store, form, experiment), 1) for form in ("quaternion", "matrix")))
    return beside(
        column((cubes, 11), (DriftChart(store, experiment), 9)),
        settings,
        costs_card(store),
        (Card("What drifts", Explanation(store, story)), 1),
    )


TOPICS = {
    "random": Topic(
        "Random rotations",
        _random,
        "Try: compare the three samplers in the ball. Only one of them follows the exact curve.",
        ("Sampler", "Count"),
        "",
    ),
    "drift": Topic(
        "Drift",
        _drift,
        "Try: choose float16 and watch both fall apart. Then repair them every 100 steps.",
        ("Precision", "Steps", "Repair"),
        "",
    ),
}
