"""Damaged input gives a result or a refusal in one line, never another error or a warning.

QUATLAB_FUZZ_SECONDS makes each test go on for that long, and QUATLAB_FUZZ_SEED starts it elsewhere.
"""

import json
import os
import random
import re
import time
from itertools import count

import numpy as np
import pytest

from app.core import rotation
from app.files import opening
from app.files.assets import ASSETS
from app.files.logs.choices import Choices
from app.files.scenes import lessons, scene_file
from app.files.text import calculator, comparison_text, expression, typed_rotation
from app.files.work import completed
from app.scene import logs, recordings
from app.scene.logs import comparison
from app.scene.model import Scene
from app.scene.recording import Recording
from tests.files.logs.test_gltf import KEYS, gltf
from tests.files.logs.test_tables import PLACED, UNPLACED
from tests.samples import written

SECONDS = float(os.environ.get("QUATLAB_FUZZ_SECONDS", 0))
SEED = int(os.environ.get("QUATLAB_FUZZ_SEED", 0))

SCRAPS = [*"0159.,;:=+-*/^()[]{}<>\"'#%$&_|\\ \t\r\n\0eijkwxyz°²½√−ıİſ٣１\u2028\ud800😀"]
SCRAPS += re.split(
    " ", "nan inf 1e308 1e-320 1e99 -0 99999999999999999999 12:30:59 2024-02-30 deg pi exp log ns"
)
COMMANDS = re.split(
    " ",
    r"\left( \right) \middle| \frac \sqrt[ \binom \overbrace \hat \text{ \color{ \hspace{9em} \rule \Huge \\ "
    r"\begin{pmatrix} \end{pmatrix} \begin{array}{c|} \def\a \a \tag{ \sum \not \over \boxed \phantom $$ \[ \] \( \)",
)
VALUES = [
    None,
    True,
    "",
    "a" * 300,
    "\ud800",
    [],
    {},
    [[]],
    -1,
    0,
    1,
    2,
    3,
    255,
    5121,
    5123,
    5125,
    2**31,
    2**64,
]
VALUES += [0.5, -0.0, 1e-300, 1e9, 1e308, 10**350, [0, 0, 0], [0, 0, 0, 0], "VEC3", "CUBICSPLINE", "cubic"]
ROTATIONS = [
    "(1+i)/√2 * exp(pi/4 k)^-2",
    r"$\frac{1}{\sqrt{2}}\left(1+\mathbf{k}\right)$",
    "tanh(2ı i) / log(1+j) + inv(conj(k))",
    "Rx(90°) * Ry(pi/2)",
    "90° about the z axis",
    "axis: 0 0 1, angle: 90",
    "orientation: {x: 0, y: 0, z: 0.6, w: 0.8}",
    "roll=1 pitch=2 yaw=3 # radians",
    "euler ZYX 10, 20, 30",
    "rotvec (0,1 0,2 0,3)",
    "array([[0, -1, 0], [1, 0, 0], [0, 0, 1]], dtype=float)",
    "1 0 0 5; 0 1 0 6; 0 0 1 7; 0 0 0 1",
    "in Quaternion [0, 0, 0.6, 0.8]",
]
CHOICES = [Choices()] * 4 + [Choices(columns="wxyz"), Choices(columns="t,e1,e2,e3"), Choices(track="q")]


def damaged_text(chance, text, scraps=SCRAPS):
    for _ in range(chance.choice((1, 1, 2, 4, 8))):
        start = chance.randrange(len(text) + 1)
        end = start + chance.choice((0, 0, 1, 1, 3, 20))
        scrap = chance.choice(scraps)
        if chance.random() < 0.1:
            text = text.replace(text[start : start + 1] or " ", scrap)[:100_000]
        elif chance.random() < 0.2:
            text = re.sub(r"-?\d[\d.]*", lambda _, scrap=scrap: scrap, text[:start], count=1) + text[start:]
        else:
            middle = chance.choice(("", scrap, scrap, scrap * chance.choice((3, 40)), text[start:end] * 4))
            text = text[:start] + middle + text[end:]
    return text


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


def damaged_json(chance, data):
    root = json.loads(data)
    for _ in range(chance.choice((1, 1, 2, 4))):
        found = list(places(root))
        (holder, key), (donor, other) = chance.choice(found), chance.choice(found)
        if chance.random() < 0.15:
            del holder[key]
        elif isinstance(holder[key], str) and chance.random() < 0.7:
            holder[key] = damaged_text(chance, holder[key], ["AAAA", "////", "f4B/", *SCRAPS[:9]])
        else:
            holder[key] = json.loads(json.dumps(chance.choice([donor[other]] * 5 + VALUES)))
    return json.dumps(root).encode()


def damaged_bytes(chance, data):
    data = bytearray(data)
    for _ in range(chance.choice((1, 4, 30))):
        data[chance.randrange(chance.choice((24, len(data))))] = chance.choice(
            (0, 255, chance.randrange(256))
        )
    return bytes(data[: chance.choice((len(data), len(data), chance.randrange(len(data))))])


