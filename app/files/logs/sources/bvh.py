"""The joints of a BVH skeleton. Each is taken as it stands, without the joints that carry it."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import BinaryIO

from app.files.logs.bundle import Bundle
from app.files.logs.start import Lines, Start
from app.files.logs.tables.table import Table, in_blocks

_MOST_JOINTS, _MOST_HEAD_LINES = 5000, 100_000


def recognises(start: Start) -> bool:
    return start.text[:9].upper() == "HIERARCHY" or start.path.suffix.lower() == ".bvh"


class _Skeleton:
    """The head of a file: the column of each channel of each joint, and the seconds from frame to frame."""

    def __init__(self, start: Start, file: BinaryIO) -> None:
        self._start, self._file = start, file
        self.joints: dict[str, dict[str, int]] = {}
        self._width = 0
        joint = ""
        for number, line in enumerate(islice(Lines(start, file), _MOST_HEAD_LINES), 1):
            if found := re.match(r"(?i)\s*+(?:ROOT|JOINT)\s++([^{]*)", line):
                joint = found[1].strip()[:100]
                joint += f" ({len(self.joints) + 1})" if joint in self.joints else ""
            if found := re.search(r"(?i)\bCHANNELS\s++\d++([^{}]*)", line):
                channels = found[1].lower().split()
                if not all(re.fullmatch("[xyz](position|rotation|scale)", name) for name in channels):
                    raise ValueError(f"its line {number} names a channel that BVH does not have")
                self.joints[joint] = {name: self._width + n for n, name in enumerate(channels)}
                self._width += len(channels)
            elif found := re.match(r"(?i)\s*+Frame\s++Time\s*+:\s*+(\d*+[.,]?\d++(e-?\d++)?|\d++)", line):
                self._step, self._head_lines = float(found[1].replace(",", ".")), number
                break
        else:
            raise ValueError("it is cut short or no BVH file, as it has no Frame Time")
        if len(self.joints) > _MOST_JOINTS:
            raise ValueError(f"it has {len(self.joints):,} joints, and the limit is {_MOST_JOINTS:,}")

    def table(self, joint: str) -> Table:
        channels, lines = self.joints[joint], Lines(self._start, self._file)
        turning = [name[0] for name in channels if re.fullmatch("[xyz]rotation", name)]
        wanted = {f"rotation {axis} [deg]": channels.get(f"{axis}rotation") for axis in "xyz"}
        if all(f"{axis}position" in channels for axis in "xyz"):
            wanted |= {f"position {axis}": channels[f"{axis}position"] for axis in "xyz"}

        def rows() -> Iterator[str]:
            frame = 0
            for number, line in enumerate(lines):
                if number < self._head_lines or not (cells := line.replace(",", ".").split()):
                    yield ""
                    continue
                is_whole = len(cells) >= self._width
                values = ("0" if column is None else cells[column] for column in wanted.values())
                yield "\t".join([f"{frame * self._step:.9f}", *values]) if is_whole else "nan"
                frame += 1

        sequence = "".join(dict.fromkeys([*turning, *"xyz"])).upper()
        return Table(in_blocks(rows(), lines.done), ["time [s]", *wanted], sequence=sequence)


def read(start: Start, file: BinaryIO) -> Bundle:
    skeleton = _Skeleton(start, file)
    turning = (name for name, channels in skeleton.joints.items() if "rotation" in "".join(channels))
    return Bundle({name: partial(skeleton.table, name) for name in turning}, "joints", y_up=True)
