"""An unexpected exception is shown and logged, and the window lives on."""

import sys
import traceback
from collections.abc import Callable
from datetime import datetime
from types import TracebackType

from PySide6.QtCore import QTimer

from app.scene import motion
from app.ui.runtime import settings
from app.ui.runtime.store import Store

_LARGEST_LOG = 1_000_000


def _log(report: str) -> str:
    """Write the report, and say where it went."""
    if sys.stderr:
        print(report, file=sys.stderr)
    path = settings.data_folder() / "quatlab.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        full = path.exists() and path.stat().st_size > _LARGEST_LOG
        with path.open("w" if full else "a", encoding="utf-8") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{report}\n")
    except OSError:
        return "the terminal"
    return str(path)


def report_to(shown_store: Callable[[], Store]) -> None:
    """Install an exception hook that logs each exception and shows it through `shown_store()`."""

    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        place = _log("".join(traceback.format_exception(kind, error, trace)))

        def tell() -> None:
            store = shown_store()
            if store.scene.playing:
                store.set_scene(motion.stop(store.scene))
            store.show_error(
                f"Something went wrong ({kind.__name__}: {error}). Your work is safe; details are in {place}."
            )

        # Deferred, because the exception may have come from the middle of painting.
        QTimer.singleShot(0, shown_store(), tell)

    sys.excepthook = report
