"""Lenses: how a control reads one value from the scene, and writes it back."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from app.scene.model import Scene

T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True)
class Lens(Generic[T]):
    """A pair of functions: one reads a value from a scene, and one gives the scene with another value."""

    get: Callable[[Scene], T]
    set: Callable[[Scene, T], Scene]

    def derived(self, get: Callable[[T], U], put: Callable[[T, U], T]) -> "Lens[U]":
        """The lens on a value that is worked out from this one, such as the speed of a boost."""
        return Lens(
            lambda scene: get(self.get(scene)), lambda scene, new: self.set(scene, put(self.get(scene), new))
        )

    def at(self, get: Callable[[T], U]) -> "Lens[U]":
        """The lens on a field inside this value. `get` may only take fields and items."""
        path = _path_of(get)
        return self.derived(get, lambda whole, new: _replaced(whole, path, new))

    def item(self, index: int) -> "Lens[Any]":
        """The lens on one item of this tuple."""
        return self.at(lambda whole: whole[index])  # type: ignore[index]

    def to(self, value: T) -> Callable[[Scene], Scene]:
        """The edit that sets this value."""
        return lambda scene: self.set(scene, value)


def at(get: Callable[[Scene], T]) -> Lens[T]:
    """The lens on a field of the scene, as in `at(lambda s: s.boost.rapidity)`, which mypy can check."""
    path = _path_of(get)
    return Lens(get, lambda scene, value: _replaced(scene, path, value))


class _PathRecorder:
    """Stands in for a value, and notes which fields and items are taken from it."""

    def __init__(self) -> None:
        self.taken: list[str | int] = []

    def __getitem__(self, key: str | int) -> "_PathRecorder":
        self.taken.append(key)
        return self

    __getattr__ = __getitem__


def _path_of(get: Callable[[Any], object]) -> list[str | int]:
    get(recorder := _PathRecorder())
    return recorder.taken


def _replaced(whole: Any, path: list[str | int], value: Any) -> Any:
    if not path:
        return value
    key, *rest = path
    if isinstance(key, int):
        return (*whole[:key], _replaced(whole[key], rest, value), *whole[key + 1 :])
    return replace(whole, **{key: _replaced(getattr(whole, key), rest, value)})
