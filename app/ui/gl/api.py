"""PyOpenGL's plain functions, as in C. Its usual wrappers round them take a quarter of a second to import."""

import ctypes
from collections.abc import Callable
from importlib import import_module
from types import SimpleNamespace
from typing import Any

import numpy as np

_VERSIONS = ("1_0", "1_1", "1_2", "1_4", "1_5", "2_0", "3_0", "3_2")

GL: Any = SimpleNamespace()
"""The functions and constants of these versions, by their usual names."""
for _version in _VERSIONS:
    vars(GL).update(vars(import_module(f"OpenGL.raw.GL.VERSION.GL_{_version}")))


def address(memory: Any) -> ctypes.c_void_p:
    """Where an array or an image's pixels begin. The caller keeps them alive."""
    return ctypes.c_void_p(np.frombuffer(memory, np.uint8).ctypes.data)


def generated(generate: Callable[..., None]) -> int:
    """The name of one new object, from a function such as `glGenBuffers`."""
    generate(1, names := (ctypes.c_uint * 1)())
    return int(names[0])


def delete(function: Callable[..., None], *names: int) -> None:
    """Delete objects, with a function such as `glDeleteBuffers`."""
    function(len(names), (ctypes.c_uint * len(names))(*names))
