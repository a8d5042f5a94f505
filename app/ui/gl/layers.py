"""The layers of a picture, which a step of a lesson can hide or stress."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Concatenate, ParamSpec, Protocol, TypeVar

from app.ui.runtime.theme import Style

LAYERS = {
    # Saved lessons hold the ids, so they never change.
    "body": "Body",
    "ghost": "Ghosts",
    "world-axes": "World axes",
    "body-axes": "The body's axes",
    "axis": "Axes of rotation",
    "angle": "Angles",
    "vector": "Vectors",
    "trail": "Trail",
    "parts": "Parts of the vector",
    "sphere": "Sphere",
    "landmarks": "1, i, j and k",
    "bead": "q",
    "opposite": "−q",
    "keys": "Keys",
    "path": "Paths",
    "construction": "Construction",
    "circles": "Circles",
    "net": "Net",
    "mirror-1": "Mirror 1 and its image",
    "mirror-2": "Mirror 2 and its image",
    "dot": "Dot product",
    "cross": "Cross product",
    "title": "Title",
    "legend": "Legend",
}


class Layers:
    """Which layer is being drawn. `with layers(name):` puts what is drawn inside it on that layer."""

    def __init__(self, style: Style) -> None:
        self._style, self._depth = style, 0
        self.seen: set[str] = set()
        self.is_hidden, self.is_pale = False, False

    @contextmanager
    def __call__(self, name: str) -> Iterator[None]:
        """A layer inside another is hidden with it, and stressed with it."""
        before, stressed, inner = (self.is_hidden, self.is_pale), self._style.stressed, self._depth > 0
        self.seen.add(name)
        self.is_hidden |= name in self._style.hidden
        self.is_pale = bool(stressed) and name != stressed and (self.is_pale or not inner)
        self._depth += 1
        try:
            yield
        finally:
            (self.is_hidden, self.is_pale), self._depth = before, self._depth - 1


class _HasLayers(Protocol):
    layer: Layers


C = TypeVar("C", bound=_HasLayers)
P = ParamSpec("P")
R = TypeVar("R")


def on_layer(name: str) -> Callable[[Callable[Concatenate[C, P], R]], Callable[Concatenate[C, P], R]]:
    """Decorate a function of a canvas, so that all it draws is on one layer."""

    def decorate(draw: Callable[Concatenate[C, P], R]) -> Callable[Concatenate[C, P], R]:
        @wraps(draw)
        def layered(canvas: C, /, *args: P.args, **kwargs: P.kwargs) -> R:
            with canvas.layer(name):
                return draw(canvas, *args, **kwargs)

        return layered

    return decorate
