"""Shader programs, compiled when first used."""

import ctypes
import struct
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import TypeAlias

from app.ui.gl.api import GL

Uniform: TypeAlias = float | int | tuple[float, ...]

_Matrix = ctypes.c_float * 16
SHADERS = Path(__file__).with_name("shaders")
_SETTERS: dict[int, Callable[..., None]] = {2: GL.glUniform2f, 3: GL.glUniform3f, 4: GL.glUniform4f}


def source(file: str) -> bytes:
    """The source of a shader, as ASCII. Some drivers reject any other character, even in a comment."""
    files = ["place.glsl", file] if file.endswith(".vert") else [file]
    texts = [(SHADERS / each).read_text(encoding="utf-8") for each in files]
    return "\n".join(["#version 330 core", *texts]).encode("ascii", "replace")


def _check(what: str, name: int, status: int, get: Callable[..., None], get_log: Callable[..., None]) -> None:
    """Raise the driver's complaint if a shader has not compiled, or a program has not linked."""
    get(name, status, succeeded := (ctypes.c_int * 1)())
    if not succeeded[0]:
        get_log(name, 4096, None, log := ctypes.create_string_buffer(4096))
        raise RuntimeError(f"{what}: {log.value!r}")


def _compiled(kind: int, file: str) -> int:
    shader: int = GL.glCreateShader(kind)
    texts = (ctypes.c_char_p * 1)(source(file))
    GL.glShaderSource(shader, 1, ctypes.cast(texts, ctypes.POINTER(ctypes.POINTER(ctypes.c_char))), None)
    GL.glCompileShader(shader)
    _check(file, shader, GL.GL_COMPILE_STATUS, GL.glGetShaderiv, GL.glGetShaderInfoLog)
    return shader


class Program:
    """A linked pair of vertex and fragment shaders, which remembers the uniforms it was sent."""

    def __init__(self, name: str) -> None:
        self._id = GL.glCreateProgram()
        GL.glAttachShader(self._id, _compiled(GL.GL_VERTEX_SHADER, f"{name}.vert"))
        GL.glAttachShader(self._id, _compiled(GL.GL_FRAGMENT_SHADER, f"{name}.frag"))
        GL.glLinkProgram(self._id)
        _check(name, self._id, GL.GL_LINK_STATUS, GL.glGetProgramiv, GL.glGetProgramInfoLog)
        self._locations: dict[str, int] = {}
        self._groups: dict[int, Mapping[str, Uniform]] = {}
        self._values: dict[str, Uniform] = {}

    def use(self, *groups: Mapping[str, Uniform]) -> None:
        """Select the program and send the uniforms that have changed. Sixteen numbers are a matrix by rows."""
        GL.glUseProgram(self._id)
        for place, group in enumerate(groups):
            if self._groups.get(place) != group:
                self._groups[place] = group
                self._send(group)

    def _send(self, uniforms: Mapping[str, Uniform]) -> None:
        for name, value in uniforms.items():
            if self._values.get(name) == value:
                continue
            self._values[name] = value
            if name not in self._locations:
                self._locations[name] = GL.glGetUniformLocation(self._id, name.encode())
            location = self._locations[name]
            if isinstance(value, int):
                GL.glUniform1i(location, value)
            elif isinstance(value, float):
                GL.glUniform1f(location, value)
            elif len(value) == 16:
                GL.glUniformMatrix4fv(location, 1, True, _Matrix.from_buffer_copy(struct.pack("16f", *value)))
            else:
                _SETTERS[len(value)](location, *value)


program = cache(Program)
