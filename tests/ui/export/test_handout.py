import shutil
import subprocess

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter, QPdfWriter

from app.files.work import completed
from app.scene.model import Scene
from app.ui import export
from app.ui.lessons import caption
from app.ui.runtime.theme import Style
from tests.ui.export.teaching_lesson import LESSON
from tests.ui.user import pixels

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's tools are not installed")


def output_of(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    path = tmp_path_factory.mktemp("handout") / "a.pdf"
    completed(
        export.write(export.ExportOptions(Scene(), theme="light", lesson=LESSON, whole_lesson=True), path)
    )
    return path


@pytest.fixture(scope="module")
def pages(handout):
    text = output_of("pdftotext", "-layout", handout, "-").decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def test_a_step_is_shown_at_the_end_of_its_motion(pages):
    assert "= 120° about z." in pages[0]


def test_each_page_has_its_pictures_and_its_readouts(handout):
    rows = output_of("pdfimages", "-list", handout).decode().splitlines()[2:]
    assert [int(row.split()[0]) for row in rows] == [1, 1, 3, 5]


def test_choices_are_listed_and_the_answers_come_last(pages):
    assert len(pages) == len(LESSON.steps) + 1
    assert all(choice in pages[3] for choice in ("minus k", "plus k", "<b>$1$</b>"))
    assert not any("The answer" in page for page in pages[:-1])
    letter = pages[3].partition(" minus k")[0][-3:]
    assert "Step 3: The answer is (1 + k)/√2." in pages[-1]
    assert f"Step 4 {letter}: The answer is “minus k”." in pages[-1]
    assert "Step 5: The answer is 180°." in pages[-1]


def test_a_formula_takes_as_much_ink_in_a_pdf_as_on_the_screen(tmp_path):
    def paint(device):
        with QPainter(device) as painter:
            text = r". $i^2 = j^2 = \frac{\cos\theta}{2}$"
            caption.paint(painter, text, Style("light"), 60, QRectF(0, 0, 700, 200))

    writer = QPdfWriter(str(tmp_path / "a.pdf"))
    writer.setResolution(96)
    paint(writer)
    printed = QImage.fromData(output_of("pdftoppm", "-r", "384", "-H", "1000", "-png", tmp_path / "a.pdf"))
    screen = QImage(700, 200, QImage.Format.Format_RGB32)
    screen.fill("white")
    paint(screen)
    printed_ink, screen_ink = ((255 - pixels(image)[..., 1]).sum() for image in (printed, screen))
    assert printed_ink / 16 == pytest.approx(screen_ink, rel=0.15)
