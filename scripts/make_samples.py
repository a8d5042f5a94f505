"""Write the sample files of assets/samples. Their motions are made up, and their shapes are those of real logs."""

import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from app.core import axes, quaternion, rotation  # noqa: E402
from app.files.logs import motion_out  # noqa: E402
from app.files.work import completed  # noqa: E402
from app.scene.model import Scene  # noqa: E402
from app.scene.presets import PRESETS  # noqa: E402

FOLDER = ROOT / "assets" / "samples"

t = np.arange(0, 10, 0.02)
swing = np.column_stack([0.5 + 3.3 * np.sin(0.6 * t), 0.6 * np.sin(1.3 * t), 0.9 * np.sin(0.9 * t + 1)])
noise = np.random.default_rng(0).normal(0, 0.0003, swing.shape)
# Like many sensors, this one keeps w ≥ 0, and so flips its sign whenever it passes a half turn.
rows = np.column_stack([1000 * t, rotation.positive(rotation.from_euler("ZYX", swing + noise))])
np.savetxt(
    FOLDER / "IMU with sign flips.csv",
    rows,
    ["%.0f"] + ["%.5f"] * 4,
    ",",
    header="time_ms,qw,qx,qy,qz",
    comments="",
)

t = np.arange(0, 12, 0.04)
phase = 2 * np.pi * t / 12
place = np.column_stack([4 * np.sin(phase), 2.5 * np.sin(2 * phase), 1 + 0.8 * np.cos(phase)])
heading = np.unwrap(np.arctan2(5 * np.cos(2 * phase), 4 * np.cos(phase)))
attitude = rotation.from_euler("ZYX", np.column_stack([heading, 0.15 * np.sin(phase), 0.6 * np.sin(phase)]))
rows = np.column_stack([1.7e9 + t, place, np.roll(attitude, -1, axis=-1)])
np.savetxt(FOLDER / "Drone, figure of eight.tum", rows, "%.4f", header="timestamp tx ty tz qx qy qz qw")

completed(motion_out.write(PRESETS["A tour"].applied(Scene()), FOLDER / "Travelling cube.glb"))


def flight(t: np.ndarray) -> np.ndarray:
    """An aircraft that banks into its turns, with its world in NED and its body in FRD."""
    yaw = 0.5 + 0.9 * np.sin(0.42 * t) + 0.35 * np.sin(1.1 * t + 1)
    pitch = 0.25 * np.sin(0.8 * t + 2) + 0.1 * np.sin(1.9 * t)
    roll = 0.55 * np.cos(0.42 * t) + 0.4 * np.cos(1.1 * t + 1)
    return rotation.from_euler("ZYX", np.column_stack([yaw, pitch, roll]))


def with_noise(q: np.ndarray, degrees: float, seed: int) -> np.ndarray:
    errors = np.random.default_rng(seed).normal(0, np.radians(degrees) / np.sqrt(3), (len(q), 3))
    return quaternion.multiply(q, rotation.from_rotation_vector(errors))


t = np.arange(0, 20, 0.02)
rows = np.column_stack([t, with_noise(flight(t), 0.05, 1)])
header = "time_s,qw,qx,qy,qz"
np.savetxt(FOLDER / "Flight A, autopilot.csv", rows, ["%.2f"] + ["%.5f"] * 4, ",", header=header, comments="")

# The same flight as a ROS computer on board would log it: in ENU and FLU, 0.24 s late, and more noisily.
t = np.arange(0.3, 20, 1 / 30).round(4)
seen = with_noise(axes.convert(flight(t - 0.24), ("ned", "enu"), ("FRD", "FLU")), 0.5, 2)
rows = np.column_stack([t, np.roll(rotation.positive(seen), -1, axis=-1)])
header = "time_s,qx,qy,qz,qw"
np.savetxt(FOLDER / "Flight B, computer.csv", rows, ["%.4f"] + ["%.5f"] * 4, ",", header=header, comments="")

# A sensor that is carried about, laid down and picked up again, with one fault of each kind.
t = np.arange(0, 24, 0.04)
carried = np.clip(np.abs(t - 12) / 2 - 2, 0, 1) ** 2
swing = carried[:, None] * np.column_stack(
    [2.4 * np.sin(0.55 * t), 0.5 * np.sin(1.1 * t), 0.8 * np.sin(0.9 * t + 1)]
)
swing[:, 0] += 1.2 + np.radians(6) * t / 60
swing[:, 1] += (1.52 - swing[:, 1]) * np.exp(-2 * (t - 21) ** 2)
swing[270, 2] += 0.2
q = rotation.positive(with_noise(rotation.from_euler("ZYX", swing), 0.05, 3))
q[140:143] *= 0.8
q[430] = np.nan
rows = np.delete(np.column_stack([1000 * t, q]), slice(30, 42), axis=0)
header = "time_ms,qw,qx,qy,qz"
np.savetxt(FOLDER / "IMU with faults.csv", rows, ["%.0f"] + ["%.5f"] * 4, ",", header=header, comments="")
