"""Every command of the window, as records from which the menus and the list of shortcuts are made."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from app.scene.model import Scene
from app.ui.runtime.store import Store


class Entry(NamedTuple):
    """One line of a submenu. Where it is one of several choices, `chosen` says whether it has a tick."""

    title: str
    run: Callable[[], object]
    chosen: bool | None = None
    heading: str = ""
    """The title of the group that starts here."""


Entries: TypeAlias = Iterable[Entry]
Where: TypeAlias = Literal["on the pages", "in a window", "on the stage", "anywhere"]


@dataclass(frozen=True)
class Command:
    """One menu entry: its title, shortcuts and callback, and when it is enabled."""

    menu: str
    title: str
    run: Callable[[], object] = lambda: None
    keys: tuple[str, ...] = ()
    checked: Callable[[Scene], bool] | None = None
    enabled: Callable[[Scene], bool] = lambda scene: True
    new_group: bool = False
    entries: Callable[[], Entries] | None = None
    """Makes the command a submenu, whose entries are listed afresh each time it opens."""
    titled: Callable[[Scene], str] | None = None
    where: Where = "on the pages"
    """Where the command is enabled. One that may open a dialog must never run in front of a class."""


def _submenu(parent: QMenu, title: str, entries: Callable[[], Entries]) -> QAction:
    menu = parent.addMenu(title)

    def fill() -> None:
        menu.clear()
        for text, run, chosen, heading in entries():
            if heading:
                menu.addSeparator()
                menu.addAction(heading).setEnabled(False)
            action = menu.addAction(text.replace("&", "&&"), run)
            action.setCheckable(chosen is not None)
            action.setChecked(bool(chosen))
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    menu.aboutToShow.connect(fill)
    return menu.menuAction()


def _action(window: QMainWindow, store: Store, command: Command) -> QAction:
    action = QAction(command.title, window)
    action.setShortcuts([QKeySequence(keys) for keys in command.keys])
    action.triggered.connect(lambda: command.run())
    if checked := command.checked:
        action.setCheckable(True)
        action.triggered.connect(lambda: action.setChecked(checked(store.scene)))
        store.follow(window, checked, action.setChecked)
    if command.titled:
        store.follow(window, command.titled, action.setText)
    window.addAction(action)  # so that its keys work while the menu bar is hidden
    return action


def install(
    window: QMainWindow, store: Store, commands: Iterable[Command], applies: Callable[[Where], bool]
) -> dict[str, QMenu]:
    """Build the menus and shortcuts from the commands. Return the menus by title."""
    menus: dict[str, QMenu] = {}
    actions: list[tuple[Command, QAction]] = []
    for command in commands:
        if command.menu not in menus:
            menus[command.menu] = window.menuBar().addMenu(command.menu)
        menu = menus[command.menu]
        if command.new_group:
            menu.addSeparator()
        if command.entries:
            actions.append((command, _submenu(menu, command.title, command.entries)))
        else:
            actions.append((command, _action(window, store, command)))
            menu.addAction(actions[-1][1])

    def enable(states: list[bool]) -> None:
        for (_, action), state in zip(actions, states, strict=True):
            action.setEnabled(state)

    store.follow(window, lambda scene: [applies(c.where) and c.enabled(scene) for c, _ in actions], enable)
    return menus
