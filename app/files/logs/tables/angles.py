"""From a table's angles to quaternions, once their unit and their producer's convention are settled."""

import re
from collections.abc import Generator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.core import rotation
from app.core.arrays import Quaternions, Reals, length
from app.files.logs.choices import OF_ANGLES, Ambiguous, Choices
from app.files.logs.tables import producers, witnesses
from app.files.logs.tables.head import Head
from app.files.logs.tables.names import STATED_SEQUENCE, Name
from app.files.logs.tables.plan import ABOUT_AXES, FORMS, NAMED_ANGLES, Plan
from app.files.logs.tables.producers import PRODUCERS, Producer

_NAMES = {"deg": "degrees", "rad": "radians"}
_ROWS_AT_ONCE = 50_000
_BOTH_VECTORS = {"Android": "vector part", "SciPy and OpenCV": "rotation vector"}
_PHONE_SENSORS = re.compile(r"\b(acc|accel\w*|gyro?\w*|mag|magn\w*)[ _.]?x\b")
_VECTOR_NOTE = "It is the axis times sin(θ/2), as Android has it, and w is what makes the length 1."


class _Convention(NamedTuple):
    """All that is needed to turn the numbers of a row into a rotation."""

    form: str
    unit: str
    producer: Producer = PRODUCERS["aircraft"]

    def quaternions(self, values: Reals) -> Quaternions:
        if self.form == "vector part":
            return rotation.from_vector_part(values)
        angles = np.radians(values) if self.unit == "deg" else values
        if self.form == "axis and angle":
            axes = np.where(values[:, :3].any(axis=-1, keepdims=True), values[:, :3], (0, 0, 1))
            return rotation.from_axis_angle(axes, angles[:, 3])
        if self.form == "rotation vector":
            return rotation.from_rotation_vector(angles)
        sequence, about = self.producer.sequence, self.producer.about
        if self.form == NAMED_ANGLES:
            signs = [-1 if name.startswith("-") else 1 for name in about]
            angles = angles[:, [FORMS[NAMED_ANGLES].index(name.lstrip("-")) for name in about]] * signs
        if self.form != "Euler angles":
            if sorted(sequence.lower()) != list("xyz"):
                raise ValueError(f"{self.form} need a sequence of x, y and z, not {sequence[:9]!r}")
            angles = angles[:, ["xyz".index(letter) for letter in sequence.lower()]]
        return rotation.from_euler(sequence, angles)


