"""The shipped lessons."""

from pathlib import Path

from app.files.assets import ASSETS
from app.files.scenes import scene_file
from app.scene.model import Lesson


def shipped() -> dict[str, Path]:
    """The files of the shipped lessons by name, in the order in which they are best taken.

    A file's name starts with its place in that order.
    """
    return {path.stem.partition("-")[2]: path for path in sorted((ASSETS / "lessons").glob("*.quatlab"))}


def load(name: str) -> Lesson:
    if name not in shipped():
        raise ValueError(f"there is no lesson called {name[:40]!r}: `quatlab lessons` lists them")
    return scene_file.load(shipped()[name])[0].lesson
