"""Undo and redo, as pairs of scenes."""

from dataclasses import replace
from typing import NamedTuple

from app.scene import motion
from app.scene.model import Scene

_MOST_STEPS = 1000


class _Edit(NamedTuple):
    name: str
    before: Scene
    after: Scene


class History:
    """The undo and redo stacks. Each entry is a named edit, with the scenes before and after it."""

    def __init__(self) -> None:
        self._done: list[_Edit] = []
        self._undone: list[_Edit] = []
        self._merging = False

    @property
    def version(self) -> object:
        """A token for the current state of the work. Undoing an edit brings the earlier token back."""
        return self._done[-1] if self._done else self

    @property
    def next_undo(self) -> str:
        """The name of the edit that `undo` would take back, or ""."""
        return self._done[-1].name if self._done else ""

    @property
    def next_redo(self) -> str:
        """The name of the edit that `redo` would make again, or ""."""
        return self._undone[-1].name if self._undone else ""

    def record(self, name: str, before: Scene, after: Scene, *, dragging: bool) -> None:
        """Add an edit to the undo stack, and clear the redo stack. All the edits of one drag make one step."""
        before, after = motion.stop(before), motion.stop(after)
        if before == after:
            return
        if self._merging and dragging:
            before = self._done.pop().before
        self._done.append(_Edit(name, before, after))
        self._undone.clear()
        self._merging = dragging
        if len(self._done) > _MOST_STEPS:
            # The oldest steps are joined, not dropped, so the first scene can always be reached.
            self._done[:2] = [self._done[1]._replace(name="Earlier edits", before=self._done[0].before)]

    def seal(self) -> None:
        """End the current drag, so that the next edit starts a new step."""
        self._merging = False

    def undo(self, now: Scene) -> Scene:
        """The scene before the last edit, on the page where that was made. Cameras stay."""
        self.seal()
        if not self._done:
            return now
        self._undone.append(edit := self._done.pop())
        return self._with_current_cameras(edit.before, edit, now)

    def redo(self, now: Scene) -> Scene:
        if not self._undone:
            return now
        self._done.append(edit := self._undone.pop())
        return self._with_current_cameras(edit.after, edit, now)

    @staticmethod
    def _with_current_cameras(scene: Scene, edit: _Edit, now: Scene) -> Scene:
        """The scene with the current cameras, unless the edit itself changed them."""
        return scene if edit.before.cameras != edit.after.cameras else replace(scene, cameras=now.cameras)
