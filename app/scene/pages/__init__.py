"""The list of pages, in the order of their tabs. Beside it lie the settings of each page."""

from typing import NamedTuple


class PageEntry(NamedTuple):
    """A tab: its title, the name of its folder in `app/ui/pages`, and the question that the page answers."""

    title: str
    module: str
    question: str
    shortcut: str = ""


PAGES = {
    "explore": PageEntry("Explore", "explore", "What does this quaternion do?", "Ctrl+1"),
    "algebra": PageEntry(
        "Algebra", "algebra", "What are these numbers, and why does q v q⁻¹ turn a vector?", "Ctrl+Shift+A"
    ),
    "convert": PageEntry(
        "Convert",
        "convert",
        "What is this rotation in every other notation, and in another program's axes?",
        "Ctrl+2",
    ),
    "compose": PageEntry("Compose", "compose", "What happens when one rotation follows another?", "Ctrl+3"),
    "720": PageEntry("720°", "double_cover", "Why is one full turn not enough?", "Ctrl+4"),
    "animate": PageEntry("Animate", "animate", "Which way of interpolating keys should I use?", "Ctrl+5"),
    "logs": PageEntry(
        "Logs", "logs", "What did my device do, and why do these two logs disagree?", "Ctrl+Shift+L"
    ),
    "sphere": PageEntry("Sphere", "sphere", "What does the space of rotations look like?", "Ctrl+6"),
    "4d": PageEntry("4D", "four_d", "What do two quaternions do together?", "Ctrl+7"),
    "numerics": PageEntry(
        "Numerics", "numerics", "Why do programs prefer quaternions? What is a random rotation?", "Ctrl+8"
    ),
    "relativity": PageEntry(
        "Relativity", "relativity", "What do complex quaternions do to space, time and fields?", "Ctrl+9"
    ),
}
