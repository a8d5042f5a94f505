"""Powers, functions and rotations of the values in a calculation. Only `normalize` normalises."""

import cmath
import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from app.core import rotation
from app.core.calculation import surd
from app.core.calculation.surd import ZERO, Inexact, Surd
from app.core.calculation.value import (
    E,
    Exact,
    Value,
    by_formula,
    divide,
    exact_inverse,
    inverse,
    literal,
    multiply,
    negative,
    result,
    scalar,
    squared_norm,
)
from app.core.quaternion import product_parts

_ROUNDING = 1e-12
_LARGEST_EXPONENT = 10**9


def _extended(function: Callable[[complex], complex], q: Value) -> tuple[Any, ...]:
    """Extend a function of a complex number to a quaternion, in the plane that it shares with 1."""
    w, *u = q.parts
    if q.is_scalar:
        z = function(complex(w) + 0)  # adding 0 clears a negative zero, which would choose the other branch
        return (z, 0, 0, 0) if q.has_complex_type else (z.real, z.imag, 0, 0)
    if not q.has_complex_type:
        length = math.hypot(*u)
        z = function(complex(w, length))
        return (z.real, *(z.imag * (part / length) for part in u))
    if not (size := cmath.sqrt(squared_norm((0, *u)))):
        raise ValueError("a function of a null quaternion cannot be taken")
    above, below = function(w + 1j * size), function(w - 1j * size)
    return ((above + below) / 2, *((above - below) / 2j * part / size for part in u))


def _exact_length(q: Exact) -> Surd:
    first, *others = [part for part in q if part] or [ZERO]
    if others:
        size: Surd = squared_norm(q).sqrt()
        return size
    return first if float(first) > 0 else -first


def _exact_unit(q: Exact) -> Exact:
    return product_parts(q, scalar(_exact_length(q).inverse()))


def _in_plane(q: Exact, w: Surd, length: Surd) -> Exact:
    """w + length n, where n is the direction of q's vector part, or i if it has none."""
    axis = _exact_unit((ZERO, *q[1:]))[1:] if any(q[1:]) else (surd.ONE, ZERO, ZERO)
    return (w, *(length * part for part in axis))


def _exact_exp(q: Exact) -> Exact:
    if q[0]:
        raise Inexact
    turned = _exact_length(q)
    return _in_plane(q, surd.cos(turned), surd.sin(turned))


def _exact_log(q: Exact) -> Exact:
    if squared_norm(q) != surd.ONE:
        raise Inexact
    return _in_plane(q, ZERO, surd.acos(q[0]))


def _exact_sqrt(q: Exact) -> Exact:
    size = _exact_length(q)
    if w := ((size + q[0]) * surd.HALF).sqrt():
        return (w, *(part * (w + w).inverse() for part in q[1:]))
    return _in_plane(q, ZERO, size.sqrt())


def _of_scalar(function: Callable[[Surd], Surd]) -> Callable[[Exact], Exact]:
    def apply(q: Exact) -> Exact:
        if any(q[1:]):
            raise Inexact
        return scalar(function(q[0]))

    return apply


def _exact_tan(angle: Surd) -> Surd:
    if not surd.cos(angle):
        raise ValueError("the tangent of a right angle divides by zero")
    return surd.sin(angle) * surd.cos(angle).inverse()


def _no_exact_form(*_: Exact) -> Exact:
    raise Inexact


def _analytic(
    function: Callable[[complex], complex], exactly: Callable[[Exact], Exact] = _no_exact_form
) -> Callable[[Value], Value]:
    return lambda q: result(_extended(function, q), exactly, q)


exp, log = _analytic(cmath.exp, _exact_exp), _analytic(cmath.log, _exact_log)
sqrt = _analytic(cmath.sqrt, _exact_sqrt)
sin, cos = _analytic(cmath.sin, _of_scalar(surd.sin)), _analytic(cmath.cos, _of_scalar(surd.cos))
tan = _analytic(cmath.tan, _of_scalar(_exact_tan))
sinh, cosh, tanh, atanh = map(_analytic, (cmath.sinh, cmath.cosh, cmath.tanh, cmath.atanh))


def _whole_power(q: Exact, count: int) -> Exact:
    if abs(count) > _LARGEST_EXPONENT:
        raise Inexact
    factor, total = exact_inverse(q) if count < 0 else q, scalar(surd.ONE)
    for bit in f"{abs(count):b}":
        total = product_parts(total, total)
        if bit == "1":
            total = product_parts(total, factor)
    return total


def _exact_power(q: Exact, exponent: Exact) -> Exact:
    t = exponent[0].fraction()
    if t.denominator <= 2:
        return _whole_power(_exact_sqrt(q) if t.denominator == 2 else q, t.numerator)
    if not any(q[1:]) and float(q[0]) >= 0:
        root = scalar(surd.rational(Fraction(float(q[0]) ** (1 / t.denominator)).limit_denominator(1000)))
        if _whole_power(root, t.denominator) == q:
            return _whole_power(root, t.numerator)
    return _exact_exp(product_parts(_exact_log(q), exponent))


def power(base: Value, exponent: Value) -> Value:
    """The principal power exp(t log q). One of the two must be a scalar."""
    if base is E:
        return exp(exponent)
    if not exponent.is_scalar:
        if not base.is_scalar:
            raise ValueError("a quaternion cannot be raised to a quaternion: use exp and log")
        return exp(multiply(log(base), exponent))
    t, w = exponent.parts[0], base.parts[0]
    if not base.has_complex_type:
        if base.is_scalar and t.is_integer():
            return result((w**t, 0, 0, 0), _exact_power, base, exponent)
        if not base.is_scalar and abs(t) > _LARGEST_EXPONENT:
            raise ValueError(f"the power of a quaternion may be at most {_LARGEST_EXPONENT:,}")
    return result(_extended(lambda z: z ** complex(t), base), _exact_power, base, exponent)


