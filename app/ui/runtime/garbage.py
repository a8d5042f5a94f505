"""Python's garbage is collected only between events.

Left to itself, the collector may start inside a call from Qt that holds a lock, destroy a forgotten
widget there, and so wait for that lock for ever.
"""

import ctypes
import gc
import sys
import time
from itertools import cycle

from PySide6.QtCore import QAbstractEventDispatcher

_NEW_OBJECTS = 3000
_GENERATIONS = cycle([1] * 15 + [2])
_SECONDS_BETWEEN_TRIMS = 20
_trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None
_trimmed_at = time.monotonic()


def trim_memory() -> None:
    """Return freed memory to the system, on Linux.

    glibc would keep the holes that freed pictures leave between small objects: hundreds of megabytes.
    """
    global _trimmed_at
    _trimmed_at = time.monotonic()
    if _trim:
        _trim(ctypes.c_size_t(0))


def collect_if_due() -> None:
    """Collect garbage if enough new objects have been made.

    Call only where no Qt call is under way but the event loop's own.
    """
    if gc.get_count()[0] > _NEW_OBJECTS:
        gc.collect(next(_GENERATIONS))
    if time.monotonic() > _trimmed_at + _SECONDS_BETWEEN_TRIMS:
        trim_memory()


def collect_between_events() -> None:
    gc.disable()
    QAbstractEventDispatcher.instance().awake.connect(collect_if_due)
