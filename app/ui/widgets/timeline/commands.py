"""The edits of keys that the window's menu and the Animate page both offer, and the clipboard."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import msgspec
from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from app.files.text.notation import counted
from app.scene import keys
from app.scene.keys import selection
from app.scene.model import MOST_KEYS, Key, Scene
from app.ui.runtime.store import Change, Store

_MIME_TYPE = "application/x-quatlab-keys"
_STRETCH = 1.25


def edit_keys(store: Store, name: str, change: Change, *, dragging: bool = False) -> bool:
    """Make an edit as one undo step, and tell the user what else it has done, such as making a hold."""
    before = store.scene.route
    done = store.edit(name, change, dragging=dragging)
    if done and (remark := keys.remark(before, store.scene.route)):
        store.show_message(remark)
    return done


def has_selection(scene: Scene) -> bool:
    return scene.playback.selected is not None


def has_two_keys(scene: Scene) -> bool:
    return len(scene.route.keys) > 1


def copy(store: Store) -> None:
    copies, data = selection.copied(store.scene), QMimeData()
    data.setData(_MIME_TYPE, msgspec.json.encode(copies))
    QApplication.clipboard().setMimeData(data)
    store.show_message(f"Copied {counted(len(copies), 'key')}. Move the playhead, and paste.")


def clipboard_has_keys() -> bool:
    data = QApplication.clipboard().mimeData()
    return bool(data and data.hasFormat(_MIME_TYPE))


def _keys_on_clipboard() -> tuple[Key, ...]:
    data = QApplication.clipboard().mimeData().data(_MIME_TYPE).data() if clipboard_has_keys() else b""
    try:
        copies = msgspec.json.decode(data, type=tuple[Key, ...])
    except (msgspec.DecodeError, RecursionError):
        copies = ()
    if not 0 < len(copies) <= MOST_KEYS or any(b.time <= a.time for a, b in pairwise(copies)):
        raise ValueError("The clipboard holds no keys: select some, and copy them first.")
    return copies


def paste(store: Store) -> None:
    edit_keys(store, "Paste Keys", lambda scene: selection.paste(scene, _keys_on_clipboard()))


class KeyCommand(NamedTuple):
    """A command on several keys. An & in the title marks its letter in the window's menu."""

    title: str
    run: Callable[[Store], object]
    enabled: Callable[[Scene], bool]
    shortcuts: tuple[str, ...] = ()


def _edit(title: str, change: Change, enabled: Callable[[Scene], bool], *shortcuts: str) -> KeyCommand:
    return KeyCommand(
        title, partial(edit_keys, name=title.replace("&", ""), change=change), enabled, shortcuts
    )


KEY_COMMANDS = (
    KeyCommand(
        "S&elect All Keys",
        lambda store: store.try_change(selection.select_all),
        lambda scene: bool(scene.route.keys),
        ("Ctrl+A",),
    ),
    KeyCommand("&Copy Keys", copy, has_selection, ("Ctrl+C",)),
    _edit(
        "St&op at Keys, or Not",
        lambda s: selection.STOP.set(s, not selection.STOP.get(s)),
        has_selection,
        "S",
    ),
    _edit("Reverse Ke&ys", selection.reverse, has_two_keys),
    _edit("Stretc&h Keys", partial(selection.stretch, factor=_STRETCH), has_two_keys, ">"),
    _edit("S&queeze Keys", partial(selection.stretch, factor=1 / _STRETCH), has_two_keys, "<"),
    _edit("Space Keys for a Steady Speed", selection.space_evenly, has_two_keys),
    _edit("Snap Keys to Frames", selection.snap, lambda s: has_two_keys(s) and bool(s.playback.snap_fps)),
)
