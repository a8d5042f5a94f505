"""Keeping Python's exceptions out of Qt."""

import sys
from contextlib import AbstractContextManager
from types import TracebackType


class catch_exceptions(AbstractContextManager[None]):
    """A context manager that hands an exception to `sys.excepthook` at once.

    One left pending while Qt calls on can crash PySide.
    """

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> bool:
        if isinstance(error, Exception):
            sys.excepthook(type(error), error, trace)
        return isinstance(error, Exception)
