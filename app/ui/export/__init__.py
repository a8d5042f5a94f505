"""Pictures, videos, handouts and web pages. The File menu and `quatlab render` both come here."""

from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from app.files.atomic import replacing
from app.files.work import Work
from app.ui.export import film, handout, stills, web
from app.ui.export.renderer import ExportOptions as ExportOptions

_WRITERS = {
    ".png": stills.write_png,
    ".svg": stills.write_svg,
    ".pdf": handout.write,
    ".html": web.write,
    ".mp4": film.write,
    ".gif": film.write,
}


def write(options: ExportOptions, path: Path, inputs: Iterable[Path] = ()) -> Work:
    """Export to `path`, in the format that its suffix names.

    The file appears only when it is whole. Closing the work early leaves whatever was there.
    """
    if path.suffix.lower() not in _WRITERS:
        raise ValueError(f"The output's name must end in {', '.join(_WRITERS)}, and {path.name} does not.")
    with replacing(path, inputs) as draft, closing(_WRITERS[path.suffix.lower()](options, draft)) as work:
        return (yield from work)
