import re
from dataclasses import replace
from xml.etree import ElementTree

import av
import numpy as np
import pytest
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.files.media import video
from app.files.scenes import lessons
from app.files.work import completed
from app.scene.model import Key, Lesson, Route, Scene, Step
from app.scene.route import seek
from app.scene.turn import Turn
from app.ui import export
from app.ui.export import stills
from app.ui.runtime.theme import Style
from tests.samples import refused
from tests.ui.user import matching, pixels

SHORT = seek(Scene(route=Route((Key(0, Turn()), Key(0.4, Turn((1, 0, 0), 120))))), 0)


def written(path, scene=SHORT, **options):
    completed(export.write(export.ExportOptions(scene, **options), path))
    return path


def decoded(path):
    with av.open(str(path)) as file:
        return [frame.to_ndarray(format="rgb24").astype(int) for frame in file.decode(video=0)]


def test_the_menu_and_the_command_give_the_same_picture(user, quatlab, tmp_path):
    def fill(dialog):
        user["Export"].setCurrentText("S³ view")
        user["Size"].setCurrentText("700x500")
        user.click("Transparent", (8, user["Transparent"].height() / 2))
        dialog.accept()

    user.answer(fill, tmp_path / "menu")
    user.command("Export Picture")
    user.store.jobs.finish()
    result = quatlab("render", "--view", "s3", "--size", "700x500", "--transparent", "-o", "command.png")
    assert result.stderr == ""
    menu, command = (pixels(QImage(str(tmp_path / f"{name}.png"))) for name in ("menu", "command"))
    assert (menu.shape, menu[250, 3, 3], menu[..., 3].max()) == ((500, 700, 4), 0, 255)
    assert np.abs(menu[..., 3] - command[..., 3]).mean() < 0.5


def test_an_8k_picture_has_its_marks_at_full_size(tmp_path):
    counts = []
    for size in ((960, 540), (7680, 4320)):
        image = completed(stills.picture(export.ExportOptions(Scene(), size, view="S³ view")))
        assert (image.width(), image.height()) == size
        counts.append(matching(pixels(image.scaled(960, 540)), Style().colour("q"), 40).sum())
    assert counts[1] == pytest.approx(counts[0], rel=0.3)


@pytest.mark.parametrize(
    ("suffix", "fps", "shape"), [(".mp4", 30, (202, 322, 3)), (".gif", 25, (201, 321, 3))]
)
def test_each_frame_of_a_video_is_the_picture_of_its_time(tmp_path, suffix, fps, shape):
    frames = decoded(written(tmp_path / f"a{suffix}", size=(321, 201), view="cube"))
    assert (len(frames), frames[0].shape) == (round(0.4 * fps), shape)
    for index in (0, 4, 9):
        order = export.ExportOptions(seek(SHORT, index / fps), shape[1::-1], view="cube")
        still = pixels(completed(stills.picture(order)))[..., :3]
        errors = [np.abs(frame - still).mean() for frame in frames]
        assert (np.argmin(errors), min(errors) < 4) == (index, True)


def test_videos_are_made_as_players_need_them(tmp_path):
    with av.open(str(written(tmp_path / "a.mp4", size=(160, 120), view="cube"))) as file:
        codec = file.streams.video[0].codec_context
        assert (codec.name, codec.pix_fmt) == ("h264", "yuv420p")
    data = (tmp_path / "a.mp4").read_bytes()
    assert data.index(b"moov") < data.index(b"mdat")
    assert (
        b"NETSCAPE2.0\x03\x01\x00\x00"
        in written(tmp_path / "a.gif", size=(160, 120), view="cube").read_bytes()
    )
    assert video.playable_size((7680, 4320)) == (3840, 2160)


def test_a_lesson_becomes_a_video_and_a_handout(tmp_path):
    lesson = Lesson("Two", (Step(SHORT, "first"), Step(replace(SHORT, page="720"), "second $x$")))
    frames = decoded(written(tmp_path / "a.mp4", size=(320, 180), lesson=lesson, whole_lesson=True))
    assert len(frames) == 2 * 81
    assert np.abs(frames[80] - frames[1]).mean() < 1 < np.abs(frames[80] - frames[81]).mean()
    lesson = lessons.load("mirrors")
    data = written(tmp_path / "a.pdf", lesson=lesson, whole_lesson=True).read_bytes()
    answer_pages = any(step.question for step in lesson.steps)
    assert len(re.findall(rb"/Type /Page\b", data)) == len(lesson.steps) + answer_pages
    assert data.count(b"/Subtype /Image") >= sum(not step.text_only for step in lesson.steps)


