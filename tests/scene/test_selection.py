from dataclasses import replace

import numpy as np
import pytest

from app.scene import keys
from app.scene.keys import selection
from app.scene.model import Key, Playback, Route, Scene
from app.scene.presets import PRESETS
from app.scene.route import holds, placed, seek, track
from app.scene.turn import Turn
from tests.samples import close, same_rotation, scipy_rotation


def times(scene):
    return [key.time for key in scene.route.keys]


def about_z(*angles):
    return Scene(route=Route(tuple(Key(float(n), Turn(angle_deg=angle)) for n, angle in enumerate(angles))))


def test_keying_on_a_key_replaces_it():
    scene = keys.put(replace(keys.select(Scene(), 1), turn=Turn(angle_deg=33)))
    assert (times(scene), scene.route.keys[1].turn) == ([0, 2, 4, 6, 8], Turn(angle_deg=33))


def test_keys_that_are_made_equal_become_a_hold_but_not_those_a_turn_apart():
    scene = about_z(0, 40, 90, 120)
    held = keys.change(scene, 2, Key(2, Turn(angle_deg=40)))
    assert holds(held.route) == [1]
    assert "Keys 2 and 3" in keys.remark(scene.route, held.route)
    assert not holds(keys.change(scene, 2, Key(2, Turn(angle_deg=400))).route)
    assert not holds(keys.change(selection.STOP.set(held, False), 2, Key(2.5, Turn(angle_deg=40))).route)


def test_closing_leads_back_to_the_first_key_and_keeps_the_ends_together():
    scene = keys.CLOSED.set(about_z(0, 120, 240), True)
    assert times(scene) == [0, 1, 2, 3]
    assert track(scene.route).ends_on_negative
    scene = keys.change(scene, 0, Key(0, Turn((1, 0, 0), 20)))
    assert scene.route.closed
    assert scene.route.keys[-1].turn == Turn((1, 0, 0), 20)
    assert not keys.remove(scene).route.closed
    with pytest.raises(ValueError, match="closed loop"):
        replace(about_z(0, 10).route, closed=True)


def test_several_keys_move_stretch_and_go_together():
    scene = selection.select(Scene(), [1, 2])
    moved = selection.move(scene, 3)
    assert (times(moved), selection.chosen(moved)) == ([0, 5, 6, 7, 8], [1, 3])
    assert times(selection.stretch(scene, 1.5)) == [0, 2, 5, 6, 8]
    assert times(keys.remove(scene)) == [0, 6, 8]
    with pytest.raises(ValueError, match="already at 6 s"):
        selection.move(scene, 2)


def test_reversed_keys_play_backward():
    first, second, third = about_z(0, 300, 10).route.keys
    scene = Scene(route=Route((first, replace(second, time=0.5, short=True), replace(third, extra_turns=1))))
    t = np.linspace(0, 2, 41)
    same_rotation(track(selection.reverse(scene).route).sample(t), track(scene.route).sample(2 - t))


def test_spaced_keys_turn_steadily_and_a_pause_keeps_its_length():
    close(times(selection.space_evenly(about_z(0, 10, 10, 40))), [0, 0.5, 1.5, 3])


def test_pasted_keys_start_at_the_playhead_and_replace_those_in_their_way():
    scene = selection.select(about_z(0, 10, 20, 30), [0, 1])
    pasted = selection.paste(seek(scene, 3), selection.copied(scene))
    assert [key.turn.angle_deg for key in pasted.route.keys] == [0, 10, 20, 0, 10]
    assert selection.chosen(pasted) == [3, 4]


def test_keys_snap_to_frames():
    scene = Scene(playback=Playback(1.03, selected=None, snap_fps=24))
    assert times(keys.put(scene))[1] == 25 / 24


@pytest.mark.parametrize("method", ["slerp", "squad", "spline"])
def test_a_door_stays_on_its_hinge_even_with_a_key_that_has_no_position(method):
    door, t = PRESETS["A door on its hinge"].applied(Scene()), np.linspace(0, 3, 31)
    close(
        placed(door.route).at(t, method), scipy_rotation(track(door.route, method).sample(t)).apply([1, 0, 0])
    )
    close(np.linalg.norm(placed(keys.add(seek(door, 1)).route).at(t, method), axis=-1), 1)
