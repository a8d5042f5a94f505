"""What is remembered between runs. Whatever cannot be read falls back to its default."""

from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QSettings, QStandardPaths

T = TypeVar("T")


def _file() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "QuatLab", "QuatLab")


def recall(name: str, default: T) -> T:
    value = _file().value(name)
    return value if isinstance(value, type(default)) else default


def remember(name: str, value: object) -> None:
    _file().setValue(name, value)


def data_folder() -> Path:
    """The user's folder for the log and for work kept aside."""
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation))
