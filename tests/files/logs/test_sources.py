"""The formats that are no plain table."""

import io
import json
import struct
import zipfile
from functools import reduce
from operator import xor

import numpy as np
import pytest
import yaml
from scipy.spatial.transform import Rotation

from tests.files.logs.test_gltf import gltf, opened
from tests.files.logs.test_producers import OTHER, POSES, TURNS, WXYZ, ZYX, T
from tests.files.logs.test_tables import table
from tests.samples import S, about_z, close, same_rotation

XYZW, PLACES = TURNS.as_quat(), POSES[:, :3, 3]
NAMED = [dict(zip("wxyz", q, strict=True)) for q in WXYZ.tolist()]
CELLS = [["A title"], ["time", *"wxyz"], *np.column_stack([T, WXYZ]).tolist()]


def zipped(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return file.getvalue()


def xlsx(rows, more=""):
    def cell(value, place):
        text = f't="inlineStr"><is><t>{value}</t></is>' if isinstance(value, str) else f"><v>{value}</v>"
        return f'<c r="{place}" {text}</c>'

    body = "".join(
        f'<row r="{r}">{"".join(cell(v, f"{c}{r}") for c, v in zip("ABCDE", row, strict=False))}</row>'
        for r, row in enumerate(rows, 1)
    )
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = '<Relationships><Relationship Id="a" Type="%s" Target="%s"/></Relationships>'
    return zipped(
        {
            "_rels/.rels": link % (f"{kind}/officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml": f'<workbook xmlns:r="{kind}"><sheets><sheet name="S" r:id="a"/></sheets></workbook>',
            "xl/_rels/workbook.xml.rels": link % (f"{kind}/worksheet", "worksheets/sheet1.xml"),
            "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{body}{more}</sheetData></worksheet>",
        }
    )


def ods(sheets, repeats=1):
    def cell(value):
        kind = "string-value" if isinstance(value, str) else "value"
        return f'<table:table-cell office:{kind}="{value}"></table:table-cell>'

    start = f'<table:table-row table:number-rows-repeated="{repeats}">'
    body = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"{start}{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    mime = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mime, "META-INF/manifest.xml": "<a/>", "content.xml": f"<a>{body}</a>"})


def saved(save, *arrays, **named):
    save(file := io.BytesIO(), *arrays, **named)
    return file.getvalue()


def ulog(padding=1, keys=WXYZ):
    def message(kind, data):
        return struct.pack("<Hc", len(data), kind) + data

    topics = {b"estimator_attitude": OTHER, b"vehicle_attitude": keys}
    data = b"ULog\1\x12\x35\1" + bytes(8)
    data += b"".join(
        message(b"F", b"%s:uint64_t timestamp;float[4] q;uint8_t[%d] n;" % (n, padding)) for n in topics
    )
    for number, (name, rows) in enumerate(topics.items()):
        data += message(b"A", struct.pack("<BH", 0, number) + name)
        data += b"".join(
            message(b"D", struct.pack("<HQ4fx", number, 100_000 * n, *q)) for n, q in enumerate(rows)
        )
    return data


def stacked(matrices, label):
    return "".join(label.format(n=n, t=T[n]) + table("", m, delimiter=" ") for n, m in enumerate(matrices))


SENTENCES = ["VNYPR,{:+.5f},{:+.5f},{:+.5f}".format(*row) for row in ZYX]
BVH = (
    "HIERARCHY\nROOT Hips\n{\nOFFSET 0 0 0\nCHANNELS 3 Yrotation Xrotation Zrotation\nJOINT Arm\n{\n"
    "CHANNELS 3 Zrotation Yrotation Xrotation\n}\n}\nMOTION\nFrames: 40\nFrame Time: .1\n"
) + table("", TURNS.as_euler("YXZ", degrees=True), 0 * ZYX, delimiter=" ")
TIMED = {
    "a.xlsx": xlsx(CELLS),
    "a.ods": ods({"Notes": [["hello"]], "Data": CELLS}),
    "a.npz": saved(np.savez_compressed, timestamps=T, poses=POSES, focal=500.0),
    "tum.npy": saved(np.save, np.column_stack([T, PLACES, XYZW])),
    "nested.json": json.dumps({"a": {"rows": [{"t": t, "q": q} for t, q in zip(T, NAMED, strict=True)]}}),
    "columns.json": json.dumps({"time": T.tolist(), "quat_xyzw": XYZW.tolist()}, indent=1),
    "list.yaml": yaml.safe_dump({"poses": [{"t": n / 10, "rotation": q} for n, q in enumerate(NAMED)]}),
    "echo.txt": "".join(
        yaml.safe_dump(
            {"header": {"stamp": {"sec": 9 + n // 10, "nanosec": n % 10 * 10**8}}, "orientation": q},
            sort_keys=False,
        )
        + "---\n"
        for n, q in enumerate(NAMED)
    ),
    "px4 echo.txt": "---\n".join(
        yaml.safe_dump({"timestamp": n * 10**5, "timestamp_sample": 0, "q": q})
        for n, q in enumerate(WXYZ.tolist())
    ),
    "ins.txt": "".join(
        f"$VNINE,{t},2048,82A6,{line[6:]},1,2,3*XX\n" for t, line in zip(T, SENTENCES, strict=True)
    ),
    "timed.txt": stacked(POSES[:, :3], "{t}\n"),
    "a.bvh": BVH,
    "a.ulg": ulog(),
}
UNTIMED = {
    "a.npy": saved(np.save, np.asfortranarray(TURNS.as_matrix(), ">f4")),
    "nerf.json": json.dumps({"frames": [{"file": "a.png", "transform_matrix": m} for m in POSES.tolist()]}),
    "by columns.json": json.dumps([{"transform": m} for m in POSES.swapaxes(1, 2).reshape(40, 16).tolist()]),
    "open3d.json": json.dumps(
        {
            "parameters": [
                {"extrinsic": m.T.ravel().tolist(), "intrinsic_matrix": [1] * 9} for m in np.linalg.inv(POSES)
            ]
        }
    ),
    "w2c.json": json.dumps([{"w2c": m} for m in np.linalg.inv(POSES).tolist()]),
    "labelled.log": stacked(POSES, "{n} {n} 40\n"),
    "bare.txt": stacked(TURNS.as_matrix(), ""),
    "a.g2o": table("", ["VERTEX_SE3:QUAT"] * 40, range(40), PLACES, XYZW, delimiter=" ") + "FIX 0\n",
    "images.txt": "".join(
        f"{n} {' '.join(map(str, q))} 1 0 0 1 {n}.jpg\n{'1.5 2.5 -1 ' * (n % 5)}\n"
        for n, q in enumerate(WXYZ * (1, -1, -1, -1))
    ),
    "vn.txt": "".join(f"${line}*{reduce(xor, line.encode()):02X}\n" for line in SENTENCES)
    + "$VNYPR,1,2,3*00\n",
}
FILES = {name: data if isinstance(data, bytes) else data.encode() for name, data in (TIMED | UNTIMED).items()}


def read(path, data=None, **choices):
    return opened(path, data, **choices).route.recording


@pytest.mark.parametrize("name", FILES)
def test_each_format_gives_the_same_motion(tmp_path, name):
    recording = read(tmp_path / name, FILES[name])
    same_rotation(recording.keys, WXYZ, 1e-6)
    close(recording.times, T if name in TIMED else T / 3, 1e-6)
    if name in (
        "a.npz",
        "tum.npy",
        "nerf.json",
        "by columns.json",
        "open3d.json",
        "w2c.json",
        "labelled.log",
        "a.g2o",
    ):
        close(recording.positions, PLACES)


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_is_read_or_refused_in_a_sentence(tmp_path, name):
    data, chance = FILES[name], np.random.default_rng(1)
    for place in chance.integers(1, len(data), 6).tolist():
        for damaged in (data[:place], data[: place // 9] + b"[9" + data[place // 9 + 2 :]):
            try:
                outcome = f"Read {read(tmp_path / name, damaged).name}"
            except ValueError as refusal:
                outcome = str(refusal)
            assert outcome.startswith(("Read", f"Cannot open {name}: it", f"Cannot open {name}: one"))


def test_a_camera_of_colmap_is_placed_in_the_world(tmp_path):
    recording = read(tmp_path / "images.txt", b"1 0.8 0 0 0.6 1 0 0 1 a.png\n\n")
    close(np.append(recording.keys, recording.positions), [0.8, 0, 0, -0.6, -0.28, 0.96, 0])


@pytest.mark.parametrize(("names", "is_noted"), [(("9.png", "10.png"), False), (("2.png", "1.png"), True)])
def test_images_that_are_out_of_order_are_noted(tmp_path, names, is_noted):
    text = "".join(f"1 1 0 0 0 0 0 0 1 {name}\n\n" for name in names)
    assert ("order" in read(tmp_path / "images.txt", text.encode()).notes[0]) == is_noted


def test_tracks_go_by_the_files_own_names(tmp_path):
    close(read(tmp_path / "a.bvh", FILES["a.bvh"], track="arm").keys, [[1, 0, 0, 0]] * 40)
    close(read(tmp_path / "a.ulg", FILES["a.ulg"], track="estimator_attitude").keys, OTHER, 1e-6)
    with pytest.raises(ValueError, match="only Hips, Arm"):
        read(tmp_path / "a.bvh", track="Tail")


def test_a_rig_opens_on_what_moves_and_stands_upright(tmp_path):
    root = json.loads(gltf([0, 1], [[1, 0, 0, 0], [S, 0, S, 0]])[0])
    root["nodes"] = [{"name": "Lid"}, {"name": "Root", "children": [0]}]
    root["accessors"] += [{"count": 1.0, "type": "SCALAR"}, root["accessors"][1] | {"count": 1}]
    root["animations"][1]["samplers"].append({"input": 2, "output": 3})
    root["animations"][1]["channels"].insert(0, {"sampler": 1, "target": {"node": 1, "path": "rotation"}})
    close(read(path := tmp_path / "a.gltf", json.dumps(root).encode()).keys[1], [S, 0, S, 0], 1e-6)
    assert len(read(path, track="Root").keys) == 1
    close(read(path, up="auto").keys[1], about_z(90), 1e-6)
    root["nodes"][1]["rotation"] = Rotation.from_euler("x", -90, degrees=True).as_quat().tolist()
    close(read(path, json.dumps(root).encode(), up="auto").keys[1], [S, 0, S, 0], 1e-6)


COSTLY = {
    "far.xlsx": (lambda: xlsx(CELLS, '<row r="999999"><c r="XFD999999"><v>1</v></c></row>'), "span"),
    "repeated.ods": (lambda: ods({"A": CELLS}, 10**6), "span"),
    "packed.npz": (lambda: zipped({"a.npy": bytes(30_000_000)}), "unpacks to 30 MB"),
    "vast.npy": (lambda: FILES["a.npy"].replace(b"(40, 3, 3), }      ", b"(40000000, 3, 3), }"), "claims"),
    "pickled.npy": (lambda: saved(np.save, np.array([{}])), "never loaded"),
    "wide.ulg": (lambda: ulog(10**9), "holds no rotation"),
    "old.xls": (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "save it as a plain .xlsx"),
    "chunk.mcap": (lambda: b"\x89MCAP0\r\n" + struct.pack("<B4Q", 6, 40, 0, 0, 10**12), "unpacks"),
    "deep.json": (lambda: b'{"a":' * 100_000, "nested too deeply"),
    "deep.yaml": (lambda: b"[" * 500 + b"]" * 500, "nested too deeply"),
    "aliases.yaml": (
        lambda: "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(99)).encode(),
        "holds no rotation",
    ),
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_small_file_that_would_cost_much_is_refused(tmp_path, name):
    content, cause = COSTLY[name]
    with pytest.raises(ValueError, match=cause):
        read(tmp_path / name, content())
