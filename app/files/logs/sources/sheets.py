"""Spreadsheets: .xlsx and .ods. Each sheet is read as a table."""

import re
from collections.abc import Iterator
from datetime import date, time, timedelta
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, BinaryIO
from zipfile import ZipInfo

from app.files.logs.bundle import Bundle, with_rotations
from app.files.logs.loading import Report
from app.files.logs.sources import archives, records
from app.files.logs.start import Refusal, Start, damage_reported
from app.files.logs.tables.cells import tidied
from app.files.logs.tables.table import Table, in_blocks

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_LARGEST = 500_000_000
_MOST_CELLS = 20_000_000
_STEP = 2000
_WHAT = "a spreadsheet"
_PLACE = re.compile(rb"""<(?:\w++:)?c\s[^<>]*?\br=["']([A-Za-z]{1,9})(\d{1,12})["'][^<>]*+(?<!/)>""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*+)>")
_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,18})""")


def recognises(start: Start) -> bool:
    is_zip = start.data.startswith(b"PK\3\4")
    has_parts = re.search(rb"xl/|\[Content_Types\]|opendocument\.spreadsheet", start.data)
    is_named = start.path.suffix.lower() in (".xlsx", ".xlsm", ".ods")
    return is_zip and bool(has_parts or is_named)


def _reported(pattern: re.Pattern[bytes], text: bytes, report: Report) -> Iterator[re.Match[bytes]]:
    for count, found in enumerate(pattern.finditer(text), 1):
        if not count % _STEP:
            report(found.end() / len(text))
        yield found


def _cells_of_xlsx(text: bytes, report: Report) -> int:
    """The cells of the rectangle round a sheet's values, all of which the library would make."""
    height = width = 0
    for place in _reported(_PLACE, text, report):
        height, width = max(height, int(place[2])), max(width, _column_number(place[1]))
    return height * width


@lru_cache(maxsize=20_000)
def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters.upper()[::-1]))


def _cells_of_ods(text: bytes, report: Report) -> int:
    total = rows = columns = height = width = 0
    for tag in _reported(_ODS_TAG, text, report):
        count = int(repeats[1]) if (repeats := _REPEATS.search(tag[2])) else 1
        if tag[1] == b"table":
            total, rows, height, width = total + height * width, 0, 0, 0
        elif tag[1] == b"table-row":
            rows, columns = rows + count, 0
        else:
            columns += count
            if b"value" in tag[2] or not tag[2].endswith(b"/"):
                height, width = rows, max(width, columns)
    return total + height * width


def _check_cells(start: Start, file: BinaryIO) -> None:
    """Refuse a spreadsheet that spans too many cells. This is most of the time that loading it takes."""

    def report(member: ZipInfo, share: float) -> None:
        start.report(0.8 * (member.header_offset + share * member.compress_size) / start.size)

    with archives.checked(file, start.size, _LARGEST, _WHAT) as archive, damage_reported(_WHAT):
        cells = 0
        for member in archive.infolist():
            if member.filename.endswith("workbook.bin"):
                raise Refusal("it is a binary workbook: save it as .xlsx")
            count = _cells_of_ods if member.filename == "content.xml" else _cells_of_xlsx
            cells += count(archive.read(member), partial(report, member))
    if cells > _MOST_CELLS:
        raise Refusal(f"its sheets span {cells:,} cells, and the limit is {_MOST_CELLS:,}")


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e19 else repr(value)
    if isinstance(value, date | time):
        return value.isoformat()
    return repr(value.total_seconds()) if isinstance(value, timedelta) else records.cell(value)


def _table(sheet: "CalamineSheet") -> Table:
    if sheet.width == 1:  # a text table that was opened without being split into columns
        lines = (" ".join(str(row[0]).splitlines()) for row in sheet.iter_rows())
    else:
        lines = ("\t".join(map(_cell, row)) for row in sheet.iter_rows())
    filled = (tidied(line) if line.strip() else "" for line in lines)
    return Table(in_blocks(filled, lambda count: count / sheet.height))


def read(start: Start, file: BinaryIO) -> Bundle:
    from python_calamine import CalamineWorkbook

    start.check_size(_LARGEST, _WHAT)
    _check_cells(start, file)
    file.seek(0)
    with damage_reported(_WHAT), CalamineWorkbook.from_filelike(file) as book:
        sheets = {name: book.get_sheet_by_name(name) for name in book.sheet_names}
    tables = {name: partial(_table, sheet) for name, sheet in sheets.items() if sheet.height}
    return Bundle(with_rotations(tables), "sheets")
