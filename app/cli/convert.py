"""`quatlab convert`: print one rotation in every notation."""

from collections.abc import Sequence

from app.cli import streams
from app.cli.arguments import Parser, protect_values
from app.files.text import rotation_text, typed_rotation


def run(arguments: Sequence[str]) -> int:
    parser = Parser(prog="quatlab convert", description="Print one rotation in every notation.")
    parser.add_argument("value", nargs="+", metavar="VALUE", help="the rotation, or - to read standard input")
    parser.add_argument("--from", dest="form", default="", metavar="FORM", help=typed_rotation.FORMS)
    parser.add_argument("--radians", action="store_true", help="angles are in radians, not degrees")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_args(protect_values(arguments, r"-(?!-|h$)."))
    text = streams.read() if options.value == ["-"] else " ".join(options.value)
    reading = typed_rotation.read(text, options.form, radians=options.radians)
    if reading.as_xyzw is not None:
        streams.note("Four bare numbers were read as wxyz; for the scalar last, add --from xyzw.")
    streams.note(*reading.notes)
    sequence = options.form.partition(":")[2] or "ZYX"
    report = rotation_text.report(reading.quaternion, sequence, radians=options.radians, as_json=options.json)
    streams.write([report, "\n"])
    return 0
