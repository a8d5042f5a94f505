"""Work ahead of time gives way to the user, and comes to an end."""

import sys

from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest

from app.scene import route
from app.scene.pages import PAGES
from app.ui import pages
from app.ui.runtime.ahead import Ahead
from tests.ui.user import LEFT


def test_it_waits_during_a_drag_and_then_runs_to_its_end_and_sleeps(user, qtbot):
    done, ahead = [], Ahead(user.window)
    QTest.mousePress(user.window.statusBar(), LEFT)
    ahead.start(map(done.append, range(3)), after_ms=0)
    QTest.qWait(60)
    assert done == []
    QTest.mouseRelease(user.window.statusBar(), LEFT)
    qtbot.waitUntil(lambda: not ahead.findChild(QTimer).isActive())
    assert done == [0, 1, 2]


def test_what_is_prepared_is_what_the_first_visit_needs(user):
    route.summary.cache_clear()
    list(pages.prepared())
    assert all(f"app.ui.pages.{entry.module}" in sys.modules for entry in PAGES.values())
    worked_out = route.summary.cache_info().misses
    user.window.open_page("animate")
    assert user.read("spline total turn")
    assert route.summary.cache_info().misses == worked_out
