"""`quatlab convert`: print one rotation in every notation."""

from collections.abc import Sequence

from app.cli import streams
from app.cli.arguments import Parser, protect_values
from app.cli.axes import add_axes_options, chosen_sides
from app.files.text import axes_text, rotation_text, typed_rotation


def run(arguments: Sequence[str]) -> int:
    parser = Parser(prog="quatlab convert", description="Print one rotation in every notation.")
    parser.add_argument("value", nargs="+", metavar="VALUE", help="the rotation, or - to read standard input")
    parser.add_argument("--from", dest="form", default="", metavar="FORM", help=typed_rotation.FORMS)
    parser.add_argument("--radians", action="store_true", help="angles are in radians, not degrees")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_axes_options(parser)
    options = parser.parse_args(protect_values(arguments, r"-(?!-|h$)."))
    sides = chosen_sides(options)
    text = streams.read() if options.value == ["-"] else " ".join(options.value)
    reading = typed_rotation.read(text, options.form, radians=options.radians)
    if reading.as_xyzw is not None:
        streams.note("Four bare numbers were read as wxyz; for the scalar last, add --from xyzw.")
    streams.note(*reading.notes)
    sequence = options.form.partition(":")[2] or "ZYX"
    q = axes_text.converted(reading.quaternion, *sides) if sides else reading.quaternion
    report = rotation_text.report(q, sequence, radians=options.radians, as_json=options.json)
    if sides:
        streams.note(f"{axes_text.rule(*sides)}.")
        if not options.json:
            report += f"\n{'code':<10}{axes_text.code_line(q, sides[1].world)}"
    streams.write([report, "\n"])
    return 0
