"""The roles of unnamed columns, in the layouts that are widely used."""

import numpy as np

from app.files.logs.tables.evidence import rises, unit_runs
from app.files.logs.tables.head import Head
from app.files.logs.tables.matrices import pose_roles
from app.files.logs.tables.plan import Plan

_LAYOUTS = {9: "a matrix, row by row", 12: "a KITTI pose", 16: "a 4×4 pose"}


def _in_order(text: str) -> dict[str, int]:
    return {role: column for column, role in enumerate(text.split(",")) if role != "_"}


def _ros_message(head: Head, runs: list[int]) -> dict[str, int]:
    """The roles of the columns if they are the output of `ros2 topic echo --csv`, and otherwise {}.

    That has seconds, nanoseconds, names of frames, perhaps a position, and x, y, z, w.
    """
    stamps, numeric = head.values[:, :2], np.isfinite(head.values).sum(axis=0) > 0
    if (
        head.headers
        or head.width < 7
        or numeric[2]
        or not ((stamps % 1 == 0).all() and (stamps[:, 1] < 1e9).all())
    ):
        return {}
    frames = int(numeric[2:].argmax())
    for position in ("", "px,py,pz,"):
        roles = _in_order(f"t,nanoseconds,{'_,' * frames}{position}x,y,z,w")
        if roles["x"] in runs and (position or roles["x"] + 3 not in runs or head.width != roles["x"] + 7):
            return roles
    return {}


def from_layout(head: Head) -> Plan | None:
    """Make a plan if the values fit a known layout: ROS 2, TUM, EuRoC, KITTI or a matrix. Otherwise None."""
    header, timed, runs = [""] * head.width, rises(head, 0), unit_runs(head)
    if roles := _ros_message(head, runs):
        return Plan(roles, header, ("The columns have no names, and were read as a ROS 2 message.",))
    for lead in (0, 1):
        name = _LAYOUTS.get(head.width - lead, "")
        if name and (roles := pose_roles(head, range(lead, head.width))):
            roles |= {"t": 0} if lead and timed else {}
            return Plan(roles, header, (f"The columns have no known names, and were read as {name}.",))
    if timed and 4 in runs and head.width in (8, 17) and not head.headers:
        euroc = head.width == 17 or (head.dialect.delimiter == "," and head.values[0, 0] > 1e17)
        name, order = ("EuRoC", "w,x,y,z") if euroc else ("TUM", "x,y,z,w")
        return Plan(
            _in_order(f"t,px,py,pz,{order}"),
            header,
            (f"The columns have no names, and were read in the {name} layout.",),
        )
    return None
