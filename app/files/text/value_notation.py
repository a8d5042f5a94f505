"""The values of a calculation as text, which reads back as the same value."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Context
from fractions import Fraction
from functools import lru_cache

from app.core.arrays import Quaternions
from app.core.calculation import surd, value
from app.core.calculation.surd import Inexact, Surd
from app.core.calculation.value import Exact, Value
from app.files.text.notation import MINUS, brief, raised

UNITS = ("", "i", "j", "k")

_LONGEST_EXACT_TEXT = 120
_LARGEST_DENOMINATOR = 100


def joined(terms: Iterable[str]) -> str:
    """The sum of terms, each of which may start with a minus or be empty."""
    return " + ".join(filter(None, terms)).replace(f"+ {MINUS}", f"{MINUS} ") or "0"


def _times(factor: str, unit: str) -> str:
    if factor == "0":
        return ""
    if not unit:
        return factor
    if " " in factor:
        return f"({factor}){unit}"
    if factor.lstrip(MINUS) == "1":
        return factor[:-1] + unit
    return f"{factor} {unit}" if "√" in factor or "π" in factor else factor + unit


def _sum(factors: Iterable[str]) -> str:
    return joined(map(_times, factors, UNITS))


def _numerator(number: Surd, denominator: int) -> str:
    terms = []
    for (root, power), whole in sorted(number.terms.items(), key=lambda term: (term[1] < 0, term[0])):
        pi = "" if not power else "π" if power == 1 else f"π{raised(power)}"
        whole = whole * denominator // number.denominator
        terms.append(_times(str(whole).replace("-", MINUS), pi + (f"√{root}" if root > 1 else "")))
    return joined(terms)


def _over(above: str, below: str) -> str:
    is_sum = re.search(f" [+{MINUS}] ", re.sub(r"\(.*?\)", "", above))
    return above if below == "1" else f"({above})/{below}" if is_sum else f"{above}/{below}"


def _fraction(q: Exact, root: int = 1) -> str:
    """q over one denominator, which has the factor √root."""
    q = tuple(part * Surd({(root, 0): 1}) for part in q) if root > 1 else q
    whole = math.lcm(*(part.denominator for part in q))
    below = str(whole) if root == 1 else f"√{root}" if whole == 1 else f"({whole}√{root})"
    return _over(_sum(_numerator(part, whole) for part in q), below)


def _forms(q: Exact) -> Iterator[str]:
    """The ways to write q. Of two that are equally short, the first is the better."""
    roots = {root for part in q for root, _ in part.terms}
    if len(roots) == 1 and (root := roots.pop()) > 1:
        with suppress(Inexact):
            yield _fraction(q, root)
    if q[0] and q[0].denominator == 1 and any(q[1:]):
        yield joined([_numerator(q[0], 1), _fraction((surd.ZERO, *q[1:]))])
    yield _fraction(q)
    if len({part.denominator for part in q if part}) > 1:
        yield joined(
            _over(_times(_numerator(part, part.denominator), unit), str(part.denominator))
            for part, unit in zip(q, UNITS, strict=True)
        )


def _exact_text(q: Exact) -> str:
    whole = math.lcm(*(part.denominator for part in q))
    if whole == 1:
        return _fraction(q)
    if whole % 10 == 0 and 10**40 % whole == 0 and all(part.is_rational for part in q):
        digits = (Context(prec=100).divide(part.terms.get((1, 0), 0), part.denominator) for part in q)
        return _sum(f"{part:f}".replace("-", MINUS) for part in digits)
    return min(_forms(q), key=len)


def decimal_text(parts: Iterable[float], decimals: int = 6) -> str:
    """Four floats as a sum, without trailing zeros and without the parts that are only rounding."""
    parts = list(parts)
    largest = max(map(abs, parts))

    def written(part: float) -> str:
        if abs(part) <= 1e-13 * largest:
            return "0"
        if 1e-3 <= abs(part) < 1e7:
            return brief(part, decimals)
        digits, power = f"{part:.{decimals - 1}e}".split("e")
        return f"{digits.rstrip('0').rstrip('.')}e{int(power)}".replace("-", MINUS)

    return _sum(map(written, parts))


@lru_cache(maxsize=4096)  # the working writes the same few values again and again
def shown(q: Value) -> tuple[str, bool]:
    """The text of a value, and whether that text is exact. An angle that came in degrees stays in degrees."""
    if q.unit == "°" and q.is_scalar and 0 < abs(q.parts[0]) < 1e90:
        text, is_exact = shown(value.divide(q, value.DEGREE))
        return f"{text}°" if text.lstrip(MINUS).replace(".", "").isdigit() else f"({text})°", is_exact
    if q.exact and len(text := _exact_text(q.exact)) <= _LONGEST_EXACT_TEXT:
        return text, True
    return decimal_text(q.parts), False


def value_text(q: Quaternions) -> str:
    """Short text for four floats: whole numbers and simple fractions if they match to 10⁻¹², else decimals."""
    parts = [float(part) for part in q]
    if all(abs(part) < 1e7 for part in parts):
        near = [Fraction(part).limit_denominator(_LARGEST_DENOMINATOR) for part in parts]
        if all(abs(fraction - part) <= 1e-12 for fraction, part in zip(near, parts, strict=True)):
            return _exact_text(tuple(map(surd.rational, near)))
    if max(map(abs, parts)) < 1e-3:
        return decimal_text(parts, 3)
    return _sum(brief(part, 4) for part in parts)
