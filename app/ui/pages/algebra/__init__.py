"""Algebra: what are these numbers, and why does q v q⁻¹ turn a vector?"""

from app.scene.lens import at
from app.ui.pages.algebra import calculator, product, sandwich, units
from app.ui.widgets.topic import Page

PAGE = Page(
    {
        "units": units.TOPIC,
        "product": product.TOPIC,
        "sandwich": sandwich.TOPIC,
        "calculator": calculator.TOPIC,
    },
    at(lambda s: s.algebra.topic),
)
