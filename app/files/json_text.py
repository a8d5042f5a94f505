"""JSON, with refusals that name the place of the fault."""

import json
import re
import sys
from typing import Any, NoReturn, TypeVar, cast

import msgspec

from app.files.input_file import encoding_of

T = TypeVar("T")

_LONGEST_NUMBER = 400


def _reject_constant(name: str) -> NoReturn:
    raise ValueError(f"it holds {name}, where a finite number should stand")


def _parse_int(digits: str) -> int:
    if len(digits.lstrip("-")) > _LONGEST_NUMBER:
        raise ValueError(f"it holds a number of more than {_LONGEST_NUMBER} digits")
    # msgspec 0.19 fails badly on a whole number that no float can hold.
    if abs(number := int(digits)) > sys.float_info.max:
        raise ValueError("it holds a number that is too large")
    return number


def parsed(data: bytes) -> Any:
    """Parse JSON in any usual encoding. A syntax error raises ValueError with its line and column."""
    text = data.decode(encoding_of(data), errors="replace").replace("\r\n", "\n").replace("\r", "\n")
    try:
        return json.loads(text, parse_constant=_reject_constant, parse_int=_parse_int)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        fault = "is cut short" if cut else "is not valid JSON"
        raise ValueError(f"it {fault} at line {error.lineno}, column {error.colno}") from None
    except RecursionError:
        raise ValueError("it is nested too deeply") from None


def typed(value: Any, kind: type[T], **options: Any) -> T:
    """Convert parsed JSON to a type. A mismatch raises ValueError with the path to the value."""
    try:
        return cast(T, msgspec.convert(value, kind, **options))
    except msgspec.ValidationError as error:
        cause, _, place = str(error).replace("`", "").partition(" - at $")
        cause = re.sub(r"^[A-Z](?=[a-z])", lambda letter: letter[0].lower(), cause[:200])
        raise ValueError(f"at {place.lstrip('.')[:100] or 'the top'}, {cause}") from None
    except (RecursionError, OverflowError, UnicodeError):
        raise ValueError("it is nested too deeply, or holds a value that cannot be read") from None
