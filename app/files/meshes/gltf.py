"""The meshes of a glTF 2.0 file, each placed as its nodes say."""

from collections import defaultdict
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias

import numpy as np
from msgspec import Struct, field
from numpy.typing import NDArray

from app.core import rotation
from app.core.arrays import Indices, Reals
from app.files import gltf_data, json_text
from app.files.gltf_data import Accessor, Count, GltfData, fractions, item
from app.files.meshes.surface import UNCOLOURED, Surface, check_counts

_Three: TypeAlias = tuple[float, float, float]
_Four: TypeAlias = tuple[float, float, float, float]

MOST_PARTS = 50_000
_TRIANGLES, _STRIP, _FAN = 4, 5, 6
_COMPRESSIONS = {"draco": "Draco", "meshopt": "meshopt"}


class _Attributes(Struct):
    position: Count | None = field(default=None, name="POSITION")
    colour: Count | None = field(default=None, name="COLOR_0")


class _Primitive(Struct):
    attributes: _Attributes
    indices: Count | None = None
    material: Count | None = None
    mode: int = _TRIANGLES


class _Mesh(Struct):
    primitives: list[_Primitive]


class _Shading(Struct, rename="camel"):
    base_color_factor: _Four | None = None


class _Material(Struct, rename="camel"):
    pbr_metallic_roughness: _Shading = field(default_factory=_Shading)


class _Node(Struct):
    mesh: Count | None = None
    children: list[Count] = []
    matrix: list[float] | None = None
    translation: _Three = (0, 0, 0)
    rotation: _Four = (0, 0, 0, 1)
    scale: _Three = (1, 1, 1)


class _Scene(Struct):
    nodes: list[Count] = []


class _Root(Struct, rename="camel"):
    scene: Count = 0
    scenes: list[_Scene] = []
    nodes: list[_Node] = []
    meshes: list[_Mesh] = []
    materials: list[_Material] = []
    extensions_used: list[str] = []
    extensions_required: list[str] = []


def is_still_mesh(file: BinaryIO) -> bool:
    """Whether a glTF file has meshes, and no animation that turns a node."""
    try:
        root = gltf_data.parsed_json(file)
        channels = (each for animation in root.get("animations", ()) for each in animation["channels"])
        return bool(root.get("meshes")) and not any(each["target"]["path"] == "rotation" for each in channels)
    except (ValueError, LookupError, TypeError, AttributeError):  # reading it as an animation names the fault
        return False


def _local_transforms(nodes: list[_Node]) -> Reals:
    """Each node's 4×4 matrix, from its own axes to its parent's."""
    wxyz = np.roll(np.array([node.rotation for node in nodes], float), 1, axis=-1)
    if not (np.isfinite(lengths := np.linalg.norm(wxyz, axis=-1, keepdims=True)) & (lengths > 0)).all():
        raise ValueError("the rotation of one of its nodes is zero or not finite")
    transforms = np.tile(np.eye(4), (len(nodes), 1, 1))
    turns = rotation.to_matrix(wxyz / lengths)
    transforms[:, :3, :3] = turns * np.array([node.scale for node in nodes])[:, None]
    transforms[:, :3, 3] = [node.translation for node in nodes]
    for transform, node in zip(transforms, nodes, strict=True):
        if node.matrix is not None:
            if len(node.matrix) != 16:
                raise ValueError("the matrix of one of its nodes does not have 16 numbers")
            transform[:] = np.reshape(node.matrix, (4, 4)).T
    return transforms


def _instances(root: _Root) -> dict[int, list[Reals]]:
    """For each mesh that the scene shows, the 4×4 matrices that place it."""
    if not root.nodes:
        return {index: [np.eye(4)] for index in range(len(root.meshes))}
    if root.scenes:
        tops = item(root.scenes, root.scene, "scene").nodes
    else:
        tops = sorted(set(range(len(root.nodes))) - {child for node in root.nodes for child in node.children})
    local, seen, instances = _local_transforms(root.nodes), set(), defaultdict(list)
    waiting: list[tuple[int, Reals]] = list(dict.fromkeys(tops, np.eye(4)).items())
    for index, above in waiting:
        node = item(root.nodes, index, "node")
        if index in seen:
            raise ValueError(f"its node {index} has two parents or is its own ancestor")
        seen.add(index)
        transform = above @ local[index]
        waiting += [(child, transform) for child in node.children]
        if node.mesh is not None:
            instances[node.mesh].append(transform)
    return instances


def _srgb(linear: Reals) -> Reals:
    return np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)


