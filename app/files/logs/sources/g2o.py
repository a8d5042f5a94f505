"""The vertices of a g2o pose graph. Its edges are measurements between poses, and are left out."""

import re
from typing import BinaryIO

from app.files.logs.start import Lines, Start
from app.files.logs.tables.table import Table, in_blocks

_NOTE = "It is a g2o graph, whose vertices are the poses."


def recognises(start: Start) -> bool:
    is_graph = any(re.match(r"\s*+(VERTEX|EDGE)_SE(2|3:QUAT)\s", line) for line in start.lines)
    return is_graph or start.path.suffix.lower() == ".g2o"


def _row(line: str) -> str:
    kind, _, *numbers = (*line.split(), "", "") if "VERTEX_SE" in line else ("", "")
    if kind == "VERTEX_SE2":
        return "\t".join([*numbers[:2], "0", "0", "0", *numbers[2:3]])
    return "\t".join(numbers[:7]) or "nan" if kind == "VERTEX_SE3:QUAT" else ""


def read(start: Start, file: BinaryIO) -> Table:
    is_flat = "_SE2" in start.text and "_SE3" not in start.text
    turn = ["roll [rad]", "pitch [rad]", "yaw [rad]"] if is_flat else ["qx", "qy", "qz", "qw"]
    lines = Lines(start, file)
    return Table(in_blocks(map(_row, lines), lines.done), ["x", "y", "z", *turn], notes=(_NOTE,))
