"""The command line: arguments in, exit code out. Each command is a module, and Qt is imported only to draw."""

import sys
from collections.abc import Sequence
from importlib import import_module

from app.cli import interrupt, streams

COMMANDS = ("render", "calc", "convert", "sample", "compare", "lessons")


def _run(arguments: Sequence[str]) -> int:
    name, rest = (
        (arguments[0], arguments[1:]) if arguments and arguments[0] in COMMANDS else ("window", arguments)
    )
    try:
        code: int = import_module(f"{__name__}.{name}").run(rest)
    except ValueError as error:
        from app.files.text.notation import (
            sentence,  # it brings numpy, which must not delay the handler of Ctrl+C
        )

        streams.show_error(sentence(error))
        return 2
    except streams.ReaderGone:
        return 0
    except KeyboardInterrupt:
        return interrupt.EXIT_CODE
    return code


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. Without `arguments` it is the process's own, and Ctrl+C ends the process."""
    streams.use_utf8()
    if arguments is not None:
        return _run(arguments)
    with interrupt.ends_the_process():
        return _run(sys.argv[1:])
