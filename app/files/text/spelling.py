"""One spelling for each sign in typed mathematics, with a record of where each character came from."""

import re
from collections.abc import Callable
from typing import NamedTuple

LONGEST_TEXT = 4000

_SIGNS = (
    dict.fromkeys("−–—‒‐‑﹣－", "-")
    | dict.fromkeys("×·⋅∗", "*")
    | dict.fromkeys("\u00a0\u2009\u202f\u2007", " ")
    | dict.fromkeys("\ufeff\u200b", "")
    | {"÷": "/", "⁄": "/", "º": "°", "˚": "°", "½": "(1/2)", "¼": "(1/4)", "，": ",", "‖": "|"}
    | {"𝐢": "i", "𝐣": "j", "𝐤": "k", "î": "i", "ĵ": "j"}
)
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_LATEX = {
    r"\^\{?\\circ\}?": "°",
    r"\\(?:mathbf|mathrm|boldsymbol|hat|vec)\{([ijke])\}": r"\1",
    r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}": r"((\1)/(\2))",
    r"\\sqrt\{([^{}]*)\}": r"√(\1)",
    r"\^\{([^{}]*)\}": r"^(\1)",
    r"\\cdot|\\times": "*",
    r"\\pi": "π",
    r"(?<!\\)\\(?:left|right|[,;!]|(?=sin|cos|tan|exp|sqrt))|\$": "",
}


class Spelt(NamedTuple):
    """Rewritten text, and for each of its characters the characters of the original that it stands for."""

    text: str
    places: list[range]

    def place(self, start: int, stop: int) -> range:
        return range(self.places[start].start, self.places[stop - 1].stop)

    def replaced(self, pattern: str, new: str | Callable[[str], str]) -> "Spelt":
        pieces, places, done = [], [], 0
        for match in re.finditer(pattern, self.text):
            piece = match.expand(new) if isinstance(new, str) else new(match[0])
            pieces += [self.text[done : match.start()], piece]
            places += self.places[done : match.start()] + [self.place(*match.span())] * len(piece)
            done = match.end()
        return Spelt("".join(pieces) + self.text[done:], places + self.places[done:]) if pieces else self


def _power(raised: str) -> str:
    """Rewrite superscripts. Each of ⁻¹, ² and ³ is a power of its own, unless other digits stand with it."""
    if re.fullmatch("(⁻¹|[²³])+", raised):
        return raised.replace("⁻¹", "^(-1)").replace("²", "^2").replace("³", "^3")
    return f"^({raised.translate(_LOWERED)})"


def check_length(text: str) -> None:
    if len(text) > LONGEST_TEXT:
        raise ValueError(f"the text has {len(text)} characters, and the limit is {LONGEST_TEXT}")


def spelt(text: str, start: int = 0) -> Spelt:
    """Rewrite signs, superscripts, LaTeX and prefixes such as "np.". Places count from `start`."""
    plain = Spelt(text, [range(n, n + 1) for n in range(start, start + len(text))])
    if not text.isascii():
        plain = plain.replaced(f"[{''.join(_SIGNS)}]", _SIGNS.__getitem__).replaced("[⁻⁰¹²³⁴-⁹]+", _power)
    plain = plain.replaced(r"\*\*", "^")
    if len(plain.text) > LONGEST_TEXT:
        raise ValueError(f"with signs such as ½ spelt out, the text has more than {LONGEST_TEXT} characters")
    if re.search(r"[\\$]|\^\{", plain.text):
        for _ in range(8):  # from the innermost braces outward
            for command, arithmetic in _LATEX.items():
                plain = plain.replaced(command, arithmetic)
    return plain.replaced(r"\b(?:np|numpy|math|Math)\.", "")


def tidied(text: str) -> str:
    """Normalise typed text to one spelling for each sign, without LaTeX or prefixes such as "np."."""
    check_length(text)
    return spelt(text).text.strip()
