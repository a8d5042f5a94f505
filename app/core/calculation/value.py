"""A quaternion in a calculation, and the four basic operations on it."""

import math
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from app.core.calculation import surd
from app.core.calculation.surd import ZERO, Inexact, Surd
from app.core.quaternion import product_parts

LARGEST_NUMBER = 1e100
TOO_LARGE = f"a number is larger than {LARGEST_NUMBER:g}"

Exact = tuple[Surd, ...]


class Value(NamedTuple):
    """A quaternion as four floats, and exactly where that is known.

    The parts are all of type float or all of type complex. The type decides whether √−1 is i or ı.
    """

    parts: tuple[Any, ...]
    exact: Exact | None = None
    unit: str = ""
    """For an angle, how it was written: "°" or "rad". The parts are in radians either way."""

    @property
    def is_scalar(self) -> bool:
        return not any(self.parts[1:])

    @property
    def has_complex_type(self) -> bool:
        return isinstance(self.parts[0], complex)

    def with_complex_type(self) -> "Value":
        return Value(tuple(map(complex, self.parts)), None, self.unit)

    def real_parts(self) -> tuple[float, ...]:
        """The parts as floats. Raises ValueError if more than rounding makes them complex."""
        if max(abs(part.imag) for part in self.parts) > 1e-12 * max(map(abs, self.parts)):
            raise ValueError("the value is complex, and only real numbers can stand here")
        return tuple(part.real for part in self.parts)


def scalar(number: Surd) -> Exact:
    return (number, ZERO, ZERO, ZERO)


def from_exact(exact: Iterable[Surd], unit: str = "") -> Value:
    exact = tuple(exact)
    return Value(tuple(map(float, exact)), exact, unit)


def result(parts: Iterable[Any], exactly: Callable[..., Iterable[Surd]], *inputs: Value) -> Value:
    """The value with these parts, or the exact one if `exactly` can make it from the inputs' exact forms."""
    parts = tuple(map(complex if any(value.has_complex_type for value in inputs) else float, parts))
    if not all(abs(part) <= LARGEST_NUMBER for part in parts):
        raise ValueError(TOO_LARGE)
    if all(value.exact for value in inputs):
        try:
            return from_exact(exactly(*(value.exact for value in inputs)))
        except Inexact:
            pass
    return Value(parts)


def by_formula(formula: Callable[..., Iterable[Any]], *inputs: Value) -> Value:
    """Apply a formula that needs only +, − and ×, and so serves floats and exact numbers alike."""
    return result(formula(*(value.parts for value in inputs)), formula, *inputs)


def literal(digits: str) -> Value:
    """The value of a number such as 0.1, which is exactly a tenth."""

    def exactly() -> Exact:
        if len(digits) > 80 or len(digits.lower().partition("e")[2].lstrip("+-0")) > 2:
            raise Inexact
        return scalar(surd.rational(Fraction(Decimal(digits))))

    return result((float(digits), 0, 0, 0), exactly)


def squared_norm(q: tuple[Any, ...]) -> Any:
    return q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]


def exact_inverse(q: Exact) -> Exact:
    factor = squared_norm(q).inverse()
    return (q[0] * factor, *(-part * factor for part in q[1:]))


def add(p: Value, q: Value) -> Value:
    total = by_formula(lambda a, b: (x + y for x, y in zip(a, b, strict=True)), p, q)
    return total._replace(unit=p.unit or q.unit)


def negative(q: Value) -> Value:
    return by_formula(lambda a: (-part for part in a), q)._replace(unit=q.unit)


def subtract(p: Value, q: Value) -> Value:
    return add(p, negative(q))


def multiply(p: Value, q: Value) -> Value:
    return by_formula(product_parts, p, q)._replace(unit=p.unit or q.unit)


def conjugate(q: Value) -> Value:
    return by_formula(lambda a: (a[0], -a[1], -a[2], -a[3]), q)


def inverse(q: Value) -> Value:
    """q⁻¹ = q* / |q|²."""
    if not (size := squared_norm(q.parts)):
        raise ValueError("the text divides by zero")
    return result((q.parts[0] / size, *(-part / size for part in q.parts[1:])), exact_inverse, q)


def divide(p: Value, q: Value) -> Value:
    """p q⁻¹. The ratio of two angles is a plain number."""
    quotient = multiply(p, inverse(q))
    if q.is_scalar and not quotient.exact:  # one rounding, so that 3/5 is the float 0.6
        quotient = Value(tuple(part / q.parts[0] for part in p.parts))
    return quotient._replace(unit="" if q.unit else p.unit)


ONE, QI, QJ, QK = (from_exact(surd.ONE if n == place else ZERO for n in range(4)) for place in range(4))
PI = from_exact(scalar(surd.PI), "rad")
DEGREE = from_exact(scalar(Surd({(1, 1): 1}, 180)), "°")
E = Value((math.e, 0.0, 0.0, 0.0))
COMPLEX_UNIT = Value((1j, 0j, 0j, 0j))
