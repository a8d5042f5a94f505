"""What `quatlab compare` prints, as lines for a person or as fields for a program."""

import math
from typing import Any

import numpy as np

from app.core import quaternion, rotation
from app.core.arrays import Quaternions
from app.core.pairing import Errors, differences
from app.files.text import slips, verdict
from app.files.text.notation import counted, fixed
from app.scene.logs.comparison import Result

NO_PAIRS = "As read, the clocks do not overlap, so no rows can be paired."
NO_POSITIONS = "The fit corrects rotations only, so B's positions are left out."
_PARTS = ("whole", "tilt", "heading")


def error_rows(errors: Errors, decimals: int = 2) -> list[list[str]]:
    """A table of the errors in degrees, with its heading."""
    figures = np.degrees([errors.rms, errors.mean, errors.largest]).T
    rows = (
        [part, *(f"{fixed(value, decimals)}°" for value in row)]
        for part, row in zip(_PARTS, figures, strict=True)
    )
    return [["", "rms", "mean", "largest"], *rows]


def _table(title: str, errors: Errors) -> list[str]:
    rows = (
        f"  {name:<8}{''.join(f'{cell:>12}' for cell in cells)}" for name, *cells in error_rows(errors, 4)
    )
    return [f"{title}, the error in {counted(len(errors.times), 'pair')} of rows:", *rows]


def of_logs(result: Result) -> str:
    fit, errors = result.fit, result.as_read.errors
    lines = _table("As read", errors) if errors else [NO_PAIRS]
    lines += ["", verdict.sentence(fit), *filter(None, [verdict.remark(fit)])]
    if result.corrected and result.corrected.errors:
        lines += ["", *_table("Corrected", result.corrected.errors), ""]
        lines += [
            "To correct B's times t and rotations b, with R for SciPy's Rotation:",
            f"  {verdict.code_line(fit)}",
        ]
    return "\n".join(lines)


def _error_fields(errors: Errors | None) -> dict[str, Any]:
    def figures(part: int) -> dict[str, float | None]:
        values = (
            np.degrees([errors.rms, errors.mean, errors.largest])[:, part].tolist() if errors else [None] * 3
        )
        return dict(zip(("rmse_deg", "mean_deg", "max_deg"), values, strict=True))

    return {
        "pairs": len(errors.times) if errors else 0,
        **figures(0),
        "tilt": figures(1),
        "heading": figures(2),
    }


def _listed(q: Quaternions) -> list[float]:
    return [part + 0.0 for part in q.tolist()]


def fields_of_logs(result: Result) -> dict[str, Any]:
    fit = result.fit
    return _error_fields(result.as_read.errors) | {
        "fit": {
            "world_wxyz": _listed(fit.world),
            "body_wxyz": _listed(fit.body),
            "inverted": fit.inverted,
            "delay_s": fit.delay,
            "rmse_deg": None if fit.rms is None else math.degrees(fit.rms),
            "wild_rows": fit.wild_rows,
            "determined": fit.determined,
            "finding": fit.finding,
            "verdict": verdict.sentence(fit),
            "code": verdict.code_line(fit) if fit.is_correction else None,
        }
    }


def _sides(expected: Quaternions, got: Quaternions) -> tuple[Quaternions, Quaternions]:
    """The turn from one rotation to the other, in the world's frame and in the body's."""
    back = quaternion.conjugate(expected)
    return rotation.positive(quaternion.multiply(got, back)), rotation.positive(
        quaternion.multiply(back, got)
    )


def _lines_on_rotations(expected: Quaternions, got: Quaternions) -> list[str]:
    found, apart = slips.explaining(expected, got), float(rotation.angle_between(expected, got))
    if apart < 1e-6:
        return [found[0].why if found else "They are the same rotation."]
    world, body = map(verdict.turn_text, _sides(expected, got))
    return [
        f"B is {verdict.degrees(apart)} away from A: a further turn of {world} in the world, or of {body} in the body.",
        "Each of these slips would give B:" if found else "None of the usual slips explains it.",
        *(f"- {slip.why}" for slip in found),
    ]


def of_rotations(expected: Quaternions, got: Quaternions) -> str:
    return "\n".join(_lines_on_rotations(expected, got))


def fields_of_rotations(expected: Quaternions, got: Quaternions) -> dict[str, Any]:
    angles = differences(expected[None], got[None], np.eye(3)[2])
    return _error_fields(Errors(np.zeros(1), angles[0], angles[0], angles[0])) | {
        "slips": [{"name": slip.name, "why": slip.why} for slip in slips.explaining(expected, got)],
        "fit": {
            "world_wxyz": _listed(_sides(expected, got)[0]),
            "body_wxyz": [1.0, 0.0, 0.0, 0.0],
            "inverted": False,
            "delay_s": 0.0,
            "rmse_deg": 0.0,
            "determined": False,
            "verdict": " ".join(line.removeprefix("- ") for line in _lines_on_rotations(expected, got)),
        },
    }