def test_a_plot_becomes_shapes_and_text(tmp_path):
    drawing = ElementTree.parse(written(tmp_path / "a.svg", Scene(page="animate"), view="angular speed"))
    tags = [element.tag.rpartition("}")[2] for element in drawing.iter()]
    assert "image" not in tags
    assert tags.count("path") + tags.count("polyline") > 10
    assert {"Speed, °/s", "slerp", "100"} <= {text.strip() for text in drawing.getroot().itertext()}


def test_the_lines_of_a_drawing_need_no_stretching(tmp_path):
    drawing = ElementTree.parse(written(tmp_path / "a.svg", Scene(page="animate"), view="speed"))
    width = float(drawing.getroot().get("viewBox").split()[2])
    slerp = [group for group in drawing.iter() if group.get("stroke") == "#e891c2"]
    curve = max((shape for group in slerp for shape in group), key=lambda shape: len(shape.get("points", "")))
    xs = [float(x) for x in re.findall(r"([\d.]+),", curve.get("points"))]
    assert {group.get("transform") for group in slerp if curve in group} == {"matrix(1,0,0,1,0,0)"}
    assert "non-scaling-stroke" not in (tmp_path / "a.svg").read_text(encoding="utf-8")  # librsvg ignores it
    assert 0.8 * width < np.ptp(xs) < width


def test_a_cancelled_export_leaves_the_old_file_alone(user, tmp_path):
    (folder := tmp_path / "out").mkdir()
    (folder / "a.mp4").write_text("old")
    user.answer(lambda dialog: dialog.accept(), folder / "a.mp4")
    user.command("Export Video")
    assert user.read("Progress").startswith("Exporting a.mp4")
    user.click("Cancel")
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("a.mp4", "old")]


@pytest.mark.parametrize(("page", "said"), [("explore", "lasts 0.4 s"), ("numerics", "no motion")])
def test_the_length_of_a_video_is_told_before_it_is_made(user, page, said):
    def look(dialog):
        told.append(user["Length"].text())
        user["Export"].setCurrentText("The whole page")
        told.append(user["Length"].text())
        dialog.reject()

    told = []
    user.store.set_scene(
        replace(SHORT, page=page, lesson=Lesson("Two", (Step(SHORT, "a"), Step(SHORT, "b"))))
    )
    user.answer(look)
    user.command("Export Video")
    assert told[0] == "The video lasts 5.4 s."
    assert said in told[1]


def test_the_picture_goes_to_the_clipboard(user):
    user.command("Copy Picture")
    user.store.jobs.finish()
    assert matching(pixels(QApplication.clipboard().image()), Style().colour("path")).sum() > 500


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--lesson", "none", "-o", "a.png"], "quatlab lessons"),
        (
            ["--lesson", "order", "--step", "99", "-o", "a.png"],
            f"from 1 to {len(lessons.load('order').steps)}",
        ),
        (["--view", "none", "-o", "a.png"], "Cube view"),
        (["--page", "numerics", "-o", "a.mp4"], "no motion"),
        (["-o", "a.pdf"], "needs a lesson"),
        (["-o", "a.html"], "needs a lesson"),
        (["-o", "a.svg"], "for plots"),
    ],
)
def test_what_cannot_be_drawn_is_refused_and_leaves_no_file(quatlab, tmp_path, arguments, cause):
    assert cause in refused(quatlab("render", *arguments))
    assert not list(tmp_path.iterdir())


def test_a_click_on_the_size_lets_one_type_another(user, tmp_path):
    def type_a_size(dialog):
        dialog.activateWindow()
        QTest.qWaitForWindowActive(dialog)
        user.click(user["Size"].lineEdit())
        user.press("Ctrl+A")
        QTest.keyClicks(dialog.focusWidget(), "320x180")
        dialog.accept()

    user.answer(type_a_size, tmp_path / "small")
    user.command("Export Picture")
    user.store.jobs.finish()
    assert QImage(str(tmp_path / "small.png")).size().toTuple() == (320, 180)


def test_a_view_that_fails_to_draw_leaves_no_blank_picture(tmp_path, monkeypatch):
    monkeypatch.setattr("app.ui.views.figures.world_axes", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        written(tmp_path / "a.png", size=(160, 90))
    assert not list(tmp_path.iterdir())


def test_a_part_that_cannot_be_built_fails_the_export_and_leaves_no_blank_picture(tmp_path, monkeypatch):
    monkeypatch.setattr("app.ui.pages.animate.key_table._Model.__init__", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        written(tmp_path / "a.png", Scene(page="animate"))
    assert not list(tmp_path.iterdir())
