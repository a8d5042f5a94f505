"""Writing a file so that it is either whole and new, or whole and as it was."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_temporary_files: set[Path] = set()


def delete_drafts() -> None:
    """Delete every file that is still being written. For a process that is about to be ended."""
    for draft in list(_temporary_files):
        with suppress(OSError):
            draft.unlink()


def refuse_if_input(output: Path | int, inputs: Iterable[Path]) -> None:
    """Raise ValueError if a path or file descriptor leads to one of the inputs, by any name or link."""
    for source in inputs:
        with suppress(OSError):  # what does not exist cannot be lost
            if os.path.samestat(os.stat(output), source.stat()):
                name = output if isinstance(output, Path) else "to standard output"
                raise ValueError(
                    f"Cannot write {name}: that would write over the input {source.name}, so choose another name."
                )


@contextmanager
def replacing(path: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """Give a temporary path to write to, which takes the place of `path` if all goes well.

    `inputs` are the files that the content was read from. None of them is ever replaced.
    """
    refuse_if_input(path, inputs)
    target = Path(os.path.realpath(path))
    draft = target.parent / f".quatlab-{os.urandom(6).hex()}{path.suffix}"
    _temporary_files.add(draft)
    try:
        if target.exists() and not target.is_file():
            raise ValueError(f"Cannot write {path}: it is not an ordinary file.")
        if target.exists() and not os.access(target, os.W_OK):
            raise ValueError(f"Cannot write {path}: it is read-only.")
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        cause = (
            (error.strerror or str(error)).lower() if target.parent.is_dir() else "its folder does not exist"
        )
        raise ValueError(f"Cannot write {path}: {cause}.") from None
    finally:
        with suppress(OSError):
            draft.unlink()
        _temporary_files.discard(draft)
