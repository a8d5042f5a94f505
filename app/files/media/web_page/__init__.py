"""Puts a lesson, the page's style and its scripts into one HTML file that loads nothing else."""

import base64
import hashlib
import html
from collections.abc import Mapping
from pathlib import Path
from string import Template

import msgspec

from app.files.media.web_page.content import Lesson

_SCRIPTS = ("arithmetic.js", "expression.js", "checking.js", "page.js")


def data_address(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def assembled(lesson: Lesson, theme: str, colours: Mapping[str, str]) -> bytes:
    """The whole page. `theme` is dark or light, and `colours` become the style's variables."""
    variables = "".join(f" --{role}: {colour};" for role, colour in colours.items())
    style = f":root {{ color-scheme: {theme};{variables} }}\n{_source('page.css')}"
    script = "\n".join(map(_source, _SCRIPTS))
    policy = (
        f"default-src 'none'; img-src data:; style-src {_digest(style)}; script-src {_digest(script)}; "
        "base-uri 'none'; form-action 'none'"
    )
    # Without a "<", nothing in a caption can end the element that holds the lesson.
    data = msgspec.json.encode(lesson).decode().replace("<", "\\u003c")
    page = Template(_source("page.html")).substitute(
        policy=policy, title=html.escape(lesson.title), style=style, lesson=data, script=script
    )
    return page.encode()
