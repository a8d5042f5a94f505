"""Exact real numbers: sums of terms such as (3/4) √6 π, of bounded size."""

import math
from fractions import Fraction

_MOST_TERMS = 8
_LARGEST = 10**40
_HIGHEST_POWER_OF_PI = 3
_SMALL_PRIMES = [n for n in range(2, 1000) if all(n % d for d in range(2, math.isqrt(n) + 1))]
_PI = Fraction("3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803")
_BITS = 400  # so that a float survives when large terms nearly cancel

Terms = dict[tuple[int, int], int]


class Inexact(ArithmeticError):
    """Raised when a result has no exact form, or only a long one."""


class Surd:
    """The number Σ c √r πⁿ / denominator. `terms` maps (r, n) to c, and each r is free of squares.

    A number has only one such form, so equality is decided exactly.
    """

    __slots__ = ("denominator", "terms")

    def __init__(self, terms: Terms, denominator: int = 1) -> None:
        common = math.gcd(denominator, *terms.values())
        self.terms: Terms = {}
        self.denominator: int = denominator // common
        for (root, power), whole in terms.items():
            if whole:
                self.terms[root, power] = whole = whole // common
                if abs(whole) > _LARGEST or root > _LARGEST or abs(power) > _HIGHEST_POWER_OF_PI:
                    raise Inexact
        if len(self.terms) > _MOST_TERMS or self.denominator > _LARGEST:
            raise Inexact

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Surd) and (self.terms, self.denominator) == (other.terms, other.denominator)

    def __hash__(self) -> int:
        return sum(self.terms.values()) + 1009 * self.denominator

    def __float__(self) -> float:
        if not self.terms:
            return 0.0
        if len(self.terms) == 1:
            (((root, power), whole),) = self.terms.items()
            return whole / self.denominator * math.sqrt(root) * math.pi**power
        scaled = sum(
            whole * math.isqrt(root << 2 * _BITS) * (_PI**power if power else 1)
            for (root, power), whole in self.terms.items()
        )
        return float(scaled / (self.denominator << _BITS))

    def __neg__(self) -> "Surd":
        return Surd({key: -whole for key, whole in self.terms.items()}, self.denominator) if self else self

    def __add__(self, other: "Surd") -> "Surd":
        if not self.terms or not other.terms:
            return self if self.terms else other
        terms = {key: whole * other.denominator for key, whole in self.terms.items()}
        for key, whole in other.terms.items():
            terms[key] = terms.get(key, 0) + whole * self.denominator
        return Surd(terms, self.denominator * other.denominator)

    def __sub__(self, other: "Surd") -> "Surd":
        return self + -other if other.terms else self

    def __mul__(self, other: "Surd") -> "Surd":
        if not self.terms or not other.terms:
            return ZERO
        terms: Terms = {}
        for (r, m), a in self.terms.items():
            for (s, n), b in other.terms.items():
                shared = math.gcd(r, s)
                key = (r * s // shared**2, m + n)
                terms[key] = terms.get(key, 0) + a * b * shared
        return Surd(terms, self.denominator * other.denominator)

    @property
    def is_rational(self) -> bool:
        return self.terms.keys() <= {(1, 0)}

    def fraction(self) -> Fraction:
        if not self.is_rational:
            raise Inexact
        return Fraction(self.terms.get((1, 0), 0), self.denominator)

    def inverse(self) -> "Surd":
        if len(self.terms) == 1:
            (((root, power), whole),) = self.terms.items()
            return Surd({(root, -power): self.denominator * (1 if whole > 0 else -1)}, abs(whole) * root)
        if not self or any(power for _, power in self.terms):
            raise Inexact
        # Multiplying by the twin, in which one root has the other sign, removes that root.
        factor = max(root for root, _ in self.terms)
        for root, _ in self.terms:
            if (shared := math.gcd(factor, root)) > 1:
                factor = shared
        twin = Surd({key: c if key[0] % factor else -c for key, c in self.terms.items()})
        return twin * (self * twin).inverse()

    def sqrt(self) -> "Surd":
        """The root of a number that is not negative."""
        if not self:
            return self
        if len(self.terms) == 2 and (1, 0) in self.terms:
            # √(a ± b) = √((a + d)/2) ± √((a − d)/2), where d = √(a² − b²)
            a = Surd({(1, 0): self.terms[1, 0]}, self.denominator)
            b = self - a
            d = rational(rational((a * a - b * b).fraction()).sqrt().fraction())
            larger, smaller = ((a + d) * HALF).sqrt(), ((a - d) * HALF).sqrt()
            return larger + smaller if float(b) > 0 else larger - smaller
        ((root, power), whole), *others = self.terms.items()
        if others or root > 1 or power % 2 or whole < 0:
            raise Inexact
        return _root(whole) * _root(self.denominator).inverse() * Surd({(1, power // 2): 1})


def _root(whole: int) -> Surd:
    outside = inside = 1
    for prime in _SMALL_PRIMES:
        if prime * prime > whole:
            break
        while whole % (prime * prime) == 0:
            whole, outside = whole // (prime * prime), outside * prime
        if whole % prime == 0:
            whole, inside = whole // prime, inside * prime
    if math.isqrt(whole) ** 2 == whole:
        return Surd({(inside, 0): outside * math.isqrt(whole)})
    if whole > 1000**3:  # three large primes may hide a square
        raise Inexact
    return Surd({(inside * whole, 0): outside})


def rational(number: Fraction | int) -> Surd:
    return Surd({(1, 0): number.numerator}, number.denominator)


ZERO, ONE, HALF, PI = rational(0), rational(1), Surd({(1, 0): 1}, 2), Surd({(1, 1): 1})
RIGHT_ANGLE = PI * HALF

_STEP = Surd({(1, 1): 1}, 12)
_FIRST_QUADRANT = [
    ONE,
    Surd({(6, 0): 1, (2, 0): 1}, 4),
    Surd({(3, 0): 1}, 2),
    Surd({(2, 0): 1}, 2),
    HALF,
    Surd({(6, 0): 1, (2, 0): -1}, 4),
]
_COSINES = [*_FIRST_QUADRANT, ZERO, *(-cosine for cosine in reversed(_FIRST_QUADRANT))]


def cos(angle: Surd) -> Surd:
    """The cosine of a multiple of 15°, given in radians."""
    steps = (angle * _STEP.inverse()).fraction()
    if steps.denominator > 1:
        raise Inexact
    return _COSINES[abs((steps.numerator + 12) % 24 - 12)]


def sin(angle: Surd) -> Surd:
    return cos(angle - RIGHT_ANGLE)


def acos(cosine: Surd) -> Surd:
    if cosine not in _COSINES:
        raise Inexact
    return _STEP * rational(_COSINES.index(cosine))
