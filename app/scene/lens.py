"""Lenses: how a control reads one value from the scene, and writes it back."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, Generic, TypeVar

from app.scene.model import Scene

T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True)
class Lens(Generic[T]):
    get: Callable[[Scene], T]
    set: Callable[[Scene, T], Scene]

    def part(self, get: Callable[[T], U], put: Callable[[T, U], T]) -> "Lens[U]":
        """A lens on something inside this value."""
        return Lens(
            lambda scene: get(self.get(scene)), lambda scene, new: self.set(scene, put(self.get(scene), new))
        )

    def field(self, name: str) -> "Lens[Any]":
        return self.part(attrgetter(name), lambda whole, new: _put(whole, name, new))

    def item(self, index: int) -> "Lens[Any]":
        def put(whole: Any, new: Any) -> Any:
            return (*whole[:index], new, *whole[index + 1 :])

        def get(whole: Any) -> Any:
            return whole[index]

        return self.part(get, put)

    def to(self, value: T) -> Callable[[Scene], Scene]:
        """The edit that sets this value."""
        return lambda scene: self.set(scene, value)


def _put(whole: Any, path: str, value: Any) -> Any:
    name, _, rest = path.partition(".")
    return replace(whole, **{name: _put(getattr(whole, name), rest, value) if rest else value})


def at(path: str) -> Lens[Any]:
    """The lens on a field of the scene, such as "boost.rapidity"."""
    return Lens(attrgetter(path), lambda scene, value: _put(scene, path, value))
