"""What the menus offer."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Protocol

from PySide6.QtWidgets import QApplication, QWidget

from app.files.assets import SAMPLES
from app.scene import keys, motion
from app.scene.model import Lesson, Scene
from app.scene.pages import PAGES
from app.ui.lessons import course
from app.ui.lessons.presenting import Presenting
from app.ui.runtime.store import Change, Store
from app.ui.runtime.theme import THEMES
from app.ui.shell import help, intro, model_menu
from app.ui.shell.actions import Command, Entries, Entry
from app.ui.shell.document import Document, recent_files
from app.ui.widgets.timeline import commands as key_commands
from app.ui.widgets.timeline.commands import KEY_COMMANDS, KeyCommand, edit_keys, has_selection

if TYPE_CHECKING:
    from app.ui.export.dialog import Exporter
    from app.ui.lessons.stage import Stage

FILE, EDIT, VIEW, LESSONS, HELP = "&File", "&Edit", "&View", "&Lessons", "&Help"


class Window(Protocol):
    """What the commands need of the main window."""

    store: Store
    document: Document
    presenting: Presenting

    @property
    def editing(self) -> bool: ...
    def close(self) -> bool: ...
    def window(self) -> QWidget: ...
    def exporter(self) -> "Exporter": ...
    def edit_copy(self, lesson: Lesson) -> None: ...
    def open_page(self, name: str) -> None: ...
    def play_or_pause(self) -> None: ...
    def set_theme(self, name: str) -> None: ...
    def toggle_editor(self) -> None: ...
    def toggle_full_screen(self) -> None: ...


def _on_a_mac(*shortcuts: str) -> tuple[str, ...]:
    """These shortcuts on a Mac, and none elsewhere. Ctrl stands for ⌘.

    A Mac's keyboard lacks Home and End, and keeps the F keys for the system.
    """
    return shortcuts if sys.platform == "darwin" else ()


def _on_keyed_page(scene: Scene) -> bool:
    return scene.page in ("explore", "animate")


def _key_selected(scene: Scene) -> bool:
    return _on_keyed_page(scene) and has_selection(scene)


def _file(window: Window) -> Iterator[Command]:
    document = window.document

    def recent() -> Entries:
        return (
            Entry(f"{path.name}  ({path.parent})", partial(document.open, path)) for path in recent_files()
        )

    def samples() -> Entries:
        return (Entry(path.name, partial(document.open, path)) for path in sorted(SAMPLES.iterdir()))

    def has_lesson(scene: Scene) -> bool:
        return bool(window.presenting.stage or scene.lesson.steps)

    yield Command(FILE, "&New", document.new, ("Ctrl+N",))
    yield Command(FILE, "&Open…", document.choose_and_open, ("Ctrl+O",))
    yield Command(
        FILE,
        "Open a Second &Log…",
        partial(window.store.request, "open second"),
        enabled=lambda scene: bool(scene.route.recording),
    )
    yield Command(FILE, "Open &Recent", entries=recent)
    yield Command(FILE, "Open Sa&mple", entries=samples)
    yield Command(FILE, "Chan&ge the Reading…", partial(window.store.request, "read again"))
    yield Command(FILE, "&Save", document.save, ("Ctrl+S",), new_group=True)
    yield Command(FILE, "Save &As…", document.save_as, ("Ctrl+Shift+S",))
    export = partial(Command, FILE, where="in a window")
    yield export("Export &Picture…", lambda: window.exporter().ask(moving=False), ("Ctrl+E",), new_group=True)
    yield export("Export &Video…", lambda: window.exporter().ask(moving=True), ("Ctrl+Shift+E",))
    yield export("Export &Handout…", lambda: window.exporter().handout(), enabled=has_lesson)
    yield export("Export &Web Page…", lambda: window.exporter().web_page(), enabled=has_lesson)
    yield Command(FILE, "Export &Data…", lambda: window.exporter().data())
    yield export("&Copy Picture", lambda: window.exporter().copy(), ("Ctrl+Shift+C",))
    yield Command(FILE, "&Quit", window.close, ("Ctrl+Q",), new_group=True, where="anywhere")


def _edit(window: Window) -> Iterator[Command]:
    store = window.store

    def edit(
        title: str, change: Change, *shortcuts: str, when: Callable[[Scene], bool] = _on_keyed_page
    ) -> Command:
        return Command(
            EDIT, title, partial(edit_keys, store, title.replace("&", ""), change), shortcuts, enabled=when
        )

    def go(title: str, move: Callable[[Scene, int], Scene], by: int, shortcut: str) -> Command:
        return Command(
            EDIT,
            title,
            lambda: store.set_scene(move(motion.stop(store.scene), by)),
            (shortcut,),
            enabled=_on_keyed_page,
        )

    def history(title: str, run: Callable[[], object], step: Callable[[], str], *shortcuts: str) -> Command:
        return Command(
            EDIT,
            title,
            run,
            shortcuts,
            enabled=lambda _: bool(step()),
            titled=lambda _: f"{title} {step()}".strip(),
        )

    def on_keys(command: KeyCommand) -> Command:
        def enabled(scene: Scene) -> bool:
            return _on_keyed_page(scene) and command.enabled(scene)

        return Command(EDIT, command.title, partial(command.run, store), command.shortcuts, enabled=enabled)

    def paste() -> None:
        if _on_keyed_page(store.scene) and key_commands.clipboard_has_keys():
            key_commands.paste(store)
        else:
            window.document.importer.paste()

    def reset(scene: Scene) -> Scene:
        return Scene(page=scene.page, lesson=scene.lesson)

    yield history("&Undo", store.undo, lambda: store.history.next_undo, "Ctrl+Z")
    yield history("&Redo", store.redo, lambda: store.history.next_redo, "Ctrl+Shift+Z", "Ctrl+Y")
    yield Command(EDIT, "Pas&te", paste, ("Ctrl+V",))
    yield replace(edit("Set &Key", keys.put, "K"), new_group=True)
    yield edit("&Add Key", keys.add)
    yield edit("Re&place Key", keys.overwrite, "Shift+K", when=_key_selected)
    yield edit("&Duplicate Key", keys.duplicate, "Ctrl+D", when=_key_selected)
    yield edit("Re&move Key", keys.remove, "Del", "Backspace", when=_key_selected)
    yield edit("Remove A&ll Keys", keys.clear)
    yield from (replace(on_keys(each), new_group=not n) for n, each in enumerate(KEY_COMMANDS))
    yield replace(go("Pre&vious Key", keys.select_neighbour, -1, "["), new_group=True)
    yield go("&Next Key", keys.select_neighbour, 1, "]")
    yield go("Previous &Frame", motion.step_frames, -1, ",")
    yield go("Ne&xt Frame", motion.step_frames, 1, ".")
    yield replace(edit("Re&set Everything", reset, "Ctrl+R", when=lambda _: True), new_group=True)


def _view(window: Window) -> Iterator[Command]:
    store = window.store

    def page_command(name: str) -> Command:
        run = partial(window.open_page, name)
        return Command(
            VIEW, PAGES[name].title, run, (PAGES[name].shortcut,), lambda scene: scene.page == name
        )

    def turn_page(by: int) -> None:
        names = list(PAGES)
        window.open_page(names[(names.index(store.scene.page) + by) % len(names)])

    def other_theme() -> None:
        window.set_theme(THEMES[1 - THEMES.index(store.style.theme)])

    plays_on_start = intro.is_wanted()  # read once, since a check mark is asked for in every frame

    def toggle_intro() -> None:
        nonlocal plays_on_start
        plays_on_start = not plays_on_start
        intro.set_wanted(plays_on_start)

    def is_light(scene: Scene) -> bool:
        return store.style.theme == "light"

    yield from map(page_command, PAGES)
    yield Command(VIEW, "Ne&xt Page", partial(turn_page, 1), ("Ctrl+Tab",), new_group=True)
    yield Command(VIEW, "Pre&vious Page", partial(turn_page, -1), ("Ctrl+Shift+Tab",))
    yield Command(VIEW, "&Play or Pause", window.play_or_pause, ("Space",), new_group=True, where="anywhere")
    yield Command(
        VIEW, "Reset &Cameras", lambda: store.set_scene(replace(store.scene, cameras={})), ("Ctrl+0",)
    )
    yield Command(VIEW, "Play on &Start", toggle_intro, checked=lambda _: plays_on_start)
    yield Command(VIEW, "&Model", entries=partial(model_menu.models, store, window.document), new_group=True)
    for title, role in (("Mesh's &Up Axis", "up"), ("Mesh's F&orward Axis", "forward")):
        entries = partial(model_menu.directions, store, role)
        yield Command(VIEW, title, entries=entries, enabled=lambda scene: scene.body.model == "mesh")
    yield Command(VIEW, "&Light Theme", other_theme, ("Ctrl+T",), is_light, new_group=True, where="anywhere")
    yield Command(VIEW, "&Full Screen", window.toggle_full_screen, (_on_a_mac("Ctrl+Meta+F") or ("F11",)))


def _lessons(window: Window) -> Iterator[Command]:
    presenting = window.presenting

    def shipped() -> Entries:
        for number, (name, lesson) in enumerate(course.all_lessons().items(), 1):
            seen, solved, asked = course.progress(name)
            score = f"\t{solved} of {asked} solved" if seen or solved else ""
            yield Entry(
                f"{number}. {lesson.title}{score}",
                partial(presenting.teach, lesson),
                seen,
                course.PARTS.get(name, ""),
            )

    def copies() -> Entries:
        return (
            Entry(lesson.title, partial(window.edit_copy, lesson)) for lesson in course.all_lessons().values()
        )

    def displays() -> Entries:
        for screen in QApplication.screens():
            yield Entry(
                f"{screen.name()}, {screen.size().width()}×{screen.size().height()}",
                partial(presenting.present, screen),
            )

    def on_stage(title: str, run: Callable[["Stage"], object], *shortcuts: str) -> Command:
        return Command(
            LESSONS,
            title,
            lambda: presenting.stage and run(presenting.stage),
            shortcuts,
            where="on the stage",
        )

    yield Command(LESSONS, "&Start a Lesson", entries=shipped, where="in a window")
    yield Command(LESSONS, "Lesson &Editor", window.toggle_editor, ("Ctrl+L",), lambda _: window.editing)
    yield Command(LESSONS, "Edit a C&opy of", entries=copies)
    yield Command(
        LESSONS,
        "&Present",
        presenting.present,
        (*_on_a_mac("Ctrl+Return"), "F5"),
        new_group=True,
        where="in a window",
    )
    yield Command(
        LESSONS,
        "Present from &This Step",
        partial(presenting.present, from_here=True),
        (*_on_a_mac("Ctrl+Shift+Return"), "Shift+F5"),
    )
    yield Command(LESSONS, "Present the Pa&ges", presenting.present_pages)
    yield Command(LESSONS, "Present on &Display", entries=displays, where="in a window")
    yield replace(
        on_stage("&Next Step", lambda stage: stage.advance(1), "PgDown", "Right", "Down"), new_group=True
    )
    yield on_stage("Pre&vious Step", lambda stage: stage.advance(-1), "PgUp", "Left", "Up")
    yield on_stage("&First Step", lambda stage: stage.go_to(0), *_on_a_mac("Ctrl+Left"), "Home")
    yield on_stage("Last Ste&p", lambda stage: stage.go_to_last(), *_on_a_mac("Ctrl+Right"), "End")
    yield on_stage(
        "Next, or the Step W&hose Number Was Typed", lambda stage: stage.enter(), "Return", "Enter"
    )
    yield on_stage("Back, or Take Back a Dig&it", lambda stage: stage.backspace(), "Backspace")
    yield on_stage("Put the Step &Back", lambda stage: stage.put_back(), "R")
    yield on_stage("Show the Tr&y", lambda stage: stage.show_try(), "T")
    yield on_stage("Enl&arge a View", lambda stage: stage.enlarge(), "E")
    yield on_stage("P&ointer Spot", lambda stage: stage.toggle_spot(), "P")
    yield on_stage("Dra&w with the Pen", lambda stage: stage.toggle_pen(), "D")
    yield on_stage("&Clear the Pen's Ink", lambda stage: stage.clear_ink(), "C")
    yield on_stage("Blan&k the Screen", lambda stage: stage.toggle_blank(), "B", ".")
    yield on_stage("&Leave", lambda stage: presenting.leave(), "Esc")


def _help(window: Window) -> Iterator[Command]:
    command = partial(Command, HELP, where="in a window")
    yield command(
        "&Shortcuts",
        lambda: help.shortcuts(window.window(), all_commands(window)),
        (*_on_a_mac("Ctrl+/"), "F1"),
    )
    yield command("&Conventions", lambda: help.conventions(window.window()))
    yield command("&About QuatLab", lambda: help.about(window.window()))


def all_commands(window: Window) -> list[Command]:
    return [command for menu in (_file, _edit, _view, _lessons, _help) for command in menu(window)]