def fuzz(runs, make, read):
    chance, end = random.Random(SEED), time.monotonic() + SECONDS
    for run in count():
        if run >= runs and time.monotonic() >= end:
            print(f"{run:,} inputs")
            return
        given, refusal = make(chance), ""
        try:
            read(given)
        except ValueError as error:
            refusal = str(error)
        except Exception as error:
            error.add_note(f"The input was {given!r}")
            raise
        assert len(refusal) < 2000, given
        assert not re.search(
            r"codec|broadcast|reshape|literal for|zero-size|empty seq|unpack \(|zip\(", refusal
        ), given


@pytest.fixture
def read_file(tmp_path):
    def read(name, data, choices=CHOICES[0]):
        scene = completed(opening.read(opening.Source(written(tmp_path / name, data)), choices)).scene
        if recording := scene.route.recording:
            assert np.allclose(np.linalg.norm(recording.keys, axis=-1), 1), data
            assert (np.diff(recording.times) > 0).all(), data
        scene_file.decoded(scene_file.encoded(scene))

    return read


def test_typed_rotations():
    def read(text):
        assert np.linalg.norm(typed_rotation.read(text).quaternion) == pytest.approx(1), text

    fuzz(500, lambda chance: damaged_text(chance, chance.choice(ROTATIONS)), read)


def test_expressions():
    def read(text):
        assert np.isfinite(expression.complex_quaternion(text)).all(), text

    fuzz(500, lambda chance: damaged_text(chance, chance.choice(ROTATIONS[:3])), read)


def test_calculations():
    texts = [
        "p = 1+2i+3j+4k; q₁ = Rz(30°)^-1 # a turn\np q₁* - |p| sqrt(q₁)/√2",
        "v = rotate(1+K, (1, 2, 3))\nangle(turn(v, i), slerp(i, j, 1/3)) + dot(v, cross(v, j))^0,5",
        *ROTATIONS[:4],
    ]

    def read(text):
        for line in calculator.calculate(text):
            assert text[line.place.start : line.place.stop] if line.error else np.isfinite(line.value).all()

    fuzz(500, lambda chance: damaged_text(chance, chance.choice(texts)), read)


def test_tables(read_file):
    tables = list((PLACED | UNPLACED).values())

    def make(chance):
        text = damaged_text(chance, chance.choice(tables))
        return text.encode(chance.choice(("utf-8", "utf-8", "utf-16")), "replace"), chance.choice(CHOICES)

    fuzz(80, make, lambda given: read_file("log.csv", *given))


def test_gltf(read_file):
    binary = (ASSETS / "samples" / "Travelling cube.glb").read_bytes()
    sparse = json.loads(gltf([0, 1], KEYS)[0])
    parts = {
        "indices": {"bufferView": 0, "componentType": 5121},
        "values": {"bufferView": 0, "byteOffset": 8},
    }
    sparse["accessors"][1]["sparse"] = {"count": 1, **parts}
    sparse["bufferViews"][0]["byteStride"] = 0
    texts = [
        json.dumps(sparse),
        gltf([0, 1], KEYS, "STEP", kind="<i2")[0],
        gltf([0, 1], KEYS.repeat(3, axis=0), "CUBICSPLINE")[0],
    ]

    def make(chance):
        if chance.random() < 0.3:
            return damaged_bytes(chance, binary)
        return damaged_json(chance, chance.choice(texts))

    fuzz(200, make, lambda data: read_file("turn.gltf", data))


def test_scenes(read_file):
    recorded = recordings.opened(Scene(), Recording("log", np.array([0.0, 1.0]), KEYS))
    texts = [
        scene_file.encoded(Scene()),
        scene_file.encoded(recorded),
        lessons.shipped()["slerp"].read_bytes(),
    ]

    def make(chance):
        return (damaged_bytes if chance.random() < 0.1 else damaged_json)(chance, chance.choice(texts))

    fuzz(80, make, lambda data: read_file("scene.quatlab", data))


def test_comparisons():
    """Any two logs that can be opened can be compared, however few, still, wild or far apart their rows."""

    def log(chance):
        rng, rows = np.random.default_rng(chance.getrandbits(32)), chance.choice([1, 2, 3, 4, 5, 9, 40])
        steps = chance.choice([1e-6, 0.01, 1, 1e3]) * chance.choice(
            [np.ones(rows), rng.lognormal(2, 1, rows)]
        )
        turns = chance.choice([0, 1e-9, 0.05, 3]) * rng.normal(size=(rows, 3)) * rng.integers(0, 2, 3)
        keys = rotation.from_rotation_vector(turns.cumsum(axis=0))
        clock = chance.choice([0, 0, 10**9, 17 * 10**17])
        return Recording("log", steps.cumsum() - steps[0], keys, clock_start_ns=clock)

    def make(chance):
        first = log(chance)
        return first, chance.choice([first, first.changed(keys=np.roll(first.keys, 1, axis=1)), log(chance)])

    def read(pair):
        scene = logs.with_second(recordings.opened(Scene(), pair[0]), pair[1])
        try:
            result = completed(comparison.compared(scene))
            text = comparison_text.of_logs(result) + json.dumps(comparison_text.fields_of_logs(result))
        except ValueError as error:
            raise AssertionError("two logs were refused") from error
        assert not re.search(r"\b(nan|inf|NaN|Infinity)\b", text), text

    fuzz(40, make, read)
