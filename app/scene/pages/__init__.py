"""The list of pages, in the order of their tabs. Beside it lie the settings of each page."""

from typing import NamedTuple


class PageEntry(NamedTuple):
    """A tab: its title, the name of its folder in `app/ui/pages`, and the question that the page answers."""

    title: str
    module: str
    question: str


PAGES = {
    "explore": PageEntry("Explore", "explore", "What does this quaternion do?"),
    "convert": PageEntry("Convert", "convert", "What is this rotation in every other notation?"),
    "compose": PageEntry("Compose", "compose", "What happens when one rotation follows another?"),
    "720": PageEntry("720°", "double_cover", "Why is one full turn not enough?"),
    "animate": PageEntry("Animate", "animate", "Which way of interpolating keys should I use?"),
    "sphere": PageEntry("Sphere", "sphere", "What does the space of rotations look like?"),
    "4d": PageEntry("4D", "four_d", "What do two quaternions do together?"),
    "numerics": PageEntry(
        "Numerics", "numerics", "Why do programs prefer quaternions? What is a random rotation?"
    ),
    "relativity": PageEntry(
        "Relativity", "relativity", "What do complex quaternions do to space, time and fields?"
    ),
}
