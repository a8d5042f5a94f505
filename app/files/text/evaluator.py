"""A recursive-descent parser that evaluates an expression as it reads it. Nothing is ever executed."""

import re
from collections.abc import Callable
from typing import NamedTuple

from app.core.calculation import functions, value
from app.core.calculation.value import Value
from app.files.text import tokens
from app.files.text.spelling import Spelt, spelt
from app.files.text.tokens import ExpressionError, Token

DEEPEST_NESTING = 32
EXACT_WORK = 40_000
"""How much exact arithmetic a text may take, in products of two terms. After that, results are floats."""

_FACTORS = ("(", "name", "constant", "function", "call", "elementary")
_OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": value.add,
    "-": value.subtract,
    "*": value.multiply,
    "/": value.divide,
    "^": functions.power,
    "vector": functions.vector,
    "about": functions.about,
    "dot": functions.dot,
    "cross": functions.cross,
    "slerp": functions.slerp,
    "rotate": functions.rotate,
    "turn": functions.turn,
    "angle": functions.angle,
    "mean": functions.mean,
    **tokens.FUNCTIONS,
}


class Step(NamedTuple):
    """One operation that was carried out."""

    operation: str
    inputs: tuple[Value, ...]
    result: Value


class Evaluator:
    """Evaluates the statements of one text, and remembers the names that they give.

    With `exact` the values are real quaternions, exact where they can be. Without, they are complex floats.
    With `radians` an angle without a unit in Rx, Ry or Rz is in radians, and otherwise in degrees.
    """

    def __init__(self, text: str, *, exact: bool = False, radians: bool = False) -> None:
        self._text, self._exact, self._radians = text, exact, radians
        self.names: dict[str, Value | None] = {}
        """The names given so far. One whose statement failed has None."""
        self.work = 0
        self.name = ""
        """The name that the last statement gave, or tried to."""
        self.steps: list[Step] = []
        """The operations of the last statement."""

    def statement(self, place: range) -> Value:
        """Evaluate `expression` or `name = expression` at these characters, or raise ExpressionError."""
        self.name, self.steps = "", []
        try:
            source = spelt(self._text[place.start : place.stop], place.start).replaced("#.*", "")
        except ValueError as error:
            raise ExpressionError(str(error), place) from None
        found = None
        if named := re.match(rf"\s*+({tokens.NAME})\s*+:?=", source.text):
            _check_name(named[1], source.place(*named.span(1)))
            self.name, source = named[1], Spelt(source.text[named.end() :], source.places[named.end() :])
        try:
            self._tokens = list(tokens.tokens(source, self.names))
            self._tokens.append(Token("end", "", self._tokens[-1].place if self._tokens else place))
            self._index, self._depth, self._in_bars = 0, 0, False
            total = self._sum()
            self._close("end", self._next)
            found = total
            return found
        finally:
            if self.name:
                self.names[tokens.name_key(self.name)] = found

    @property
    def _next(self) -> Token:
        return self._tokens[self._index]

    def _take(self, *kinds: str) -> Token | None:
        if (token := self._next).kind not in kinds:
            return None
        self._index += 1
        return token

    def _close(self, kind: str, opening: Token) -> None:
        if self._take(kind):
            return
        if (token := self._next).kind == "end":
            raise ExpressionError("a bracket is opened and not closed", opening.place)
        if token.kind == ")" and kind == "end":
            raise ExpressionError("a bracket is closed that was not opened", token.place)
        raise ExpressionError(f"{token.text[:20]!r} stands where a sign such as + or * should", token.place)

    def _since(self, first: int) -> range:
        return range(self._tokens[first].place.start, self._tokens[self._index - 1].place.stop)

    def _apply(self, operation: str, first: int, *inputs: Value) -> Value:
        """Carry out an operation. A failure is placed at the tokens from `first` to the last one read."""
        if self._exact:
            size = sum(len(part.terms) for given in inputs for part in given.exact or ())
            self.work += size * size // 4 * {"+": 1, "-": 1, "*": 2, "^": 24}.get(operation, 8)
            if self.work > EXACT_WORK:
                inputs = tuple(given._replace(exact=None) for given in inputs)
        try:
            result = _OPERATIONS[operation](*inputs)
        except OverflowError:
            raise ExpressionError(value.TOO_LARGE, self._since(first)) from None
        except (ZeroDivisionError, ValueError) as error:
            undefined = isinstance(error, ZeroDivisionError) or "math domain" in str(error)
            cause = "the text divides by zero, or takes its logarithm" if undefined else str(error)
            raise ExpressionError(cause, self._since(first)) from None
        self.steps.append(Step(operation, inputs, result))
        return result

    def _sum(self) -> Value:
        first, total = self._index, self._product()
        while sign := self._take("+", "-"):
            total = self._apply(sign.kind, first, total, self._product())
        return total

    def _product(self) -> Value:
        """Writing two things side by side multiplies them, as strongly as * and /: pi/4 k is (π/4) k."""
        first, total = self._index, self._signed()
        while (sign := self._take("*", "@", "/")) or self._opens_factor(self._next):
            if sign and sign.kind == "/":
                total = self._apply("/", self._index, total, self._signed())
            else:
                total = self._apply("*", first, total, self._signed())
        return total

    def _opens_factor(self, token: Token) -> bool:
        return token.kind in _FACTORS or (token.kind == "|" and not self._in_bars)

    def _signed(self, *, powers: bool = True, stars: bool = True) -> Value:
        self._depth += 1
        if self._depth > DEEPEST_NESTING:
            raise ExpressionError(f"the text is nested more than {DEEPEST_NESTING} deep", self._next.place)
        first = self._index
        if sign := self._take("+", "-"):
            result = self._signed(powers=powers, stars=stars)
            result = value.negative(result) if sign.kind == "-" else result
        else:
            result = self._atom()
            while powers:
                if self._take("^"):
                    result = self._apply("^", first, result, self._signed(stars=False))
                elif stars and self._at_conjugate(first, result):
                    self._index += 1
                    result = self._apply("conj", first, result)
                else:
                    break
            if self._take("°"):
                result = value.multiply(result, value.DEGREE)._replace(unit="°")
            if self._take("rad"):
                result = result._replace(unit="rad")
        self._depth -= 1
        return result

    def _at_conjugate(self, first: int, operand: Value) -> bool:
        """Whether the next token is a star that conjugates, as in q* p, and not a product, as in q*p or q * p."""
        star = self._next
        if star.kind != "*" or self._text[star.place.start] not in "*∗":
            return star.kind == "^*"
        before, after = self._tokens[self._index - 1], self._tokens[self._index + 1]
        named = any(token.kind == "name" for token in self._tokens[first : self._index])
        if not self._opens_factor(after) and after.kind not in ("number", "+", "-"):
            return named or not operand.is_scalar
        spaced = after.place.start > star.place.stop or after.kind == "+"
        if before.place.stop < star.place.start or not spaced:
            return False
        if self._exact and not named and not operand.is_scalar:
            raise ExpressionError("write ^* for the conjugate, or a space before * for a product", star.place)
        return named

    def _bracketed(self, opening: Token, closing: str) -> list[Value]:
        outside, self._in_bars = self._in_bars, closing == "|"
        items = [self._sum()]
        while closing == ")" and self._take(","):
            items.append(self._sum())
        self._close(closing, opening)
        self._in_bars = outside
        return items

    def _arguments(self, first: int, word: str, signature: str) -> list[Value]:
        self._index += 1
        items = self._bracketed(self._tokens[self._index - 1], ")")
        if not signature.endswith("…") and len(items) != signature.count(",") + 1:
            cause = f"{word}({signature}) cannot take {len(items)} argument{'' if len(items) == 1 else 's'}"
            raise ExpressionError(cause, self._since(first))
        return items

    def _atom(self) -> Value:
        first, token = self._index, self._next
        if token.kind == "end":
            raise ExpressionError("the text ends where a number should follow", token.place)
        self._index += 1
        match token.kind:
            case "number" | "constant" | "name":
                return self._leaf(token)
            case "(":
                items = self._bracketed(token, ")")
                if len(items) not in (1, 3):
                    cause = "a vector has three numbers, and a quaternion is written as 1 + 2i + 3j + 4k"
                    raise ExpressionError(cause, self._since(first))
                return items[0] if len(items) == 1 else self._apply("vector", first, *items)
            case "|":
                return self._apply("norm", first, *self._bracketed(token, "|"))
            case "function":
                operation = tokens.SYNONYMS.get(token.text, token.text)
                return self._apply(operation, first, self._signed(powers=False))
            case "call":
                arguments = self._arguments(first, token.text, tokens.SIGNATURES[token.text])
                return self._apply(token.text, first, *arguments)
            case "elementary":
                (angle,) = self._arguments(first, token.text, "angle")
                inside = self._tokens[first : self._index]
                has_unit = angle.unit or any(t.kind in ("°", "rad") or t.text in ("pi", "π") for t in inside)
                if not has_unit and not self._radians:
                    angle = value.multiply(angle, value.DEGREE)
                axis = tokens.UNITS["ijk"["xyz".index(token.text[-1].lower())]]
                return self._apply("about", first, axis, angle)
        raise ExpressionError(f"{token.text!r} stands where a number should", token.place)

    def _leaf(self, token: Token) -> Value:
        if token.kind == "name":
            if (known := self.names[tokens.name_key(token.text)]) is None:
                raise ExpressionError(
                    f"{token.text!r} has no value, since its line has an error", token.place
                )
            return known
        try:
            leaf = value.literal(token.text) if token.kind == "number" else tokens.CONSTANTS[token.text]
        except ValueError as error:
            raise ExpressionError(str(error), token.place) from None
        if self._exact and leaf.has_complex_type:
            raise ExpressionError("the complex unit ı cannot stand in a real quaternion", token.place)
        return leaf if self._exact else leaf.with_complex_type()


def _check_name(name: str, place: range) -> None:
    if name in tokens.RESERVED or re.fullmatch(f"[ijkIJK]+|{tokens.ELEMENTARY}", name):
        raise ExpressionError(f"{name[:20]!r} already has a meaning, so choose another name", place)
    if len(name) > tokens.LONGEST_NAME:
        raise ExpressionError(f"a name may have at most {tokens.LONGEST_NAME} characters", place)


def statements(text: str) -> list[range]:
    """The places of the statements, which line breaks and semicolons separate. # starts a comment."""
    found = re.finditer(r"#.*|(?![\s\ufeff])(?:\\;|[^;#\n])+", text)
    return [range(m.start(), m.start() + len(m[0].rstrip())) for m in found if m[0][0] != "#"]
