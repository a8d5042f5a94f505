"""Why two logs disagree, in a sentence, and the line of code that mends it."""

import math

import numpy as np

from app.core import axes, quaternion, rotation
from app.core.arrays import Quaternions, length
from app.core.comparison import Fit, causes
from app.files.text.axes_text import TITLES
from app.files.text.notation import MINUS, brief, counted

_DOUBTS = {
    "one axis": "The motion turns about one axis only, so it cannot tell the world's frame from the body's "
    "mounting, nor either from inversion.",
    "still": "Both logs stand still, so they cannot tell the world's frame from the body's mounting, nor show a delay.",
}


def degrees(angle: float) -> str:
    """An angle given in radians, to two or three figures."""
    size = math.degrees(angle)
    return f"{brief(size, 0 if size >= 99.5 else 1 if size >= 0.5 else 2 if size >= 0.05 else 3)}°"


def _axes(text: str) -> str:
    name, hand = axes.name_of(text), "" if axes.is_right_handed(text) else "left-handed "
    if name in ("ned", "enu"):
        return TITLES[name]
    return f"{TITLES[name]}'s {hand}{axes.letters(name)}" if name else hand + axes.letters(text)


def _in_axes(named: tuple[str, str]) -> str:
    return f"in {_axes(named[1])} instead of {_axes(named[0])}"


def turn_text(q: Quaternions) -> str:
    """A rotation as "30° about z", or with its axis in numbers."""
    axis, angle = rotation.to_axis_angle(rotation.positive(q))
    index = int(np.abs(axis).argmax())
    if not causes.along_axes(q).any():
        return f"{degrees(float(angle))} about ({', '.join(brief(part, 2) for part in axis)})"
    return f"{MINUS if axis[index] < 0 and angle < math.pi - 1e-6 else ''}{degrees(float(angle))} about {'xyz'[index]}"


def _change(subject: str, change: causes.Change, is_body: bool) -> list[str]:
    # `rest` takes A's coordinates to B's, and the axes themselves are turned the other way.
    parts = [_in_axes(change.named)] if change.named else []
    if change.rest[0] < 1:
        parts.append(
            f"{'mounted at' if is_body else 'turned by'} {turn_text(quaternion.conjugate(change.rest))}"
        )
    return [f"its {subject} {' and '.join(parts)}"] if parts else []


def _slip(slip: causes.Slip) -> list[str]:
    whose = "its" if slip.log == "B" else "A's"
    read = {0: [], 1: [f"{whose} xyzw read as wxyz"], -1: [f"{whose} wxyz read as xyzw"]}[slip.roll]
    return [f"{whose} quaternions conjugated (world to body)", *read] if slip.conjugate else read


def _differences(fit: Fit) -> str:
    """Such as "with its body in FLU instead of FRD, 0.24 s late"."""
    cause, parts = fit.cause, _slip(fit.cause.slip)
    if cause.world.named and cause.world is cause.body:
        parts.append(f"its axes {_in_axes(cause.world.named)}")
    else:
        parts += _change("world", cause.world, False) + _change("body", cause.body, True)
    clauses = [f" with {' and '.join(parts)}"] if parts else [""]
    if fit.delay:
        size, way = abs(fit.delay), "late" if fit.delay > 0 else "early"
        is_other_clock = size > 3600
        clauses.append(
            f"on a clock of its own, {size:,.3f} s {way}"
            if is_other_clock
            else f"{brief(size, 3 if size >= 0.01 else 5)} s {way}"
        )
    return ", ".join(clauses)


def sentence(fit: Fit) -> str:
    if fit.rms is None:
        return "The logs are too short to tell why they differ."
    if fit.finding == "different":
        return (
            "A and B are different motions: no delay or change of axes explains them. "
            f"A fit leaves {degrees(fit.rms)}."
        )
    if fit.finding == "too plain":
        return (
            f"The motion is too short or too plain to tell. A change of axes leaves only {degrees(fit.rms)}, "
            "but different motions of this kind fit as well by chance."
        )
    wild = f", apart from {counted(fit.wild_rows, 'wild row')}" if fit.wild_rows else ""
    drift = "" if fit.drift is None else f", mostly a drift of {degrees(60 * float(length(fit.drift)))}/min"
    if fit.clock_gain:
        percent = float(f"{100 * abs(fit.clock_gain):.1g}")  # the frames take up some of it, so it is rough
        pace = f"{brief(percent, 6)} % {'fast' if fit.clock_gain > 0 else 'slow'}"
        drift = f", mostly because B's clock runs about {pace}"
    remains = f"What remains is {degrees(fit.rms)}{drift}{wild}."
    if doubt := _DOUBTS.get(fit.finding):
        guess = f"B may be A{_differences(fit)}." if fit.is_correction else "As they are, A and B agree."
        return f"{doubt} {guess} {remains}"
    if not fit.is_correction:
        return f"B is the same motion as A, in the same axes and on the same clock. {remains}"
    doubt = (
        " The motion has too little twist to tell this from its inverse in other frames."
        if fit.may_be_inverted
        else ""
    )
    return f"B is the same motion{_differences(fit)}. {remains}{doubt}"


def remark(fit: Fit) -> str:
    """What else would give the very same numbers."""
    cause = fit.cause
    if not fit.is_correction:
        return ""
    if cause.world.named and cause.world is cause.body:
        old, new = cause.world.named
        opposite = axes.letters(new).translate(str.maketrans("FBLRUD", "BFRLDU"))
        return f"Axes {_in_axes((old, opposite))} would give the same numbers."
    if cause.slip.cost and cause.cost > cause.slip.cost:
        return (
            "The slip could as well be the other log's. The world and the body would then have other changes."
        )
    if cause.world.named or cause.body.named:
        return "Other pairs of axes differ in the same way. If these names are wrong, say which axes A has."
    if cause.slip.roll and cause.cost < 1.2:
        reverse = "wxyz were read as xyzw" if cause.slip.roll > 0 else "xyzw were read as wxyz"
        return f"It would be the same if A's {reverse}."
    return ""


def _rotation(q: Quaternions) -> str:
    return (
        f"R.from_quat([{', '.join(f'{round(part, 6):z.6g}' for part in np.roll(rotation.positive(q), -1))}])"
    )


def code_line(fit: Fit) -> str:
    """Python that takes B's times t and rotations b to A's, with R for SciPy's Rotation, and np for numpy."""
    cause, slip = fit.cause, fit.cause.slip

    def rolled(text: str, by: int) -> str:
        return f"R.from_quat(np.roll({text}.as_quat(), {by}, axis=-1))" if by else text

    text = rolled("b", slip.roll) + (".inv()" if slip.conjugate else "") if slip.log == "B" else "b"
    left, right = (
        [] if abs(q[0]) == 1 else [_rotation(quaternion.conjugate(q))] for q in (cause.left, cause.right)
    )
    text = " * ".join([*left, text, *right])
    if slip.log == "A":
        text = rolled(f"({text}){'.inv()' if slip.conjugate else ''}", -slip.roll)
    if not fit.delay:
        return f"b = {text}"
    return f"t, b = t {'-' if fit.delay > 0 else '+'} {round(abs(fit.delay), 5)!r}, {text}"
