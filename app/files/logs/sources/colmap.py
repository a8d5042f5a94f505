"""COLMAP's images.txt, which has a line for each image's pose and a line for its points."""

import re
from typing import BinaryIO

from app.files.logs.start import Lines, Start
from app.files.logs.tables.table import Table, in_blocks

# By these names the table reader knows that the poses take the world to the camera.
_NAMES = ["IMAGE_ID", "QW", "QX", "QY", "QZ", "TX", "TY", "TZ"]
_POSE = re.compile(r"\s*+(\d++(?:\s++[-+.\w]++){7})\s++\d++\s++(\S++\s*+$|.*[^\d\s.eE+-])")


def recognises(start: Start) -> bool:
    lines = [line for line in start.lines if not line.lstrip().startswith("#")]
    pose = _POSE.match(lines[0]) if lines else None
    is_titled = re.search(r"(?i)IMAGE_ID, ?QW", start.text)
    return bool(pose and (is_titled or re.search(r"(?i)\.(jpe?g|png|tiff?|bmp|exr|webp)\s*$", lines[0])))


def _row(line: str) -> str:
    pose = _POSE.match(line)
    return "\t".join(pose[1].split()) if pose else ""


def read(start: Start, file: BinaryIO) -> Table:
    lines = Lines(start, file)
    images = [line.split(maxsplit=9)[-1] for line in start.lines if _POSE.match(line)]
    numbers = [[int(digits) for digits in re.findall(r"\d{1,20}", name)] for name in images]
    note = "The images are played in the file's order, which is not that of their names."
    return Table(
        in_blocks(map(_row, lines), lines.done), _NAMES, notes=() if numbers == sorted(numbers) else (note,)
    )
