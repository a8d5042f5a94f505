"""Stanford PLY: text, or binary in either byte order."""

import re
import struct
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, BinaryIO, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from app.core.arrays import Indices, Reals
from app.files.meshes import text
from app.files.meshes.surface import Surface, check_counts, places_in, starts_of, triangle_count
from app.scene.body import MOST_VERTICES

_Columns: TypeAlias = dict[str, NDArray[Any]]

_LONGEST_HEADER, _MOST_PROPERTIES, _MOST_LISTS = 1 << 16, 200, 8
_END_OF_HEADER = r"[\r\n][ \t]*end_header[ \t]*(?:\r\n|\r|\n)"
_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
_TYPES = {
    "char": "b",
    "uchar": "B",
    "short": "h",
    "ushort": "H",
    "int": "i",
    "uint": "I",
    "float": "f",
    "double": "d",
}
_TYPES |= {np.dtype(code).name: code for code in "bBhHiIqQefd"}
_CORNERS = ("vertex_indices", "vertex_index")
_COLOURS = (("red", "green", "blue"), ("diffuse_red", "diffuse_green", "diffuse_blue"), ("r", "g", "b"))
_WANTED = {*"xyz", *(name for names in _COLOURS for name in names)}


class _Property(NamedTuple):
    code: str
    """Its type, as `struct` and numpy name it."""
    count_code: str = ""
    """For a list, the type of its length."""


class _Element(NamedTuple):
    rows: int
    properties: dict[str, _Property]


def _header(start: str) -> tuple[str, dict[str, _Element]]:
    """The byte order, which is "" for text, and the elements up to the last that is needed."""
    if start[:3].lower() != "ply":
        raise ValueError("it is not a PLY file")
    if not (end := re.search(_END_OF_HEADER, start)):
        raise ValueError("it is cut short or damaged: its header has no end")
    order, elements, properties = None, {}, dict[str, _Property]()
    for line in re.split(r"[\r\n]+", start[: end.start()]):
        match line.split():
            case ["format", name, *_] if name in _ORDERS:
                order = _ORDERS[name]
            case ["element", name, rows] if re.fullmatch("[0-9]{1,20}", rows) and name not in elements:
                elements[name] = _Element(int(rows), properties := {})
            case ["property", kind, name] if kind in _TYPES and name not in properties:
                properties[name] = _Property(_TYPES[kind])
            case ["property", "list", count, kind, name] if (
                kind in _TYPES and _TYPES.get(count, "f") not in "efd"
            ):
                properties[name] = _Property(_TYPES[kind], _TYPES[count])
            case ["format" | "element" | "property", *_]:
                raise ValueError(f"its header has the line {line[:60]!r}, which PLY does not allow")
    if order is None:
        raise ValueError("its header names no format")
    if "tristrips" in elements:
        raise ValueError("it holds triangle strips, which are not read: export it again with faces")
    if not all(name in elements and elements[name].rows for name in ("vertex", "face")):
        return order, {}
    last = max(map(list(elements).index, ("vertex", "face")))
    return order, dict(islice(elements.items(), last + 1))


def _check(elements: dict[str, _Element]) -> None:
    check_counts(triangles=elements["face"].rows, vertices=elements["vertex"].rows, so_far=True)
    every = [each for element in elements.values() for each in element.properties.values()]
    if (
        sum(element.rows for element in elements.values()) > 2 * MOST_VERTICES
        or len(every) > _MOST_PROPERTIES
        or sum(bool(each.count_code) for each in every) > _MOST_LISTS
    ):
        raise ValueError("it holds too much besides its vertices and faces")


def _columns(
    element: _Element, starts: Indices, at: Callable[[Indices, str], Any], width: Callable[[str], int]
) -> tuple[_Columns, Indices]:
    """The wanted properties of the rows that start at these places, and where the rows end.

    `at` gives the values of a type at some places, or raises IndexError. `width` is the room that one takes.
    """
    columns, places = {}, starts
    for name, (code, count_code) in element.properties.items():
        if not count_code:
            if name in _WANTED:
                columns[name] = at(places, code)
            places = places + width(code)
            continue
        sizes = at(places, count_code)
        if not ((sizes >= 0) & (sizes <= MOST_VERTICES)).all():
            raise IndexError
        sizes, places = sizes.astype(int), places + width(count_code)
        if name in _CORNERS:
            columns["sizes"], columns["places"] = sizes, places
        places = places + sizes * width(code)
    return columns, places


def _corners(
    element: _Element, columns: _Columns, at: Callable[[Indices, str], Any], width: Callable[[str], int]
) -> None:
    """Replace the places of the lists of corners by the corners themselves."""
    if "places" in columns:
        code = next(each.code for name, each in element.properties.items() if name in _CORNERS)
        sizes = columns["sizes"]
        check_counts(triangles=triangle_count(sizes), so_far=True)
        columns["corners"] = at(
            np.repeat(columns.pop("places"), sizes) + places_in(sizes) * width(code), code
        )


