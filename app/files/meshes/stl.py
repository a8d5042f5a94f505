"""STL, binary or text."""

import os
import re
from typing import BinaryIO

import numpy as np

from app.core.arrays import Reals
from app.files.meshes import text
from app.files.meshes.surface import Surface, check_counts

_HEADER = 84
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(r"\n *+vertex +(.*)")
_END = re.compile(r"\n *end ?solid")


def _binary(file: BinaryIO, count: int, size: int) -> Reals:
    held = (size - _HEADER) // _FACET.itemsize
    if held < 0:
        raise ValueError("it is cut short, or is not an STL file")
    if held != count:
        fault = "cut short" if held < count else "damaged"
        raise ValueError(
            f"it is {fault}, or is not an STL file: it claims {count:,} triangles and holds {held:,}"
        )
    check_counts(triangles=count)
    file.seek(_HEADER)
    return np.frombuffer(file.read(count * _FACET.itemsize), _FACET)["corners"].astype(float)


def _text(file: BinaryIO) -> Reals:
    parts, facets, vertices, ended = [], 0, 0, False
    for block in map(str.lower, text.Blocks(file)):
        lines = _VERTEX.findall(block)
        facets, vertices = facets + block.count("endfacet") + block.count("end facet"), vertices + len(lines)
        check_counts(triangles=max(facets, vertices // 3), so_far=True)
        if (last := max(block.rfind("facet"), block.rfind("solid"))) >= 0:
            ended = bool(_END.match(block, block.rfind("\n", 0, last)))
        values, sizes = text.numbers(lines)
        if (sizes != 3).any():
            raise ValueError("it is cut short or damaged: a vertex does not have three numbers")
        parts.append(values)
    if not ended:
        raise ValueError("it is cut short: it does not end with endsolid")
    if vertices != 3 * facets:
        raise ValueError("one of its facets does not have three vertices")
    return np.concatenate(parts)


def read(file: BinaryIO) -> Surface:
    start, size = file.read(1 << 12), file.seek(0, os.SEEK_END)
    count, words = int.from_bytes(start[80:_HEADER], "little"), text.decoded(start)
    # A binary header may start with "solid" too, but the count after it has a zero byte.
    if size != _HEADER + count * _FACET.itemsize and "\0" not in words[:_HEADER]:
        if not re.search(r"(?i)solid|facet", words):
            raise ValueError("it is not an STL file")
        vertices = _text(file).reshape(-1, 3)
    else:
        vertices = _binary(file, count, size).reshape(-1, 3)
    return Surface(vertices, np.arange(len(vertices)), np.full(len(vertices) // 3, 3))
