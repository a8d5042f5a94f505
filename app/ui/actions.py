"""Every command of the window, as records from which the menus are made."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from app.scene.model import Scene
from app.ui.store import Store


@dataclass(frozen=True)
class Command:
    menu: str
    title: str
    run: Callable[[], object] = lambda: None
    keys: tuple[str, ...] = ()
    checked: Callable[[Scene], bool] | None = None
    enabled: Callable[[Scene], bool] | None = None
    new_group: bool = False
    entries: Callable[[], Iterable[tuple[str, Callable[[], object]]]] | None = None
    """Makes the command a submenu, whose entries are listed afresh each time it opens."""
    titled: Callable[[Scene], str] | None = None


def _add_submenu(parent: QMenu, command: Command) -> None:
    menu = parent.addMenu(command.title)

    def fill() -> None:
        menu.clear()
        for title, run in command.entries() if command.entries else ():
            menu.addAction(title.replace("&", "&&"), run)
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    menu.aboutToShow.connect(fill)


def install(window: QMainWindow, store: Store, commands: Iterable[Command]) -> dict[str, QMenu]:
    menus: dict[str, QMenu] = {}
    for command in commands:
        if command.menu not in menus:
            menus[command.menu] = window.menuBar().addMenu(command.menu)
        if command.new_group:
            menus[command.menu].addSeparator()
        if command.entries:
            _add_submenu(menus[command.menu], command)
            continue
        action = QAction(command.title, window)
        action.setShortcuts([QKeySequence(keys) for keys in command.keys])
        action.triggered.connect(lambda _=False, run=command.run: run())
        if checked := command.checked:
            action.setCheckable(True)
            action.triggered.connect(lambda _=False, a=action, on=checked: a.setChecked(on(store.scene)))
            store.follow(window, checked, action.setChecked)
        if command.titled:
            store.follow(window, command.titled, action.setText)
        if command.enabled:
            store.follow(window, command.enabled, action.setEnabled)
        menus[command.menu].addAction(action)
        window.addAction(action)  # so that its keys work while the menu bar is hidden
    return menus
