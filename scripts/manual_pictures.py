"""Draw the manual's picture of each page anew, into docs/pictures."""

from dataclasses import replace
from pathlib import Path

from app.files import opening
from app.files.assets import SAMPLE_PAIR, SAMPLES
from app.files.logs.choices import Choices
from app.files.work import completed
from app.scene import logs
from app.scene.model import Scene
from app.scene.pages import PAGES
from app.scene.pages.algebra import Algebra
from app.scene.pages.sphere import Sphere
from app.scene.route import seek
from app.scene.turn import Turn
from app.ui.shell import launch

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "pictures"


def sample(name: str) -> Scene:
    return completed(opening.read(opening.Source(SAMPLES / name), Choices())).scene


def scenes() -> dict[str, Scene]:
    """Each page as it opens, unless another state shows it better."""
    first, second = map(sample, SAMPLE_PAIR)
    pair = logs.with_second(seek(first, 9), second.route.recording)
    return {page: Scene(page=page) for page in PAGES} | {
        "algebra": Scene(page="algebra", algebra=Algebra("sandwich")),
        "720": Scene(page="720", turn=Turn((0, 0, 1), 360)),
        "animate": seek(Scene(page="animate"), 3.4),
        "logs": logs.select(seek(sample("IMU with faults.csv"), 0.4), 11, 15.8),
        "two-logs": replace(pair, logs=replace(pair.logs, world="ned")),
        "sphere": Scene(page="sphere", sphere=Sphere("hopf")),
    }


def main() -> None:
    launch.start_application(windowed=False)
    from app.ui import export  # it needs Qt to be set up

    FOLDER.mkdir(exist_ok=True)
    for name, scene in scenes().items():
        completed(export.write(export.ExportOptions(scene, (1280, 720), "dark"), FOLDER / f"{name}.png", ()))


if __name__ == "__main__":
    main()
