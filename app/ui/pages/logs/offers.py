"""What the page shows while a log is missing: the samples, and ways to bring one's own."""

from PySide6.QtWidgets import QWidget

from app.files.assets import SAMPLES
from app.ui.runtime.store import Request, Store
from app.ui.widgets.notes import Explanation
from app.ui.widgets.recording_controls import request_button
from app.ui.widgets.topic import Item, card, extra


def _offer(title: str, story: str, request: Request, sample: str = "") -> Item:
    def button(store: Store) -> QWidget:
        built = request_button(store, title, story, request, SAMPLES / sample if sample else None)
        built.setObjectName("choice")
        return built

    return card("", extra(button), (extra(Explanation, story, f"About {title}"), 1)), 1


_PAIR = _offer(
    "Sample: two logs of one flight",
    "An autopilot and the computer beside it disagree by 82°. QuatLab finds out why, and mends it.",
    "sample pair",
)
FIRST = (
    _offer(
        "Open a log…",
        "Or drop it on the window: a table or spreadsheet, a ROS bag, a PX4 log, a trajectory, BVH or glTF.",
        "open",
    ),
    _offer(
        "Sample: an IMU with faults",
        "It flips its sign, loses rows and drifts at rest. Each fault is a click away.",
        "open",
        "IMU with faults.csv",
    ),
    _offer(
        "Sample: a drone's flight", "A figure of eight, with its trail.", "open", "Drone, figure of eight.tum"
    ),
    _PAIR,
)
SECOND = (
    _offer(
        "Open a second log…",
        "Or drop it on the window. It may have other axes, another rate and another clock.",
        "open second",
    ),
    _offer("Another track of this file…", "If it holds several sensors, topics or joints.", "other track"),
    _PAIR,
)
