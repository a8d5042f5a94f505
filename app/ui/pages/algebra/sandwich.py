"""Turning a vector: why q v alone fails, and q v q⁻¹ works."""

from functools import partial

from app.files.text.notation import brief, short_text
from app.scene.model import Scene
from app.ui.pages.algebra.sandwich_views import SANDWICH, PlanePicture, SandwichView, course
from app.ui.widgets.controls import SegmentedControl, Switch, play_button
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.fields.value_field import ValueField
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import control, plot, view
from app.ui.widgets.readouts import Readout
from app.ui.widgets.rotation import turn_sliders
from app.ui.widgets.sliders import slider
from app.ui.widgets.topic import Topic, card, column, extra, label, row, with_cards


def _values(scene: Scene) -> str:
    state = scene.algebra.sandwich
    values = map(partial(short_text, decimals=2), course(state).whole)
    return "\n".join(f"{name} = {value}" for name, value in zip(state.names, values, strict=True))


def _story(scene: Scene) -> str:
    state = scene.algebra.sandwich
    if state.rodrigues:
        return "Three arrows, with no quaternion in sight, reach the same point as q\u00a0v\u00a0q⁻¹."
    leaks = abs(course(state).whole[1, 0]) > 1e-9
    if state.stage == 0:
        return "v has a part across the axis n, and a part along it. Press ▶ to multiply."
    if state.stage <= 1:
        leak = (
            "It also tips the part along n into a real number: a leak."
            if leaks
            else "Here q v gets no real part."
        )
        return f"q turns the part across n by θ/2. {leak}"
    if state.stage == 2 and state.length != 1:
        if state.second == "conjugate":
            return f"q and q* both stretch by |q|, so v ends up {brief(state.length**2)} times as long."
        return "q stretches by |q|, and q⁻¹ shrinks by as much. So v only turns."
    leak = f"q v leaks a real part, and {state.second_name} takes it back, since along n the order does not matter. "
    adding = (
        "Across n it flips the sign, as in ij = −ji, so there both factors turn the same way, by θ/2 each."
    )
    return leak + adding if leaks else adding.replace(" it ", " the order ")


def _quaternion(scene: Scene) -> str:
    state = scene.algebra.sandwich
    if state.turn.axis_zeroed:
        return "A zero axis has no direction:\nthe last is kept."
    polar = "cos θ/2 + n sin θ/2"
    polar = polar if state.length == 1 else f"{brief(state.length)} ({polar})"
    return f"q = {polar}\n   = {short_text(state.length * state.turn.quaternion)}"


_STAGE = slider(
    "stage",
    "Stage",
    "0 is v, 1 is q v, and 2 is q v q⁻¹",
    SANDWICH.at(lambda s: s.stage),
    ValueRange(0, 2, 0.01, 2, notable=(0, 1, 2), ticks=(1,)),
    "text",
)
_STOPS = control(
    "stop",
    SegmentedControl,
    "Go to",
    "Jump to a stage",
    SANDWICH.at(lambda s: s.stage),
    {0.0: "v", 1.0: "q v", 2.0: "Both"},
)
_LENGTH = slider(
    "length",
    "Length of q",
    "With a length other than 1, q* and q⁻¹ differ",
    SANDWICH.at(lambda s: s.length),
    ValueRange(0.5, 2, 0.01, 2, notable=(1, 2**0.5), ticks=(1,)),
    label="Length",
)
_SECOND = control(
    "second-factor",
    SegmentedControl,
    "Second factor",
    "Multiply from the right by the inverse, or by the conjugate",
    SANDWICH.at(lambda s: s.second),
    {"inverse": "q⁻¹", "conjugate": "q*"},
)
_RODRIGUES = control(
    "rodrigues",
    Switch,
    "Rodrigues",
    "Reach the same result with three arrows",
    SANDWICH.at(lambda s: s.rodrigues),
)
_ROTATION = card(
    "Rotation q, by the angle θ",
    turn_sliders(SANDWICH.at(lambda s: s.turn), "q", "q", more=[_LENGTH]),
    control("quaternion", Readout, "Quaternion", _quaternion, lines=2),
    beside=[_SECOND],
)
_VECTOR = control(
    "vector", ValueField, "Vector v", "Type v as (x, y, z), and press Enter", SANDWICH.at(lambda s: s.v)
)
_STORY = card(
    "What happens to v",
    row(label("v ="), (_VECTOR, 1)),
    STRETCH,
    control("values", Readout, "Values", _values, lines=4, size=25),
    (extra(Explanation, _story), 6),
    beside=[_RODRIGUES],
)
_PLANES = column(
    (plot("across", "Plane across n", partial(PlanePicture, across=True)), 1),
    (plot("along", "Plane of 1 and n", partial(PlanePicture, across=False)), 1),
)
_PICTURES = column(
    (row((view("space", "Vector in space", SandwichView), 60), (_PLANES, 40)), 1),
    card("", row(play_button("sandwich", "Multiply by q, and then by q⁻¹"), _STOPS, (_STAGE, 1), gap=12)),
)
TOPIC = Topic(
    "Turning a vector",
    with_cards(_PICTURES, _ROTATION, (_STORY, 1)),
    "Try: press ▶, and watch the real part leak out and come back. Then drag v, or make q longer and choose q*.",
    ("play", "stage"),
    "sandwich",
    claim="q turns two planes by half the angle. q⁻¹ turns one of them on, and the other back.",
)