class Angles:
    """The angles in a table. What is assumed about them is added to `notes`."""

    def __init__(self, head: Head, plan: Plan, choices: Choices, notes: list[str]) -> None:
        self._head, self._plan, self._choices, self._notes = head, plan, choices, notes
        self._sample = head.values[:, [plan.roles[role] for role in FORMS[plan.form]]]
        self.settled: dict[str, str] = {}
        """The unit and convention that they were read with, by the fields of `Choices`."""

    def _of_sample(self, convention: _Convention) -> Quaternions:
        q = convention.quaternions(np.nan_to_num(self._sample))
        return np.where(np.isfinite(self._sample).all(axis=-1, keepdims=True), q, np.nan)

    def _producer(self, unit: str) -> Producer:
        """Whose angles they are: as the user says, or as the file's words and its other columns allow."""
        choices, form = self._choices, self._plan.form
        if choices.sequence:
            return Producer("", sequence=choices.sequence)
        if form == "Euler angles" and (
            stated := STATED_SEQUENCE.search(self._plan.header[self._plan.roles["e1"]])
        ):
            return Producer(
                "", sequence=stated[2].upper() if stated[1].lower() == "in" else stated[2].lower()
            )
        if form not in (NAMED_ANGLES, ABOUT_AXES):
            return PRODUCERS["aircraft"]
        named = choices.producer or producers.marked(self._head)
        if choices.producer or named not in ("", *OF_ANGLES):
            return PRODUCERS[named]
        hint = "" if choices.columns or named else producers.hinted(self._head)
        readings = {key: self._of_sample(_Convention(form, unit, PRODUCERS[key])) for key in OF_ANGLES}
        verdict = witnesses.judged(self._head, readings, accelerometer=bool(hint))
        if named in verdict.fitting:
            return PRODUCERS[named]
        if len(verdict.fitting) == 1:
            return PRODUCERS[verdict.fitting[0]]
        if hint or named or "aircraft" not in verdict.fitting:
            keys = sorted(verdict.fitting, key=lambda key: key != hint)
            raise Ambiguous(
                "does not say which convention its roll, pitch and yaw follow",
                f": add --producer with the one that wrote it ({', '.join(keys)}), or --sequence",
                {PRODUCERS[key].title: replace(choices, producer=key) for key in keys},
            )
        return PRODUCERS["aircraft"]

    def _is_vector_part(self, values: Reals) -> bool:
        """Whether what the header calls a rotation vector is Android's, and not the axis times the angle."""
        if length(values).max() > rotation.LONGEST_VECTOR_PART or self._choices.columns:
            return False
        readings = {form: self._of_sample(_Convention(form, "rad")) for form in _BOTH_VECTORS.values()}
        if len((verdict := witnesses.judged(self._head, readings)).fitting) == 1:
            return verdict.fitting == ["vector part"]
        words = " ".join([producers.text_of(self._head), *self._head.rows[0]]).lower()
        name = " ".join(Name.of(self._plan.header[self._plan.roles["rx"]]).words)
        if self._choices.producer == "android" or producers.ANDROID_VECTOR.search(words):
            return True
        if not re.search(r"rotation ?vec", name) and not _PHONE_SENSORS.search(words):
            return False
        offers = {
            title: replace(self._choices, columns=self._plan.as_form(form).columns)
            for title, form in _BOTH_VECTORS.items()
        }
        android, other = (offer.columns for offer in offers.values())
        raise Ambiguous(
            "does not say whether its rotation vector is the axis times sin(θ/2) or times the angle",
            f": add --columns {android} for Android's, or --columns {other} for SciPy's and OpenCV's",
            offers,
        )

    def _with_unit(self, values: Reals, stated: str) -> _Convention:
        form = self._plan.form
        is_large = np.abs(values[:, 3:] if form == "axis and angle" else values).max() > 2 * np.pi + 0.01
        unit, reason = ("deg", "some exceed 2π") if is_large else ("rad", "none exceeds 2π")
        convention = _Convention(form, stated or unit, self._producer(stated or unit))
        if not stated and not is_large:
            readings = {unit: self._of_sample(convention._replace(unit=unit)) for unit in _NAMES}
            if (verdict := witnesses.judged(self._head, readings)).fitting == ["deg"]:
                unit, reason = "deg", f"{verdict.columns.lower()} show"
            elif convention.producer.angle_unit and verdict.fitting != ["rad"]:
                unit, reason = convention.producer.angle_unit, f"{convention.producer.title} writes them"
        self._notes.append(
            f"Angles are in {_NAMES[stated]}."
            if stated
            else f"Angles were taken as {_NAMES[unit]}, as {reason}; --angle-unit says otherwise."
        )
        return convention._replace(unit=stated or unit)

    def _convention(self, values: Reals, stated: str) -> _Convention:
        form = self._plan.form
        if form == "vector part" or (
            form == "rotation vector" and not stated and self._is_vector_part(values)
        ):
            self._notes.append(_VECTOR_NOTE)
            return _Convention("vector part", "")
        convention = self._with_unit(values, stated)
        producer, self.settled["angle_unit"] = convention.producer, convention.unit
        if form in (NAMED_ANGLES, ABOUT_AXES, "Euler angles"):
            self.settled["sequence"] = producer.sequence
            self.settled["producer"] = next((key for key, each in PRODUCERS.items() if each is producer), "")
        if form == NAMED_ANGLES and producer.about != FORMS[NAMED_ANGLES]:
            self._notes.append(f"They are {producer.title}'s, {producer.formula}; --producer says otherwise.")
        elif form in (NAMED_ANGLES, ABOUT_AXES, "Euler angles"):
            kind = "intrinsic" if producer.sequence.isupper() else "extrinsic"
            self._notes.append(f"They turn in the sequence {producer.sequence} ({kind}).")
        return convention

    def turned(self, values: Reals, stated: list[str]) -> Generator[float, None, Quaternions]:
        """Convert all rows to quaternions, yielding the share that is done. `stated` are the file's units."""
        unit = self._choices.angle_unit or next((unit for unit in stated if unit in _NAMES), "")
        convention = self._convention(values, unit)
        self._notes += witnesses.remarks(self._head, self._of_sample(convention))
        q = np.empty((len(values), 4))
        for start in range(0, len(values), _ROWS_AT_ONCE):
            q[start : start + _ROWS_AT_ONCE] = convention.quaternions(values[start : start + _ROWS_AT_ONCE])
            yield 0.95
        return q
