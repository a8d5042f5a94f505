"""The animated cube as a .glb."""

import json
import struct
from typing import Any

import numpy as np

from app import __version__
from app.core import logs
from app.core.arrays import Reals
from app.files.logs.samples import Samples
from app.scene.cube import FACES

_FLOAT, _VERTICES = 5126, 34962
_CORNERS = np.array([(-1.0, -1), (1, -1), (1, 1), (-1, -1), (1, 1), (-1, 1)])
_Z_UP = [-(0.5**0.5), 0, 0, 0.5**0.5]  # glTF has y up


def _linear(colour: str) -> list[float]:
    """Convert an sRGB colour "#rrggbb" to the linear RGBA that glTF stores."""
    shown = np.frombuffer(bytes.fromhex(colour[1:]), np.uint8) / 255
    return [
        *np.where(shown < 0.04045, shown / 12.92, ((shown + 0.055) / 1.055) ** 2.4).round(5).tolist(),
        1.0,
    ]


def glb(samples: Samples, *, stepped: bool = False) -> bytes:
    """The bytes of a .glb file in which the cube plays the samples, by slerp or, if `stepped`, in jumps."""
    data = bytearray()
    views: list[Any] = []
    accessors: list[Any] = []

    def add(values: Reals, **view: int) -> int:
        rows = values.astype("<f4").reshape(len(values), -1)
        views.append({"buffer": 0, "byteOffset": len(data), "byteLength": rows.nbytes, **view})
        data.extend(rows.tobytes())
        kind = f"VEC{rows.shape[1]}" if values.ndim > 1 else "SCALAR"
        bounds = {"min": rows.min(axis=0).tolist(), "max": rows.max(axis=0).tolist()}
        accessors.append(
            {
                "bufferView": len(accessors),
                "componentType": _FLOAT,
                "count": len(rows),
                "type": kind,
                **bounds,
            }
        )
        return len(accessors) - 1

    primitives = [
        {
            "attributes": {
                "POSITION": add(face.point(_CORNERS[:, :1], _CORNERS[:, 1:]), target=_VERTICES),
                "NORMAL": add(np.tile(face.outward, (6, 1)), target=_VERTICES),
            },
            "material": index,
        }
        for index, face in enumerate(FACES.values())
    ]
    # Times must start at 0 or later, and still rise as float32.
    times, rows = np.unique((samples.times - min(samples.times.min(), 0)).astype("<f4"), return_index=True)
    keys, clock = samples.quaternions[rows], add(times)
    outputs = {"rotation": np.roll(keys * logs.signs(keys)[0][:, None], -1, axis=-1)}
    if samples.positions is not None:
        outputs["translation"] = samples.positions[rows]
    between = "STEP" if stepped else "LINEAR"
    animation = {
        "name": "QuatLab",
        "samplers": [
            {"input": clock, "output": add(values), "interpolation": between} for values in outputs.values()
        ],
        "channels": [{"sampler": n, "target": {"node": 1, "path": path}} for n, path in enumerate(outputs)],
    }
    root = {
        "asset": {"version": "2.0", "generator": f"QuatLab {__version__}"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": [{"name": "World, z up", "rotation": _Z_UP, "children": [1]}, {"name": "Cube", "mesh": 0}],
        "meshes": [{"name": "Cube", "primitives": primitives}],
        "materials": [
            {
                "name": name,
                "pbrMetallicRoughness": {"baseColorFactor": _linear(face.colour), "metallicFactor": 0},
            }
            for name, face in FACES.items()
        ],
        "animations": [animation],
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{"byteLength": len(data)}],
    }
    text = json.dumps(root).encode()
    text += b" " * (-len(text) % 4)
    body = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN\0") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body
