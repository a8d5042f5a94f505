"""From a line to its cells, and from a cell to a number or a time."""

import csv
import math
import re
from dataclasses import dataclass
from datetime import UTC, datetime

from app.files.text.expression import NUMBER

COMMENT = re.compile(r"""\s*+"?\s*+(?:#|//|%|--\s)++\s*+""")
UNIT = re.compile(r"(?<=[\d.]) ?([mnuµμ]?s|sec|deg|rad|[mck]?m)$")
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‒‐‑﹣－", "-")
    | dict.fromkeys("\u00a0\u2009\u202f", " ")
    | dict.fromkeys("\ufeff\u200b\0\x1a", "")
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
    | {"．": "."}
)
_PLAIN = re.compile(rf"[-+]?(?:{NUMBER}|nan|inf|infinity)", re.IGNORECASE | re.ASCII)
_FORTRAN = re.compile(r"(?<=[\d.])[dD](?=[-+]\d)")
_NUMPY = re.compile(r"^np\.float\d+\((.*)\)$")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{other}' ]\d{{3}})++([{mark}]\d*+)?")
    for mark, other in (".,", ",.")
}
_CLOCK = re.compile(
    r"(?:[\w./, -]{6,30}?[ T_])?(\d{1,3}):(\d\d)(?::(\d\d))?(?:[.,:](\d++))?\s*+([AP]M)?\s*+"
    r"(?:Z|UTC|[-+]\d\d:?\d\d)?",
    re.IGNORECASE,
)
# A time of day stays with its date, and a unit with its name.
_BETWEEN_BLANKS = re.compile(
    r'"[^"]*+"|\d{4}-\d\d-\d\d \d\d:\S+(?: [-+]\d\d:?\d\d\b(?!\.)| UTC)?|\S+(?: [\[(][^\])\d]{0,60}+[\])])?'
)
_NUMERAL = re.compile(r"(?i)\d|nan|inf")


def tidied(text: str) -> str:
    """Replace Unicode dashes, spaces and full-width digits by ASCII, and drop invisible characters."""
    return text if text.isascii() and "\0" not in text and "\x1a" not in text else text.translate(_SIGNS)


@dataclass(frozen=True)
class Dialect:
    """A table's delimiter and decimal mark, by which its lines are split and its numbers parsed."""

    delimiter: str | None
    """None for any run of blanks."""
    decimal: str = "."

    def split(self, line: str) -> list[str]:
        if self.delimiter is None:
            found = _BETWEEN_BLANKS.findall(line)
        elif '"' in line and len(line) < csv.field_size_limit():
            found = next(csv.reader([line], delimiter=self.delimiter, skipinitialspace=True), [])
        else:
            found = line.split(self.delimiter)
        return [cell.strip().strip("\"'").strip() for cell in found]

    def number(self, cell: str) -> float | None:
        if _PLAIN.fullmatch(cell) and (self.decimal == "." or "." not in cell):
            return float(cell)
        if not _NUMERAL.search(cell):
            return None
        text = _FORTRAN.sub("e", _NUMPY.sub(r"\1", cell).strip('[]="° '))
        if negative := re.fullmatch(r"\((\d[\d.,]*)\)|(\d[\d.,]*)-", text):  # as accounts write it
            text = f"-{negative[1] or negative[2]}"
        text = UNIT.sub("", text.strip("()"))
        if _GROUPED[self.decimal].fullmatch(text):
            text = re.sub(rf"[^-+\d{self.decimal}]", "", text)
        text = text.replace(self.decimal, ".")
        return float(text) if _PLAIN.fullmatch(text) else None


def moment(cell: str) -> float | None:
    """Parse an ISO date or a clock time into seconds, or None. Of other dates only the time of day is taken."""
    cell = cell.strip(" \"'")
    if len(cell) < 4:
        return None
    if len(cell) > 9 and cell[4] == cell[7] == "-":
        try:
            when = datetime.fromisoformat(
                re.sub(r" (?=[-+]\d)| ?UTC$", "", cell) if " " in cell[11:] else cell
            )
            return (when if when.tzinfo else when.replace(tzinfo=UTC)).timestamp()
        except (ValueError, OverflowError):
            pass
    match = _CLOCK.fullmatch(cell)
    if not match:
        return None
    first, second, third, fraction, half = match.groups()
    rest = float(f"0.{fraction or 0}")
    if third is None and fraction:  # minutes and seconds, as a spreadsheet shows them
        return 60 * int(first) + int(second) + rest
    hours = int(first) % 12 + (12 if half.upper() == "PM" else 0) if half else int(first)
    return 3600 * hours + 60 * int(second) + int(third or 0) + rest


def or_nan(value: float | None) -> float:
    return math.nan if value is None else value
