"""What the menus offer."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMessageBox

from app import __version__
from app.scene import keys, motion
from app.scene.model import Scene
from app.scene.pages import PAGES
from app.ui.actions import Command
from app.ui.document import recent_files
from app.ui.gl import context
from app.ui.panels.transport import has_selection
from app.ui.store import Change
from app.ui.theme import THEMES

if TYPE_CHECKING:
    from app.ui.window import Window

FILE, EDIT, VIEW, HELP = "&File", "&Edit", "&View", "&Help"
_KEYED_PAGES = ("explore", "animate")


def _on_keyed_page(scene: Scene) -> bool:
    return scene.page in _KEYED_PAGES


def _key_selected(scene: Scene) -> bool:
    return _on_keyed_page(scene) and has_selection(scene)


def _file(window: "Window") -> Iterator[Command]:
    document = window.document

    def recent() -> Iterator[tuple[str, Callable[[], object]]]:
        return ((f"{path.name}  ({path.parent})", partial(document.open, path)) for path in recent_files())

    yield Command(FILE, "&New", document.new, ("Ctrl+N",))
    yield Command(FILE, "&Open…", document.choose_and_open, ("Ctrl+O",))
    yield Command(FILE, "Open &Recent", entries=recent)
    yield Command(FILE, "&Save", document.save, ("Ctrl+S",), new_group=True)
    yield Command(FILE, "Save &As…", document.save_as, ("Ctrl+Shift+S",))
    yield Command(FILE, "&Quit", window.close, ("Ctrl+Q",), new_group=True)


def _edit(window: "Window") -> Iterator[Command]:
    store = window.store

    def edit(title: str, change: Change, *shortcuts: str) -> Command:
        return Command(EDIT, title, partial(store.edit, title.replace("&", ""), change), shortcuts)

    def go(title: str, step: int, shortcut: str) -> Command:
        def run() -> None:
            store.show(keys.select_neighbour(motion.stop(store.scene), step))

        return Command(EDIT, title, run, (shortcut,), enabled=_on_keyed_page)

    def history(title: str, run: Callable[[], object], step: Callable[[], str], *shortcuts: str) -> Command:
        return Command(
            EDIT,
            title,
            run,
            shortcuts,
            enabled=lambda _: bool(step()),
            titled=lambda _: f"{title} {step()}".strip(),
        )

    def frame(title: str, frames: int, shortcut: str) -> Command:
        return Command(
            EDIT,
            title,
            lambda: store.show(motion.step_frames(store.scene, frames)),
            (shortcut,),
            enabled=_on_keyed_page,
        )

    yield history("&Undo", store.undo, lambda: store.history.next_undo, "Ctrl+Z")
    yield history("&Redo", store.redo, lambda: store.history.next_redo, "Ctrl+Shift+Z", "Ctrl+Y")
    yield replace(edit("&Add Key", keys.add, "K"), enabled=_on_keyed_page, new_group=True)
    yield replace(edit("Re&place Key", keys.overwrite, "Shift+K"), enabled=_key_selected)
    yield replace(edit("&Duplicate Key", keys.duplicate, "Ctrl+D"), enabled=_key_selected)
    yield replace(edit("Re&move Key", keys.remove, "Del"), enabled=_key_selected)
    yield replace(edit("Remove A&ll Keys", keys.clear), enabled=_on_keyed_page)
    yield go("Pre&vious Key", -1, "[")
    yield go("&Next Key", 1, "]")
    yield frame("Previous &Frame", -1, ",")
    yield frame("Ne&xt Frame", 1, ".")
    yield replace(edit("Re&set Everything", lambda scene: Scene(page=scene.page), "Ctrl+R"), new_group=True)


def _view(window: "Window") -> Iterator[Command]:
    store = window.store

    def page_command(number: int, name: str) -> Command:
        run = partial(window.open_page, name)
        return Command(VIEW, PAGES[name].title, run, (f"Ctrl+{number}",), lambda scene: scene.page == name)

    def other_theme() -> None:
        window.set_theme(THEMES[1 - THEMES.index(store.look.theme)])

    yield from (page_command(number, name) for number, name in enumerate(PAGES, 1))
    yield Command(VIEW, "&Play or Pause", window.play_or_pause, ("Space",), new_group=True)
    yield Command(VIEW, "Reset &Cameras", lambda: store.show(replace(store.scene, cameras={})), ("Ctrl+0",))
    yield Command(
        VIEW, "&Light Theme", other_theme, ("Ctrl+T",), lambda _: store.look.theme == "light", new_group=True
    )
    yield Command(VIEW, "&Full Screen", window.toggle_full_screen, ("F11",))


def _help(window: "Window") -> Iterator[Command]:
    def about() -> None:
        text = (
            f"QuatLab {__version__} makes quaternions visible.\nMIT licence.\n\nOpenGL: {context.renderer()}"
        )
        QMessageBox.about(window, "About QuatLab", text)

    yield Command(HELP, "&About QuatLab", about)


def all_commands(window: "Window") -> list[Command]:
    return [command for menu in (_file, _edit, _view, _help) for command in menu(window)]
