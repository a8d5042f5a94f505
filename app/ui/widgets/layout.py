"""Rows, columns and titled cards, with the same spacing everywhere."""

from collections.abc import Iterator
from typing import TypeAlias

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QFrame, QLabel, QLayout, QSizePolicy, QWidget

GAP = 6
STRETCH = None

Content: TypeAlias = QWidget | QLayout | None
Item: TypeAlias = Content | tuple[Content, int]
"""A widget, a layout or STRETCH, perhaps with its share of the spare room."""


def _box(direction: QBoxLayout.Direction, items: tuple[Item, ...], gap: int) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(gap)
    for item in items:
        content, share = item if isinstance(item, tuple) else (item, 0)
        if content is None:
            layout.addStretch(1)
        elif isinstance(content, QLayout):
            layout.addLayout(content, share)
        else:
            layout.addWidget(content, share)
    return layout


def row(*items: Item, gap: int = GAP) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, items, gap)


def column(*items: Item, gap: int = GAP) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, items, gap)


def container(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def plain_label(text: str, object_name: str = "") -> QLabel:
    """A label whose text is never taken for markup."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setObjectName(object_name)
    label.setText(text)
    return label


class Card(QFrame):
    """A panel with a title, controls beside the title, and a body."""

    def __init__(self, title: str, *body: Item, beside: tuple[Item, ...] = ()) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setAccessibleName(f"{title} panel")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        heading = [row(plain_label(title, "title"), STRETCH, *beside)] if title else []
        layout = column(*heading, *body, gap=4)
        layout.setContentsMargins(10, 6, 10, 6)
        self.setLayout(layout)


def visible_descendants(parent: QWidget) -> Iterator[QWidget]:
    """The widgets that show when `parent` does, at every depth.

    Not `findChildren`, after which PySide keeps a wrapper of each widget for as long as `parent` lives.
    """
    for child in parent.children():
        if isinstance(child, QWidget) and child.isVisibleTo(parent):
            yield child
            yield from visible_descendants(child)
