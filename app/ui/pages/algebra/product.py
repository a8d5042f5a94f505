"""Product: any two quaternions, multiplied in both orders, and divided."""

from collections.abc import Callable

import numpy as np

from app.core import products, quaternion
from app.core.arrays import Matrices, Quaternions
from app.files.text.notation import brief, short_text
from app.files.text.value_notation import value_text
from app.scene.lens import at
from app.scene.model import Scene
from app.ui.pages.algebra.product_views import PAIR, DotAndCrossView, TermsPicture
from app.ui.runtime.theme import AXES
from app.ui.widgets.controls import play_button
from app.ui.widgets.fields.number_field import ValueRange
from app.ui.widgets.fields.value_field import ValueField
from app.ui.widgets.layout import STRETCH
from app.ui.widgets.matrices import MatrixReadout
from app.ui.widgets.notes import Explanation, Note
from app.ui.widgets.parts import control, plot, view
from app.ui.widgets.readouts import Readout
from app.ui.widgets.sliders import SHARE, SliderPart, slider
from app.ui.widgets.topic import Block, Topic, card, column, extra, label, row, sliders, with_cards


def _pair(scene: Scene) -> Quaternions:
    return np.array(PAIR.get(scene))


def _orders(scene: Scene) -> str:
    p, q = _pair(scene)
    return f"p q = {short_text(quaternion.multiply(p, q))}\nq p = {short_text(quaternion.multiply(q, p))}"


def _difference(scene: Scene) -> str:
    p, q = _pair(scene)
    return f"p q − q p = 2 u × v\n  = {short_text(quaternion.multiply(p, q) - quaternion.multiply(q, p))}"


def _norms(scene: Scene) -> str:
    p, q = _pair(scene)
    first, second, both = (f"√{brief(float(x @ x), 4)}" for x in (p, q, quaternion.multiply(p, q)))
    return f"|p| |q| = {first} · {second}\n  = {both} = |p q|"


def _inverse(scene: Scene) -> str:
    p, q = _pair(scene)
    if q @ q < 1e-18:
        return "q* = 0\nq is zero, so it has no inverse,\nand nothing can be divided by it."
    right, left = map(value_text, products.quotients(p, q))
    return (
        f"q* = {short_text(quaternion.conjugate(q))}\nq⁻¹ = q*/|q|² = {value_text(quaternion.inverse(q))}\n"
        f"p q⁻¹ = {right}\nq⁻¹ p = {left}"
    )


def _matrix_card(name: str, rule: str, matrix: Callable[[Scene], Matrices]) -> Block:
    def entries(scene: Scene) -> list[list[str]]:
        return [[brief(value, 2) for value in line] for line in matrix(scene).tolist()]

    part = control(
        f"{name[0].lower()}-matrix",
        MatrixReadout,
        name,
        entries,
        ("text", *AXES),
        prefix=f"{name} =",
        sample="−0",
        size=15,
    )
    return card(rule, (part, 1), extra(Note, "on columns (w, x, y, z)"))


def _entry(index: int, name: str) -> Block:
    tip = f"Type {name}, such as 1 + 2i − k, and press Enter"
    return row(
        label(f"{name} ="), (control(name, ValueField, f"Quaternion {name}", tip, PAIR.item(index)), 1)
    )


def _real_part(index: int, name: str) -> SliderPart:
    limits, tip = (
        ValueRange(-6, 6, 0.1, 1, notable=tuple(range(-6, 7)), ticks=(0,)),
        f"The real part of {'pq'[index]}",
    )
    return slider(
        f"real-{name}", f"Real part {name}", tip, PAIR.item(index).item(0), limits, ("q", "path")[index]
    )


_GATHERED = slider(
    "gathered", "Gather", "How many of the terms are gathered", at(lambda s: s.algebra.gathered), SHARE
)
_PICTURES = row(
    (plot("terms", "Sixteen terms", TermsPicture), 1),
    (view("dot-and-cross", "Dot and cross", DotAndCrossView), 1),
)
_DIVIDING = card(
    "Conjugate, inverse and both quotients",
    control("quotients", Readout, "Quotients", _inverse, lines=4, size=17),
)
_BELOW = row(
    (_DIVIDING, 44),
    (_matrix_card("L(p)", "p q = L(p) q", lambda scene: quaternion.left_matrix(_pair(scene)[0])), 28),
    (_matrix_card("R(q)", "p q = R(q) p", lambda scene: quaternion.right_matrix(_pair(scene)[1])), 28),
)
_FACTORS = card(
    "Two quaternions", _entry(0, "p"), _entry(1, "q"), sliders(_real_part(0, "a"), _real_part(1, "b"))
)
_PRODUCTS = card(
    "Both orders",
    row(play_button("gather", "Gather the terms"), (_GATHERED, 1)),
    STRETCH,
    control("both-orders", Readout, "Both orders", _orders, lines=2, size=23),
    STRETCH,
    control("difference", Readout, "Difference", _difference, lines=2, size=19),
    (extra(Explanation, "p q = a b − u·v + a v + b u + u×v.\nOnly u×v depends on the order."), 2),
)
_NORMS = card("Lengths multiply", control("norms", Readout, "Norms", _norms, lines=2, size=19))
TOPIC = Topic(
    "Product",
    with_cards(column((_PICTURES, 1), _BELOW), _FACTORS, (_PRODUCTS, 1), _NORMS),
    "Try: press ▶ to gather the terms. Then drag v onto the line of u, and the two orders agree.",
    ("p", "q", "both-orders"),
    "gather",
    claim="The product of two quaternions holds a dot and a cross product.",
)
