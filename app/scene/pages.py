"""The pages, in the order of their tabs."""

from typing import NamedTuple


class PageEntry(NamedTuple):
    title: str
    module: str
    question: str


PAGES = {
    "explore": PageEntry("Explore", "explore", "What does this quaternion do?"),
}