def _text_rows(element: _Element, lines: list[str]) -> _Columns:
    values, sizes = text.numbers(lines)
    starts = starts_of(sizes)
    access = (lambda places, _: values[places]), (lambda _: 1)
    columns, ends = _columns(element, starts, *access)
    if (ends > starts + sizes).any():
        raise IndexError
    _corners(element, columns, *access)
    return columns


def _read_text(blocks: text.Blocks, elements: dict[str, _Element]) -> dict[str, _Columns]:
    def batches() -> Iterator[list[str]]:
        for number, block in enumerate(blocks):
            if not number:
                block = re.split(_END_OF_HEADER, block + "\n", maxsplit=1)[-1]
            yield list(filter(str.strip, block.split("\n")))

    found, source, lines = {}, batches(), list[str]()
    for name, element in elements.items():
        parts, left, triangles = [], element.rows, 0
        while left:
            while not lines:
                if (batch := next(source, None)) is None:
                    raise IndexError
                lines = batch
            taken, lines = lines[:left], lines[left:]
            parts.append(_text_rows(element, taken))
            left, triangles = (
                left - len(taken),
                triangles + triangle_count(parts[-1].get("sizes", np.arange(0))),
            )
            check_counts(triangles=triangles, so_far=True)
        found[name] = (
            {key: np.concatenate([part[key] for part in parts]) for key in parts[0]} if parts else {}
        )
    return found


def _row_bounds(element: _Element, rows: int, data: bytes, place: int, order: str) -> Indices:
    """Where each of the first rows starts, and the last ends, found by stepping from list to list."""
    lists, fixed = [], 0
    for code, count_code in element.properties.values():
        if count_code:
            count = struct.Struct(order + count_code)
            lists.append((fixed, count.unpack_from, count.size, struct.calcsize(order + code)))
        fixed = 0 if count_code else fixed + struct.calcsize(order + code)
    bounds = [place]
    for _ in range(rows):
        for before, unpack, count_width, width in lists:
            place += before + count_width + abs(unpack(data, place + before)[0]) * width
        bounds.append(place := place + fixed)
    if place > len(data):
        raise IndexError
    return np.array(bounds)


def _read_binary(data: bytes, place: int, order: str, elements: dict[str, _Element]) -> dict[str, _Columns]:
    def width(code: str) -> int:
        return struct.calcsize(order + code)

    def at(places: Indices, code: str) -> Any:
        return np.ndarray((len(data) - width(code) + 1,), order + code, data, 0, (1,))[places]

    found = {}
    for name, element in elements.items():
        if not element.rows:
            continue
        bounds = place + (_row_bounds(element, 1, data, place, order)[1] - place) * np.arange(
            element.rows + 1
        )
        alike = False
        with suppress(IndexError):  # most files have rows of one length, which need no stepping
            columns, ends = _columns(element, bounds[:-1], at, width)
            alike = np.array_equal(ends, bounds[1:])
        if not alike:
            bounds = _row_bounds(element, element.rows, data, place, order)
            columns, _ = _columns(element, bounds[:-1], at, width)
        if (place := int(bounds[-1])) > len(data):
            raise IndexError
        _corners(element, columns, at, width)
        found[name] = columns
    return found


def _colours(element: _Element, columns: _Columns) -> Reals | None:
    for names in _COLOURS:
        if all(name in columns for name in names):
            colours, code = (
                np.column_stack([columns[name] for name in names]),
                element.properties[names[0]].code,
            )
            in_bytes = code not in "efd" or colours.max() > 2
            return np.asarray(
                colours / (65535 if code == "H" and colours.max() > 255 else 255 if in_bytes else 1)
            )
    return None


def read(file: BinaryIO) -> Surface:
    start = file.read(_LONGEST_HEADER)
    end = re.search(_END_OF_HEADER.encode(), start)
    order, elements = _header(text.decoded(start[: end.end()] if end else start))
    if not elements:
        raise ValueError("it has no faces, and a cloud of points cannot be shown")
    _check(elements)
    blocks = text.Blocks(file)
    try:
        if order and end:
            file.seek(0)
            found = _read_binary(file.read(), end.end(), order, elements)
        else:
            found = _read_text(blocks, elements)
    except (IndexError, OverflowError, struct.error):
        raise ValueError("it is cut short or damaged: it holds less than its header says") from None
    vertices, faces = found["vertex"], found["face"]
    if not vertices.keys() >= {*"xyz"} or "corners" not in faces:
        raise ValueError("its vertices lack x, y or z, or its faces lack vertex_indices")
    return Surface(
        np.column_stack([vertices[name] for name in "xyz"]).astype(float),
        faces["corners"],
        faces["sizes"],
        _colours(elements["vertex"], vertices),
        _colours(elements["face"], faces),
        [text.MAY_BE_CUT] if blocks.may_be_cut else [],
    )