def norm(q: Value) -> Value:
    return result((math.hypot(*q.real_parts()), 0, 0, 0), lambda a: scalar(_exact_length(a)), q)


def normalize(q: Value) -> Value:
    if not (size := math.hypot(*q.real_parts())):
        raise ValueError("zero cannot be normalised, since that divides by zero")
    return result((part / size for part in q.parts), _exact_unit, q)


def dot(p: Value, q: Value) -> Value:
    """The sum of the products of all four parts."""
    total = sum(a * b for a, b in zip(p.parts, q.parts, strict=True))
    return result((total, 0, 0, 0), lambda a, b: scalar(_exact_dot(a, b)), p, q)


def _exact_dot(p: Exact, q: Exact) -> Surd:
    return sum((a * b for a, b in zip(p, q, strict=True)), ZERO)


def _vector_part(q: Value) -> Value:
    return by_formula(lambda a: (a[0] - a[0], *a[1:]), q)


def _pure(v: Value) -> Value:
    if v.exact[0] if v.exact else abs(v.parts[0]) > _ROUNDING * max(map(abs, v.parts)):
        raise ValueError("a vector is (x, y, z) or a quaternion without a real part, and this one has one")
    return _vector_part(v)


def _number(q: Value, what: str) -> Value:
    if not q.is_scalar:
        raise ValueError(f"{what} must be a plain number, not a quaternion")
    return q


def _rotation(q: Value) -> Value:
    if not any(q.parts):
        raise ValueError("the quaternion is zero, which is no rotation")
    return q


def vector(x: Value, y: Value, z: Value) -> Value:
    """The pure quaternion xi + yj + zk."""
    parts = (_number(part, "each part of a vector") for part in (x, y, z))
    return by_formula(lambda a, b, c: (a[1], a[0], b[0], c[0]), *parts)


def cross(u: Value, v: Value) -> Value:
    """u × v, the vector part of the product of two vectors."""
    return _vector_part(multiply(_pure(u), _pure(v)))


def rotate(q: Value, v: Value) -> Value:
    """q v q⁻¹, which keeps the length of v whatever that of q."""
    return _vector_part(divide(multiply(_rotation(q), _pure(v)), q))


def nearer(p: Value, q: Value) -> Value:
    """Whichever of q and −q is nearer to p, or q if neither is."""
    limit = -_ROUNDING * math.hypot(*p.real_parts()) * math.hypot(*q.real_parts())
    return negative(q) if dot(p, q).parts[0].real < limit else q


def slerp(p: Value, q: Value, t: Value) -> Value:
    """p (p⁻¹q)ᵗ, the short way round."""
    step = multiply(inverse(_rotation(p)), nearer(p, _rotation(q)))
    return multiply(p, power(step, _number(t, "the t of slerp")))


def turn(u: Value, v: Value) -> Value:
    """The shortest rotation from the direction of u to that of v: |u||v| + u·v + u×v, normalised."""

    def exactly(a: Exact, b: Exact) -> Exact:
        minus_dot, *across = product_parts(a, b)
        return _exact_unit(((squared_norm(a) * squared_norm(b)).sqrt() - minus_dot, *across))

    u, v = _pure(u), _pure(v)
    if not any(u.parts) or not any(v.parts):
        raise ValueError("a vector of length zero has no direction")
    return result(rotation.from_vectors(u.real_parts()[1:], v.real_parts()[1:]), exactly, u, v)


def angle(p: Value, q: Value) -> Value:
    """The smallest turn θ between two rotations, in [0, π]: cos θ = 2 (p·q)² / (|p|² |q|²) − 1."""

    def exactly(a: Exact, b: Exact) -> Exact:
        share = _exact_dot(a, b) * _exact_dot(a, b) * (squared_norm(a) * squared_norm(b)).inverse()
        return scalar(surd.acos(share + share - surd.ONE))

    between = rotation.angle_between(_rotation(p).real_parts(), _rotation(q).real_parts())
    return result((between, 0, 0, 0), exactly, p, q)._replace(unit="°")


def mean(*rotations: Value) -> Value:
    """The mean of rotations, with w ≥ 0. That of two is their normalised sum, once their signs agree."""

    def exactly(*given: Exact) -> Exact:
        if len(given) > 2:
            raise Inexact
        p, q = _exact_unit(given[0]), _exact_unit(given[-1])
        agree = float(_exact_dot(p, q)) > 0
        w, x, y, z = (a + b if agree else a - b for a, b in zip(p, q, strict=True))
        return _exact_unit((w, x, y, z) if float(w) >= 0 else (-w, -x, -y, -z))

    parts = [_rotation(q).real_parts() for q in rotations]
    if not rotation.has_one_mean(parts):
        raise ValueError("these rotations have no single mean, since they are spread evenly, as 1 and i are")
    return result(rotation.mean(parts), exactly, *rotations)


def about(axis: Value, radians: Value) -> Value:
    """The rotation exp(θn/2) about a unit vector."""
    _number(radians, "an angle").real_parts()
    half = divide(radians, literal("2"))
    return by_formula(lambda n, c, s: (c[0], *(s[0] * part for part in n[1:])), axis, cos(half), sin(half))
