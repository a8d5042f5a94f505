"""`quatlab calc`: calculate with quaternions."""

import json
import re
from collections.abc import Sequence

from app.cli import streams
from app.cli.arguments import Parser, protect_values
from app.core import quaternion
from app.files.text.calculator import calculate
from app.files.text.expression import located


def run(arguments: Sequence[str]) -> int:
    parser = Parser(
        prog="quatlab calc",
        description="Calculate with quaternions, and print the result of the last line. It is never normalised.",
        epilog='example: quatlab calc "p = 1+2i+3j+4k; q = Rz(90°); p q - q p"',
    )
    parser.add_argument(
        "expression", nargs="+", metavar="EXPRESSION", help="the lines, or - to read standard input"
    )
    parser.add_argument("--working", action="store_true", help="also print the working")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_args(protect_values(arguments, r"-(?!h$|-$|-[a-z]{2}[a-z-]*(=|$))."))
    words = [word if word in arguments else word[1:] for word in options.expression]
    text = streams.read() if words == ["-"] else " ".join(words)
    lines = calculate(text)
    if not lines:
        raise ValueError("there is nothing to calculate")
    for line in lines:
        if line.error:
            raise ValueError(located(line.error[0].lower() + line.error[1:], text, line.place))
    last = lines[-1]
    assert last.value is not None
    working = [row for line in lines for row in line.working] if options.working else []
    if options.json:
        report = {"wxyz": last.value.tolist(), "norm": float(quaternion.norm(last.value))}
        report |= {"text": last.text, "exact": last.is_exact} | (
            {"working": working} if options.working else {}
        )
        streams.write([json.dumps(report), "\n"])
        return 0
    result = last.text if last.is_exact else f"≈ {last.text}"
    if last.decimal and re.search("[√π°]", last.text):
        result += f" ≈ {last.decimal}"
    streams.write(f"{row}\n" for row in [*working, result])
    return 0
