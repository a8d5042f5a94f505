import time

import numpy as np
import pytest
import quaternion as npq
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation, Slerp

from app.files.text import expression
from app.files.text.calculator import calculate, value_text
from tests.samples import close, same_rotation, scipy_rotation

PQ = "p = 1 + 2i + 3j + 4k; q = 2 − i + j + 3k\n"


def last(text):
    return calculate(text)[-1]


def typed(q):
    return "({} + {}i + {}j + {}k)".format(*map(float, q))


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("p q", "−11 + 8i − 3j + 16k"),
        ("qp", "−11 − 2i + 17j + 6k"),
        ("|p|² |q|²", "450"),
        ("norm(pq)^2", "450"),
        ("p q⁻¹", "1 + j"),
        ("p/q", "1 + j"),
        ("inverse(q) p", "1 + (2i − j + 2k)/3"),
        ("q = (1+i+j+k)/2; v = i+2j+3k; q v", "−3 + i + 2k"),
        ("q = (1+i+j+k)/2; v = i+2j+3k; q v q^-1", "3i + j + 2k"),
        ("q = 1+k; rotate(q, (1,2,3))", "−2i + j + 3k"),
        ("q = 1+k; v = (1, 2, 3); q v q*", "−4i + 2j + 6k"),
        ("√(−7 + 24j)", "3 + 4j"),
        ("p q - q p", "10i − 20j + 10k"),
        ("(pq)* - q* p*", "0"),
        ("q* q", "15"),
        ("q^* + q", "4"),
        ("p*q - p * q + p· q - pq", "0"),
        ("q^-1*", "(2 − i + j + 3k)/15"),
        ("|p||q*|", "15√2"),
        ("normalize(p)", "(1 + 2i + 3j + 4k)/√30"),
        ("dot(p,q) + cross(i,j)", "15 + k"),
        ("ijk", "−1"),
        ("1 + 2I + JK", "1 + 3i"),
        ("1/2 i  # half", "i/2"),
        ("0.1 + 0.2", "0.3"),
        ("1/3", "1/3"),
        ("(0,5+0,5i)", "(1 + i)/2"),
        ("(1+i)/√2", "(1 + i)/√2"),
        ("Rz(90°)", "(1 + k)/√2"),
        ("Rz(60)", "(√3 + k)/2"),
        ("Rz(30°)^-1 Rz(pi/2)", "(√3 + k)/2"),
        ("sqrt(Rz(60°))", "(√2 + √6 + (√6 − √2)k)/4"),
        ("angle = pi/2; Rx(angle) Ry(angle)", "(1 + i + j + k)/2"),
        ("t = 90; Rx(t)", "(1 + i)/√2"),
        ("e^(kπ/4)", "(1 + k)/√2"),
        ("log(j)", "π j/2"),
        ("sqrt(-4)", "2i"),
        ("8^(1/3) + 2⁻²", "9/4"),
        ("1/(1 + √2 + √3)", "(2 + √2 − √6)/4"),
        ("slerp(i, j, 1/3)", "(√3 i + j)/2"),
        ("slerp(2, 2i, 0.5)", "√2 + √2 i"),
        ("turn((2, 0, 0), j)", "(1 + k)/√2"),
        ("angle(Rx(90°), Ry(90°))", "120°"),
        ("p₁ = 3; p1 p_1", "9"),
        ("p = 2p; p = p - 2; p", "4i + 6j + 8k"),
    ],
)
def test_exact_input_gives_an_exact_result_that_reads_back(text, result):
    line = last(PQ + text)
    assert (line.error, line.text, line.is_exact) == ("", result, True)
    close(last(result).value, line.value)


@pytest.mark.parametrize(
    "text", ["exp(log(2))", "Rz(10°)^9", "sin(1)^2 + cos(1)^2", "1 + 1e-60", "√(1+1e-30)"]
)
def test_what_is_only_near_an_exact_form_is_not_called_exact(text):
    assert (last(text).error, last(text).is_exact) == ("", False)


def test_large_terms_that_nearly_cancel_keep_their_digits():
    assert last("(√2 - 1)^40").value[0] == pytest.approx((2**0.5 + 1) ** -40, rel=1e-13, abs=0)


@pytest.mark.parametrize("seed", range(20))
def test_results_agree_with_numpy_quaternion_and_scipy(seed):
    a, b, u, v = np.random.default_rng(seed).normal(size=(4, 4)).round(3 if seed % 2 else 16)
    u[0] = v[0] = 0
    names = "".join(f"{name} = {typed(q)}\n" for name, q in zip("pquv", (a, b, u, v), strict=True))

    def value(text):
        result = last(names + text).value
        close(expression.real_quaternion(names + text), result, 1e-11)
        return result

    p, q = npq.from_float_array([a, b])
    for text, expected in {
        "p q - 2q/p": p * q - 2 * q / p,
        "conj(p) q^-2": p.conjugate() / q / q,
        "exp(p) + log(q)": np.exp(p) + np.log(q),
        "sqrt(p) + q^0.3": np.sqrt(p) + q**0.3,
        "normalize(p) |q|": p.normalized() * abs(q),
    }.items():
        close(value(text), npq.as_float_array(expected), 1e-11)
    first, second = scipy_rotation(a), scipy_rotation(b)
    close(value("rotate(p, v)"), [0, *first.apply(v[1:])])
    close(value("dot(p, q) + cross(u, v)"), [a @ b, *np.cross(u[1:], v[1:])])
    close(value("angle(p, q)")[0], (first.inv() * second).magnitude())
    for text, turn in {
        "slerp(p/|p|, q/|q|, 0.3)": Slerp([0, 1], scipy_rotation([a, b]))(0.3),
        "turn(u, v)": Rotation.align_vectors(v[1:], u[1:])[0],
        f"Rz({seed}°) Ry({15 * seed}) Rx({seed} rad)": Rotation.from_euler(
            "ZYX", [np.radians(seed), np.radians(15 * seed), seed]
        ),
    }.items():
        same_rotation(value(text), turn.as_quat(scalar_first=True), 1e-11)


