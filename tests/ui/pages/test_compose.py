import numpy as np

from tests.ui.user import matching


def test_two_quarter_turns_make_120_about_a_diagonal(user):
    user.press("Ctrl+3")
    assert user.read("Product with q first").endswith("120° about (0.577, 0.577, 0.577)")
    assert user.read("Product with p first").endswith("120° about (0.577, 0.577, −0.577)")
    assert "120.0°" in user.read("Difference")
    assert user.face_at([0.7, -0.6, 1], "q then p") == "+y"
    user.click("Play")
    user.wait(2.5)
    assert [user.face_at(p, "q then p") for p in ([0.7, 0, 1], [1, -0.7, -0.1])] == ["−", "+z"]
    user.click("Body axes")
    assert user.read("Product with q first").endswith("(0.577, 0.577, −0.577)")
    user.set_turn((0, 1, 0), 30, "p")
    assert "same pose" in user.read("Difference")


def test_mirrors_double_their_angle(user):
    user.press("Ctrl+3")
    user.click("Two mirrors")
    user.type("Mirror 2 azimuth", 80)
    assert "meet at 50°.\nThe cube turns by 100°" in user.read("Doubled angle")
    assert {"50°", "100°", "mirrored once"} <= set(user.labels("Mirrors view"))
    for name, angle in (("Mirror 2 azimuth", 30), ("Mirror 1 lean", 90), ("Mirror 2 lean", 90)):
        user.type(name, angle)
        assert user.labels("Mirrors view")


def test_an_offset_axis_carries_the_cube_round(user):
    user.press("Ctrl+3")
    user.click("Axis off the origin")
    user.set_turn((0, 0, 1), 180)
    for letter, value in zip("xyz", (0, 1, 0), strict=True):
        user.type(f"Point {letter}", value)
    assert user.read("Shift").endswith("(+0.000, +2.000, +0.000)")
    assert [user.face_at(p, "Offset view") for p in ([0.55, 2.3, -0.3], [0.4, 1.7, 0.55])] == ["−", "+z"]


def test_the_ribbons_are_twisted_at_360_and_flat_at_720(user):
    user.press("Ctrl+4")
    pictures = []
    for angle in (0, 360, 720):
        user.type("Angle", angle)
        pictures.append(user.look_at("Ribbons view")[70:])
    assert (np.abs(pictures[0] - pictures[2]).max(axis=-1) > 40).sum() < 50
    assert (np.abs(pictures[0] - pictures[1]).max(axis=-1) > 40).sum() > 10_000


def test_the_720_loop_shrinks_and_the_360_path_does_not(user):
    def path_pixels():
        return matching(user.look_at("Belt on S³")[:-60], user.store.style.colour("ribbon")).sum()

    user.press("Ctrl+4")
    user.click("Belt trick")
    assert path_pixels() > 1500
    user.press("Space")
    user.wait(10)
    assert user["Untwist"].value() == 1
    assert path_pixels() == 0
    assert not matching(user.look_at("Belt view")[60:220], user.store.style.colour("lining")).any()
    user.click("Twist 360°")
    assert path_pixels() > 1000


def test_another_twist_starts_from_the_twisted_belt(user):
    user.press("Ctrl+4")
    user.click("Belt trick")
    user.type("Untwist", 1)
    user.click("Twist 360°")
    assert user["Untwist"].value() == 0
