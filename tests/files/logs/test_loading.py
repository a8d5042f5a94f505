"""Progress and cancelling while a file is loaded."""

import json
import threading
from contextlib import ExitStack

import numpy as np
import pytest

from app.files import opening
from app.files.logs.choices import Choices
from app.files.logs.loading import in_steps
from app.files.work import completed
from tests.files.logs.test_sources import ods, ulog, xlsx

CELLS = [["t", *"wxyz"], *([n, 1, 0, 0, 0] for n in range(1300))]
LONG = {
    "a.xlsx": lambda: xlsx(CELLS),
    "a.ods": lambda: ods({"Data": CELLS}),
    "a.ulg": lambda: ulog(keys=np.tile([1, 0, 0, 0], (7000, 1))),
    "nested.json": lambda: json.dumps({"rows": [dict(zip(CELLS[0], CELLS[1], strict=True))] * 3100}).encode(),
    "flat.json": lambda: json.dumps([{"w": 1, "x": 0, "y": 0, "z": 0}] * 3100).encode(),
    "a.yaml": lambda: b"- {w: 1, x: 0, y: 0, z: 0}\n" * 700,
}


@pytest.mark.parametrize("name", LONG)
def test_a_long_file_shows_progress_before_it_is_loaded(tmp_path, name):
    (tmp_path / name).write_bytes(LONG[name]())
    with ExitStack() as stack:
        shares = list(opening.look_at(opening.Source(tmp_path / name), stack))
    assert shares == sorted(shares)
    assert len({share for share in shares if 0 < share < 1}) >= 3


def test_reading_goes_on_from_the_share_that_loading_reached(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(xlsx(CELLS))
    shares = list(opening.read(opening.Source(tmp_path / "a.xlsx"), Choices()))
    assert shares == sorted(shares)
    assert 0.9 < shares[-1] <= 1


def test_a_loader_waits_between_steps_and_ends_when_it_is_cancelled():
    reached, ended = [], threading.Event()

    def load(report):
        try:
            for share in (0.25, 0.5, 0.75):
                reached.append(share)
                report(share)
        finally:
            ended.set()

    work = in_steps(load)
    assert 0.5 in work
    work.close()
    assert ended.wait(60)
    assert reached == [0.25, 0.5]


def test_a_loaders_result_and_refusal_reach_the_caller():
    assert completed(in_steps(lambda report: 7)) == 7
    with pytest.raises(ValueError, match="seven"):
        completed(in_steps(lambda report: int("seven")))
