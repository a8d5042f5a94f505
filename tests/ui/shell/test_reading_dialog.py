"""The dialog that asks how a file is meant."""

from tests.files.logs.test_sources import FILES
from tests.samples import S, close


def open_file(user, path, content, answer=None):
    path.write_bytes(content)
    if answer:
        user.answer(answer)
    user.window.document.open(path)
    user.store.jobs.finish()


def test_the_previews_show_a_row_that_tells_the_producers_apart(user, tmp_path):
    def answer(dialog):
        user.settle()
        names = ("android", "old android", "core motion", "unity", "aircraft and ros")
        pictures = [user.look_at(f"Preview {name}")[:100, :100] for name in names]
        changes.extend((a != b).mean() for n, a in enumerate(pictures) for b in pictures[:n])
        dialog.reject()

    changes = []
    open_file(user, tmp_path / "a.csv", b"t,azimuth,pitch,roll\n0,0,0,0\n1,50,30,40\n2,80,0,0\n", answer)
    assert len(changes) == 10
    assert min(changes) > 0.02


def test_the_current_producer_is_marked_and_what_was_found_is_shown(user, tmp_path):
    def state():
        marked = [name for name in ("Android", "Unity") if user[name].isChecked()]
        return [*marked, *(user[name].currentText() for name in ("Time unit", "Angle unit", "Sequence"))]

    def answer(dialog):
        seen.append(state())
        user.click("Unity")
        seen.append(state())
        user["Sequence"].setCurrentText("XYZ")
        seen.append(state())
        dialog.reject()

    seen = []
    open_file(user, tmp_path / "a.csv", b"time,azimuth,pitch,roll\n0,10,20,30\n20,50,30,40\n", answer)
    assert seen == [
        ["Android", "as found: ms", "as found: deg", "as found: ZXY"],
        ["Unity", "as found: ms", "as found: deg", "as found: YXZ"],
        ["as found: ms", "as found: deg", "XYZ"],
    ]


def test_the_note_on_several_bodies_leads_to_the_other_one(user, tmp_path):
    rows = "".join(f"{n},arm,1,0,0,0\n{n},leg,1,1,0,0\n" for n in range(4))
    open_file(user, tmp_path / "a.csv", f"t,sensor_id,w,x,y,z\n{rows}".encode())
    assert "“arm” was taken; “Change reading…” picks another." in user["How it was read"].toPlainText()
    user.answer(lambda dialog: (user["Track"].setCurrentText("leg"), dialog.accept()))
    user.click("Change reading…")
    user.store.jobs.finish()
    close(user.scene.turn.quaternion, [S, S, 0, 0])


def test_a_format_that_loads_in_steps_can_be_read_again(user, tmp_path):
    open_file(user, tmp_path / "a.ulg", FILES["a.ulg"])
    user.answer(lambda dialog: (user["Track"].setCurrentText("estimator_attitude"), dialog.accept()))
    user.click("Change reading…")
    user.store.jobs.finish()
    close(user.scene.turn.quaternion, [0, 0.6, 0, 0.8], 1e-6)
