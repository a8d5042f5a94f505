"""Drawing the body that is turned: the lettered cube, a built-in model or the user's mesh."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QRectF

from app.core import rotation, solids
from app.core.arrays import Matrices, Vectors, cross, dot
from app.scene import models
from app.scene.body import Body
from app.scene.cube import FACES
from app.ui.gl import faces, framebuffer, shapes
from app.ui.gl.api import GL
from app.ui.gl.canvas import SOLID, Canvas, Obstacle
from app.ui.gl.geometry import Solid
from app.ui.gl.layers import on_layer
from app.ui.gl.transform import Transform

CUBE = Body()
_RADIUS = math.sqrt(3)  # that of the cube's corners
_PLAIN = (200, 207, 220)
_NORMALS = np.array([face.outward for face in FACES.values()])
_LETTERS = np.array([face.point(*faces.LETTER_PLACES.T[..., None]) for face in FACES.values()])


class Placed(NamedTuple):
    """A body that has been drawn. The columns of `frame` are its own axes."""

    body: Body
    frame: Matrices
    centre: Vectors


@lru_cache(maxsize=2)
def _model(body: Body) -> tuple[Solid, Vectors]:
    """A model in the body's own axes, and half the sides of the box round it.

    A user's mesh is centred, scaled and lit as flat triangles. A built-in model is lit smoothly.
    """
    own = body.mesh if body.model == "mesh" else None
    mesh = own or models.built_in(body.model)
    vertices = mesh.vertices.astype(float)
    if own:
        vertices, normals = solids.fitted(vertices @ body.from_mesh_axes.T, _RADIUS), 0 * vertices
    else:
        normals = solids.vertex_normals(vertices, mesh.triangles.astype(int))
    colours = np.broadcast_to(_PLAIN if mesh.colours is None else mesh.colours, vertices.shape) / 255
    return Solid(vertices, normals, colours, mesh.triangles), np.maximum(np.abs(vertices).max(axis=0), 0.05)


def _place_letters(canvas: Canvas, frame: Matrices, centre: Vectors, axes: Vectors) -> int:
    """Choose a corner for each visible face's letter that none of the axes through the centre crosses.

    The answer has two bits a face. Labels are kept off the letters.
    """
    eye, into_cube = canvas.projection, np.linalg.inv(frame)
    to_eye = into_cube @ (eye.eye - centre)
    rays = np.vstack([np.eye(3), axes @ into_cube.T])
    exits = rays / np.abs(rays).max(axis=1, keepdims=True)
    exits = exits[(np.trunc(1.0001 * exits) * to_eye).max(axis=1) > 1]  # the others come out behind the cube
    starts, ends = (eye.all_to_pixels(centre + reach * exits @ frame.T) for reach in (1, 3.5))
    visible = np.flatnonzero(_NORMALS @ to_eye > 1 + 0.15 * math.hypot(*to_eye))  # and not just a sliver
    spots = eye.all_to_pixels(centre + _LETTERS[visible] @ frame.T)
    offsets, runs = spots[:, :, None] - starts, ends - starts
    shares = np.clip(dot(offsets, runs) / (dot(runs, runs) + 1e-9), 0, 1)
    room = 0.42 * eye.pixels_per_unit * math.hypot(*frame[:, 0])
    gaps = np.hypot.reduce(offsets - shares[..., None] * runs, axis=-1).min(axis=-1, initial=room)
    corners = gaps.argmax(axis=1)
    for x, y in spots[np.arange(len(visible)), corners].tolist():
        canvas.covered.append(QRectF(x - 0.7 * room, y - 0.7 * room, 1.4 * room, 1.4 * room))
    return int((corners << 2 * visible).sum())


def draw_cube(
    canvas: Canvas,
    transform: Transform,
    pieces: int = 1,
    *,
    doppler: bool = False,
    letter_corners: int = 0,
    mirrored: bool = False,
) -> None:
    """The cube's faces and edges, cut into `pieces` so that they can bend. A `mirrored` one is inside out."""
    faces.bind_texture(canvas.style.theme)
    GL.glEnable(GL.GL_CULL_FACE)
    GL.glCullFace(GL.GL_BACK if mirrored else GL.GL_FRONT)  # the camera flips y
    canvas.draw(
        "face",
        shapes.cube_faces(pieces),
        transform,
        True,
        colour=canvas.rgba("edge"),
        rim=canvas.pixel,
        lift=0.0,
        doppler=float(doppler),
        letter_corners=letter_corners,
    )
    GL.glDisable(GL.GL_CULL_FACE)
    canvas.lines(shapes.cube_edges(pieces), "edge", 2.0, transform)
    framebuffer.flush()  # few vertices, but most of a picture's pixels


@on_layer("body")
def draw(
    canvas: Canvas,
    body: Body,
    q: ArrayLike,
    linear: ArrayLike = 1.0,
    centre: ArrayLike = (0, 0, 0),
    *,
    axes: Sequence[Vectors] | None = None,
    grey: bool = False,
) -> Placed:
    """The cube from −1 to 1, or a model of that size: turned by q, then mapped and moved.

    If `axes` of rotation are given, the cube's letters make way for those, for its own and for the world's.
    A `grey` model is drawn without its colours.
    """
    transform = Transform.turned(q).mapped(linear, centre)
    frame = np.reshape(transform.model, (4, 4))[:3, :3] @ rotation.to_matrix(q)
    volume = float(frame[0] @ cross(frame[1], frame[2]))
    placed, is_flat = Placed(body, frame, np.asarray(centre, dtype=float)), abs(volume) < 1e-12
    if body.model == "cube":
        corners = 0
        if axes is not None and not is_flat:
            lines = np.vstack([np.eye(3), *axes, *(-axis for axis in axes)])
            corners = _place_letters(canvas, frame, placed.centre, lines)
        draw_cube(canvas, transform, letter_corners=corners, mirrored=volume < 0)
        box = frame
    else:
        solid, half_sides = _model(body)
        canvas.draw("solid", solid, transform, True, colour=(1.0, 1.0, 1.0, 1.0), grey=float(grey), lift=0.0)
        box = frame * half_sides
    if not is_flat and not canvas.layer.is_hidden:
        canvas.obstacles.append(Obstacle(np.linalg.inv(box), placed.centre, body.model == "cube"))
    return placed


@on_layer("ghost")
def ghost(
    canvas: Canvas,
    body: Body,
    transform: Transform,
    role: str = "muted",
    width: float = 2.0,
    opacity: float = 1.0,
    *,
    dashed: bool = True,
) -> None:
    """Another pose of a body: the cube's edges, or a model as glass. Draw it after the solids."""
    if body.model == "cube":
        canvas.lines(
            shapes.cube_edges(1),
            role,
            width,
            transform,
            dash=canvas.dashes() if dashed else SOLID,
            opacity=opacity,
        )
    else:
        colour = canvas.rgba(role, 0.3 * opacity)
        canvas.draw("solid", _model(body)[0], transform, False, colour=colour, lift=-0.02)
