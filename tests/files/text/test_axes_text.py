import re
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from app.core import axes
from app.files.text.axes_text import TITLES, Side, code_line, converted, described, rule

Q = np.array([1.0, 2, 5, 11]) / np.sqrt(151)
ROS = Side("ros", "ros")


def test_every_name_has_a_title_that_is_read_back():
    assert [axes.name_of(title) for title in TITLES.values()] == list(TITLES) == list(axes.NAMES)


def test_axes_are_described_in_words():
    assert described("Unity") == "x right, y up, z forward; left-handed"
    assert described("ned") == "x forward, y right, z down; right-handed"


def test_passive_and_jpl_each_conjugate():
    for passive, jpl in product([False, True], repeat=2):
        side, signs = Side("ros", "ros", passive, jpl), 1 if passive == jpl else (1, -1, -1, -1)
        assert_array_equal(converted(Q, ROS, side), Q * signs)
        assert_array_equal(converted(Q, side, ROS), Q * signs)


def test_a_passive_source_has_its_world_on_the_right():
    result = converted(Q, Side("ned", "FRD", passive=True), Side("enu", "FLU", passive=True))
    before, after = Rotation.from_quat([Q, result], scalar_first=True).as_matrix()
    assert_allclose(after, np.diag([1, -1, -1]) @ before @ [(0, 1, 0), (1, 0, 0), (0, 0, -1)], atol=1e-15)


def test_the_rule_is_a_reordering_or_has_sums():
    assert rule(Side("unity", "unity"), ROS) == "(x, y, z, w) becomes (−z, x, −y, w)"
    assert (
        rule(Side("ned", "FRD"), Side("enu", "FLU")) == "(x, y, z, w) becomes (x + y, x − y, w − z, z + w)/√2"
    )


def test_following_the_rule_gives_the_converted_numbers():
    names, divisors = ["ros", "ned", "enu", "opengl", "opencv"], set()
    for world, body, passive in product(names, names, [False, True]):
        target = Side(world, body, passive)
        sums, divisor = re.fullmatch(r".* becomes (\(.*\))(.*)", rule(ROS, target)).groups()
        numbers = np.array(eval(sums.replace("−", "-"), dict(zip("wxyz", Q, strict=True))))
        assert_allclose(
            np.roll(numbers, 1) / {"": 1, "/√2": 2**0.5, "/2": 2}[divisor], converted(Q, ROS, target)
        )
        divisors.add(divisor)
    assert len(divisors) == 3


@pytest.mark.parametrize(
    ("target", "line"),
    [
        ("Unity", "var q = new Quaternion(-0.36f, 0.48f, 0.0f, 0.8f);"),
        ("unreal", "FQuat Q(-0.36, 0.48, 0.0, 0.8);"),
        ("ros", "tf2::Quaternion q(-0.36, 0.48, 0.0, 0.8);"),
        ("opengl", "glm::quat q(0.8f, -0.36f, 0.48f, 0.0f);"),
        ("opencv", "cv::Quatd q(0.8, -0.36, 0.48, 0.0);"),
        ("blender", "q = mathutils.Quaternion((0.8, -0.36, 0.48, 0.0))"),
        ("godot", "var q = Quaternion(-0.36, 0.48, 0.0, 0.8)"),
        ("three.js", "const q = new THREE.Quaternion(-0.36, 0.48, 0.0, 0.8);"),
        ("ned", "Eigen::Quaterniond q(0.8, -0.36, 0.48, 0.0);"),
        ("FLU", "Eigen::Quaterniond q(0.8, -0.36, 0.48, 0.0);"),
    ],
)
def test_each_program_gets_its_own_order_of_arguments(target, line):
    q = np.array([0.8, -0.36, 0.48, -1e-17])
    assert code_line(q, target) == line
    assert code_line(q, target, jpl=True) == "Eigen::Vector4d q(-0.36, 0.48, 0.0, 0.8);  // JPL, scalar last"
