import subprocess
import sys
import weakref

import pytest
from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QSize, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractSpinBox, QApplication, QComboBox, QSlider, QWidget

from app.files.assets import ASSETS
from app.scene.model import Scene
from app.scene.pages import PAGES
from app.ui.runtime import faults, settings
from app.ui.views.space import View3D
from app.ui.widgets.controls import Button, SegmentedControl
from tests.ui.user import views_of


def controls(page):
    kinds = (QAbstractButton, QAbstractSpinBox, QComboBox, QSlider)
    return [
        widget
        for widget in page.findChildren(QWidget)
        if isinstance(widget, kinds) and widget.isVisible() and not widget.inherits("QTableCornerButton")
    ]


def each_topic(user):
    bar = [w for w in user.page.findChildren(SegmentedControl) if w.accessibleName() == "Topic"]
    for button in bar[0].findChildren(Button) if bar else [None]:
        if button:
            button.click()
        QTest.qWait(50)
        yield


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.parametrize("size", [(1024, 768), (1280, 720), (1920, 1080)])
def test_every_control_is_named_explained_and_whole(user, page, size):
    user.window.resize(*size)
    user.window.open_page(page)
    QTest.qWait(50)
    assert user.window.size() == QSize(*size)
    for widget in (each for _ in each_topic(user) for each in controls(user.page)):
        assert widget.accessibleName()
        assert widget.toolTip()
        assert widget.visibleRegion().boundingRect() == QRect(QPoint(), widget.size()), (
            widget.accessibleName()
        )
        assert widget.width() >= widget.minimumSizeHint().width(), widget.accessibleName()
        assert widget.height() >= widget.minimumSizeHint().height(), widget.accessibleName()


@pytest.mark.parametrize("page", PAGES)
def test_nothing_runs_while_idle(user, page):
    class Counter(QObject):
        def eventFilter(self, watched, event):
            # Qt's font and pixmap caches, which are bare objects with no parent, tidy up twice a minute.
            qt_cache = type(watched) is QObject and watched.parent() is None
            if event.type() in (QEvent.Type.Paint, QEvent.Type.Timer) and not qt_cache:
                events.append((watched, event.type()))
            return False

    user.window.open_page(page)
    user.store.jobs.finish()
    user.settle()  # a slow first frame would use up the wait
    QTest.qWait(500)
    user.settle()
    events, counter = [], Counter()
    QApplication.instance().installEventFilter(counter)
    QTest.qWait(250)
    QApplication.instance().removeEventFilter(counter)
    assert not events


def test_theme_and_size_are_remembered(open_window):
    user = open_window()
    dark = user.look_at("Cube view")[60, 5, :3]
    user.press("Ctrl+T")
    user.window.resize(1100, 650)
    user.settle()
    assert user.window.close()
    user = open_window()
    assert user.window.size() == QSize(1100, 650)
    assert dark.max() < 60
    assert user.look_at("Cube view")[60, 5, :3].min() == 255


def test_damaged_settings_do_not_stop_the_start(open_window):
    settings.remember("theme", ["a", "list"])
    settings.remember("geometry", "nonsense")
    assert open_window().store.style.theme == "dark"


def test_reset_gives_back_the_first_scene(user):
    user.type("Angle", 300)
    user.type("Speed", 0.5)
    user.click("Remove key")
    user.press("Ctrl+R")
    assert user.scene == Scene()


@pytest.mark.qt_no_exception_capture
def test_an_exception_is_shown_and_logged_and_the_window_lives(user, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    faults.report_to(lambda: user.store)
    button = Button("Break", "Divide by zero", lambda: 1 / 0)
    user.page.layout().addWidget(button)
    user.click("Break")
    user.type("Angle", 10)
    assert "ZeroDivisionError" in user.status
    assert "Traceback" in (settings.data_folder() / "quatlab.log").read_text()
    assert user.scene.turn.angle_deg == 10


@pytest.mark.qt_no_exception_capture
def test_an_exception_while_a_page_opens_leaves_the_window_working(user, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr("app.ui.pages.animate.methods.summary", lambda *_: 1 / 0)
    faults.report_to(lambda: user.store)
    user.press("Ctrl+5")
    assert "ZeroDivisionError" in user.status
    assert user["Keys"].model().rowCount() == 5


@pytest.mark.parametrize("page", PAGES)
def test_tab_reaches_every_control(user, page):
    user.window.open_page(page)
    for _ in each_topic(user):
        waiting = {w for w in views_of(user.page) if isinstance(w, View3D)}
        waiting |= {w for w in controls(user.page) if w.isEnabled()}
        for _ in range(len(waiting) + 40):
            QTest.keyClick(QApplication.focusWidget() or user.window, Qt.Key.Key_Tab)
            waiting.discard(QApplication.focusWidget())
        assert not [widget.accessibleName() for widget in waiting]


def test_the_first_page_opens_without_what_only_other_pages_need():
    script = (
        "import sys; from app.ui.shell import launch; launch.start_application(windowed=True);"
        "from app.ui.shell.window import Window; (window := Window()).show(); window.grab(); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True, cwd=ASSETS.parent).split()
    assert "app.ui.views.minkowski" in loaded
    assert not {"app.ui.views.chart", "av", "ziamath", "app.files.opening"} & {*loaded}


def test_garbage_is_collected_between_events_and_never_inside_one(user):
    class Loop:
        def __init__(self):
            self.itself = self

    loops = [weakref.ref(Loop()) for _ in range(20_000)]
    assert all(loop() for loop in loops)
    QTest.qWait(20)
    assert not any(loop() for loop in loops)
