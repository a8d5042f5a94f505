"""The shipped lessons as files. tests/ui/course checks their figures, and does each Try."""

import pytest

from app.files.scenes import lessons


@pytest.mark.parametrize("name", lessons.shipped())
def test_every_try_has_its_result_and_every_lesson_something_to_try(name):
    steps = lessons.load(name).steps
    assert [("\nTry" in step.caption) for step in steps] == [bool(step.tried) for step in steps]
    assert sum(bool(step.tried) for step in steps) >= 3
