"""`quatlab lessons`: list the shipped lessons."""

from collections.abc import Sequence

from app.cli import streams
from app.cli.arguments import Parser
from app.files.scenes import lessons


def run(arguments: Sequence[str]) -> int:
    Parser(prog="quatlab lessons", description="List the shipped lessons.").parse_args(arguments)
    shipped = {name: lessons.load(name) for name in lessons.shipped()}
    streams.write(
        f"{name:<18}{lesson.title} ({len(lesson.steps)} steps)\n" for name, lesson in shipped.items()
    )
    return 0
