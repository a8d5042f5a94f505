"""Python's garbage is collected only between events.

Left to itself, the collector may start inside a call from Qt that holds a lock, destroy a forgotten
widget there, and so wait for that lock for ever.
"""

import gc
from itertools import cycle

from PySide6.QtCore import QAbstractEventDispatcher

_NEW_OBJECTS = 3000
_GENERATIONS = cycle([1] * 15 + [2])


def collect_if_due() -> None:
    """Call only where no Qt call is under way but the event loop's own."""
    if gc.get_count()[0] > _NEW_OBJECTS:
        gc.collect(next(_GENERATIONS))


def collect_between_events() -> None:
    gc.disable()
    QAbstractEventDispatcher.instance().awake.connect(collect_if_due)
