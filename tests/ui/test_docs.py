"""The examples of the manual are run."""

import doctest
import inspect
import re
import shlex
import sys
import types
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from app.files.text.typed_rotation import read
from app.scene.model import Scene
from app.scene.pages import PAGES, PageEntry
from app.scene.turn import Turn
from app.ui import export
from app.ui.export.renderer import OffscreenRenderer
from app.ui.widgets.readouts import Readout

ROOT = Path(__file__).parents[2]
TEXTS = {path.stem: path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md")}


def blocks(language, *pages):
    return [
        block
        for page in pages or sorted(TEXTS)
        for block in re.findall(rf"```{language}\n(.*?)```", TEXTS[page], re.DOTALL)
    ]


@pytest.mark.parametrize(
    "example", [e for block in blocks("console") for e in block.split("$ quatlab ")[1:]], ids=lambda e: e[:24]
)
def test_each_command_prints_what_is_shown(quatlab, tmp_path, example):
    command, _, shown = example.partition("\n")
    (tmp_path / "spin.quatlab").write_text(blocks("json", "format")[0])
    result = quatlab(*shlex.split(command))
    assert result.returncode == 0, result.stderr
    assert doctest.OutputChecker().check_output(shown, result.stdout, doctest.ELLIPSIS), result.stdout
    assert all((tmp_path / name).stat().st_size > 500 for name in re.findall(r"-o (\S+)", command))


def test_the_library_example_gives_its_results():
    failed, tried = doctest.testfile(str(ROOT / "docs" / "core.md"), module_relative=False, encoding="utf-8")
    assert (failed, tried > 5) == (0, True)


@pytest.mark.parametrize(("name", "arguments"), re.findall(r"`(\w+\.[\w.]+)\(([^)]*)\)`", TEXTS["core"]))
def test_each_public_name_takes_the_arguments_that_are_listed(name, arguments):
    module, *path = name.split(".")
    parameters = inspect.signature(reduce(getattr, path, import_module(f"app.core.{module}"))).parameters
    listed = [argument.partition("=")[0] for argument in arguments.split(", ")]
    assert [parameter for parameter in parameters if parameter != "self"][: len(listed)] == listed


def test_each_listed_notation_is_read():
    examples = re.findall(
        r"`([^`]+)`", TEXTS["using"].partition("| Kind | Examples |")[2].partition("\n\n")[0]
    )
    assert len([read(example) for example in examples]) > 10


def test_a_page_is_added_as_described(monkeypatch):
    module = types.ModuleType("half")
    exec(blocks("python", "architecture")[0], vars(module))
    monkeypatch.setitem(sys.modules, "app.ui.pages.half", module)
    monkeypatch.setitem(PAGES, "half", PageEntry("Half", "half", "What is half of this rotation?"))
    renderer = OffscreenRenderer(export.ExportOptions(Scene(page="half", turn=Turn((1, 0, 0), 360))))
    text = renderer.widget.findChild(Readout).text()
    renderer.close()
    assert text == "+0.000 + 1.000 i + 0.000 j + 0.000 k"


@pytest.mark.parametrize(
    "page", [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))], ids=lambda path: path.stem
)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists()
        headings = (
            re.findall(r"(?m)^#+ (.*)", (page.parent / target).read_text(encoding="utf-8"))
            if anchor
            else [""]
        )
        assert anchor in [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]