@pytest.mark.parametrize(
    ("text", "cause", "culprit"),
    [
        ("½ + p/(q − q)", "divides by zero", "(q − q)"),
        ("1/(0.1 + 0.2 - 0.3)", "divides by zero", "(0.1 + 0.2 - 0.3)"),
        ("p² + pqr", "a name given earlier", "pqr"),
        ("q2", "a name given earlier", "q2"),
        ("i = 2", "already has a meaning", "i"),
        ("1 + 9^9^9^9", "larger", "9^9^9"),
        ("Rz(1°)^1e30", "at most", "Rz(1°)^1e30"),
        ("2 (1 + i", "not closed", "("),
        ("2*", "ends", "*"),
        ("(1+i)* + j", "conjugate", "*"),
        ("slerp(p,q,0,5)", "4 arguments", "slerp(p,q,0,5)"),
        ("rotate(p, q)", "real part", "rotate(p, q)"),
        ("(1, 2, 3, 4)", "three numbers", "(1, 2, 3, 4)"),
        ("p = 1/0; 2p", "no value", "p"),
        ("2ı", "complex", "ı"),
    ],
)
def test_an_error_points_at_its_place(text, cause, culprit):
    line = last(text := PQ + text)
    assert cause in line.error
    assert (line.value, line.number, text[line.place.start : line.place.stop]) == (None, 1, culprit)


def test_a_bad_line_does_not_stop_later_ones():
    lines = calculate("# a; b\n\na = 1/3\r\n?; b = 3a\n")
    assert [(line.number, line.source, line.name, line.text, line.decimal) for line in lines] == [
        (2, "a = 1/3", "a", "1/3", "0.333333"),
        (3, "?", "", "", ""),
        (3, "b = 3a", "b", "1", ""),
    ]


def test_a_line_follows_a_change_in_an_earlier_one():
    assert [last(f"p₁ = {n}; q = 2p_1; q + 1").text for n in (1, 2)] == ["3", "5"]


def test_the_working_gathers_sixteen_terms_into_four():
    assert last(PQ + "p q").working[1:] == (
        "  1: 1·2 − 2·(−1) − 3·1 − 4·3 = −11",
        "  i: 1·(−1) + 2·2 + 3·3 − 4·1 = 8",
        "  j: 1·1 − 2·3 + 3·2 + 4·(−1) = −3",
        "  k: 1·3 + 2·1 − 3·(−1) + 4·2 = 16",
    )
    assert "2 + i − j − 3k over the squared norm 15" in last(PQ + "q⁻¹").working[1]
    assert last("(1 + 2i)/√5").working == ()


@pytest.mark.parametrize(
    "piece", ["r", "r^999999999 ", "p = pr;", "(", "1/(1+√2+√3)+", "√99999999977+", "p;"]
)
def test_the_longest_text_takes_bounded_work(piece):
    start = time.process_time()
    lines = calculate((PQ + "r = Rz(30°);" + piece * 4000)[:4000])
    assert time.process_time() - start < 3
    assert max(len(line.working) for line in lines) <= 41
    assert "limit" in last(piece * 4001).error


PIECES = [*"pq012ijk+-*/^()|,;= °√", "pi", "1e99", "1e-320", "Rz(30)", "exp", "log", "slerp(p,q,", "turn(i,"]


@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_text_gives_values_or_sentences(text):
    for line in calculate(PQ + text):
        assert line.error.endswith(".") if line.value is None else np.isfinite(line.value).all()


@pytest.mark.parametrize(
    ("q", "text"),
    [
        ((1, 2 / 3, -1 / 3, 2 / 3), "1 + (2i − j + 2k)/3"),
        ((1e-16, 0, -1, 0), "−j"),
        ((0, 0, 0, 0), "0"),
        ((0.70710678, 0, 0.25, -1e-7), "0.7071 + 0.25j"),
        ((2e-5, 0, 0, 0), "2e−5"),
    ],
)
def test_floats_are_written_briefly(q, text):
    assert value_text(np.array(q)) == text


def test_the_mean_of_rotations_ignores_their_signs_and_lengths():
    assert value_text(last("mean(1, -2 Rz(120))").value) == value_text(last("Rz(60)").value)
    close(last("mean(Rx(10), -Rx(20), Rx(30))").value, last("Rx(20)").value)
    assert "no single mean" in str(last("mean(1, i)").error)
