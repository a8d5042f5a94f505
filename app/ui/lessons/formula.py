"""One LaTeX formula as shapes, at a bounded cost.

Left alone, ziamath doubles its work with each level of nesting, builds brackets of any height and expands
macros without end. The work is counted, not timed, so a formula fares the same on every machine.
"""

import re
import sys
import warnings
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import accumulate, count
from types import FrameType
from typing import Any, NamedTuple
from xml.etree import ElementTree

from PySide6.QtSvg import QSvgRenderer

FORMULA_PX = 20
FORMULA_EM = 1.18 / FORMULA_PX
"""A unit of a formula's drawing, in sizes of the type around it. The maths font is the smaller at one size."""
_LONGEST_INLINE, _LONGEST_DISPLAYED, _DEEPEST = 300, 1000, 12
MOST_WORK = 3000
_MOST_PARSER_LINES = 100_000
_LARGEST_PX = 10_000
_SHAPES = {"svg", "g", "path", "rect", "line", "ellipse"}
_UNARY = re.compile(r"(=\s*)([-+]|\\pm\b)")  # which ziamath would space as if it joined two terms


class Shapes(QSvgRenderer):
    """A formula's drawing, which keeps its SVG and its LaTeX for a web page."""

    def __init__(self, svg: str, source: str) -> None:
        # In a PDF, Qt outlines a shape that has no stroke with the last pen, which makes a formula bold.
        super().__init__(svg.replace("<svg ", '<svg stroke="transparent" ', 1).encode())
        self.svg, self.source = svg, source


class Typeset(NamedTuple):
    """A typeset formula, and the work that it took."""

    shapes: Shapes | None
    """The drawing, or None for a formula that cannot be typeset as plain shapes."""
    work: float = 0.0
    """The work done, in units of what it takes to lay out one symbol."""


class _Meter:
    """Counts and limits ziamath's work, by wrapping the functions that a short formula can make slow."""

    def __init__(self) -> None:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # its own, on Python 3.11
            import ziamath

        ziamath.config.svg2 = False  # or Qt draws only the fraction bars
        self._latex = ziamath.Latex
        self._heights: dict[object, object] = {}
        self.work = self._allowed = 0.0
        self._wrap(ziamath.zmath, "tex2mml", self._convert)
        self._wrap(ziamath.nodes.Mnode, "__init__", self._lay_out)
        self._wrap(ziamath.nodes.Mrow, "_get_height_nostretch", self._measure)
        self._wrap(ziamath.mathtable.MathAssembly, "assemble", self._stretch)

    @staticmethod
    def _wrap(owner: object, name: str, wrapper: Callable[..., object]) -> None:
        original = getattr(owner, name)
        setattr(owner, name, lambda *values, **options: wrapper(original, *values, **options))

    def _spend(self, work: float) -> None:
        self.work += work
        if not self.work <= self._allowed:
            self.work = self._allowed
            raise OverflowError

    def _convert(self, convert: Any, source: str, **options: Any) -> object:
        """Convert LaTeX to MathML, counting the work.

        Macros expand deep inside the parser, where only a count of the lines that it runs can see them.
        """
        lines, tracer = count(), sys.gettrace()

        def trace(frame: FrameType, *_: object) -> Any:
            if frame.f_globals.get("__name__") != "latex2mathml.walker":
                return None
            self._spend(0.004)
            if next(lines) > _MOST_PARSER_LINES:
                raise OverflowError
            return trace

        sys.settrace(trace)
        try:
            mathml = convert(source, **options)
        finally:
            sys.settrace(tracer)
        self._spend(len(mathml) / 200)
        return mathml

    def _lay_out(self, start: Any, node: Any, element: Any, *values: Any, **options: Any) -> None:
        self._spend(1 + len(element.text or "") / 4)
        start(node, element, *values, **options)

    def _measure(self, measure: Any, row: Any, line: list[Any], **options: Any) -> object:
        """Measure a row's height, with a cache. Without it, each row lays out its content twice."""
        content = tuple(
            (part.tag, part.text, len(part), *part.items()) for child in line for part in child.iter()
        )
        self._spend(len(content) / 20)
        key = (content, repr(row.style), row.parent.mtag, frozenset((options | {"nostretch": True}).items()))
        if key not in self._heights:
            self._heights[key] = measure(row, line, **options)
        return self._heights[key]

    def _stretch(self, assemble: Any, assembly: Any, size: float, overlap: float) -> object:
        pieces = abs(size) / 500
        self._spend(pieces + pieces**2 / 200)
        return assemble(assembly, size, overlap)

    def svg(self, source: str, colour: str, display: bool, allowed: float) -> str:
        self.work, self._allowed, self._heights = 0.0, allowed, {}
        return str(self._latex(source, size=FORMULA_PX, color=colour, inline=not display).svg())


_meter = cache(_Meter)


@lru_cache(maxsize=512)  # more than one caption can hold
def typeset(source: str, colour: str, display: bool, allowed: float) -> Typeset:
    """Typeset a formula, giving up once it has taken more work than `allowed`."""
    if (
        len(source) > (_LONGEST_DISPLAYED if display else _LONGEST_INLINE)
        or source.count("{") != source.count("}")
        or max(accumulate((sign == "{") - (sign == "}") for sign in source), default=0) > _DEEPEST
        or re.search(r"\d{3}\s*(em|pt|ex|mu|cm|in)", source)
    ):
        return Typeset(None)
    meter = _meter()
    try:
        svg = meter.svg(_UNARY.sub(r"\1{\2}", source), colour, display, allowed)
        tags = {element.tag.rpartition("}")[2] for element in ElementTree.fromstring(svg).iter()}
    except Exception:  # ziamath reports a bad formula by many kinds of exception
        return Typeset(None, meter.work)
    if not tags <= _SHAPES or re.search(r"href|url\(", svg):
        return Typeset(None, meter.work)
    renderer = Shapes(svg, source)
    box = renderer.viewBoxF()
    sound = renderer.isValid() and 0 < box.width() < _LARGEST_PX and 0 < box.height() < _LARGEST_PX
    return Typeset(renderer if sound else None, meter.work)
