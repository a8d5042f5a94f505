"""The quick ways to parse rows give what `float` gives, or nothing."""

import numpy as np
import pytest

from app.files.logs.number_blocks import with_all_digits, with_fixed_decimals
from app.files.logs.tables import rows
from tests.files.logs.test_tables import read

CHANCE = np.random.default_rng(3)
VALUES = CHANCE.normal(size=(300, 3)) * 10.0 ** CHANCE.integers(-3, 7, (300, 3))


@pytest.mark.parametrize("decimals", [0, 1, 6, 8])
@pytest.mark.parametrize(("delimiter", "mark"), [",.", " .", ";,"])
def test_fixed_decimals_are_rounded_as_float_does(decimals, delimiter, mark):
    cells = [[f"{value:.{decimals}f}" for value in row] for row in VALUES]
    text = "\n".join(delimiter.join([*row, "wörd"]) for row in cells).replace(".", mark)
    expected = np.array([[float(row[2]), float(row[0])] for row in cells])
    assert with_fixed_decimals(text, delimiter, mark, 4, [2, 0]).tobytes() == expected.tobytes()


def test_all_digits_are_kept():
    text = "\n".join("\t".join(map(repr, row)) for row in VALUES.tolist())
    assert (with_all_digits(text, "\t", [0, 1, 2]) == VALUES).all()


@pytest.mark.parametrize(
    "lines", ["1.50", "1.50,", "1.50,nan", "1.50,2.50,3.50\n4.50", "#1.50,2.50", "1.50,-", ""]
)
def test_a_line_that_is_not_like_the_others_is_left_to_the_careful_reader(lines):
    with pytest.raises(ValueError):  # noqa: PT011
        with_fixed_decimals(f"1.25,-2.00\n{lines}", ",", ".", 2, [0, 1])
    with pytest.raises(ValueError):  # noqa: PT011
        with_all_digits(f"1.25,-2.00\n{lines}", ",", [0, 1])


@pytest.mark.parametrize("cell", ["2.5", "2500", "2.500", "2-1.50", "1e3.00", "99999999999999.99"])
def test_other_decimals_and_too_many_digits_are_not_taken_as_fixed(cell):
    with pytest.raises(ValueError):  # noqa: PT011
        with_fixed_decimals(f"1.25\n{cell}", ",", ".", 1, [0])


@pytest.mark.parametrize("form", ["{:.6f}", "{!r}"])
def test_rows_keep_their_lines_across_quick_and_careful_blocks(monkeypatch, form):
    monkeypatch.setattr(rows, "_BLOCK_CHARACTERS", 2000)
    monkeypatch.setattr(rows, "_FEW_CHARACTERS", 0)
    keys = CHANCE.normal(size=(400, 4))
    keys /= np.linalg.norm(keys, axis=-1, keepdims=True)
    lines = [",".join(map(form.format, [n / 7, *q])) for n, q in enumerate(keys.tolist())]
    lines[200] = "28.5,nan,0,0,0"
    recording = read("\n".join(["t,w,x,y,z", *lines, ""]))
    assert recording.provenance.lines.tolist() == [n for n in range(2, 402) if n != 202]
    assert np.abs(recording.keys - np.delete(keys, 200, 0)).max() < 2e-6
