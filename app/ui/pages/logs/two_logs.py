"""The cards beside two logs: how far apart they are, why, and the correction."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QApplication, QPlainTextEdit, QWidget

from app.core.comparison import Fit
from app.files.text import comparison_text, verdict
from app.files.text.notation import counted
from app.scene import logs
from app.scene.logs import LOGS, comparison
from app.scene.model import Scene
from app.scene.turn import Turn
from app.ui.pages.logs import comparing
from app.ui.pages.logs.one_log import BODY, WORLD
from app.ui.runtime.store import Store
from app.ui.widgets.controls import Button, edit_button, set_name_and_tooltip
from app.ui.widgets.notes import Explanation, Note
from app.ui.widgets.parts import control
from app.ui.widgets.readouts import Readout, TableReadout
from app.ui.widgets.recording_controls import request_button
from app.ui.widgets.topic import card, column, column_of_wanted, extra, labelled, row

_CORRECTED = LOGS.at(lambda page: page.corrected)


def _correction(scene: Scene) -> Fit | None:
    result = comparison.result_of(scene)
    return result.fit if result and result.fit.is_correction else None


def _applied(scene: Scene) -> Fit | None:
    return _correction(scene) if scene.logs.corrected else None


def _of_result(write: Callable[[Fit], str]) -> Callable[[Scene], str]:
    """A text about the fit, which is written once and not in every frame."""
    last: tuple[Fit | None, str] = None, ""

    def text(scene: Scene) -> str:
        nonlocal last
        fit = result.fit if (result := comparison.result_of(scene)) else None
        if fit is not last[0]:
            last = fit, write(fit) if fit else ""
        return last[1]

    return text


_sentence, _remark, _code = map(_of_result, (verdict.sentence, verdict.remark, verdict.code_line))


def _verdict(store: Store, name: str) -> QWidget:
    text = Explanation(store, lambda scene: comparing.why_waiting(store) or _sentence(scene), name, lines=4)
    comparing.keep_up_to_date(store, text)
    return text


def _headline(scene: Scene) -> str:
    errors = second.errors if (second := comparison.shown(scene)) else None
    return (
        f"{verdict.degrees(errors.rms[0])} rms in {counted(len(errors.times), 'pair')}"
        if errors
        else "The clocks differ"
        if comparison.result_of(scene)
        else ""
    )


def _table(scene: Scene) -> str:
    errors = second.errors if (second := comparison.shown(scene)) else None
    return "\n".join(map("\t".join, comparison_text.error_rows(errors))) if errors else " \t "


def _apply_button(store: Store, name: str) -> Button:
    def press() -> None:
        if comparing.is_cancelled(store):
            comparing.start_again(store)
        else:
            store.edit("Correction", _CORRECTED.to(not _applied(store.scene)), pauses_playback=False)

    def show(state: tuple[bool, bool, bool]) -> None:
        is_cancelled, can_apply, is_applied = state
        button.setText("Compare again" if is_cancelled else "Show B as read" if is_applied else name)
        button.setEnabled(is_cancelled or can_apply)

    button = Button(name, "Put B into A's axes and on A's clock. Its file does not change.", press)
    store.follow(
        button, lambda s: (comparing.is_cancelled(store), bool(_correction(s)), bool(_applied(s))), show
    )
    return button


def _code_box(store: Store) -> QPlainTextEdit:
    def show(code: str) -> None:
        box.setPlainText(f"{code}  # SciPy; t in s")
        box.setFixedHeight(3 * box.fontMetrics().lineSpacing() + 16)

    box = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
    set_name_and_tooltip(
        box, "Code", "Python for B's times t and rotations b. R is SciPy's Rotation, and np is numpy."
    )
    store.follow(box, _code, show)
    return box


def _copy_button(store: Store) -> Button:
    def copy() -> None:
        QApplication.clipboard().setText(_code(store.scene))
        store.show_message("The line of code is copied. In it, R is scipy.spatial.transform.Rotation.")

    return Button("Copy code", "Copy the line that makes this correction", copy)


def _four_d_button(store: Store) -> Button:
    def go() -> None:
        if fit := _correction(scene := store.scene):
            pair = replace(scene.four_d, left=Turn.of(fit.world), right=Turn.of(fit.body), locked=False)
            store.edit("Show in 4D", lambda scene: replace(scene, page="4d", four_d=pair, playing=""))
            store.show_message(
                f"Each quaternion x of A{', conjugated,' if fit.inverted else ''} becomes B's l x r: "
                "l changes the world's axes, and r the body's."
            )

    button = Button(
        "Show on 4D", "The fit is one rotation of 4-space, x ↦ l x r. Show it on the 4D page.", go
    )
    store.follow(button, lambda scene: bool(_correction(scene)), button.setEnabled)
    return button


def _names(scene: Scene) -> str:
    pairs = zip("AB", (scene.route.recording, scene.logs.second), strict=True)
    return "\n".join(f"{letter}: {log.name[:50]}" for letter, log in pairs if log)


_AFTER = column(
    extra(_code_box),
    row(
        extra(_copy_button),
        extra(request_button, "Export B…", "Write the corrected log to a file", "export data"),
    ),
    gap=4,
)
VERDICT_CARD = card(
    "Why they differ",
    (control("verdict", _verdict, "Verdict"), 1),
    column_of_wanted(
        (
            extra(Note, _remark, lines=2, name="Remark"),
            lambda scene: bool(_remark(scene)) and not _applied(scene),
        ),
        (row(control("apply", _apply_button, "Apply the correction"), extra(_four_d_button)), lambda _: True),
        (_AFTER, lambda scene: bool(_applied(scene))),
        gap=4,
    ),
)
ERROR_CARD = card(
    "",
    control("rms", Readout, "Error rms", _headline, size=22),
    control("errors", TableReadout, "Error figures", _table, lines=4, size=13),
)
LOGS_CARD = card(
    "",
    extra(Note, _names, lines=2, name="Logs"),
    labelled({"A's world": WORLD, "A's body": BODY}),
    row(
        extra(
            request_button,
            "B's reading…",
            "Say what the second log's columns and units are",
            "read second again",
        ),
        extra(request_button, "Other B…", "Compare with another file", "open second"),
        extra(edit_button, "Close B", "Put the second log away", lambda scene: logs.with_second(scene, None)),
    ),
)
