"""Numerics: why do programs prefer quaternions? What is a random rotation?"""

from collections.abc import Callable
from functools import partial
from typing import Any

from app.scene.lens import at
from app.scene.pages.numerics import LARGEST_SEED
from app.ui.pages.numerics import experiments
from app.ui.pages.numerics.costs import COSTS_CARD
from app.ui.pages.numerics.views import SAMPLERS, CloudView, DriftChart, DriftCubeView, Histogram, RunningMean
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button, ChoiceBox, SegmentedControl
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import Part, control, plot, view
from app.ui.widgets.sliders import number_field
from app.ui.widgets.topic import Item, Page, Topic, card, column, extra, label, row, with_cards

_COUNTS = {count: f"{count:,}" for count in (100, 1000, 10_000, 30_000, 100_000, 1_000_000)}
_VERDICTS = {
    "uniform": "Fair: four normal numbers, normalised. Large turns are common, because there is more room for them.",
    "axis-angle": "Biased: a uniform angle about a uniform axis gives far too many small turns. So x stays near x.",
    "euler": "Biased: three uniform Euler angles have nearly the right mean, but crowd the rotations near gimbal lock.",
}
_REPAIRS = {0: "Never repair", 10_000: "Repair every 10,000", 100: "Repair every 100", 1: "Repair every step"}


def _run_again(tip: str, experiment: Callable[[Store], experiments.Experiment[Any]]) -> Part:
    return Part(
        "run-again", "Run again", lambda store: Button("Run again", tip, store.shared(experiment).start)
    )


def _drifted(form: str) -> Item:
    return view(f"drifted-{form}", f"Drifted {form}", partial(DriftCubeView, form=form)), 1


_SEED = at(lambda s: s.numerics.seed).derived(float, lambda _, value: round(value))
_RANDOM_CARD = card(
    "",
    row(
        control(
            "sampler",
            SegmentedControl,
            "Sampler",
            "The sampler that is explained",
            at(lambda s: s.numerics.sampler),
            {name: title for name, (title, _, _) in SAMPLERS.items()},
        ),
        STRETCH,
        label("Count"),
        control(
            "count",
            ChoiceBox,
            "Count",
            "How many rotations each sampler draws",
            at(lambda s: s.numerics.count),
            _COUNTS,
        ),
        label("Seed"),
        control(
            "seed",
            number_field,
            "Seed",
            "The same seed gives the same rotations",
            _SEED,
            ValueRange(0, LARGEST_SEED, 1, 0),
        ),
        _run_again("Draw the rotations once more", experiments.random_rotations),
    ),
    extra(Explanation, lambda scene: _VERDICTS[scene.numerics.sampler], "Verdict", lines=1),
)
_CHARTS = row(
    (plot("histogram", "Histogram", Histogram), 1), (plot("running-mean", "Running mean", RunningMean), 1)
)
_RANDOM = column((view("cloud", "Cloud view", CloudView), 13), (_CHARTS, 8), _RANDOM_CARD)

_STEPS = control(
    "steps",
    ChoiceBox,
    "Steps",
    "How often the turn is composed",
    at(lambda s: s.numerics.steps),
    {count: f"{text} times" for count, text in _COUNTS.items()},
)
_REPAIR = control(
    "repair",
    ChoiceBox,
    "Repair",
    "Normalise the quaternion, and take the rotation nearest to the matrix",
    at(lambda s: s.numerics.repair_every),
    _REPAIRS,
)
_DRIFT_CARD = card(
    "Compose a turn of 1°",
    control(
        "precision",
        SegmentedControl,
        "Precision",
        "The type in which every product is stored",
        at(lambda s: s.numerics.precision),
        {name: name for name in ("float16", "float32", "float64")},
    ),
    row((_STEPS, 1), (_REPAIR, 1)),
    beside=[_run_again("Compose the turns once more", experiments.drifting)],
)
_WHAT_DRIFTS = (
    "Rounding changes the length and the angle of both. Only the matrix can also shear. "
    "q/|q| repairs a quaternion, and A/√(AᵀA) a matrix, but neither brings back the angle."
)
_DRIFT = with_cards(
    column((row(_drifted("quaternion"), _drifted("matrix")), 11), (plot("drift", "Drift", DriftChart), 9)),
    _DRIFT_CARD,
    COSTS_CARD,
    (card("What drifts", extra(Explanation, _WHAT_DRIFTS)), 1),
)

_TOPICS = {
    "random": Topic(
        "Random rotations",
        _RANDOM,
        "Try: turn the spheres. Only one sampler has no crowded spot, and only that one follows the exact curve.",
        ("sampler", "count"),
        "",
        claim="Only one of these three ways to draw a rotation is fair.",
    ),
    "drift": Topic(
        "Drift",
        _DRIFT,
        "Try: choose float16 and watch both fall apart. Then repair them every 100 steps.",
        ("precision", "steps", "repair"),
        "",
        claim="Rounding can only stretch a quaternion. A matrix also shears.",
    ),
}
PAGE = Page(_TOPICS, at(lambda s: s.numerics.topic))
