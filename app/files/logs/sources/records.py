"""From nested records, as JSON, YAML and ROS messages hold them, to the rows of a table."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import chain, islice
from typing import Any

from app.files.logs.tables.bodies import is_label
from app.files.logs.tables.head import MOST_COLUMNS
from app.files.logs.tables.names import LONGEST_NAME, Name, time_rank
from app.files.logs.tables.table import Table, in_blocks
from app.files.logs.tables.unfolding import part_names

DEEPEST = 40
_LONGEST_VECTOR, _LONGEST_CELL = 17, 100
_NAMING_ROWS, _MOST_PLACES = 200, 100
_MOST_GROWTH = 50
_BREAKS = re.compile(r'[\t\r\n"]')
_ROW_WIDTHS = (5, 7, 8, 10, 13, 17)  # of whole rows, with a time or a position beside the rotation


def cell(value: Any) -> str:
    """A value as the text of a cell."""
    if isinstance(value, str):
        return _BREAKS.sub(" ", value[:_LONGEST_CELL])
    return "" if value is None else str(value)


@lru_cache(maxsize=1000)
def _vector_names(name: str, count: int) -> list[str]:
    return part_names(name, count)


def _is_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _is_nested(value: Any) -> bool:
    return isinstance(value, dict | list)


def _flatten(value: Any, name: str, cells: dict[str, str], lists: list[Any], depth: int = 0) -> None:
    """Put each value into `cells` under its path, and each list of records, with its path, into `lists`."""
    if depth > DEEPEST:
        raise ValueError("it is nested too deeply")
    if isinstance(value, dict):
        for key, inner in value.items():
            path = (f"{name}.{key}" if name and key != "data" else name or str(key))[-LONGEST_NAME:]
            if _is_nested(inner):
                _flatten(inner, path, cells, lists, depth + 1)
            else:
                cells[path] = cell(inner)
    elif _is_records(value):
        lists.append((name, value))
    elif not isinstance(value, list):
        cells[name] = cell(value)
    elif not value or len(value) > _LONGEST_VECTOR or "covariance" in name:
        return
    elif not any(map(_is_nested, value)):
        cells.update(zip(_vector_names(name, len(value)), map(cell, value), strict=True))
    elif len(value) <= 4 and all(isinstance(row, list) and len(row) <= 4 for row in value):
        for r, row in enumerate(value, 1):
            cells.update((f"{name}[{r}][{c}]", cell(entry)) for c, entry in enumerate(row, 1))


def _names_itself(cells: Iterable[str]) -> bool:
    return any(time_rank(name) or is_label(name.words) for name in map(Name.of, cells))


def _rows(record: Any, name: str = "", depth: int = 0) -> Iterator[dict[str, str]]:
    """A record as one row, or as a row for each entry of the list of records in it, as in a tf message."""
    cells: dict[str, str] = {}
    lists: list[Any] = []
    _flatten(record, name, cells, lists, depth)
    if len(cells) > MOST_COLUMNS:
        raise ValueError(f"its records have more than {MOST_COLUMNS:,} values, which is the limit")
    if not lists or any(re.search(r"(?i)orient|rot|quat|matrix|(\b|q_?)w$|yaw", key) for key in cells):
        yield cells
        return
    inner_name, entries = max(lists, key=lambda found: len(found[1]) * len(str(found[1][0])))
    shared = dict(islice(cells.items(), _MOST_GROWTH))
    for number, entry in enumerate(entries, 1):
        for row in _rows(entry, inner_name, depth + 1):
            yield shared | row | ({} if _names_itself(row) else {"body id": str(number)})


def table_of(records: Iterable[Any], done: Callable[[int], float], name: str = "") -> Table:
    """The table whose columns are the values in the first records. A record that is None is a bad row."""
    count = 0

    def every_row() -> Iterator[dict[str, str]]:
        nonlocal count
        for record in records:
            count += 1
            yield from _rows(record, name)

    rows = every_row()
    first = list(islice(rows, _NAMING_ROWS))
    names = list(dict.fromkeys(key for row in first for key, value in row.items() if value))
    lines = (
        "\t".join([row.get(key, "") for key in names]) if _MOST_GROWTH * len(row) >= len(names) else ""
        for row in chain(first, rows)
    )
    filled = (line if line.strip() else "nan" for line in lines)
    return Table(in_blocks(filled, lambda _: done(count)), names)


def _of_list(entries: Sequence[Any], name: str) -> Table:
    def done(count: int) -> float:
        return count / len(entries)

    first = entries[0]
    if isinstance(first, list) and len(first) > 4 and not any(map(_is_nested, first)):
        lines = ("\t".join(map(cell, row)) if isinstance(row, list) else "nan" for row in entries)
        return Table(in_blocks(lines, done), [])
    return table_of(entries, done, "" if isinstance(first, dict) else name)


def _of_columns(columns: Mapping[str, Sequence[Any]], length: int) -> Table:
    records = (dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True))
    return table_of(records, lambda count: count / length)


def tables_of_columns(columns: Mapping[str, Sequence[Any]]) -> dict[str, Callable[[], Table]]:
    """The tables that lists of values make up. Those of one length belong together, as times and poses do."""
    tables: dict[str, Callable[[], Table]] = {}
    by_length: dict[int, dict[str, Sequence[Any]]] = {}
    for name, values in columns.items():
        if isinstance(values[0], list) and len(values[0]) in _ROW_WIDTHS:
            tables[name] = partial(_of_list, values, name)
        else:
            by_length.setdefault(len(values), {})[name] = values
    for length, group in sorted(by_length.items(), reverse=True):
        main = next(
            (name for name, values in group.items() if isinstance(values[0], list)), next(iter(group))
        )
        tables[main if len(group) == 1 else "+".join(group)[:60]] = partial(_of_columns, group, length)
    return tables


def _is_one_matrix(value: list[Any]) -> bool:
    """Whether a list is a 3×3 matrix or a 4×4 pose, and so no series of vectors."""
    if len(value) not in (3, 4) or not all(isinstance(row, list) and len(row) == len(value) for row in value):
        return False
    is_flat = not any(map(_is_nested, value[0]))
    return is_flat and (len(value) == 3 or not any(cell(entry).strip("-0.") for entry in value[3][:3]))


def _keyed(value: dict[Any, Any]) -> list[Any] | None:
    """The entries of a mapping whose keys are numbers or file names, as a list. None for any other."""
    keys = list(islice(map(str, value), 5))
    if len(keys) < 2 or not all(map(_is_nested, value.values())):
        return None
    if all(re.fullmatch(r"\d+\.\d+|\d{9,}", key) for key in keys):
        return [{"time": key, "pose": entry} for key, entry in value.items()]
    is_series = all(re.fullmatch(r"(?i)(frame|image|img|view)?.?\d+|.*\.(png|jpe?g)", key) for key in keys)
    holds_series = any(isinstance(entry, list) and _is_records(entry) for entry in value.values())
    return [{"pose": entry} for entry in value.values()] if is_series and not holds_series else None


def _search(value: Any, path: str, found: dict[str, Callable[[], Table]], depth: int = 0) -> None:
    if depth > DEEPEST or len(found) >= _MOST_PLACES:
        return
    if isinstance(value, dict) and (entries := _keyed(value)):
        value = entries
    if isinstance(value, list) and value and _is_nested(value[0]) and not _is_one_matrix(value):
        found[path or "poses"] = partial(_of_list, value, path.rpartition("/")[2] or "pose")
    elif isinstance(value, dict):
        columns = {
            str(key): inner
            for key, inner in value.items()
            if isinstance(inner, list) and inner and not _is_records(inner) and not _is_one_matrix(inner)
        }
        is_series = any(len(inner) > _LONGEST_VECTOR or _is_nested(inner[0]) for inner in columns.values())
        if is_series or len(columns) >= 4:
            for name, table in islice(tables_of_columns(columns).items(), _MOST_PLACES):
                found[f"{path}/{name}".lstrip("/")] = table
        for key, inner in value.items():
            if str(key) not in columns:
                _search(inner, f"{path}/{key}".lstrip("/")[-LONGEST_NAME:], found, depth + 1)


def tables_in(document: Any) -> dict[str, Callable[[], Table]]:
    """The series anywhere in a document, by their path. One that has none is a single row."""
    found: dict[str, Callable[[], Table]] = {}
    _search(document, "", found)
    return found or {"pose": partial(table_of, [document], float)}
