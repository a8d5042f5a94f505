"""Choosing the body: the built-in models, and the user's own mesh."""

from dataclasses import replace

import numpy as np
import pytest
import trimesh
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QImage
from PySide6.QtTest import QTest

from app.files.assets import ASSETS
from app.scene import models
from app.scene.body import Body
from app.scene.model import Scene
from app.scene.turn import Turn
from app.ui import pages
from app.ui.gl import context
from app.ui.runtime.theme import Style
from tests.ui.user import LEFT, pixels, shows_face


@pytest.fixture
def cone(tmp_path):
    """A slim cone whose tip points along z, far from the origin."""
    mesh = trimesh.creation.cone(10, 60).apply_translation((5000, 0, 0))
    mesh.export(path := tmp_path / "cone.stl")
    return path


def choose(user, menu, title):
    (submenu,) = [
        each.menu() for each in user.window.menus["&View"].actions() if menu in each.text().replace("&", "")
    ]
    submenu.aboutToShow.emit()
    next(action for action in submenu.actions() if action.text() == title).trigger()


def is_filled(user, point):
    return not user.sees("Cube view", "card", point, 0)


def test_a_dropped_mesh_is_centred_scaled_turned_upright_and_saved(user, open_window, cone, tmp_path, qtbot):
    user.set_turn((0, 0, 1), 0)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(cone))])
    user.window.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    )
    qtbot.waitUntil(lambda: user.scene.body.model == "mesh")
    assert (is_filled(user, (0, 0.4, -1.4)), is_filled(user, (0, 0.4, 1.4))) == (True, False)
    choose(user, "Up Axis", "−z")
    assert (is_filled(user, (0, 0.4, -1.4)), is_filled(user, (0, 0.4, 1.4))) == (False, True)
    choose(user, "Forward Axis", "+z")
    assert (user.scene.body.up, user.scene.body.forward) == ("+x", "+z")

    user.answer(tmp_path / "kept.quatlab")
    user.command("Save")
    picture = user.look_at("Cube view")
    cone.unlink()
    (other := open_window()).window.document.open(tmp_path / "kept.quatlab")
    other.store.jobs.finish()
    assert (other.look_at("Cube view") == picture).all()


def test_a_damaged_mesh_is_named_and_the_scene_stays(user, cone):
    cone.write_bytes(cone.read_bytes()[:500])
    user.answer(cone)
    choose(user, "Model", "Open a Mesh…")
    assert "Cannot open cone.stl" in user.status
    assert user.scene == Scene()


def test_a_model_can_be_dragged_is_kept_for_a_log_and_is_undone(user):
    choose(user, "Model", "Aircraft")
    centre = user["Cube view"].rect().center().toTuple()
    user.drag("Cube view", centre, (centre[0] + 40, centre[1]))
    assert (user.scene.turn == Scene().turn, user.scene.cameras) == (False, {})
    user.press("Ctrl+Z")
    user.press("Ctrl+Z")
    assert user.scene == Scene()
    user.store.set_scene(Scene(body=Body("hand")))
    user.window.document.open(ASSETS / "samples" / "IMU with sign flips.csv")
    user.store.jobs.finish()
    assert user.scene.route.recording
    assert user.scene.body.model == "hand"


def test_every_topic_draws_with_a_model(user):
    for scene in pages.every_topic(Scene(body=Body("aircraft"))):
        user.store.set_scene(scene)
        user.settle()
        assert not user.window.grab().isNull()


@pytest.mark.parametrize("model", ["aircraft", "hand"])
def test_a_models_orange_green_and_blue_parts_make_a_right_handed_frame(model):
    mesh = models.built_in(model)
    parts = [
        mesh.vertices[(mesh.colours.argmax(axis=1) == n) & (np.ptp(mesh.colours, axis=1) > 100)]
        for n in range(3)
    ]
    assert np.linalg.det([part.mean(axis=0) for part in parts]) > 0.3


def test_render_takes_a_model_and_never_writes_over_its_mesh(quatlab, cone, tmp_path):
    def faces(*options):
        assert (
            quatlab("render", "--view", "cube", "--size", "320x240", "-o", "a.png", *options).returncode == 0
        )
        return shows_face(pixels(QImage(str(tmp_path / "a.png"))), "+z", Style()).sum()

    assert faces("--model", "cube") > 2000 > 300 > faces("--model", cone)
    (tmp_path / "link.png").symlink_to(cone)
    assert quatlab("render", "--model", cone, "--size", "160x90", "-o", "link.png").returncode == 2
    refused = quatlab("render", "--model", "teapot", "-o", "a.png")
    assert (refused.returncode, "cube, aircraft, hand or a mesh file" in refused.stderr) == (2, True)


@pytest.mark.parametrize("how", ["drag", "playback"])
def test_a_model_goes_unsmoothed_while_it_moves_and_is_smooth_once_it_stands(user, monkeypatch, how):
    monkeypatch.setattr(context, "is_software", lambda: True)
    user.store.set_scene(scene := replace(user.scene, body=Body("aircraft")))
    view, elsewhere = user["Cube view"], user.window.statusBar()
    smooth = view.grab().toImage()
    user.store.set_scene(replace(scene, turn=Turn((1, 0, 0), 30)))
    view.grab()
    if how == "drag":
        QTest.mousePress(elsewhere, Qt.MouseButton.LeftButton)
    user.store.set_scene(replace(scene, playing="spin" if how == "playback" else ""))
    hurried = view.grab().toImage()
    assert view._once_still.isActive()
    assert hurried != smooth == view.grab().toImage()
    QTest.mouseRelease(elsewhere, Qt.MouseButton.LeftButton)
