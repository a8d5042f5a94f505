"""Which of a file's tracks a name picks."""

from collections.abc import Collection

from app.files.text.notation import listed


def matching(names: Collection[str], track: str) -> list[str]:
    """The tracks that a name picks: by their whole name, or else by its start or its end up to a slash.

    "" picks all. Raises ValueError if it picks none.
    """
    wanted = track.casefold().strip("/")
    folded = {name: name.casefold().strip("/") for name in names}
    found = (
        [name for name in names if name == track or not track]
        or [name for name in names if folded[name] == wanted]
        or [name for name in names if folded[name].startswith(f"{wanted}/")]
        or [name for name in names if folded[name].endswith((f"/{wanted}", f":{wanted}"))]
    )
    if not found:
        raise ValueError(f"it has no track called {track[:40]!r}, only {listed(names)}")
    return found
