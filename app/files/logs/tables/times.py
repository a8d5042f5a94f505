"""The unit of a table's times, and which of its rows are in order."""

import re
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from app.core.arrays import Indices, Reals
from app.files.logs.choices import TIME_UNITS, Ambiguous
from app.files.logs.tables.bodies import take_turns
from app.files.logs.tables.head import Head
from app.files.logs.tables.names import Name
from app.files.logs.tables.producers import producer_of
from app.files.text.notation import counted

_EPOCHS = {"s": 1e9, "ms": 1e12, "us": 1e15, "ns": 1e18}
_NAMES = {"s": "seconds", "ms": "milliseconds", "us": "microseconds", "ns": "nanoseconds"}
_NAMES |= {"min": "minutes", "h": "hours", "d": "days"}
_SERIAL_DATE_OF_1970 = 25_569
_DAY = 86_400
_LARGE_DECIMAL = re.compile(r"[1-9](?:\d{6,18}\.\d{1,30}|\.\d{1,30}[eE]\+?(?:0?[6-9]|1[0-8]))")


def _likely_unit(name: Name, times: Reals, origin: int) -> tuple[str, str]:
    """Guess the unit of a time column that states none. Returns the unit and the reason for it."""
    usual = float(np.median(np.diff(times))) if len(times) > 1 else 0.0
    for unit, size in _EPOCHS.items():
        step = usual * 1e9 / size
        if (
            0.9 * size < times[0] + origin < 2.5 * size
            and 0 <= step < 100
            and (step > 1e-5 or len(times) < 2)
        ):
            return unit, "as they count from 1970"
    step = abs(usual)
    whole = bool((times == np.round(times)).all())
    if (name.words == ("t",) and (not whole or len(times) < 50) and step < 1000) or step < (
        2 if whole and len(times) >= 50 else 5
    ):
        return "s", "going by their steps"
    return "ms" if step <= 1000 else "us" if step <= 1e6 else "ns", "going by their steps"


def _are_serial_dates(name: Name, times: Reals) -> bool:
    """Whether the times count days since 1900, as a spreadsheet's dates do."""
    if not 30_000 < times[0] < 70_000 or len(times) < 2:
        return False
    step = float(np.ptp(times[:1000])) / (len(times[:1000]) - 1)
    is_date = any(word.startswith(("dat", "excel", "serial")) and word != "data" for word in name.words)
    return step < 32 if is_date else step < 2e-4 or abs(step * 1440 - 1) < 1e-3


def producers_unit(head: Head, title: str, times: Reals) -> str:
    """The unit in which the table's producer writes this column, unless its numbers speak against that."""
    pattern, unit = producer_of(head).clock
    if not unit or not re.fullmatch(pattern, title.strip().lower()) or (times % 1).any():
        return ""
    is_fine = len(times) > 1 and 100 <= float(np.median(np.diff(times))) < 100 * TIME_UNITS[unit]
    counts_milliseconds_since_1970 = 0.9e12 < times[0] < 2.5e12 and unit == "us"
    return unit if is_fine and not counts_milliseconds_since_1970 else ""


def _counts_ticks(name: Name, times: Reals) -> bool:
    """Whether the column is an Xsens SampleTimeFine in ticks of 100 µs.

    Under that one name, the larger sensors count ten thousand a second, and the wearables a million.
    """
    return name.words == ("sample", "time", "fine") and (
        len(times) < 2 or float(np.median(np.diff(times))) <= 1000
    )


def exact_origin(cells: list[str], decimal_mark: str) -> tuple[int, bool]:
    """A whole number to subtract from times too long for a float64, and whether they have decimals.

    It is (0, False) for times that a float64 holds.
    """
    for cell in cells[:3]:
        if cell.isdecimal() and 15 < len(cell) < 20 and int(cell) < 2**63:
            return int(cell), False
    plain = (cell.replace(decimal_mark, ".") for cell in cells)
    stamps = [Decimal(cell) for cell in plain if _LARGE_DECIMAL.fullmatch(cell)]
    if any(
        abs(stamp - Decimal(float(stamp))) > Decimal(5).scaleb(_last_place(stamp) - 1) for stamp in stamps
    ):
        return int(stamps[0]), True
    return 0, False


def _last_place(number: Decimal) -> int:
    return int(number.as_tuple().exponent)


def _from_first_row(times: Reals, origin: int, per_second: float) -> tuple[Reals, Decimal]:
    """Seconds since the first row, and that row's time in seconds."""
    digits = 15 - int(np.log10(abs(times[0]) / per_second)) if not origin else 9
    own_digits = digits - round(np.log10(per_second))
    if origin or (own_digits >= 0 and (np.round(times, own_digits) != times).any()):
        digits, first = 9, origin + Decimal(times[0])
    else:  # what a float64 makes of so large a number beyond its last sure digit is noise
        first = Decimal(repr(float(times[0])))
    return np.asarray(np.round((times - times[0]) / per_second, digits)), first / Decimal(per_second)


