"""The states that have a reference picture.

Most are written as version 1 files, whose defaults never change, so a new opening scene leaves them alone.
"""

import json
from dataclasses import replace

from app.files import opening
from app.files.assets import SAMPLE_PAIR, SAMPLES
from app.files.logs.choices import Choices
from app.files.scenes import scene_file
from app.files.work import completed
from app.scene import logs
from app.scene.body import Body
from app.scene.model import Scene
from app.scene.pages.algebra import Algebra, Sandwich
from app.scene.pages.convert import Convert
from app.scene.route import seek

TURN = {"axis": [0.3, -0.5, 0.8], "angle_deg": 250}
FAST = {"rapidity": 1.1}


def scene(page, **fields):
    text = json.dumps({"format": "quatlab", "version": 1, "scene": {"page": page, **fields}})
    return scene_file.decoded(text.encode())[0]


def algebra(topic, **fields):
    return Scene(page="algebra", algebra=Algebra(topic, **fields))


def relativity(topic, **fields):
    return scene("relativity", boost=FAST, turn={"angle_deg": 0}, relativity={"topic": topic, **fields})


def sample(name):
    return completed(opening.read(opening.Source(SAMPLES / name), Choices())).scene


def two_logs(**fields):
    first, second = map(sample, SAMPLE_PAIR)
    both = logs.with_second(seek(first, 9), second.route.recording)
    return replace(both, logs=replace(both.logs, world="ned", **fields))


PAGES = {
    "explore-dark": scene("explore", turn=TURN),
    "explore-boosted-light": scene("explore", boost=FAST),
    "convert-light": scene("convert", turn=TURN, convert={"rings": True}),
    "compose-order-dark": scene("compose"),
    "compose-mirrors-light": scene("compose", compose={"topic": "mirrors"}),
    "compose-offset-dark": scene("compose", turn={"angle_deg": 110}, compose={"topic": "offset"}),
    "720-ribbons-dark": scene("720", turn={"angle_deg": 360}),
    "720-belt-light": scene("720", double_cover={"topic": "belt", "untwist": 0.4}),
    "animate-dark": seek(scene("animate"), 3.4),
    "sphere-dimensions-light": scene("sphere", sphere={"topic": "dimensions", "dimension": 2}),
    "sphere-multiplication-dark": scene("sphere", sphere={"topic": "multiplication"}),
    "sphere-hopf-dark": scene("sphere", sphere={"topic": "hopf"}),
    "sphere-ball-light": scene("sphere", sphere={"topic": "ball"}),
    "4d-dark": scene("4d"),
    "numerics-random-dark": scene("numerics", numerics={"sampler": "axis-angle", "count": 10_000}),
    "numerics-drift-light": scene(
        "numerics", numerics={"topic": "drift", "steps": 1000, "precision": "float16"}
    ),
    "relativity-measured-dark": relativity("cube"),
    "relativity-seen-light": relativity("cube", picture="seen", doppler=True),
    "relativity-diagram-dark": relativity("diagram", world_lines=True),
    "relativity-chain-dark": relativity("chain"),
    "relativity-orbit-light": relativity("chain", circling=True, orbit=0.3),
    "relativity-fields-light": relativity("fields"),
    "relativity-any-dark": relativity("any"),
    "algebra-units-light": algebra("units"),
    "algebra-product-dark": algebra("product"),
    "algebra-sandwich-dark": algebra("sandwich"),
    "algebra-rodrigues-light": algebra("sandwich", sandwich=Sandwich(rodrigues=True)),
    "algebra-calculator-light": algebra("calculator"),
    "convert-axes-dark": Scene(page="convert", convert=Convert(topic="axes")),
    "convert-twist-light": Scene(page="convert", convert=Convert(topic="twist")),
    "explore-vector-light": Scene(shows_vector=True),
    "logs-none-light": Scene(page="logs"),
    "logs-one-dark": logs.select(seek(sample("IMU with faults.csv"), 4), 11, 15.8),
    "logs-two-light": two_logs(),
    "logs-corrected-dark": two_logs(corrected=True),
    "opening-dark": Scene(),
    "aircraft-light": replace(seek(scene("animate"), 3.4), body=Body("aircraft")),
    "hand-dark": replace(scene("compose", compose={"topic": "mirrors"}), body=Body("hand")),
}

SLIDES = {
    # name: (lesson, step counted from 1)
    "slide-half-angle-dark": ("half-angle", 3),
    "slide-order-light": ("order", 3),
    "slide-720-light": ("720", 4),
    "slide-slerp-dark": ("slerp", 3),
    "slide-question-light": ("half-angle", 8),
    "slide-wigner-dark": ("wigner-and-fields", 2),
}
