"""A field for a whole quaternion or vector, typed as an expression."""

from typing import Any

import numpy as np

from app.files.text.notation import brief, short_text
from app.scene.lens import Lens
from app.scene.model import Scene
from app.scene.values import LARGEST_ENTRY
from app.ui.runtime.store import Store
from app.ui.widgets.fields.field_grid import TextField


class ValueField(TextField):
    """Shows a quaternion, or with three parts a vector. What is typed applies on Enter, or on leaving the field."""

    def __init__(self, store: Store, name: str, tip: str, lens: Lens[Any]) -> None:
        super().__init__(store, name, tip)
        self._lens = lens
        self.editingFinished.connect(self._apply)
        store.follow(self, lens.get, self._show)

    def _show(self, parts: tuple[float, ...]) -> None:
        self.setText(short_text(parts) if len(parts) == 4 else f"({', '.join(map(brief, parts))})")
        self.setCursorPosition(0)

    def _typed(self, scene: Scene) -> Scene:
        from app.files.text import expression  # not needed for the first frame

        value, count = expression.real_quaternion(self.text()), len(self._lens.get(scene))
        if count == 3 and abs(value[0]) > 1e-12:
            raise ValueError("a vector has no real part: type it as (1, 2, 3) or as i + 2j + 3k")
        if np.abs(value).max() > LARGEST_ENTRY:
            raise ValueError(f"{self.accessibleName()} takes parts of at most {LARGEST_ENTRY:,.0f}")
        return self._lens.set(scene, tuple(value[-count:].round(12) + 0.0))

    def _apply(self) -> None:
        if self.isModified():
            self._store.edit(self.accessibleName(), self._typed)
            self._show(self._lens.get(self._store.scene))
