import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.core import rotation
from app.files.text import expression, rotation_text
from app.files.text.rotation_text import Written
from app.files.text.typed_rotation import read
from tests.samples import S, about_z, close, same_rotation

DIAGONAL, Z74, Z90 = [0.5] * 4, [0.8, 0, 0, 0.6], [S, 0, 0, S]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.5+0.5i+0.5j+0.5k", DIAGONAL),
        ("q = +0.500 + 0.500 i + 0.500 j + 0.500 k", DIAGONAL),
        ("0,5+0,5i+0,5j+0,5k", DIAGONAL),
        ("(1+i)/√2 * (1+j)/√2", DIAGONAL),
        ("(1+i)(1+j)/2", DIAGONAL),
        ("((1+k)/sqrt(2))²", [0, 0, 0, 1]),
        ("((1−k)/√2)⁻¹", Z90),
        ("k^0.5", Z90),
        ("exp(pi/4 k)", Z90),
        ("e^(k*π/4)", Z90),
        ("cos(45°) + sin(45°) k", Z90),
        (r"$\frac{1}{\sqrt{2}}\left(1+\mathbf{k}\right)$", Z90),
        (r"\cos\frac{\pi}{4} + k\,\sin(45^{\circ})", Z90),
        (r"e^{k\pi/4}", Z90),
        (r"\begin{pmatrix}\frac{4}{5}&0&0&\frac{3}{5}\end{pmatrix}", Z74),
        ("Rx(90°) * Ry(pi/2)", DIAGONAL),
        ("rotz(90)", Z90),
        ("cos(pi/4)+ksin(pi/4)", Z90),
        ("ij", [0, 0, 0, 1]),
        ("-k", [0, 0, 0, -1]),
        ("−1", [-1, 0, 0, 0]),
        ("0i + 0j + 0.6k + 0.8", Z74),
        ("ans = \n  quaternion\n     0.8 +   0i +   0j + 0.6k", Z74),
        ("0,8; 0; 0; 0,6", Z74),
        ("0,8\t0\t0\t0,6", Z74),
        ("(0,8; 0,0; 0,0; 0,6)", Z74),
        ("0.8,0,0,0.6", Z74),
        ("1,0,0,0", [1, 0, 0, 0]),
        ("[1/√2, 0, 0, 1 / sqrt(2)]", Z90),
        ("[cos(pi/4) 0 0 sin(pi/4)]", Z90),
        ("0.8 0 0 −0.6", [0.8, 0, 0, -0.6]),
        ("[[ 0. -1.  0.]\n [ 1.  0.  0.]\n [ 0.  0.  1.]]", Z90),
        ("array([[ 6.123e-17, -1.000e+00,  0.0],\n [ 1.0, 0., 0.],\n [0., 0., 1.]], dtype=float32)", Z90),
        ("[np.float64(0.8), np.float64(0.0), np.float64(0.0), np.float64(0.6)]", Z74),
        ("R =\n\n     0    -1     0\n     1     0     0\n     0     0     1\n", Z90),
        ("[0,-1,0;1,0,0;0,0,1]", Z90),
        ("[0 -1 0; 1 0 0; 0 0 1]", Z90),
        ("3×3 Matrix{Float64}:\n 0.0 -1.0 0.0\n 1.0 0.0 0.0\n 0.0 0.0 1.0", Z90),
        ("{{0,-1,0},{1,0,0},{0,0,1}}", Z90),
        ("0 -1 0 5\n1 0 0 6\n0 0 1 7\n0 0 0 1", Z90),
        ("x: 0.0\ny: 0.0\nz: 0.6\nw: 0.8", Z74),
        ("x: 0,0; y: 0,0; z: 0,6; w: 0,8", Z74),
        ("x=0,y=0,z=0.6,w=0.8", Z74),
        ("position:\n  x: 1\n  y: 2\n  z: 3\norientation:\n  x: 0\n  y: 0\n  z: 0.6\n  w: 0.8\n---", Z74),
        ("geometry_msgs.msg.Quaternion(x=0.0, y=0.0, z=0.6, w=0.8)", Z74),
        ('{"qx": 0, "qy": 0, "qz": 0.6, "qw": 0.8}', Z74),
        ("<Quaternion (w=0.8000, x=0.0000, y=0.0000, z=0.6000)>", Z74),
        ("Quaternion {isQuaternion: true, _x: 0, _y: 0, _z: 0.6, _w: 0.8}", Z74),
        (
            "- Translation: [1, 2, 3]\n- Rotation: in Quaternion [0.000, 0.000, 0.600, 0.800]\n in RPY [0, 0, 1.2]",
            Z74,
        ),
        ("quaternion(0.8, 0, 0, 0.6)", Z74),
        ("new Quaternion(0f, 0f, 0.6f, 0.8f)", Z74),
        ("Quaternion((0.8, 0.0, 0.0, 0.6))", Z74),
        ("QQuaternion(scalar:0.8, vector:(0, 0, 0.6))", Z74),
        ("quat(0.800000, {0.000000, 0.000000, 0.600000})", Z74),
        (" 0.8000 <<  0.0000,  0.0000,  0.6000 >>", Z74),
        ("Rotation.from_quat([0, 0, 0.6, 0.8])", Z74),
        ("R.from_quat([0.8, 0, 0, 0.6], scalar_first=True)", Z74),
        ("Rotation.from_matrix(array([[0., -1., 0.], [1., 0., 0.], [0., 0., 1.]]))", Z90),
        ("(x, y, z, w) = (0, 0, 0.6, 0.8)", Z74),
        ("90° about z", Z90),
        ("pi/2 around the z axis", Z90),
        ("120 degrees about (1, 1, 1)", DIAGONAL),
        ("450° about z", about_z(450)),
        ("axis: [0, 0, 2], angle: 90", Z90),
        ("0 0 1 90°", Z90),
        ("roll=90, pitch=0, yaw=90", DIAGONAL),
        ("euler ZYX 90° 0° 90°", DIAGONAL),
        ("rotvec 0 0 90", Z90),
    ],
)
def test_a_rotation_is_read_as_people_write_it(text, expected):
    close(read(text).quaternion, expected)


