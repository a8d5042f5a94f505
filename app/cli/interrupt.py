"""Ctrl+C ends the process at once, and leaves no half-written file.

A KeyboardInterrupt will not do: Qt swallows one that is raised inside its callbacks, or aborts.
"""

import os
import signal
import socket
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from app.files import atomic

EXIT_CODE = 130
_SIGNALS = [number for number in signal.Signals if number.name in ("SIGINT", "SIGTERM", "SIGBREAK")]


def _end(*_: object) -> None:
    if sys.platform == "win32":
        os.closerange(3, 256)  # Windows deletes no file that is open
    atomic.delete_drafts()
    os._exit(EXIT_CODE)


@contextmanager
def ends_the_process() -> Iterator[None]:
    """Inside the block a signal ends the process. After it the work is done, and signals are ignored."""
    # Python runs a handler only between the main thread's bytecodes, so a thread waits for the signal too.
    reader, writer = socket.socketpair()
    writer.setblocking(False)

    def wait() -> None:
        with reader:
            if reader.recv(1):
                _end()

    for number in _SIGNALS:
        signal.signal(number, _end)
    signal.set_wakeup_fd(writer.fileno())
    threading.Thread(target=wait, daemon=True).start()
    try:
        yield
    finally:
        for number in _SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        signal.set_wakeup_fd(-1)
        writer.close()
