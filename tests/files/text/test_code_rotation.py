import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from app.files.text.typed_rotation import read
from tests.samples import S, same_rotation

TURN = Rotation.from_rotvec([0.5, -0.9, 0.7])
ANGLE = float(TURN.magnitude())


def joined(values, suffix="", between=", "):
    return between.join(f"{value:.9f}{suffix}" for value in np.ravel(values))


XYZW, WXYZ, AXIS = TURN.as_quat(), TURN.as_quat(scalar_first=True), TURN.as_rotvec() / ANGLE
COLUMNS = ", ".join(f"[{joined(column)}]" for column in TURN.as_matrix().T)


@pytest.mark.parametrize(
    "text",
    [
        f"Quaternion aim = new Quaternion({joined(XYZW, 'f')}); // start",
        f"const q = new THREE.Quaternion( {joined(XYZW)} );",
        f"var q := Quaternion({joined(XYZW)})",
        f"tf2::Quaternion q_rot({joined(XYZW)});",
        f"const FQuat Q = FQuat({joined(XYZW, 'f')});",
        f"Eigen::Quaternionf q{{{joined(WXYZ)}}};",
        f"glm::quat q = glm::quat({joined(WXYZ, 'f')});",
        f"obj.rotation_quaternion = mathutils.Quaternion(({joined(WXYZ)}))",
        f"Eigen::AngleAxisd({ANGLE}, Eigen::Vector3d({joined(AXIS)}))",
        f"Eigen::Quaterniond q(Eigen::AngleAxisd({ANGLE}, Eigen::Vector3d({joined(AXIS)})));",
        f"var q = Quaternion(Vector3({joined(AXIS)}), {ANGLE})",
        f"tf2::Quaternion q(tf2::Vector3({joined(3 * AXIS)}), {ANGLE});",
        f"FQuat(FVector({joined(AXIS)}), {ANGLE})",
        f"mathutils.Quaternion(({joined(AXIS)}), {ANGLE})",
        f"new Quaternion(new Vector3({joined(XYZW[:3])}), {XYZW[3]})",
        f"obj.rotation_quaternion = Quaternion(({joined(AXIS)}), {ANGLE})",
        f"obj.rotation_quaternion = Euler(({joined(TURN.as_euler('xyz'))})).to_quaternion()",
        f"new quaternion({joined(XYZW, 'f')})",
        f"q.setFromAxisAngle(new THREE.Vector3({joined(AXIS)}), {ANGLE})",
        f"new THREE.Quaternion().setFromEuler(new THREE.Euler({joined(TURN.as_euler('XYZ'))}))",
        f"new THREE.Matrix3().fromArray([{joined(TURN.as_matrix().T)}])",
        f"new THREE.Matrix3().set({joined(TURN.as_matrix())})",
        f"q.coeffs() << {joined(XYZW)};",
        f"glm::quat(glm::vec3({joined(TURN.as_euler('xyz'))}))",
        f"obj.rotation_euler = ({joined(TURN.as_euler('xyz'))})",
        f"Basis.from_euler(Vector3({joined(TURN.as_euler('XYZ'))}), EULER_ORDER_XYZ)",
        f"quaternion_from_euler({joined(TURN.as_euler('ZYX'))}, 'rzyx')",
        f"quaternion_from_euler({joined(TURN.as_euler('zyx'))}, axes='szyx')",
        f"simd_quatf(real: {WXYZ[0]}, imag: SIMD3<Float>({joined(WXYZ[1:])}))",
        "simd_quatf(ix: {}, iy: {}, iz: {}, r: {})".format(*XYZW),
        f"R.from_euler('xyz', np.radians([{joined(TURN.as_euler('xyz', degrees=True))}]))",
        f"R.from_euler('ZXZ', [{joined(TURN.as_euler('ZXZ', degrees=True))}], True)",
        f"cv::Mat rvec = (cv::Mat_<double>(3,1) << {joined(TURN.as_rotvec())});",
        f"glm::mat3 m = glm::mat3({joined(TURN.as_matrix().T)});",
        f"simd_float3x3([{COLUMNS}])",
        f"transform: matrix3d({joined(np.pad(TURN.as_matrix().T, (0, 1)) + np.diag([0, 0, 0, 1]))});",
        f"r = R.from_rotvec(np.array([{joined(TURN.as_rotvec())}]))",
        f"R.from_rotvec([{joined(TURN.as_rotvec(degrees=True))}], degrees=True)",
        f"rvec = np.array([{joined(TURN.as_rotvec())}], dtype=np.float32)",
        f"R.from_euler('zyx', [{joined(TURN.as_euler('zyx', degrees=True))}], degrees=True)",
        f"Quaternion.Euler(new Vector3({joined(TURN.as_euler('YXZ', degrees=True)[[1, 0, 2]], 'f')}))",
        f"new THREE.Euler({joined(TURN.as_euler('ZYX')[::-1])}, 'ZYX')",
        f"Euler(({joined(TURN.as_euler('zyx')[::-1])}), 'ZYX')",
        f'<origin xyz="1 2 3" rpy="{joined(TURN.as_euler("xyz"), between=" ")}"/>',
        f"rotation {joined([*AXIS, ANGLE], between=' ')}",
        f"Out[12]: array([{joined(TURN.as_matrix())}])",
        f"double R_cam[9] = {{{joined(TURN.as_matrix())}}};",
        f"R = 3×3\n\n {joined(TURN.as_matrix(), between=' ')}",
    ],
)
def test_a_constructors_name_says_what_its_numbers_mean(text):
    reading = read(text)
    same_rotation(reading.quaternion, WXYZ, 1e-7)
    assert reading.as_xyzw is None


@pytest.mark.parametrize("text", ["FRotator(10.f, -20.f, -30.f)", "(Pitch=10.0,Yaw=-20.0,Roll=-30.0)"])
def test_unreals_pitch_and_roll_turn_the_other_way(text):
    turn = Rotation.from_euler("ZYX", [-20, -10, 30], degrees=True)
    same_rotation(read(text).quaternion, turn.as_quat(scalar_first=True))


def test_code_that_goes_on_calculating_is_not_read_in_part():
    with pytest.raises(ValueError, match="one constructor alone"):
        read("Quaternion.Euler(0, 90, 0) * Quaternion.Euler(10, 0, 0)")


@pytest.mark.parametrize("size", [1, 0.02])
def test_an_engines_scale_is_left_out_with_a_note(size):
    reading = read(joined(size * np.array([1, 0, 0, 0, 0, -3, 0, 5, 0])))
    same_rotation(reading.quaternion, [S, S, 0, 0])
    assert "scales" in reading.notes[0]


def test_rounded_digits_need_no_note():
    assert not read("0.7071 + 0.7071k").notes
