import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.core import quaternion, rotation
from app.files.assets import SAMPLE_PAIR, SAMPLES
from app.files.scenes import scene_file
from app.scene import logs, recordings
from app.scene.logs import comparison
from app.scene.model import Scene
from app.scene.recording import Recording
from tests.logs_with_faults import motion, write_csv
from tests.ui.user import LEFT, matching


def finish(user):
    for _ in range(2):
        user.settle()
        user.store.jobs.finish()
    user.settle()


def sample(user, title):
    user.press("Ctrl+Shift+L")
    user.click(f"Sample: {title}")
    finish(user)


def drop(user, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    user.window.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    )
    finish(user)


def point_at(user, time, plot="Euler angles"):
    area, (start, end) = user[plot].area(), logs.shown(user.scene)
    return QPointF(area.left() + area.width() * (time - start) / (end - start), area.center().y())


def test_every_kind_of_oddity_is_listed_and_a_click_goes_to_its_line(user):
    sample(user, "an IMU with faults")
    listed = user["Oddities"]
    entries = {listed.item(n).text().split(" s   ")[1]: listed.item(n) for n in range(listed.count())}
    lines = {
        "Gap of 0.52 s": 32,
        "Length 0.8, lines 130 to 132": 130,
        "Spike of 11°": 260,
        "Skipped line 420": 421,
    }
    for text, line in lines.items():
        QTest.mouseClick(listed.viewport(), LEFT, pos=listed.visualItemRect(entries[text]).center())
        assert f"line {line} of the file" in user.read("Row")
        assert logs.shown(user.scene)[0] <= user.scene.playback.time <= logs.shown(user.scene)[1]
    assert "Sign flip, q to −q" in entries
    assert sum("from gimbal lock in ZYX" in text for text in entries) == 1
    user.choose("Euler sequence", "XZY, intrinsic")
    assert not any("ZYX" in listed.item(n).text() for n in range(listed.count()))


def test_the_cursor_reads_a_row_with_its_own_clock_and_the_curves_are_where_core_says(user, tmp_path):
    times = np.arange(0, 10, 0.1)
    angles = np.column_stack([30 * times, 0 * times - 40, 0 * times + 100])
    drop(user, write_csv(tmp_path / "a.csv", 1.7e9 + times, rotation.from_euler("ZYX", np.radians(angles))))
    user.click("Euler angles", point_at(user, 7.01))
    assert (
        user.read("Row")
        == "Row 71 of 100, line 72 of the file\nOwn clock: 1700000007.0 s\n2023-11-14 22:13:27 UTC"
    )
    assert user.read("Angles") == "yaw\tpitch\troll\n−150.00°\t−40.00°\t100.00°"
    user.click("Wrapped")
    assert "210.00°" in user.read("Angles")
    plot, picture = user["Euler angles"], user.look_at("Euler angles")
    for role, value in zip("zyx", (150, -40, 100), strict=True):
        x, y = plot._to_pixels(5, value)[0].astype(int)
        assert matching(picture[y - 1 : y + 2, x], user.store.style.colour(role), 60).any()
    user.press("Right")
    assert user.read("Row").startswith("Row 72 ")


def test_a_selected_range_gives_its_drift_and_is_exported(user, tmp_path):
    sample(user, "an IMU with faults")
    assert user.read("Range figures").endswith("but it is not at rest")
    plot, shift = user["Euler angles"], Qt.KeyboardModifier.ShiftModifier
    QTest.mousePress(plot, LEFT, shift, point_at(user, 15.5).toPoint())
    QTest.mouseMove(plot, point_at(user, 11).toPoint())
    QTest.mouseRelease(plot, LEFT, shift)
    assert logs.selected(user.scene) == pytest.approx((11, 15.5), abs=0.05)
    user.type("Range start", 11)
    user.type("Range end", 15.8)
    drift = user.read("Range figures").splitlines()[2]
    assert float(drift.split()[1].removesuffix("°/min:")) == pytest.approx(6, abs=0.3)
    user.answer(
        lambda dialog: (user["Rotation as"].setCurrentText("Euler angles, ZYX"), dialog.accept()),
        tmp_path / "out",
    )
    user.click("Export…")
    finish(user)
    rows = np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1)
    assert (rows.shape, rows[0, 0], rows[-1, 0]) == ((121, 4), 11, 15.8)
    assert rows[:, 1] == pytest.approx(70, abs=0.5)


def test_a_spike_of_one_row_in_a_million_is_drawn_at_every_zoom(user):
    angles = np.zeros(1_000_000)
    angles[500_000] = 1
    log = Recording("log", np.arange(len(angles)) / 100, rotation.from_axis_angle([0, 0, 1], angles))
    user.store.begin(recordings.opened(Scene(), log))
    plot = user["Euler angles"]
    for _ in range(7):
        x, y = plot._to_pixels(5000, 50)[0].astype(int)
        left, right = int(plot.area().left()) + 2, int(plot.area().right())
        drawn = np.flatnonzero(matching(user.look_at(plot)[y, left:right], user.store.style.colour("z"), 110))
        assert len(drawn)
        assert abs(left + drawn.mean() - x) < 3
        user.store.set_scene(logs.zoom(user.scene, 6, 5000))
    user.scroll("Euler angles", -60)
    assert user.scene.logs.shown is None


