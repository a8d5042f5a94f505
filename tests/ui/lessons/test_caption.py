import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from app.files.scenes import lessons
from app.scene.teaching import LONGEST_CAPTION
from app.ui.lessons import caption
from app.ui.runtime.theme import Style
from tests.files.test_fuzz import COMMANDS, SCRAPS, damaged_text, fuzz
from tests.files.test_limits import capped

PAINT = """
from PySide6.QtCore import QRectF
from PySide6.QtGui import QGuiApplication, QImage, QPainter
from app.ui.lessons import caption
from app.ui.runtime.theme import Style
application, image = QGuiApplication([]), QImage(900, 200, QImage.Format.Format_ARGB32)
with QPainter(image) as painter:
    caption.paint(painter, sys.argv[1], Style(), 24, QRectF(image.rect()))
pieces = [piece for _, words, _ in caption.parsed(sys.argv[1], Style()) for word in words for piece in word]
formulas = sum(not isinstance(piece, str) for piece in pieces)
print("all" if formulas == len(pieces) else "some" if formulas else "none")
"""


def outline(text):
    """The lines, with ƒ for a typeset formula and > before a centred one."""
    return [
        ("> " if centred else "")
        + " ".join("".join(piece if isinstance(piece, str) else "ƒ" for piece in word) for word in words)
        for _, words, centred in caption.parsed(text, Style())
    ]


def picture(text):
    image = QImage(400, 200, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        caption.paint(painter, text, Style(), 24, QRectF(image.rect()))
    return image


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (r"So $q$, and \(p\).", ["So ƒ, and ƒ."]),
        (r"So $$q$$, and\[p\] too", ["So", "> ƒ,", "and", "> ƒ", "too"]),
        ("So\n$$\n  a\n  + b\n$$\nthen\r\n\\[\nc\n\\]", ["So", "> ƒ", "then", "> ƒ"]),
        (r"\[\begin{matrix}a\\b\end{matrix}\]", ["> ƒ"]),
        ("$a$$b$", ["ƒƒ"]),
        (r"From \$5 to \$6, or $\$7$", ["From $5 to $6, or ƒ"]),
        (r"\$\$a\$\$", ["$$a$$"]),
        ("$a\nb$", ["$a", "b$"]),
        (r"open \( and \[ and $$", [r"open \( and \[ and $$"]),
        ("$$\\frac{1\n+ 2$$.", [r"$$\frac{1 + 2$$."]),
        (r"$\newcommand{\v}[1]{\mathbf{#1}} \v{a} \v{b}$", ["ƒ"]),
        (" \n\n", []),
    ],
)
def test_formulas_are_found_between_every_kind_of_mark(text, lines):
    assert outline(text) == lines


def test_the_marks_of_one_style_draw_the_same():
    assert picture(r"a \(\frac{1}{2}\) b") == picture(r"a $\frac{1}{2}$ b") != picture("a b")
    assert picture(r"a \[\frac{1}{2}\] b") == picture("a\n$$\\frac{1}{2}$$\nb")


def test_a_displayed_formula_is_set_in_display_style_and_keeps_its_colour():
    before, shown, after = caption.parsed(r"Try $\frac{1}{2}$ $$\frac{1}{2}$$ now", Style())
    assert shown.words[0][0].viewBoxF().height() > 1.2 * before.words[1][0].viewBoxF().height()
    assert before.role == shown.role == after.role == "q"


def test_a_caption_full_of_ordinary_formulas_is_typeset_whole():
    one, speed = (r"\frac{" + top + r"}{\sqrt{1-\frac{v^{2}}{c^{2}}}}" for top in "1v")
    matrix = rf"\left[\begin{{matrix}}{one}&{speed}\\{speed}&{one}\end{{matrix}}\right]"
    turns = (
        rf"Then $q_{n} = \cos\frac{{\theta}}{{2}} + \mathbf{{u}} \sin\frac{{\theta}}{{2}}$."
        for n in range(10)
    )
    assert outline(f"${matrix}$ {' '.join(turns)}") == ["ƒ" + " Then ƒ." * 10]


def nested(opening, closing, depth, inside="x"):
    return "$" + opening * depth + inside + closing * depth + "$"


COSTLY = {
    "brackets": (nested(r"\left(", r"\right)", 16), "all"),
    "more brackets": ("$" + nested(r"\left(", r"\right)", 70) + "$", "none"),
    "fractions": (nested(r"\frac{1}{1+", "}", 10), "all"),
    "roots": (nested(r"\sqrt{1+", "}", 12), "all"),
    "roots without braces": (nested(r"\sqrt", "", 55, " x"), "all"),
    "scripts": (nested("x_1^{a", "}", 12), "all"),
    "binomials": (nested(r"\binom a{", "}", 12), "all"),
    "matrices": (nested(r"\begin{pmatrix}", r"\end{pmatrix}", 10), "all"),
    "a macro that doubles": (r"$\def\a#1{\a{#1#1}}\a x$", "none"),
    "macros in macros": (
        r"$\newcommand{\a}[1]{#1#1#1#1#1#1#1#1}" + r"\a{" * 10 + "x" + "}" * 10 + "$",
        "none",
    ),
    "a macro that multiplies": (r"$$\def\a#1{\a{" + "#1" * 140 + r"}}\a x$$", "none"),
    "many endless macros": (" ".join(rf"$\def\a#1{{\a{{#1#1}}}}\a {n}$" for n in range(35)), "none"),
    "a tall bracket": (r"$\left(\rule{1px}{99999999px}\right)$", "none"),
    "a wide brace": (r"$\overbrace{\hspace{99999999.0em}}$", "none"),
    "many deep formulas": (" ".join(nested("{a", "}", 12, str(n)) for n in range(24)), "some"),
    "many small formulas": ("".join(f"${chr(0x2200 + n)}$" for n in range(256)), "all"),
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_costly_caption_is_painted_within_the_caps(name):
    text, typeset = COSTLY[name]
    assert len(text) <= LONGEST_CAPTION
    assert capped(PAINT, text).strip() == typeset


def test_a_damaged_caption_is_still_painted():
    texts = [step.caption for name in lessons.shipped() for step in lessons.load(name).steps]
    texts += [r"\[\left(\frac{a}{b}\right)^2_i\]", r"$$\begin{pmatrix}1&\sqrt{x}\\a&b\end{pmatrix}$$"] * 20
    scraps = SCRAPS + COMMANDS * 3

    def read(text):
        try:
            picture(text)
        except ValueError as error:
            raise AssertionError("a caption is never refused") from error

    fuzz(15, lambda chance: damaged_text(chance, chance.choice(texts), scraps)[:1000], read)


def test_a_number_and_its_unit_are_one_word():
    (paragraph,) = caption.parsed("At 2 s, 0.5 c in 3 steps", Style())
    assert ["".join(word) for word in paragraph.words] == ["At", "2 s,", "0.5 c", "in", "3", "steps"]
