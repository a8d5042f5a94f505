"""Inputs and comparisons that many tests share."""

import os
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

ONE, QI, QJ, QK = np.eye(4)
S = np.sqrt(0.5)


def close(actual, expected, tolerance=1e-12):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance, equal_nan=False)


def same_rotation(actual, expected, tolerance=1e-12):
    actual, expected = np.broadcast_arrays(actual, expected)
    close(actual * np.sign((actual * expected).sum(axis=-1, keepdims=True)), expected, tolerance)


def about_z(degrees):
    half = np.radians(degrees) / 2
    return np.stack([np.cos(half), 0 * half, 0 * half, np.sin(half)], axis=-1)


def axes_and_angles(count=600, seed=1):
    """A third of the angles lie at or next to 0°, 180° and 360°."""
    rng = np.random.default_rng(seed)
    axes = rng.normal(size=(count, 3))
    angles = rng.uniform(0, 2 * np.pi, count)
    hard = count // 3
    nudge = rng.choice([-1, 0, 1], hard) * 10 ** rng.uniform(-15, -3, hard)
    angles[:hard] = np.clip(rng.choice([0, np.pi, 2 * np.pi], hard) + nudge, 0, 2 * np.pi)
    return axes / np.linalg.norm(axes, axis=-1, keepdims=True), rng.permutation(angles)


def units(count=600, seed=1):
    axes, angles = axes_and_angles(count, seed)
    return np.column_stack([np.cos(angles / 2), np.sin(angles / 2)[:, None] * axes])


def scipy_rotation(q):
    return Rotation.from_quat(q, scalar_first=True)


def written(path, data):
    """The path, now of a new file that holds the text or bytes. Writing over an old one waits for the disk."""
    path.unlink(missing_ok=True)
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


def refused(result):
    """The one sentence with which a command gave up."""
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1), result.stderr
    return result.stderr


def environment_without_display():
    """For a QuatLab in a process of its own."""
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "PYOPENGL_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    return environment | {"PYTHONPATH": str(Path(__file__).parents[1])}
