"""What each producer of tables means by its columns, and the words by which its files are known."""

import re
from typing import NamedTuple

from app.files.logs.tables.head import Head

_MOST_TEXT = 20_000


class Producer(NamedTuple):
    """The conventions of one program or device. Its patterns are sought in the header and the lines above it."""

    title: str
    marks: tuple[str, ...] = ()
    """Patterns, each of which shows that it wrote the file."""
    hint: str = ""
    """A pattern that makes it likely enough to ask."""
    sequence: str = "ZYX"
    about: tuple[str, str, str] = ("roll", "pitch", "yaw")
    """The angles that turn about x, y and z. A minus sign turns one backwards."""
    angle_unit: str = ""
    clock: tuple[str, str] = ("", "")
    """A pattern for the name of its time column, and the unit of the whole numbers there."""
    scalar: str = ""
    """Whether the scalar is the "first" or the "last" of a quaternion's numbered columns."""
    inverse: bool = False
    """Whether it stores the map from the world to the body."""

    @property
    def formula(self) -> str:
        """Its rotation as a product, such as "Rz(yaw) Ry(pitch) Rx(roll)"."""
        turns = (f"R{axis}({self.about['xyz'.index(axis)]})" for axis in self.sequence.lower())
        return " ".join(turns).replace("-", "−")


PRODUCERS = {
    "aircraft": Producer("Aircraft and ROS"),
    "dji": Producer("DJI", (r"\bosd\W+(pitch|yaw)", r"flyc_?state"), angle_unit="deg"),
    "android": Producer(
        "Android",
        (r"\bget_?orientation", r"\A(?=.*android)(?=.*azimuth)(?!.*(type_|sensor\.)orientation)"),
        hint=r"azimuth|android",
        sequence="ZXY",
        about=("-pitch", "roll", "-yaw"),
    ),
    "android-old": Producer(
        "Old Android",
        (r"(type_|sensor\.)orientation", r"orientation z \(azimuth"),
        about=("-pitch", "-roll", "-yaw"),
        angle_unit="deg",
    ),
    "core-motion": Producer(
        "Core Motion",
        (
            r"core ?motion|\bcm(attitude|devicemotion)|\bmotion(roll|yaw)",
            r"\A(?=.*attitude)(?=.*(user.?accel|rotation.?rate|gravity))",
            r"\A(?=.*user.?accel)(?=.*rotation.?rate)",
        ),
        hint=r"\b(iphone|ipad|ios|watchos|apple watch|airpods)",
        sequence="ZXY",
        about=("pitch", "roll", "yaw"),
    ),
    "unity": Producer(
        "Unity",
        (r"\bunity(3d|engine)?\b(?! gain)", r"(transform\.|local)eulerangles"),
        sequence="YXZ",
        about=("pitch", "yaw", "roll"),
        angle_unit="deg",
    ),
    "vectornav": Producer(
        "VectorNav",
        (
            r"vectornav|\bvn-?[123][01]0|time_?(startup|syncin)",
            r"\b(timegps|insstatus\b|uncomp(acc|gyro|mag))",
            r"\byaw,pitch,roll,(magx,magy,magz,accelx|linaccel[xn]|poslat|posex)",
        ),
        angle_unit="deg",
        clock=(r".*time_?(startup|gps|gpstow|syncin)", "ns"),
        scalar="last",
    ),
    "px4": Producer(
        "PX4",
        (r"\bq\[0\]|\bq_d\b|timestamp_sample|delta_q_reset",),
        clock=(r"timestamp(_sample)?", "us"),
        scalar="first",
    ),
    "open3d": Producer("Open3D", (r"\A(?=.*\bextrinsic 16)(?=.*intrinsic_matrix)",), inverse=True),
    "colmap": Producer("COLMAP", (r"image_id\W+qw\W+qx\W+qy\W+qz\W+tx\b",), inverse=True),
}

ANDROID_VECTOR = re.compile(r"android|(game|geomagnetic|type).?rot|accuracy|sin ?\(")
"""The words beside a "rotation vector" that make it Android's, which is the axis times sin(θ/2)."""

WORLD_TO_CAMERA = re.compile(r"(?i)(?<![a-z])(w2c|world.?(2|to).?cam|cam(era)?.?from.?world)")
"""The names of a rotation that say that it is the inverse of the camera's."""


def text_of(head: Head) -> str:
    """The words of a table that may name its producer, in lower case."""
    return "\n".join([*head.above[-60:], *map(",".join, head.headers[-1:])])[-_MOST_TEXT:].lower()


def marked(head: Head) -> str:
    """The key in `PRODUCERS` of the producer that the table's words name, or "" if they name none."""
    text = text_of(head)
    found = (key for key, each in PRODUCERS.items() if any(re.search(m, text, re.DOTALL) for m in each.marks))
    return next(found, "")


def producer_of(head: Head) -> Producer:
    """The producer that the table's words name, or else the one with the usual conventions."""
    return PRODUCERS[marked(head) or "aircraft"]


def hinted(head: Head) -> str:
    """The key in `PRODUCERS` of a producer that the table's words make likely, or ""."""
    text = text_of(head)
    return next((key for key, each in PRODUCERS.items() if each.hint and re.search(each.hint, text)), "")
