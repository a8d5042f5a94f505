"""Progress and cancelling for the formats that a library loads in one call."""

import threading
from collections.abc import Callable, Generator
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from typing import TypeAlias, TypeVar

T = TypeVar("T")
Report: TypeAlias = Callable[[float], None]
"""What a loader calls now and then with the share that is done."""

_LONGEST_WAIT_S = 0.02


def in_steps(load: Callable[[Report], T]) -> Generator[float, None, T]:
    """Run `load` as work that yields each share that it reports. Closing the work ends it at its next report.

    It runs in a thread that waits at each report until the next step is asked for, because a thread that
    ran freely would hold up every call of the window. A library that reports nothing is left to run.
    """
    shares: SimpleQueue[float | None] = SimpleQueue()
    asked, cancelled, result = threading.Semaphore(0), threading.Event(), Future[T]()

    def report(share: float) -> None:
        if threading.current_thread() is thread:
            shares.put(share)
            if cancelled.is_set() or (asked.acquire() and cancelled.is_set()):
                raise GeneratorExit

    def run() -> None:
        try:
            result.set_result(load(report))
        except BaseException as error:
            result.set_exception(error)
        shares.put(None)

    thread, done = threading.Thread(target=run, daemon=True), 0.0
    thread.start()
    try:
        while True:
            try:
                share = shares.get(timeout=_LONGEST_WAIT_S)
            except Empty:
                yield done
                continue
            if share is None:
                return result.result()
            yield (done := min(max(done, share), 1))
            asked.release()
    finally:
        cancelled.set()
        asked.release()
        thread.join(5 * _LONGEST_WAIT_S)