def in_seconds(
    times: Reals, origin: int, name: Name, title: str, stated: list[str], notes: list[str]
) -> tuple[Reals, Decimal, str]:
    """Convert times counted from `origin` to seconds. Also gives what the file's clock shows at 0, and its unit.

    The first unit in `stated` holds, and what is assumed is added to `notes`.
    """
    unit, reason = next((unit for unit in stated if unit in TIME_UNITS), ""), ""
    if unit in ("", "d") and not origin and _are_serial_dates(name, times):
        notes.append(f"Time is read from “{title}”, as a spreadsheet's dates; --time-unit says otherwise.")
        seconds = (times - times[0]) * _DAY
        start = Decimal(f"{(times[0] - _SERIAL_DATE_OF_1970) * _DAY:.3f}")
        return np.round(seconds, 3 if np.ptp(seconds) > 0.02 * len(seconds) else 6), start, "d"
    if not unit and _counts_ticks(name, times):
        notes.append(f"Time is read from “{title}”, in ticks of 100 µs.")
        return np.asarray(times / 1e4), Decimal(0), "100 µs"
    if not unit:
        unit, reason = _likely_unit(name, times, origin)
    guess = f", {reason}; --time-unit says otherwise" if reason else ""
    notes.append(f"Time is read from “{title}”, in {_NAMES[unit]}{guess}.")
    if origin or abs(times[0]) >= 1e6 * TIME_UNITS[unit]:
        notes.append("It is counted from the first row.")
        return *_from_first_row(times, origin, TIME_UNITS[unit]), unit
    return np.asarray(times / TIME_UNITS[unit]), Decimal(0), unit


def past_midnight(seconds: Reals) -> Reals:
    """Unwrap times of day, in seconds, so that they keep rising after midnight."""
    return np.asarray(
        seconds + _DAY * np.append(0, (np.diff(seconds) < -0.9 * _DAY) & (seconds[:-1] <= _DAY)).cumsum()
    )


def in_order(times: Reals) -> NDArray[np.bool_]:
    """A mask of the rows that come later than all before them. One stray time far ahead costs only its own row."""
    padded = np.concatenate([[-np.inf], times, [np.inf, np.inf]])
    stray = (times > padded[2:-1]) & (times > padded[3:]) & (padded[2:-1] > padded[:-3])
    sound = np.where(stray, -np.inf, times)
    return np.asarray(sound > np.maximum.accumulate(np.append(-np.inf, sound[:-1])))


def _restarts_undone(times: Reals, restarts: Indices) -> Reals:
    """Move each stretch after a restart of the clock to one usual step after the stretch before it."""
    steps = np.diff(times)
    lifts = np.zeros(len(times))
    lifts[restarts + 1] = (np.median(steps[steps > 0]) if (steps > 0).any() else 1) - steps[restarts]
    return np.asarray(times + lifts.cumsum())


def _spread(times: Reals) -> Reals:
    """Space the rows that share a time evenly up to the next time. The last go on at the usual rate."""
    ticks, firsts = np.unique(times, return_index=True)
    step = float(np.median(np.diff(ticks) / np.diff(firsts)))
    rows = np.arange(len(times))
    return np.asarray(np.interp(rows, firsts, ticks) + step * np.maximum(rows - firsts[-1], 0))


def mended(times: Reals, keys: Reals, notes: list[str]) -> tuple[Reals, Indices | slice]:
    """Times that keep the rows, where skipping those out of order would lose many. Also gives the rows' order.

    Raises `Ambiguous` if the rows that share a time seem to belong to different bodies.
    """
    copies = np.append(False, (np.diff(times) == 0) & (keys[1:] == keys[:-1]).all(axis=-1))
    lost = np.count_nonzero(~in_order(times) & ~copies)
    order: Indices | slice = slice(None)
    if 5 * lost <= len(times) or (lost < 4 and 2 * lost < len(times)):
        return times, order
    steps = np.diff(times)
    back = np.flatnonzero(steps < 0)
    if len(back) and 3 * len(back) < len(steps) and np.median(-steps[back]) > 0.5 * np.ptp(times):
        notes.append(
            f"The clock starts again {counted(len(back), 'time')}, and the parts were put end to end."
        )
        times = _restarts_undone(times, back)
    elif len(back):
        notes.append("Many rows were out of order, so they were sorted by their times.")
        order = np.argsort(times, kind="stable")
        times, keys = times[order], keys[order]
    ticks = np.count_nonzero(np.diff(times)) + 1
    if any(take_turns(np.abs(keys[:2000]), count) for count in {2, 3, 4, round(len(times) / ticks)}):
        raise Ambiguous(
            "seems to hold several bodies in turn, but no column that tells them apart",
            "; if it has one, give it the role id with --columns",
        )
    if 1 < ticks < len(times):
        notes.append(
            "The clock is too coarse to tell the rows apart, so they are spaced evenly between its ticks."
        )
        times = _spread(times)
    return times, order
