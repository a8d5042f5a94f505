"""The few questions that the window asks."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QMessageBox, QWidget

from app.ui.runtime import settings
from app.ui.runtime.store import Store

Answer = QMessageBox.StandardButton


def run(dialog: QDialog) -> int:
    """Show a dialog modally, in its window's theme, and return its result. It is deleted after that has been read."""
    owner, near = dialog.parentWidget(), Qt.FindChildOption.FindDirectChildrenOnly
    if owner and (store := owner.window().findChild(Store, options=near)):
        store.keep_themed(dialog)
    result = dialog.exec()
    dialog.deleteLater()
    return result


def buttons(dialog: QDialog, verb: str) -> QDialogButtonBox:
    """A button box with Cancel and a button, titled `verb`, that accepts the dialog."""
    box = QDialogButtonBox(dialog)
    box.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
    box.addButton("Cancel", QDialogButtonBox.ButtonRole.RejectRole)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


def save_discard_or_cancel(parent: QWidget, name: str) -> Answer:
    box = QMessageBox(
        QMessageBox.Icon.Question, "Unsaved changes", "", Answer.Save | Answer.Discard | Answer.Cancel, parent
    )
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"Save the changes to {name}?")
    return Answer(run(box) or Answer.Cancel.value)


def ask(parent: QWidget, title: str, question: str, *answers: str) -> str | None:
    """Ask a question. Return the chosen answer, or None for Cancel. The first answer is the default."""
    box = QMessageBox(QMessageBox.Icon.Question, title, "", Answer.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(question)
    choices = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(choices[0])
    run(box)
    return next(
        (a for a, button in zip(answers, choices, strict=True) if button is box.clickedButton()), None
    )


def _chosen(dialog: QFileDialog) -> Path | None:
    dialog.setDirectory(settings.recall("folder", str(Path.home())))
    if not run(dialog):
        return None
    path = Path(dialog.selectedFiles()[0])
    settings.remember("folder", str(path.parent))
    return path


def file_to_open(parent: QWidget, filters: Sequence[str]) -> Path | None:
    dialog = QFileDialog(parent, "Open")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.setNameFilters(list(filters))
    return _chosen(dialog)


def file_to_write(parent: QWidget, title: str, stem: str, kind: str, suffix: str) -> Path | None:
    dialog = QFileDialog(parent, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilter(f"{kind} (*{suffix})")
    dialog.setDefaultSuffix(suffix[1:])
    dialog.selectFile(stem + suffix)
    return _chosen(dialog)