def test_the_sample_pair_is_explained_corrected_saved_and_shown_in_4d(user, tmp_path):
    sample(user, "two logs of one flight")
    assert "in ENU instead of NED and its body in FLU instead of FRD, 0.24 s late" in user.read("Verdict")
    assert user.read("Error rms") == "82.3° rms in 591 pairs"
    assert not user.window.document.modified
    assert user["Second body view"].titles(user.scene) == ("B", "")
    user.click("Apply the correction")
    assert user.read("Error rms") == "0.5° rms in 591 pairs"
    user.click("Copy code")
    assert QApplication.clipboard().text() == user["Code"].toPlainText().partition("  #")[0] != ""
    user.answer(lambda dialog: dialog.accept(), tmp_path / "b")
    user.click("Export B…")
    finish(user)
    rows, first = np.loadtxt(tmp_path / "b.csv", delimiter=",", skiprows=1), user.scene.route.recording
    assert np.degrees(rotation.angle_between(rows[:, 1:], first.sample(rows[:, 0]))).max() < 1.2

    saved, _ = scene_file.decoded(scene_file.encoded(user.scene))
    assert (saved.logs.second.keys == user.scene.logs.second.keys).all()
    assert (saved.route.recording.provenance.lines == first.provenance.lines).all()
    user.store.begin(saved)
    finish(user)
    assert user.read("Error rms") == "0.5° rms in 591 pairs"

    user.click("Show on 4D")
    left, right = user.scene.four_d.pair
    moved = quaternion.multiply(quaternion.multiply(left, first.sample(np.array([5.0]))), right)
    assert user.scene.page == "4d"
    assert np.degrees(rotation.angle_between(moved, saved.logs.second.sample(np.array([5.24])))) < 1.2


def test_a_dropped_log_becomes_the_second_and_its_comparison_can_be_cancelled(user):
    drop(user, SAMPLES / SAMPLE_PAIR[0])
    user.window.document.open_second(SAMPLES / SAMPLE_PAIR[1])
    while user.store.jobs.running and user.store.jobs.running[-1].title.startswith("Reading"):
        user.store.jobs.work_a_slice()
    assert user.store.jobs.running[-1].title == "Comparing the logs"
    user.store.jobs.cancel()
    assert (user.read("Verdict"), user["Apply the correction"].text()) == (
        "The comparison was cancelled",
        "Compare again",
    )
    user.click("Apply the correction")
    finish(user)
    assert user.read("Verdict").startswith("B is the same motion")
    drop(user, SAMPLES / "IMU with faults.csv")
    assert user.scene.route.recording.name == SAMPLE_PAIR[0]
    assert "different motions" in user.read("Verdict")
    assert not user["Apply the correction"].isEnabled()
    user.press("Ctrl+Z")
    assert user.scene.logs.second.name == SAMPLE_PAIR[1]


def test_another_track_of_the_same_file_is_compared(user, tmp_path):
    times = np.arange(0, 8, 0.05)
    columns = np.column_stack([times, motion(0)(times), quaternion.conjugate(motion(0)(times))])
    header = ",".join(["t", *(f"{sensor}_q{part}" for sensor in ("left", "right") for part in "wxyz")])
    np.savetxt(tmp_path / "a.csv", columns, "%.8f", ",", header=header, comments="")
    drop(user, tmp_path / "a.csv")
    user.click("Two logs")
    user.answer(lambda dialog: (user["Track"].setCurrentIndex(1), dialog.accept()))
    user.click("Another track of this file…")
    finish(user)
    assert comparison.result_of(user.scene).fit.inverted


def test_thinning_leads_to_animate(user):
    sample(user, "a drone's flight")
    user.click("Thin to keys")
    finish(user)
    assert user.scene.page == "animate"
    assert "Largest error" in user.read("Errors")


def test_the_command_line_draws_the_error_and_still_finds_animates_views(quatlab, tmp_path):
    first, second = (SAMPLES / name for name in SAMPLE_PAIR)
    assert quatlab("compare", first, second, "-o", "error.svg").returncode == 0
    assert "heading" in (tmp_path / "error.svg").read_text()
    for view, title in (("angular speed", "Speed, °/s"), ("euler angles", "Euler angles ZYX")):
        assert quatlab("render", first, "--view", view, "-o", "plot.svg").returncode == 0
        assert title in (tmp_path / "plot.svg").read_text(encoding="utf-8")


def test_a_curve_that_fills_the_plot_hides_no_spike_of_another(user):
    rows = np.arange(200_000)
    angles = np.column_stack([3 * np.sin(rows / 9), 0 * rows, 2.0 * (rows == 100_000)])
    user.store.begin(
        recordings.opened(Scene(), Recording("log", rows / 100, rotation.from_euler("ZYX", angles)))
    )
    plot, picture = user["Euler angles"], user.look_at("Euler angles")
    for time, role in ((1000, "x"), (500, "z")):
        x, y = plot._to_pixels(time, 80)[0].astype(int)
        assert matching(picture[y, x - 2 : x + 3], user.store.style.colour(role), 40).any()


def test_a_log_of_angles_on_another_clock_has_no_flips_and_becomes_the_second(user, tmp_path):
    times = np.arange(0, 20, 0.05)
    q = quaternion.multiply(rotation.from_axis_angle([0, 0, 1], times), motion(0)(times))
    angles = np.column_stack([times, np.degrees(rotation.to_euler("ZYX", q))])
    np.savetxt(tmp_path / "b.csv", angles, "%.4f", ",", header="t,yaw,pitch,roll", comments="")
    user.press("Ctrl+Shift+L")
    user.click("Two logs")
    drop(user, write_csv(tmp_path / "a.csv", 1.7e9 + times, q))
    assert user["Open a second log…"]
    drop(user, tmp_path / "b.csv")
    assert not len(user.scene.logs.second.flips)
    assert user.read("Error rms") == "The clocks differ"
    assert "on a clock of its own, 1,700,000,000.000 s early" in user.read("Verdict")
