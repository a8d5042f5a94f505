"""Small inputs that could cost a great deal are read, or refused in a sentence, within fixed means."""

import base64
import json

import numpy as np
import pytest

from app.files import input_file, json_text
from app.files.logs.gltf_in import Gltf
from app.files.text import typed_rotation
from tests.caps import capped

READ = """
from pathlib import Path
from app.files import opening, work
from app.files.logs.choices import Choices
try:
    scene = work.completed(opening.read(opening.Source(Path(sys.argv[1])), Choices())).scene
    print("Read", len(scene.route.recording.times), "rows")
except ValueError as error:
    print(error)
"""


def rows(before="", after="", count=20):
    return "".join(f"{before}{n},1,0,0,0{after}\n" for n in range(count))


def letters(number):
    return "".join("bdfghlmn"[int(digit)] for digit in f"{number:o}")


def wide(names, cells="1,0,0,0", lines=1):
    count = len(names) // len(cells.split(","))
    return (",".join(names) + "\n") * lines + (",".join([cells] * count) + "\n") * 5


HEADER, ALL, NONE = "t,w,x,y,z\n", "Read 20 rows", "holds no rotation"
LABELS = " ".join(f"{letters(n)}=1" for n in range(4000))
TABLES = {
    "leading blanks": (lambda: HEADER + rows(" " * 20_000), ALL),
    "long digits": (lambda: HEADER + rows(after="," + "1" * 40_000 + "x"), ALL),
    "blanks after a clock": (lambda: HEADER + rows(after=",1:00" + " " * 40_000 + "x"), ALL),
    "open brackets": (lambda: (HEADER + rows()).replace(",", " ") + "a (" * 50_000, ALL),
    "a word like a rate": (lambda: "# " + "freq" * 100_000 + "\nw,x,y,z\n" + "1,0,0,0\n" * 20, ALL),
    "a long title of a vector": (
        lambda: "t;q" + "." * 100_000 + "a wxyz\n" + "".join(f"{n};[1, 0, 0, 0]\n" for n in range(20)),
        ALL,
    ),
    "many words above": (lambda: ("a," * 4000 + "\n") * 100 + HEADER + rows(count=2000), "Read 2000 rows"),
    "brackets in names": (lambda: wide(["(" + " " * 190 + "a"] * 4000), "does not say"),
    "wordy names": (lambda: wide([f"{'w x y z 1 ' * 19}{n}" for n in range(4000)]), "80,000 words"),
    "many header lines": (lambda: wide([f"a{n} x" for n in range(4000)], lines=30), "does not say"),
    "many quaternions and angles": (
        lambda: wide(
            [
                f"{letters(n)} {p}"
                for n in range(700)
                for p in ("q0", "q1", "q2", "q3", "roll", "pitch", "yaw")
            ],
            "1,0,0,0,1,2,3",
        ),
        "Read 5 rows",
    ),
    "wide labels, then scraps": (
        lambda: f"w=1 x=0 y=0 z=0 {LABELS}\n" * 20 + "\n" * 2000 + "z=1\n" * 50_000,
        ALL,
    ),
    "endless labels": (
        lambda: "".join(f"{letters(n)}=[{'1,' * 190}1] " for n in range(2400)),
        "5,000 labelled",
    ),
}


