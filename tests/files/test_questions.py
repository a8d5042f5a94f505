import pytest

from app.files import questions
from app.scene.teaching import Mistake, Question

TURN = Question("rotation", "cos(30°) + sin(30°) (i + j)/√2")
ORDER = Question("rotation", "p q", (Mistake("q p", "The other order."),), ("p = Rx(90°); q = Ry(90°)",))


@pytest.mark.parametrize(
    ("question", "typed", "is_right", "said"),
    [
        (TURN, "0.87 + 0.35i + 0.35j", True, "Right."),
        (TURN, "(0.866, 0.354, 0.354, 0)", True, "Right."),
        (TURN, "-0.87 - 0.35i - 0.35j", True, "the same rotation"),
        (TURN, "cos(60°) + sin(60°)(i + j)/√2", False, "turns by 120°: you used the whole angle"),
        (TURN, "cos(15°) + sin(15°)(i + j)/√2", False, "only 30°"),
        (TURN, "0.87 - 0.35i - 0.35j", False, "inverse"),
        (TURN, "0.354, 0.354, 0, 0.866", False, "scalar last"),
        (TURN, "cos(30) + sin(30)(i + j)/√2", False, "as if they were radians"),
        (TURN, "0.866 + 0.5i + 0.5j", False, "not a unit vector"),
        (TURN, "0", False, "length 0"),
        (TURN, "k", False, "180° away"),
        (ORDER, "(1 + i + j - k)/2", False, "The other order."),
        (Question("super-rotation", "Rz(360°)"), "1", False, "other sign"),
        (Question("quaternion", "i j"), "j i", False, "wrong way round"),
        (Question("angle", "120°"), "120", True, "Right."),
        (Question("angle", "120°"), "2 pi/3", True, "Right."),
        (Question("angle", "120°"), "60°", False, "half"),
        (Question("angle", "120°"), "2.09", False, "radians"),
        (Question("number", "25/26"), "0.96 c", True, "Right."),
        (Question("number", "25/26"), "0.9", False, "Not yet"),
    ],
)
def test_an_answer_is_checked_and_its_mistake_named(question, typed, is_right, said):
    posed = questions.posed(question)
    verdict = questions.check(posed, questions.read_answer(posed, typed))
    assert (verdict.is_right, said in verdict.text) == (is_right, True), verdict


@pytest.mark.parametrize(
    "question",
    [
        Question("number", "t", draws=("t = 1", "s = 1")),
        Question("rotation", "0"),
        Question("choice", "Yes"),
        Question("number", "# x"),
    ],
)
def test_a_question_that_cannot_be_asked_says_why(question):
    assert questions.fault_in(question)


WORKED_OUT = ["0.2 - 0.4j", "(1 - 2j)/5", "1/5 - 2/5 * j", "0.2, 0, -0.4, 0", "cos(0)/5 - 0.4 j sin(pi/2)"]
WORKED_OUT += ["–0.2j – 0.2j + 0.2", r"\left(1 - 2j\right)/5"]
UNFINISHED = [
    "(1+2j)⁻¹",
    "1/(1 + 2j)",
    "(1+2j)^-1",
    "inverse(1+2j)",
    "(1+2j)*/5",
    "0.2 - 0.4 k i",
    "(1+j)(1-j)/10 - 0.4j",
]


@pytest.mark.parametrize("typed", WORKED_OUT + UNFINISHED)
def test_a_quaternion_must_be_worked_out(typed):
    is_right = typed in WORKED_OUT
    verdict, _ = questions.check_typed(questions.posed(Question("quaternion", "inverse(1 + 2j)")), typed)
    assert verdict == (is_right, "Right." if is_right else questions.NOT_WORKED_OUT)
