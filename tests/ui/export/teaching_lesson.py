"""A short lesson with a motion, a Try, a step of text alone and a question of each sort."""

from app.scene.model import Lesson, Scene, Step
from app.scene.teaching import Mistake, Question, Sweep
from app.scene.turn import Turn

MARKUP = "</script><script>document.title = 'run'</script> <img src=x> <!-- &amp;"
_AT_REST = Scene(turn=Turn((0, 0, 1), 0))
_CUBE = {"views": ("cube",), "controls": ()}

SWEPT = Step(
    _AT_REST,
    "A turn of $\\textcolor{gold}{\\theta}$ = {{angle}} about z.\nTry: go on to 200°.",
    views=("cube",),
    controls=("angle",),
    sweep=Sweep("angle", 0, 120, 0.5),
    tried=Scene(turn=Turn((0, 0, 1), 200)),
)
TEXT = Step(Scene(), f"One rule: $$i^2 = j^2 = k^2 = -1$$\n{MARKUP}", text_only=True)
TYPED = Step(
    _AT_REST,
    "Which quaternion turns by {{t}} about {{n}}?",
    question=Question(
        "rotation",
        "cos(t/2) + sin(t/2) n",
        draws=("t = 90°; n = k", "t = 60°; n = i"),
        hint="Halve the angle.",
        solution="Take $\\cos$ of half of {{t}}.",
        pictured="cos(t/2) + sin(t/2) n",
    ),
    **_CUBE,
)
CHOICE = Step(
    Scene(),
    "What is $j\\,i$?",
    text_only=True,
    question=Question("choice", "minus k", (Mistake("plus k", "That is $i\\,j$."), Mistake("<b>$1$</b>"))),
)
SLIDER = Step(
    _AT_REST,
    "Make a half turn. This is {{angle}}.",
    text_only=True,
    controls=("angle",),
    question=Question("slider", "180°", slider="angle"),
)
LESSON = Lesson("Turns </title> & more", (SWEPT, TEXT, TYPED, CHOICE, SLIDER))
