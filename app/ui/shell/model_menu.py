"""The menus that choose the body, and a mesh's up and forward axes."""

from dataclasses import replace
from functools import partial
from typing import get_args

from app.scene.body import Body, Direction
from app.scene.lens import at
from app.scene.models import TITLES
from app.ui.runtime.store import Store
from app.ui.shell.actions import Entries, Entry
from app.ui.shell.document import Document

_BODY = at(lambda s: s.body)


def _entry(store: Store, title: str, body: Body) -> Entry:
    choose = partial(store.edit, "Model", _BODY.to(body), pauses_playback=False)
    return Entry(title, choose, body == store.scene.body)


def models(store: Store, document: Document) -> Entries:
    body = store.scene.body
    for model, title in TITLES.items():
        yield _entry(store, title, replace(body, model=model))
    if body.mesh:
        yield _entry(store, body.mesh.name[:60], replace(body, model="mesh"))
    yield Entry("Open a Mesh…", document.choose_mesh)


def directions(store: Store, role: str) -> Entries:
    """The six choices for "up" or "forward". If the other lies along the chosen one, the two trade places."""
    body = store.scene.body
    for direction in get_args(Direction):
        if role == "up":
            up, forward = direction, body.up if direction[1] == body.forward[1] else body.forward
        else:
            up, forward = body.forward if direction[1] == body.up[1] else body.up, direction
        yield _entry(store, direction.replace("-", "−"), replace(body, up=up, forward=forward))
