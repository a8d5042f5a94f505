"""i, j, k: from the complex plane to the multiplication table."""

import cmath
import math
from dataclasses import replace
from functools import partial
from typing import Any, get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout

from app.files.text.notation import fixed, short_text
from app.scene import motion
from app.scene.lens import at
from app.scene.model import Scene
from app.scene.pages.algebra import FARTHEST_FACTOR, Unit
from app.ui.pages.algebra.units_views import (
    FACTORS,
    ROLES,
    ComplexPlane,
    QuarterTurnView,
    complex_numbers,
    product_name,
)
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button, play_button
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.layout import STRETCH, plain_label
from app.ui.widgets.notes import Explanation
from app.ui.widgets.parts import Part, control, plot, view
from app.ui.widgets.readouts import Readout
from app.ui.widgets.sliders import SHARE, number_field, slider
from app.ui.widgets.topic import Block, Item, Topic, card, column, extra, label, row

_UNITS = at(lambda s: s.algebra.units)


def _complex_product(scene: Scene) -> str:
    a, b, ab = (short_text((z.real, z.imag, 0, 0), 2) for z in complex_numbers(scene))
    return f"({a})({b}) = {ab}"


def _polar(scene: Scene) -> str:
    a, b, ab = complex_numbers(scene)
    first, second = (math.degrees(cmath.phase(z)) for z in (a, b))
    angles = f"{fixed(first, 1)}° {'−' if second < 0 else '+'} {fixed(abs(second), 1)}°"
    return (
        f"lengths multiply: {fixed(abs(a), 2)} · {fixed(abs(b), 2)} = {fixed(abs(ab), 2)}\n"
        f"angles add: {angles} = {fixed(first + second, 1)}°"
    )


def _factor_fields(index: int, name: str) -> list[Item]:
    limits = ValueRange(-FARTHEST_FACTOR, FARTHEST_FACTOR, 0.1, 1)
    real, imaginary = (
        control(
            f"{name}-{part}",
            number_field,
            f"{name}, {part} part",
            f"The {part} part of {name}",
            FACTORS.item(index).item(place),
            limits,
        )
        for place, part in enumerate(("real", "imaginary"))
    )
    return [label(f"{name} ="), real, label("+"), imaginary, label("i")]


def _choice_button(store: Store, text: str, name: str, role: str, **chosen: Any) -> Button:
    """A button that shows a product, and plays its quarter turn."""

    def is_chosen(scene: Scene) -> bool:
        return all(getattr(scene.algebra.units, field) == value for field, value in chosen.items())

    def choose() -> None:
        store.edit(name, _UNITS.to(replace(store.scene.algebra.units, turned=1.0, **chosen)))
        store.set_scene(motion.start(store.scene, "quarter"))
        button.setChecked(True)

    button = Button(text, f"Show {name}", choose, name)
    button.setCheckable(True)
    store.follow(button, is_chosen, button.setChecked)
    button.setObjectName(f"unit-{role}")
    return button


def _table(store: Store) -> QGridLayout:
    grid = QGridLayout()
    grid.setSpacing(3)
    grid.addWidget(plain_label("row × column", "note"), 0, 0)
    for place, unit in enumerate(get_args(Unit), 1):
        for where, text in (((0, place), unit), ((place, 0), unit)):
            heading = plain_label(text, f"unit-{ROLES[unit]}")
            grid.addWidget(heading, *where, Qt.AlignmentFlag.AlignCenter)
        grid.setColumnStretch(place, 1)
        for column_place, right in enumerate(get_args(Unit), 1):
            result = product_name(unit, right)
            cell = _choice_button(
                store, result, f"{unit} times {right}", ROLES[result[-1]], cell=(unit, right), triple=False
            )
            grid.addWidget(cell, place, column_place)
    return grid


def _both_orders(scene: Scene) -> str:
    if scene.algebra.units.triple:
        return "i j = k,  so i j k = k k = −1"
    return ",   ".join(f"{a} {b} = {product_name(a, b)}" for a, b in dict.fromkeys(scene.algebra.units.shown))


def _rule(scene: Scene) -> str:
    left, right = scene.algebra.units.cell
    if scene.algebra.units.triple:
        return "Hamilton's rule, from which the whole table follows."
    if left == right != "1":
        return "Two quarter turns make a half turn: every unit but 1 squares to −1."
    return "1 commutes with everything." if "1" in (left, right) else "The other order gives the other sign."


_COMPLEX_CARD = card(
    "Multiplying turns and scales",
    row(*_factor_fields(0, "a"), STRETCH, *_factor_fields(1, "b"), gap=4),
    STRETCH,
    control("complex-product", Readout, "Complex product", _complex_product, size=24),
    control("lengths-and-angles", Readout, "Lengths and angles", _polar, lines=2, size=17),
    STRETCH,
)
_TURNED = slider(
    "turned", "Turned", "How much of the quarter turn is done", _UNITS.at(lambda u: u.turned), SHARE
)
_TRIPLE = Part(
    "triple",
    "i j k",
    partial(
        _choice_button, text="i² = j² = k² = i j k = −1", name="i times j times k", role="text", triple=True
    ),
)
_TABLE_CARD = card(
    "Three units: i, j and k",
    row(
        (Part("table", "Multiplication table", Block(_table).widget), 1),
        (
            column(
                control("both-orders", Readout, "Both orders", _both_orders, size=26),
                extra(Explanation, _rule),
                _TRIPLE,
                row(play_button("quarter", "Play the quarter turn"), (_TURNED, 1)),
            ),
            1,
        ),
        gap=24,
    ),
)
_PICTURES = row(
    (plot("complex-plane", "Complex plane", ComplexPlane), 1),
    (view("unit-product", "Product of two units", partial(QuarterTurnView, index=0)), 1),
    (view("other-order", "The other order", partial(QuarterTurnView, index=1)), 1),
)
TOPIC = Topic(
    "i, j, k",
    column((_PICTURES, 1), row((_COMPLEX_CARD, 33), (_TABLE_CARD, 67))),
    "Try: drag b onto i, and a makes a quarter turn. Then choose a cell of the table: j and k do the same.",
    ("table",),
    "quarter",
    claim="Multiplying by i, j or k is a quarter turn, and the order matters.",
)
