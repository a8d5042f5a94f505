"""What release 0.1.0 saved, printed and returned. The folder beside this file was written by that release."""

import json
import re
import shlex
import shutil
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

from app import cli
from app.files.scenes import scene_file, version_1
from tests.samples import close

RELEASE = Path(__file__).with_name("0.1.0")
NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")


def recorded(name):
    return json.loads((RELEASE / name).read_text(encoding="utf-8"))


def holds(new, old):
    """Whether everything in the old JSON stands unchanged in the new.

    The names of parts become ids, which tests/ui/lessons/test_parts.py follows onto the slide.
    """
    if isinstance(old, dict):
        return all(
            (bool(new[name]), new[name] is None) == (bool(value), value is None)
            if name in ("views", "controls")
            else holds(new[name], value)
            for name, value in old.items()
        )
    return len(new) == len(old) and all(map(holds, new, old)) if isinstance(old, list) else new == old


def saved_again(name):
    scene, notes = scene_file.load(RELEASE / name)
    assert notes == []
    return json.loads(scene_file.encoded(scene)) | {"version": 1}


@pytest.mark.parametrize("name", sorted(path.name for path in RELEASE.glob("*.quatlab")))
def test_a_saved_file_opens_whole(name):
    assert holds(saved_again(name), recorded(name))


def test_fields_that_were_left_out_mean_what_they_meant():
    assert holds(saved_again("fields-left-out.quatlab"), recorded("fields-left-out.json"))


def test_what_a_file_leaves_out_does_not_follow_the_programs_defaults():
    def unfilled(saved, filled):
        if isinstance(saved, list):
            return {name for pair in zip(saved, filled, strict=True) for name in unfilled(*pair)}
        if not isinstance(saved, dict):
            return set()
        return {*saved} - {*filled} | {
            n for name in saved.keys() & filled for n in unfilled(saved[name], filled[name])
        }

    filled = version_1.with_defaults(recorded("fields-left-out.quatlab")["scene"])
    assert unfilled(recorded("fields-left-out.json")["scene"], filled) == set()


def test_every_lesson_is_still_listed_and_no_shorter(capsys):
    def listed(lines):
        return {line.split()[0]: int(re.fullmatch(r"\S+ +.+ \((\d+) steps\)", line)[1]) for line in lines}

    assert cli.main(["lessons"]) == 0
    old, new = listed(recorded("commands.json")[0]["output"]), listed(capsys.readouterr().out.splitlines())
    assert all(new[name] >= steps for name, steps in old.items())


@pytest.mark.parametrize("case", recorded("commands.json")[1:], ids=lambda case: case["command"])
def test_a_command_prints_what_it_printed(case, tmp_path, monkeypatch, capsys):
    shutil.copytree(RELEASE, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    arguments = shlex.split(case["command"])
    assert cli.main(arguments) == case["exit"]
    output = Path(arguments[-1]).read_text() if "-o" in arguments else capsys.readouterr().out
    expected = "".join(f"{line}\n" for line in case["output"])
    assert NUMBER.sub("0", output).split() == NUMBER.sub("0", expected).split()
    close([*map(float, NUMBER.findall(output))], [*map(float, NUMBER.findall(expected))], 1e-9)


@pytest.mark.parametrize("case", recorded("core.json"), ids=lambda case: case["call"])
def test_a_function_returns_what_it_returned(case):
    module, name = case["call"].split(".")
    result = getattr(import_module(f"app.core.{module}"), name)(**case["arguments"])
    if name == "Track":
        result = result.sample(t=[0.4, 2.2]), result.angular_velocity(t=[0.4, 2.2], frame="body")
    values = np.concatenate([np.ravel(part) for part in (result if isinstance(result, tuple) else [result])])
    close(np.append(values.real, values.imag) if values.dtype.kind == "c" else values, case["result"])
