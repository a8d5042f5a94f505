"""The roles that columns can play, and a plan that gives each its column."""

from typing import NamedTuple

MATRIX = tuple(f"r{row}{column}" for row in "123" for column in "123")
NAMED_ANGLES, ABOUT_AXES = "roll, pitch and yaw", "angles about x, y and z"
FORMS = {
    "quaternion": ("w", "x", "y", "z"),
    "matrix": MATRIX,
    "axis and angle": ("ax", "ay", "az", "angle"),
    "rotation vector": ("rx", "ry", "rz"),
    NAMED_ANGLES: ("roll", "pitch", "yaw"),
    "Euler angles": ("e1", "e2", "e3"),
    ABOUT_AXES: ("ex", "ey", "ez"),
    "vector part": ("x", "y", "z"),
}
POSITION = ("px", "py", "pz")
FRACTIONS = {"nanoseconds": "ns", "microseconds": "us", "milliseconds": "ms"}
"""The roles of a column that holds the rest of the whole seconds in `t`, with its unit."""
ROLES = tuple(
    dict.fromkeys(("t", *(role for roles in FORMS.values() for role in roles), *POSITION, "id", *FRACTIONS))
)


class Plan(NamedTuple):
    """How to read a table: the column of each role, with the header, notes and track names to show."""

    roles: dict[str, int]
    header: list[str]
    notes: tuple[str, ...] = ()
    tracks: tuple[str, ...] = ()
    body: str = ""
    """What is left of the wanted track's name for the choice among the bodies in the rows."""

    @property
    def columns(self) -> str:
        """The value of --columns that gives these roles."""
        return ",".join(f"{role}={column + 1}" for role, column in self.roles.items())

    def as_form(self, form: str) -> "Plan":
        """The plan with the rotation's columns in the roles of another form."""
        new = dict(zip(FORMS[self.form], FORMS[form], strict=True))
        return self._replace(roles={new.get(role, role): column for role, column in self.roles.items()})

    @property
    def form(self) -> str:
        """The name in `FORMS` of the rotation that the roles make up, or "" if they make none."""
        return next((form for form, roles in FORMS.items() if set(roles) <= set(self.roles)), "")

    def title(self, column: int) -> str:
        """A column's name for messages: shortened if long, and "column 3" if it has none."""
        name = self.header[column]
        return (name if len(name) <= 40 else "…" + name[-24:]) or f"column {column + 1}"
