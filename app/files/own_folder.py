"""The other files that a user's file names, which are read only from its own folder."""

import re
from pathlib import Path


def inside_folder(folder: Path, name: str) -> Path | None:
    """The path that a relative name leads to, or None unless it lies in the resolved `folder` or below it."""
    relative = name.replace("\\", "/")
    if re.match(r"[a-zA-Z][\w+.-]*:|/", relative):
        return None
    try:
        path = (folder / relative).resolve()
    except (OSError, RuntimeError, ValueError):  # a loop of links, or a name that no file can have
        return None
    return path if path.is_relative_to(folder) else None