def gltf(times=None, values=None, channels=1, path="rotation", name="Turn", padding=0, stride=0, place=0.0):
    data = np.array([0, 1, 0, 0, 0, 1, 0, 0, 1, 0, *[place] * 6], "<f4").tobytes() + bytes(padding)
    uri = "data:application/octet-stream;base64," + base64.b64encode(data).decode()
    others = [{"sampler": int(path != "rotation"), "target": {"node": 0, "path": path}}] * (channels - 1)
    animation = {
        "name": name,
        "samplers": [{"input": 0, "output": 1}, {"input": 0, "output": 2}],
        "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}, *others],
    }
    root = {
        "asset": {"version": "2.0"},
        "nodes": [{}],
        "animations": [animation],
        "accessors": [
            {"type": "SCALAR"} | (times or {"bufferView": 0, "count": 2}),
            {"type": "VEC4"} | (values or {"bufferView": 0, "byteOffset": 8, "count": 2}),
            {"type": "VEC3", "bufferView": 0, "byteOffset": 40, "count": 2},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": len(data), "byteStride": stride}],
        "buffers": [{"uri": uri}],
    }
    return json.dumps(root)


VAST = {"count": 20_000_000}
SPARSE = VAST | {"sparse": VAST | {"indices": {"componentType": 5125}, "values": {}}}
PACKED = {"bufferView": 0, "count": 8_000_000}
ANIMATIONS = {
    "keys of zeros": (lambda: gltf(VAST, VAST), "claims 20,000,000 keys"),
    "values of zeros": (lambda: gltf(values=VAST), "2 times but 20000000 values"),
    "sparse zeros": (lambda: gltf(SPARSE, SPARSE), "claims 20,000,000 keys"),
    "keys beyond the buffer": (lambda: gltf(*[VAST | {"bufferView": 0}] * 2), "cut short"),
    "one key too many": (
        lambda: gltf({"count": 20_000_001}),
        "20,000,001 values, and the limit is 20,000,000",
    ),
    "overlapping keys": (lambda: gltf(PACKED, PACKED, padding=8_000_000, stride=1), "only 1 apart"),
    "times of one byte": (
        lambda: gltf(PACKED | {"componentType": 5121}, {"count": 8_000_000}, padding=8_000_000),
        "claims 8,000,000 keys",
    ),
    "shared accessors": (
        lambda: gltf(channels=5000, path="translation", padding=1_000_000, place=np.nan),
        "Read 2 rows",
    ),
    "tracks of one name": (lambda: gltf(channels=10_000, name="n" * 100_000), "Read 2 rows"),
}
FILES = {f"{name}.csv": case for name, case in TABLES.items()}
FILES |= {f"{name}.gltf": case for name, case in ANIMATIONS.items()}


@pytest.mark.parametrize("name", FILES)
def test_a_costly_file_is_read_or_refused_within_the_caps(tmp_path, name):
    content, outcome = FILES[name]
    (tmp_path / name).write_text(content(), encoding="utf-8")
    assert outcome in capped(READ, tmp_path / name)


def test_typed_text_of_the_greatest_length_stays_within_the_caps():
    program = r"""
from app.files.text import typed_rotation
for first, second in ("1 ", "( ", "()", "½ ", "a.", "i1", "#a", "{}", (r"\frac{", "}"), ("1x1", " "), ("w:", " ")):
    try:
        typed_rotation.read(first * (1990 // len(first)) + second * 1990 + "?")
    except ValueError:
        print("refused")
"""
    assert capped(program).count("refused") == 11


@pytest.mark.parametrize(
    ("size", "figures"),
    [
        (2_000_001, "2,000,001 bytes, and the limit is 2,000,000 bytes"),
        (3_000_000, "3 MB, and the limit is 2 MB"),
    ],
)
def test_a_size_is_told_apart_from_its_limit(tmp_path, size, figures):
    (path := tmp_path / "large").write_bytes(bytes(size))
    with pytest.raises(ValueError, match=figures), input_file.opened(path, 2_000_000):
        pass


def test_a_refusal_names_its_true_cause():
    with pytest.raises(ValueError, match="spelt out"):
        typed_rotation.read("½ " * 1000)
    with pytest.raises(ValueError, match="more than 400 digits"):
        json_text.parsed(b"1" * 5000)


def test_only_buffers_inside_the_folder_are_listed(tmp_path):
    root = json.loads(gltf())
    uris = ("a%20b.bin", "a b.bin", "in/c.bin", "../d.bin", "file:e.bin", "f\0.bin", "\ud800")
    root["buffers"] += [{}, *({"uri": uri} for uri in uris)]
    found = Gltf(json.dumps(root).encode(), tmp_path).buffer_files
    assert found == [tmp_path.resolve() / "a b.bin", tmp_path.resolve() / "in" / "c.bin"]
