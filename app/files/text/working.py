"""The working of a calculation: a few lines of plain text for each operation."""

from collections.abc import Iterable, Iterator
from itertools import islice, product

from app.core import products
from app.core.calculation import functions, value
from app.core.calculation.value import Value
from app.files.text.evaluator import Step
from app.files.text.notation import MINUS
from app.files.text.value_notation import UNITS, joined, shown

_MOST_LINES = 40
_RULES = {
    "exp": "exp(w + θn) = eʷ (cos θ + n sin θ), for a unit vector n",
    "log": "log(r (cos θ + n sin θ)) = ln r + θn, for a unit vector n",
    "sqrt": "√(r (cos θ + n sin θ)) = √r (cos(θ/2) + n sin(θ/2)), for a unit vector n",
    "^": "(r (cos θ + n sin θ))ᵗ = rᵗ (cos tθ + n sin tθ), for a unit vector n",
    "cross": "u × v is the vector part of the product u v",
    "turn": "turn(u, v) is |u||v| + u·v + u×v, normalised",
    "angle": "as rotations, p and q are θ apart, where cos(θ/2) = |p·q| / (|p||q|)",
}


def _text(q: Value) -> str:
    return shown(q)[0]


def _factor(q: Value) -> str:
    text = _text(q)
    return text if text.replace(".", "").isalnum() and (q.is_scalar or len(text) == 1) else f"({text})"


def _equals(q: Value) -> str:
    text, is_exact = shown(q)
    return f"{'=' if is_exact else '≈'} {text}"


def _parts(q: Value) -> list[Value]:
    return [Value((q.parts[n], 0.0, 0.0, 0.0), q.exact and value.scalar(q.exact[n])) for n in range(4)]


def _terms(q: Value) -> int:
    return sum(map(bool, q.parts))


def _product(p: Value, q: Value, result: Value) -> Iterator[str]:
    """The sixteen terms gathered into four, leaving out those that are zero."""
    yield f"{_factor(p)} {_factor(q)} {_equals(result)}"
    if _terms(p) > 1 and _terms(q) > 1:
        left, right = ([_factor(part) for part in _parts(factor)] for factor in (p, q))
        for c, total in enumerate(_parts(result)):
            terms = [
                f"{MINUS if products.SIGN_OF_PRODUCT[a, b] < 0 else ''}{left[a]}·{right[b]}"
                for a, b in product(range(4), repeat=2)
                if products.UNIT_OF_PRODUCT[a, b] == c and p.parts[a] and q.parts[b]
            ]
            if terms:
                yield f"  {UNITS[c] or 1}: {joined(terms)} {_equals(total)}"


def _inverse(q: Value) -> Iterator[str]:
    yield f"{_factor(q)}⁻¹ {_equals(value.inverse(q))}"
    yield f"  the conjugate {_text(value.conjugate(q))} over the squared norm {_text(functions.dot(q, q))}"


def _norm(q: Value) -> str:
    squares = joined(f"{_factor(part)}²" for part in _parts(q) if part.parts[0])
    return f"|{_text(q)}| = √({squares}) {_equals(functions.norm(q))}"


def _call(step: Step) -> Iterator[str]:
    """A function's result, and how it comes about."""
    operation, (p, *others), result = step
    if operation == "^":
        yield f"{_factor(p)}^{_factor(others[0])} {_equals(result)}"
    else:
        yield f"{operation}({', '.join(map(_text, step.inputs))}) {_equals(result)}"
    if operation in ("sqrt", "log", "^") and p.is_scalar and p.parts[0] < 0 and not result.is_scalar:
        yield "  a negative number has no axis: i was taken, and any unit vector would serve"
    elif operation in ("sin", "cos", "tan") and p.is_scalar and not p.unit:
        yield "  an angle with no unit is in radians here: write ° for degrees"
    elif operation == "angle" and not p.parts[0] and not others[0].parts[0]:
        yield "  as rotations these are two half turns, which lie twice as far apart as the vectors do"
    elif operation in _RULES and not p.is_scalar:
        yield f"  {_RULES[operation]}"
    elif operation == "normalize":
        yield f"  divided by {_norm(p)}"
    elif operation == "dot":
        pairs = zip(_parts(p), _parts(others[0]), strict=True)
        yield f"  {joined(f'{_factor(a)}·{_factor(b)}' for a, b in pairs if a.parts[0] or b.parts[0])}"
    elif operation == "rotate":
        yield f"  q v {_equals(value.multiply(p, others[0]))}"
        yield f"  q⁻¹ {_equals(value.inverse(p))}"
        yield f"  q v q⁻¹ {_equals(result)}"
    elif operation == "slerp":
        if (q := functions.nearer(p, others[0])) != others[0]:
            yield "  p·q < 0, so the short way leads to −q, which takes the place of q"
        yield f"  p (p⁻¹q)ᵗ, where p⁻¹q {_equals(value.multiply(value.inverse(p), q))}"


def _lines(step: Step) -> Iterator[str]:
    """The working of one operation. Those that only spell out a quaternion, as in (1 + 2i)/3, have none."""
    operation, inputs, result = step
    p, q = inputs[0], inputs[-1]
    if operation in ("+", "-"):
        if any(a and b for a, b in zip(p.parts, q.parts, strict=True)):
            yield f"{_factor(p)} {operation.replace('-', MINUS)} {_factor(q)} {_equals(result)}"
    elif operation in ("*", "/"):
        if operation == "/" and not q.is_scalar:
            yield from _inverse(q)
            q = value.inverse(q)
        if not p.is_scalar and not q.is_scalar:
            yield from _product(p, q, result)
    elif not p.is_scalar and (operation == "inverse" or (operation == "^" and q.parts == (-1, 0, 0, 0))):
        yield from _inverse(p)
    elif operation == "^" and not p.is_scalar and q.parts == (2, 0, 0, 0):
        yield from _product(p, p, result)
    elif operation == "norm":
        yield _norm(p)
    elif operation == "about":
        axis, half = _text(p), _text(value.divide(q, value.literal("2")))
        yield f"R{'xyz'['ijk'.index(axis)]}({_text(q)}) = cos({half}) + {axis} sin({half}) {_equals(result)}"
    elif operation != "vector" and (operation != "sqrt" or _text(result) != f"√{_text(p)}"):
        yield from _call(step)


def working(steps: Iterable[Step]) -> tuple[str, ...]:
    """The working of a statement's operations, in the order in which they were done, cut off when long."""
    lines: list[str] = []
    try:
        lines.extend(islice((line for step in steps for line in _lines(step)), _MOST_LINES + 1))
    except ValueError:  # a figure that only the working needs, such as |q|², is too large
        return (*lines, "…")
    return (*lines[:_MOST_LINES], "…") if len(lines) > _MOST_LINES else tuple(lines)
