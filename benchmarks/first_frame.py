"""Start QuatLab, or a bare pyqtgraph window with one 3D view, and end as soon as its first frame is on the screen."""

import os
import re
import sys
from importlib import import_module
from pathlib import Path
from typing import Any


def _end() -> None:
    from PySide6.QtGui import QGuiApplication

    QGuiApplication.sync()
    print("peak kB", *re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text()), flush=True)
    os._exit(0)


def _bare() -> None:
    from PySide6.QtWidgets import QApplication

    application = QApplication([])

    import pyqtgraph.opengl as gl

    view = gl.GLViewWidget()
    view.addItem(gl.GLGridItem())
    view.resize(1280, 720)
    view.frameSwapped.connect(_end)
    view.show()
    application.exec()


def _quatlab(arguments: list[str]) -> None:
    from app import cli
    from app.ui.shell import launch

    start = launch.start_application

    def start_and_watch(**options: Any) -> Any:
        application = start(**options)

        from PySide6.QtCore import QTimer

        # The view that is painted last: on the start page, or once a log is open.
        module, name = ("pages.logs.time_plot", "TimePlot") if arguments else ("views.sphere", "SphereView")
        last = getattr(import_module(f"app.ui.{module}"), name)
        paint = last.paintEvent

        def paint_and_end(view: Any, event: Any) -> None:
            paint(view, event)
            QTimer.singleShot(0, _end)

        last.paintEvent = paint_and_end
        return application

    launch.start_application = start_and_watch
    cli.main(arguments)


_bare() if sys.argv[1] == "bare" else _quatlab(sys.argv[2:])
