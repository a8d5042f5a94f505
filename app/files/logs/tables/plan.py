"""The roles that columns can play, and a plan that gives each its column."""

from typing import NamedTuple

MATRIX = tuple(f"r{row}{column}" for row in "123" for column in "123")
FORMS = {
    "quaternion": ("w", "x", "y", "z"),
    "matrix": MATRIX,
    "axis and angle": ("ax", "ay", "az", "angle"),
    "rotation vector": ("rx", "ry", "rz"),
    "roll, pitch and yaw": ("roll", "pitch", "yaw"),
    "Euler angles": ("e1", "e2", "e3"),
}
POSITION = ("px", "py", "pz")
ROLES = ("t", *(role for roles in FORMS.values() for role in roles), *POSITION, "nanoseconds")


class Plan(NamedTuple):
    """How to read a table: the column of each role, with the header, notes and track names to show."""

    roles: dict[str, int]
    header: list[str]
    notes: tuple[str, ...] = ()
    tracks: tuple[str, ...] = ()

    @property
    def form(self) -> str:
        """The name in `FORMS` of the rotation that the roles make up, or "" if they make none."""
        return next((form for form, roles in FORMS.items() if set(roles) <= set(self.roles)), "")

    def title(self, column: int) -> str:
        """A column's name for messages: shortened if long, and "column 3" if it has none."""
        name = self.header[column]
        return (name if len(name) <= 40 else "…" + name[-24:]) or f"column {column + 1}"
