"""Files of format version 2, which the folder beside this file holds as they were first written."""

import json
from pathlib import Path

from app.files.scenes import scene_file
from tests.promises.test_release_0_1_0 import holds

FOLDER = Path(__file__).with_name("format-2")


def saved_again(name):
    scene, notes = scene_file.load(FOLDER / name)
    assert notes == []
    return json.loads(scene_file.encoded(scene)) | {"version": 2}


def test_a_file_with_every_field_opens_whole():
    assert holds(
        saved_again("every-field.quatlab"), json.loads((FOLDER / "every-field.quatlab").read_bytes())
    )


def test_fields_that_are_left_out_keep_their_meaning():
    assert holds(
        saved_again("fields-left-out.quatlab"), json.loads((FOLDER / "fields-left-out.json").read_bytes())
    )
