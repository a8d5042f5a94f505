import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.scene import keys
from app.scene.model import Key, Route, Scene
from app.scene.route import track, turn_at
from app.scene.turn import Turn
from tests.samples import close

parts = st.sampled_from([0.0, 1.0, -1.0, 0.6])
angles = st.sampled_from([0.0, 180.0, 360.0, 540.0, 720.0]) | st.floats(0, 720)
turns = st.builds(Turn, st.tuples(parts, parts, parts).filter(any), angles)


def route(turns, **options):
    return Route(tuple(Key(float(n), turn) for n, turn in enumerate(turns)), **options)


@given(st.lists(turns, min_size=1, max_size=4), st.booleans(), st.floats(-1, 4))
def test_the_sliders_always_give_the_quaternion_of_the_track(turns, shortest, time):
    keyed = route(turns, shortest=shortest)
    turn = turn_at(keyed, time)
    close(turn.quaternion, track(keyed).sample(time))
    assert 0 <= turn.angle_deg <= 720


@given(st.lists(turns, min_size=1, max_size=4))
def test_as_keyed_the_sliders_show_each_key_as_it_was_set(turns):
    assert [turn_at(route(turns), float(n)) for n in range(len(turns))] == turns


def test_the_angle_runs_steadily_through_two_turns():
    keyed = route([Turn((0, 1, 0), 0), Turn((0, 1, 0), 720)])
    played = [turn_at(keyed, time) for time in np.linspace(0, 1, 17)]
    close([turn.angle_deg for turn in played], np.linspace(0, 720, 17), 1e-10)
    close([turn.axis for turn in played], [(0, 1, 0)] * 17)


def test_a_key_added_on_another_goes_after_it():
    assert [key.time for key in keys.add(keys.select(Scene(), 0)).route.keys] == [0, 1, 2, 4, 6, 8]
    assert [key.time for key in keys.add(keys.select(Scene(), 4)).route.keys] == [0, 2, 4, 6, 8, 10]


def test_two_keys_cannot_share_a_time():
    with pytest.raises(ValueError, match="already at 2 s"):
        keys.change(Scene(), 0, Key(2.0, Turn()))
