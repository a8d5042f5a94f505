import numpy as np
import pytest

from app.files.text import expression
from app.files.text.typed_rotation import read
from tests.samples import S, about_z, close


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("p = 1+k; p Rz(30°)^-1", about_z(60)),
        ("x = 1+k\ny = Rz(30)\nx y  # both", about_z(120)),
        ("t = 45; Rz(2(t - 15))", about_z(60)),
        ("R = rotz(90)", about_z(90)),
        ("inverse(rotz(90))", about_z(-90)),
        ("Rz(22,5) @ Rz(7,5)", about_z(30)),
        ("1 + K", about_z(90)),
        ("turn((1,0,0), (0,1,0))", about_z(90)),
        ("a = -2; a", [-1, 0, 0, 0]),
        ("K = [0 -1 0; 1 0 0; 0 0 1]", about_z(90)),
        ("k = 1\n + k", about_z(90)),
        ("(1+i)* -i", [S, -S, 0, 0]),
    ],
)
def test_a_calculation_is_read_as_a_rotation(text, expected):
    close(read(text).quaternion, expected)


def test_an_angle_without_a_unit_follows_the_setting():
    close(read("a = 1; Rz(a) Rz(30°)", radians=True).quaternion, about_z(np.degrees(1) + 30))


def test_a_star_after_elementary_rotations_alone_is_left_out_with_a_note():
    close(read("Rz(90)*").quaternion, about_z(90))
    assert "^*" in read("Rz(90)*").notes[0]
    close(read("Rz(90)^*").quaternion, about_z(-90))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p = 1+i; p r", "at column 12, 'r'"),
        ("p = 1+i\np/0", "at line 2, column 3, the text divides"),
        ("(1, 2, 3)", "three numbers"),
        ("1+i; 1+j", "column 4"),
        ("q1=0 q2=0 q3=0 q0=1", "label"),
    ],
)
def test_a_refusal_says_where_and_why(text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "degrees"), [("pi/2", 90), ("360/8", 45), ("2·30°", 60), ("sqrt(2,25)", 1.5)]
)
def test_a_number_may_be_asked_for_in_degrees(text, degrees):
    assert expression.number(text, degrees=True) == degrees
