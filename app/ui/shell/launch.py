"""Starting Qt and OpenGL, or saying why they cannot start."""

import gc
import os
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from app import __version__
from app.files.assets import ASSETS
from app.files.logs.choices import Choices
from app.scene.body import Body
from app.scene.lesson import with_body
from app.scene.model import Lesson
from app.ui.shell import system

if TYPE_CHECKING:
    from PySide6.QtCore import QtMsgType
    from PySide6.QtWidgets import QApplication

    from app.ui.shell.window import Window


def _hold_back(kind: "QtMsgType", _context: object, message: str) -> None:
    """Qt's message handler during the start: drop warnings, and exit cleanly on a fatal error.

    While starting, Qt's warnings would bury our own sentence, and its fatal errors would dump core.
    """
    if kind.name == "QtFatalMsg":
        cause = message.partition("\n")[0].partition(". ")[0].rstrip(".")
        print(
            f"quatlab: Qt cannot start ({cause}): check the display and its OpenGL driver.", file=sys.stderr
        )
        sys.stderr.flush()
        os._exit(2)


def _keep_quiet(kind: "QtMsgType", _context: object, message: str) -> None:
    """Qt's message handler without a display: drop its warnings of what a window cannot do there."""
    if kind.name in ("QtCriticalMsg", "QtFatalMsg"):
        print(message, file=sys.stderr)


def start_application(*, windowed: bool, check_gl: bool = False) -> "QApplication":
    """The one QApplication, with OpenGL ready. Raises ValueError with advice if either cannot be had."""
    running = (
        sys.modules.get("PySide6.QtWidgets") and sys.modules["PySide6.QtWidgets"].QApplication.instance()
    )
    if not running:
        system.choose_platform(windowed)
    try:
        import OpenGL

        if not running:
            OpenGL.ERROR_CHECKING = OpenGL.ERROR_LOGGING = check_gl
        if sys.platform != "win32":  # there Qt chooses the library first: see gl/context.py
            import app.ui.gl.api  # noqa: F401  # before PySide, which reads the source of every module that follows it
        from PySide6.QtCore import qInstallMessageHandler
        from PySide6.QtGui import QIcon
        from PySide6.QtWidgets import QApplication

        from app.ui.gl import context
        from app.ui.runtime import fonts, garbage
    except (ImportError, OSError) as error:
        raise system.missing_library(error) from None
    if isinstance(running, QApplication):
        return running
    qInstallMessageHandler(_hold_back)
    try:
        application = QApplication(["quatlab"])
        context.make_current()
    finally:
        qInstallMessageHandler(None if windowed else _keep_quiet)
    garbage.collect_between_events()
    application.setApplicationName("QuatLab")
    application.setApplicationVersion(__version__)
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(ASSETS / "icon.svg")))
    application.setFont(fonts.load_font())
    return application


def _refuse_if_plainly_bad(path: Path) -> None:
    """Raise ValueError for a file that cannot be read at all, before any window opens."""
    from app.files import opening
    from app.files.scenes import scene_file

    if opening.is_mesh(path) or opening.is_slow_to_open(path):
        return
    with opening.looked_at(opening.Source(path)) as found:
        if isinstance(found, bytes):
            scene_file.decoded(found)


def new_window() -> "Window":
    """Start the application, and make its window."""
    gc.disable()  # imports make little garbage, and looking for it slows the start
    start_application(windowed=True)

    from app.ui import pages
    from app.ui.runtime.ahead import Ahead
    from app.ui.shell.window import Window

    gc.freeze()
    window = Window()
    Ahead(window).start(pages.prepared(), after_ms=600)  # once the first frame is on the screen
    return window


def run_window(
    page: str | None,
    path: Path | None,
    choices: Choices,
    lesson: Lesson | None,
    present: bool,
    model: tuple[Body, tuple[Path, ...]] | None = None,
) -> int:
    """Open the window and run it. `model` is a body to show, with the files that it was read from."""
    if path:
        _refuse_if_plainly_bad(path)
    window = new_window()

    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    from app.ui.runtime import faults
    from app.ui.shell import intro

    faults.report_to(lambda: window.shown_store)

    def go_on() -> None:
        if model:
            scene, (body, mesh_files) = window.store.scene, model
            window.store.set_scene(replace(scene, body=body, lesson=with_body(scene.lesson, body)))
            window.document.inputs += mesh_files
        if page:
            window.open_page(page)
        if lesson:
            window.presenting.teach(with_body(lesson, model[0]) if model else lesson)
        if present:
            window.presenting.present()

    if path:
        window.show()
        # A moment later, so that a question about the file finds the window in its place.
        QTimer.singleShot(100, window, partial(window.document.open, path, choices, go_on))
    else:
        window.open_page(page or "explore")
        window.show()
        go_on()
        if window.store.scene.page == "explore" and not window.presenting.stage and intro.is_wanted():
            intro.Intro(window.store)
    return QApplication.exec()
