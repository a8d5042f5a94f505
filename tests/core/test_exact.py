import numpy as np
import pytest

from app.core import rotation, sphere
from app.files.text import expression
from app.files.text.notation import exact_text
from tests.samples import close


@pytest.mark.parametrize(
    ("axis", "degrees", "text"),
    [
        ((0, 0, 1), 0, "1"),
        ((0, 0, 1), 360, "−1"),
        ((0, -1, 0), 180, "−j"),
        ((0, 0, 1), 60, "(√3 + k)/2"),
        ((1, 0, 0), 270, "(−1 + i)/√2"),
        ((1, -1, 1), 60, "(3 + i − j + k)/(2√3)"),
        ((3, 0, 4), 180, "(3i + 4k)/5"),
    ],
)
def test_an_exact_form_is_short_and_reads_back_as_the_same_quaternion(axis, degrees, text):
    q = rotation.from_axis_angle(axis, np.radians(degrees))
    assert exact_text(q) == text
    close(expression.real_quaternion(text), q)


def test_what_is_only_near_an_exact_form_has_none():
    near = [rotation.from_axis_angle((0, 0, 1), angle) for angle in (1e-9, np.pi / 2 + 1e-9)]
    assert not any(map(exact_text, [*near, *sphere.random(200, 1)]))