def test_only_bare_numbers_are_ambiguous():
    close(read("0 0 0.6 0.8").as_xyzw, [0.8, 0, 0, 0.6])
    assert read("0 0 0.6 0.8", "wxyz").as_xyzw is None
    assert read("quaternion(0, 0, 0.6, 0.8)").as_xyzw is None


def test_what_is_nearly_right_is_accepted_with_a_note():
    rounded, long = read("0.87 -0.5 0; 0.5 0.87 0; 0 0 1"), read("1.2 + 1.6k")
    close(rounded.quaternion, about_z(29.8865), 1e-6)
    assert "nearest" in rounded.notes[0]
    assert "length 2" in long.notes[0]
    assert not read("0.6 + 0.8k").notes


def test_half_turn_matrices_and_tiny_angles_survive():
    same_rotation(read("-0.28 -0.96 0; -0.96 0.28 0; 0 0 -1").quaternion, [0, 0.6, -0.8, 0])
    close(rotation.to_rotation_vector(read("1 5e-10 0 0").quaternion), [1e-9, 0, 0], 1e-24)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 1 0; 1 0 0; 0 0 1", "reflection"),
        ("2 1 0; 0 2 0; 0 0 2", "scales"),
        ("0 0 0 0", "zero"),
        ("nan 0 0 1", "NaN"),
        ("1 + inf i", "infinity"),
        ("", "no text"),
        ("hello", "'hello'"),
        ("1 2 3", "Euler angles or a rotation vector"),
        ("1 2 3 4 5", "has 5"),
        ("x: 1 y: 2 z: 3", "w, x, y and z"),
        ("i/0", "divides by zero"),
        ("log(0) i", "logarithm"),
        ("(1+i", "not closed"),
        ("1 + √−1 i", "complex"),
        ("9^9^9^9 i", "larger"),
        ("1e999 0 0 0", "larger"),
        ("(" * 99 + "i" + ")" * 99, "nested"),
        ("1 " * 3000, "limit"),
        ("__import__('os').getcwd()", "not a number"),
    ],
)
def test_what_is_no_rotation_is_refused_with_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


PIECES = [
    *"0123456789ijk+-*/^()[]{},;. \n°√=:−eı",
    "exp",
    "log",
    "pi",
    "1e99",
    "x:",
    "w=",
    " about ",
    "euler ZYX",
    "tan",
]


@given(st.one_of(st.text(max_size=60), st.lists(st.sampled_from(PIECES), max_size=25).map("".join)))
def test_any_text_gives_a_rotation_or_one_sentence(text):
    try:
        outcome = float(np.linalg.norm(read(text).quaternion))
    except ValueError as refusal:
        outcome = str(refusal)
    assert outcome == pytest.approx(1) if isinstance(outcome, float) else 10 < len(outcome) < 200


@pytest.mark.parametrize("style", rotation_text.STYLES)
def test_what_is_copied_reads_back(style):
    q = about_z(30) * 0.6 + np.array([0, 0.8, 0, 0])
    axis, angle = rotation.to_axis_angle(q)
    for written in (
        Written(q, "wxyz"),
        Written(np.roll(q, -1), "xyzw"),
        Written(np.append(axis, angle), "axis-angle, radians"),
        Written(np.degrees(axis * angle), "rotvec, degrees"),
        Written(rotation.to_matrix(q), "matrix, active, turns column vectors"),
        Written(np.degrees(rotation.to_euler("zxz", q)), "euler zxz, degrees"),
    ):
        close(read(rotation_text.styled(written, style)).quaternion, q, 1e-5 if style == "LaTeX" else 1e-12)


def test_the_complex_unit_is_not_the_quaternion_i():
    close(expression.complex_quaternion("cosh(1) + √−1 sinh(1) i"), expression.complex_quaternion("exp(ıi)"))
    close(expression.complex_quaternion("(ıi)²"), [1, 0, 0, 0])
