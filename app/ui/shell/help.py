"""The Help menu's windows."""

from collections.abc import Iterable
from html import escape

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

from app import __version__
from app.files.assets import ASSETS
from app.ui.gl import context
from app.ui.shell.actions import Command
from app.ui.widgets import dialogs


def _show(parent: QWidget, title: str, *, html: str = "", markdown: str = "", height: float = 0.85) -> None:
    dialog, text = QDialog(parent), QTextBrowser()
    dialog.setWindowTitle(title)
    dialog.resize(round(0.6 * parent.width()), round(height * parent.height()))
    text.setAccessibleName(title)
    text.document().setDocumentMargin(14)
    if html:
        text.setHtml(html)
    else:
        text.setMarkdown(markdown)
    QVBoxLayout(dialog).addWidget(text)
    dialogs.run(dialog)


def shortcuts(parent: QWidget, commands: Iterable[Command]) -> None:
    rows, menu = [], ""
    for command in (command for command in commands if command.keys):
        if command.menu != menu:
            menu = command.menu
            rows.append(f"<tr><td colspan=2><h3>{menu.replace('&', '')}</h3></td></tr>")
        keys = " &nbsp;or&nbsp; ".join(
            escape(QKeySequence(k).toString(QKeySequence.SequenceFormat.NativeText)) for k in command.keys
        )
        rows.append(f"<tr><td>{escape(command.title.replace('&', ''))}</td><td>{keys}</td></tr>")
    tail = (
        "<p>Tab reaches every control. In a 3D view the arrows orbit, + and − zoom, and 0 resets the camera. "
    )
    tail += "On a slide the arrows turn the steps, and Shift with an arrow works the control.</p>"
    _show(parent, "Shortcuts", html=f"<table cellpadding=3>{''.join(rows)}</table>{tail}")


def conventions(parent: QWidget) -> None:
    _show(parent, "Conventions", markdown=(ASSETS / "conventions.md").read_text(encoding="utf-8"))


def about(parent: QWidget) -> None:
    text = f"<h2>QuatLab {__version__}</h2><p>MIT licence.</p><p>OpenGL: {escape(context.renderer())}</p>"
    _show(parent, "About QuatLab", html=text, height=0.3)
