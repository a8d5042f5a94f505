import io
import json

import pytest

from app import cli
from tests.samples import refused


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        (["p = 1+2i; 2p"], "2 + 4i"),
        (["-i", "j"], "−k"),
        (["--k"], "k"),
        (["1", "-", "-2"], "3"),
        (["1/√2"], "1/√2 ≈ 0.707107"),
        (["exp(1)"], "≈ 2.718282"),
        (["i j", "--working"], "i j = k\nk"),
    ],
)
def test_the_last_result_is_printed(capsys, arguments, printed):
    assert cli.main(["calc", *arguments]) == 0
    assert capsys.readouterr() == (printed + "\n", "")


def test_json_from_standard_input_is_not_normalised(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("\ufeffp = 3\r\n-p + 4k\r\n"))
    assert cli.main(["calc", "-", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report == {"wxyz": [-3, 0, 0, 4], "norm": 5, "text": "−3 + 4k", "exact": True}


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("-1 + 2/0", "At column 8, the text divides by zero."),
        ("p = 1\n9^9^9\np", "At line 2, column 1, a number is larger than 1e+100."),
        ("# nothing", "There is nothing to calculate."),
    ],
)
def test_bad_input_gets_one_sentence_with_its_place(quatlab, text, sentence):
    assert refused(quatlab("calc", text)) == f"quatlab: {sentence}\n"