class _Part:
    """A primitive that is made of triangles. Its counts are known before any of its data is read."""

    def __init__(self, data: GltfData, primitive: _Primitive, position: int) -> None:
        self._mode, colour, indices = primitive.mode, primitive.attributes.colour, primitive.indices
        most = 2**40  # the limits are those of the whole mesh
        self.positions = data.accessor(position, ("VEC3",), most)
        self.colours = None if colour is None else data.accessor(colour, ("VEC3", "VEC4"), most)
        self._indices = None if indices is None else data.accessor(indices, ("SCALAR",), most)
        if self.colours and self.colours.count != self.positions.count:
            raise ValueError("one of its parts does not have one colour for each vertex")
        self._corners = (self._indices or self.positions).count
        if self._corners < 3 or (self._mode == _TRIANGLES and self._corners % 3):
            raise ValueError(f"one of its parts has {self._corners:,} corners, which make no whole triangles")
        self.count = self._corners // 3 if self._mode == _TRIANGLES else self._corners - 2

    def triangles(self, data: GltfData) -> Indices:
        corners = data.values(self._indices)[:, 0] if self._indices else np.arange(self._corners)
        if corners.dtype.kind == "f" or corners.min() < 0 or corners.max() >= self.positions.count:
            raise ValueError("one of its faces refers to a vertex that it does not have")
        if self._mode == _TRIANGLES:
            return np.asarray(corners.reshape(-1, 3))
        n = np.arange(self.count)
        places = (n, n + 1 + n % 2, n + 2 - n % 2) if self._mode == _STRIP else (0 * n, n + 1, n + 2)
        return np.asarray(corners[np.column_stack(places)])


def _parts(data: GltfData, root: _Root) -> list[tuple[_Part, _Four | None, Reals]]:
    """Each part with its material's colour and its matrices, once they are known to be within the limits."""
    for word, name in _COMPRESSIONS.items():
        if any(word in extension for extension in root.extensions_required):
            raise ValueError(f"it is compressed with {name}: export it again without")
    if (count := max(len(root.nodes), sum(len(mesh.primitives) for mesh in root.meshes))) > MOST_PARTS:
        raise ValueError(f"it has {count:,} nodes or parts, and the limit is {MOST_PARTS:,}")
    parts = []
    for index, instances in _instances(root).items():
        transforms = np.array(instances)
        for primitive in item(root.meshes, index, "mesh").primitives:
            if primitive.mode in (_TRIANGLES, _STRIP, _FAN) and primitive.attributes.position is not None:
                known = primitive.material is not None
                material = item(root.materials, primitive.material or 0, "material") if known else _Material()
                part = _Part(data, primitive, primitive.attributes.position)
                if part.positions.buffer_view is None and any(
                    "draco" in each for each in root.extensions_used
                ):
                    raise ValueError("it is compressed with Draco: export it again without")
                parts.append((part, material.pbr_metallic_roughness.base_color_factor, transforms))
    if not parts:
        raise ValueError("its scene shows no triangles, and points or lines alone cannot be shown")
    check_counts(triangles=sum(part.count * len(transforms) for part, _, transforms in parts))
    for accessors in ([part.positions for part, *_ in parts], [part.colours for part, *_ in parts]):
        check_counts(vertices=sum({id(each): each.count for each in accessors if each}.values()))
    return parts


def read(file: BinaryIO, folder: Path) -> Surface:
    data = GltfData(file.read(), folder)
    root = json_text.typed(data.json, _Root)
    loaded: dict[int, NDArray[Any]] = {}

    def rows(accessor: Accessor, used: Indices) -> NDArray[Any]:
        if id(accessor) not in loaded:  # many parts may share one
            loaded[id(accessor)] = data.values(accessor)
        return loaded[id(accessor)][used, :3]

    vertices, corners, colours, start, coloured = [], [], [], 0, False
    for part, factor, transforms in _parts(data, root):
        used, triangles = np.unique(part.triangles(data), return_inverse=True)
        points = rows(part.positions, used)
        points = fractions(points) if part.positions.normalized else points.astype(float)
        linear = transforms[:, :3, :3]
        vertices.append((points @ linear.mT + transforms[:, None, :3, 3]).reshape(-1, 3))
        triangles, mirrored = triangles.reshape(-1, 3), np.linalg.det(linear)[:, None, None] < 0
        offsets = start + len(used) * np.arange(len(transforms))[:, None, None]
        corners.append((np.where(mirrored, triangles[:, ::-1], triangles) + offsets).ravel())
        start += len(vertices[-1])
        # White is the factor that leaves a texture as it is, and says nothing of the part's colour.
        tint = np.array(factor[:3] if factor else (1, 1, 1))
        if part.colours or (tint != 1).any():
            colour = _srgb(tint * (fractions(rows(part.colours, used)) if part.colours else 1))
            coloured = True
        else:
            colour = np.full(3, 1.0 if factor else UNCOLOURED)
        colours.append(np.broadcast_to(colour, (len(transforms), len(used), 3)).reshape(-1, 3))

    surface = Surface(
        np.concatenate(vertices), np.concatenate(corners), np.full(sum(map(len, corners)) // 3, 3)
    )
    surface.vertex_colours, surface.inputs = np.concatenate(colours) if coloured else None, data.buffer_files
    if "EXT_mesh_gpu_instancing" in root.extensions_used:
        surface.notes.append("The copies that it makes with EXT_mesh_gpu_instancing are left out.")
    return surface
