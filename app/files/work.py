"""Long work is a generator: it yields the share that is done after each short step, and returns its result."""

from collections.abc import Generator
from contextlib import closing
from typing import Any, TypeAlias, TypeVar, cast

T = TypeVar("T")
Work: TypeAlias = Generator[float, None, Any]


def completed(work: Generator[float, None, T]) -> T:
    """Run a generator of work to its end, and return its result."""
    with closing(work):
        while True:
            try:
                next(work)
            except StopIteration as end:
                return cast(T, end.value)
