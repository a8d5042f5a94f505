"""Declaring a page: its topics, and for each a layout of parts in rows, columns and cards."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeAlias, TypeVar

from PySide6.QtWidgets import QGridLayout, QLayout, QWidget

from app.scene.lens import Lens
from app.scene.model import Scene
from app.ui.runtime.store import Store
from app.ui.widgets import layout
from app.ui.widgets.parts import Part
from app.ui.widgets.sliders import SliderGrid, SliderPart
from app.ui.widgets.stack import Stack

P = ParamSpec("P")
K = TypeVar("K", bound=Hashable)


@dataclass(frozen=True)
class Block:
    """A piece of a layout that is not built yet, and the parts inside it."""

    build: Callable[[Store], QWidget | QLayout]
    parts: Sequence[Part] = ()

    def widget(self, store: Store) -> QWidget:
        built = self.build(store)
        return built if isinstance(built, QWidget) else layout.container(built)


Element: TypeAlias = Block | Part | None
"""None is `layout.STRETCH`: empty room."""
Item: TypeAlias = Element | tuple[Element, int]
"""An element, perhaps with its share of the spare room."""


def parts_of(items: Iterable[Item]) -> list[Part]:
    elements = (item[0] if isinstance(item, tuple) else item for item in items)
    return [part for each in elements if each for part in ([each] if isinstance(each, Part) else each.parts)]


def _built(items: Iterable[Item], store: Store) -> list[layout.Item]:
    pairs = (item if isinstance(item, tuple) else (item, 0) for item in items)
    return [(element.build(store) if element else None, share) for element, share in pairs]


def extra(make: Callable[Concatenate[Store, P], QWidget], *args: P.args, **kwargs: P.kwargs) -> Block:
    """A widget that only the page shows, such as a note. It is built by `make(store, ...)`."""
    return Block(lambda store: make(store, *args, **kwargs))


def label(text: str) -> Block:
    return Block(lambda _: layout.plain_label(text))


def row(*items: Item, gap: int = layout.GAP) -> Block:
    return Block(lambda store: layout.row(*_built(items, store), gap=gap), parts_of(items))


def column(*items: Item, gap: int = layout.GAP) -> Block:
    return Block(lambda store: layout.column(*_built(items, store), gap=gap), parts_of(items))


def card(title: str, *body: Item, beside: Sequence[Item] = ()) -> Block:
    """A panel with a title, controls `beside` the title, and a body."""
    return Block(
        lambda store: layout.Card(title, *_built(body, store), beside=tuple(_built(beside, store))),
        parts_of([*beside, *body]),
    )


def labelled(rows: Mapping[str, Part]) -> Block:
    """Controls one above the other, each after its label, in aligned columns."""

    def build(store: Store) -> QLayout:
        grid = QGridLayout()
        grid.setHorizontalSpacing(layout.GAP)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        for line, (text, part) in enumerate(rows.items()):
            grid.addWidget(layout.plain_label(text), line, 0)
            grid.addWidget(part.build(store), line, 1)
        return grid

    return Block(build, list(rows.values()))


def sliders(*rows: SliderPart) -> Block:
    """Sliders one above the other, in aligned columns."""
    return Block(lambda store: SliderGrid(store, rows), rows)


def side(*cards: Item, least_px: int = 318) -> Block:
    """A column of cards that keeps its width in a narrow window, where the pictures give way."""

    def build(store: Store) -> QLayout:
        built = layout.column(*_built(cards, store))
        built.addStrut(least_px)
        return built

    return Block(build, parts_of(cards))


def with_cards(pictures: Element, *cards: Item) -> Block:
    """The usual layout: pictures on the left, and a column of cards on the right."""
    return row((pictures, 70), (side(*cards), 30))


def column_of_wanted(*items: tuple[Item, Callable[[Scene], bool]], gap: int = layout.GAP) -> Block:
    """A column in which each item is built, and takes room, only while its condition holds."""

    def build(store: Store) -> QWidget:
        def show(wanted: list[bool]) -> None:
            for (item, _), holder, is_wanted in zip(items, holders, wanted, strict=True):
                if is_wanted and not holder.layout():
                    holder.setLayout(layout.column(*_built([item], store)))
                holder.setVisible(is_wanted)

        holders = [QWidget(visible=False) for _ in items]
        shares = (item[1] if isinstance(item, tuple) else 0 for item, _ in items)
        whole = layout.container(layout.column(*zip(holders, shares, strict=True), gap=gap))
        store.follow(whole, lambda scene: [is_wanted(scene) for _, is_wanted in items], show)
        return whole

    return Block(build, parts_of(item for item, _ in items))


def switching(
    pick: Callable[[Scene], K], choose: Callable[[K], Block | Part], *, keep: bool = True
) -> Callable[[Store], QWidget]:
    """For a part whose content depends on the scene: it shows `choose(pick(scene))`."""
    return lambda store: Stack(store, pick, lambda key: Block(choose(key).build).widget(store), keep=keep)


@dataclass(frozen=True, eq=False)
class Topic:
    """One idea of a page, and the parts that show it."""

    title: str
    layout: Block
    hint: str
    """The line that says what to try."""
    essentials: tuple[str, ...]
    """The ids of the controls that a slide shows, unless its step chooses others."""
    motion: str = "spin"
    """What Space plays, if anything."""
    recording_hint: str = ""
    """The hint that replaces `hint` while a recording is open."""
    claim: str = ""
    """What it shows, in a sentence, for a slide that has no caption. By default, the page's question."""
    usual_views: tuple[str, ...] = ()
    """The ids of the views that a slide shows, unless its step chooses others. By default, all."""

    def __post_init__(self) -> None:
        if len(self.parts) < len(self.layout.parts) or not set(self.essentials) <= set(self.parts):
            raise ValueError(f"{self.title}: every part needs an id of its own, and every essential a part")

    @cached_property
    def parts(self) -> dict[str, Part]:
        return {part.id: part for part in self.layout.parts}

    @property
    def views(self) -> list[Part]:
        return [part for part in self.layout.parts if part.kind != "control"]

    @property
    def controls(self) -> list[Part]:
        return [part for part in self.layout.parts if part.kind == "control"]

    def chosen_views(self, ids: Iterable[str]) -> list[Part]:
        """The views with these ids, in their order. If there are none, the usual ones."""
        return self._chosen(ids, self.views) or self._chosen(self.usual_views, self.views) or self.views

    def chosen_controls(self, ids: Iterable[str] | None) -> list[Part]:
        """The controls with these ids, in their order. For None, the essential ones."""
        return self._chosen(self.essentials if ids is None else ids, self.controls)

    def _chosen(self, ids: Iterable[str], among: list[Part]) -> list[Part]:
        return [self.parts[id] for id in dict.fromkeys(ids) if self.parts.get(id) in among]


class Page(NamedTuple):
    """A page's topics. With several, `chosen` is the field of the scene that holds the key of the one shown."""

    topics: Mapping[Any, Topic]
    chosen: Lens[Any] = Lens(lambda scene: "", lambda scene, key: scene)
