"""The flags that change axes, which `convert` and `sample` share."""

import argparse

from app.core import axes
from app.files.text.axes_text import Side, rule

_UNCHANGED = ("FLU", "FLU")


def _pair(text: str) -> tuple[str, str]:
    if text.count(":") != 1:
        raise argparse.ArgumentTypeError(f"expected FROM:TO, such as unity:ros, not {text[:30]!r}")
    old, new = text.split(":")
    try:
        axes.change(old, new)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return old, new


def add_axes_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "other programs' axes",
        f"FROM and TO are each one of {', '.join(axes.NAMES)}, or three letters that say where x, y and z "
        "point: Forward or Back, Left or Right, Up or Down.",
    )
    group.add_argument("--axes", type=_pair, metavar="FROM:TO", help="of world and body, such as unity:ros")
    group.add_argument("--world", type=_pair, metavar="FROM:TO", help="of the world alone, such as ned:enu")
    group.add_argument("--body", type=_pair, metavar="FROM:TO", help="of the body alone, such as FRD:FLU")


def chosen_sides(options: argparse.Namespace) -> tuple[Side, Side] | None:
    """The source and the target that the flags name, or None if there is no such flag."""
    if not (options.axes or options.world or options.body):
        return None
    world, body = (pair or options.axes or _UNCHANGED for pair in (options.world, options.body))
    sides = Side(world[0], body[0]), Side(world[1], body[1])
    rule(*sides)  # refuses a reflection before anything is read or written
    return sides
