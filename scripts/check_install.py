"""Check that a wheel, and an install from this repository's git URL, both work outside the checkout."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LIST_ASSETS = "from app.files.assets import ASSETS; print(ASSETS, *ASSETS.rglob('*.*'), sep='\\n')"


def check(requirement: str, folder: Path) -> None:
    """Install into a new environment, draw a picture with no display, and compare the assets."""
    programs = folder / ("Scripts" if os.name == "nt" else "bin")
    bare = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "PYTHONPATH")}

    def run(*command: object) -> str:
        words = [str(word) for word in command]
        return subprocess.run(
            words, cwd=folder, env=bare, check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    folder.mkdir()
    run(sys.executable, "-m", "venv", folder)
    run(programs / "python", "-m", "pip", "install", "--quiet", "--no-compile", requirement)
    run(programs / "quatlab", "render", "-o", "page.png")
    if (folder / "page.png").stat().st_size < 50_000:
        sys.exit(f"{requirement} drew an empty picture")
    home, *files = map(Path, run(programs / "python", "-c", LIST_ASSETS).splitlines())
    expected = {file.relative_to(ROOT / "assets") for file in (ROOT / "assets").rglob("*.*")}
    if not home.is_relative_to(folder) or {file.relative_to(home) for file in files} != expected:
        sys.exit(f"{requirement} does not carry the files of assets/")
    print(f"{requirement} runs outside the checkout, with {len(files)} assets")


with tempfile.TemporaryDirectory() as name:
    scratch = Path(name).resolve()
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", scratch, ROOT], check=True
    )
    check(str(next(scratch.glob("*.whl"))), scratch / "from-wheel")
    check(f"git+{ROOT.as_uri()}", scratch / "from-git")
