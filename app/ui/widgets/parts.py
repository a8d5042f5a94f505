"""Parts: the views, controls and read-outs that a page, a slide and an export are composed of.

A part is declared once, without a store, and built wherever it is shown.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Concatenate, Literal, ParamSpec, cast

from PySide6.QtWidgets import QWidget

from app.scene.model import Scene
from app.ui.runtime.store import Store

P = ParamSpec("P")
_ID_PROPERTY = "part"


@dataclass(frozen=True, eq=False)
class Part:
    """A view, a control or a read-out that can be built on a page, on a slide or for an export.

    Saved lessons hold the `id`, so it never changes. The `title` is for users. A plot can be written as SVG.
    """

    id: str
    title: str
    make: Callable[[Store], QWidget]
    kind: Literal["view", "plot", "control"] = "control"
    text: Callable[[Scene], str] | None = None
    """Its value as text, if it has one, for a caption to hold."""

    def build(self, store: Store) -> QWidget:
        return self.mark(self.make(store))

    def mark(self, widget: QWidget) -> QWidget:
        """Note on a widget that it shows this part, for `part_around`."""
        widget.setProperty(_ID_PROPERTY, self.id)
        return widget


def control(
    id: str,
    make: Callable[Concatenate[Store, str, P], QWidget],
    title: str,
    *args: P.args,
    **kwargs: P.kwargs,
) -> Part:
    """Declare a control or a read-out that is built by `make(store, title, ...)`."""
    text = cast(Callable[[Scene], str], args[0]) if getattr(make, "shows_text", False) else None
    return Part(id, title, lambda store: make(store, title, *args, **kwargs), text=text)


def _named(title: str, make: Callable[[Store], QWidget]) -> Callable[[Store], QWidget]:
    def build(store: Store) -> QWidget:
        widget = make(store)
        widget.setAccessibleName(title)
        return widget

    return build


def view(id: str, title: str, make: Callable[[Store], QWidget]) -> Part:
    """Declare a 3D picture. The title becomes its accessible name."""
    return Part(id, title, _named(title, make), "view")


def plot(id: str, title: str, make: Callable[[Store], QWidget]) -> Part:
    """Declare a 2D picture. The title becomes its accessible name."""
    return Part(id, title, _named(title, make), "plot")


def part_around(widget: QWidget | None) -> tuple[str, QWidget] | None:
    """The id and the widget of the outermost part that holds this widget."""
    found = None
    while widget:
        found = (part, widget) if (part := widget.property(_ID_PROPERTY)) else found
        widget = widget.parentWidget()
    return found
