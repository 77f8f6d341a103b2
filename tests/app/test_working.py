"""Show the working and Check my answer, in the real window."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from orbitviz.algebra import process
from orbitviz.solution.annotations import PENDING
from orbitviz.storage.lessons import locate


def card(user):
    """The working's plot, once the algebra has finished and it is painted."""

    def is_ready():
        canvas, solution = user.window.canvas, user.document.solution
        is_worked = solution.annotations.working not in (None, PENDING)
        return is_worked and canvas.figure and canvas.figure.solution is solution

    user.wait(is_ready)
    return user.window.canvas.working_plot


def answer(user, text):
    bar = user.window.central.working_bar
    bar.field.setText(text)
    QTest.keyClick(bar.field, Qt.Key.Key_Return)
    user.wait(lambda: user.workspace.working.checked or user.workspace.working.fault)
    return bar.verdict.text() or bar.fault.text()


def layers(user):
    user.wait(lambda: user.window.canvas.figure.solution is user.document.solution)
    return {type(it).__name__: it for it in user.window.canvas.figure.layers}


def test_one_button_shows_every_step_and_a_slider_needs_no_more_algebra(user, monkeypatch):
    user.click("Show the working")
    total, seen = len(card(user).steps), set(card(user).shown)
    assert "Prediction" in layers(user)
    while card(user).shown.stop < total:
        user.press("Alt+Down")
        seen |= set(card(user).shown)
    assert seen == set(range(total)) and total > len(card(user).shown)
    user.window.menus.actions["copy_working"].trigger()
    assert QApplication.clipboard().text().count(r"\[") >= total - 1

    monkeypatch.setattr(process, "_ask", lambda *_: 1 / 0)
    user.type("Speed", "1.2")
    assert "2.571" in [step.value for step in user.document.solution.annotations.working.steps]
    user.click("Hide the working")
    user.wait(lambda: list(user.window.canvas.figure.cells) == ["areas", "potential"])


def test_esc_stops_the_algebra_and_puts_the_working_away(user, monkeypatch):
    def endless(question, progress):
        while True:
            progress(0.5)

    monkeypatch.setattr(process, "_answers", {})
    monkeypatch.setattr(process, "_ask", endless)
    user.press("Ctrl+Shift+K", wait=False)
    user.wait(user.window.central.working_bar.progress.isVisible)
    user.press("Esc")
    assert not (user.scene.view.working or user.workspace.working.worker.busy)


def test_an_answer_is_judged_drawn_and_judged_again_as_a_slider_moves(user):
    user.open(locate("problem-inverse-fifth"))
    assert answer(user, "r = a² cos θ") == "Right only for these values."
    assert "AnswerCurve" in layers(user)
    user.type("a", "1.5")
    assert user.window.central.working_bar.verdict.text() == "Wrong."
    assert "any motion" in answer(user, "r = r")
    user.open(locate("second-law"))
    assert not user.window.central.working_bar.field.text()


def test_the_clicker_brings_out_a_step_at_a_time_and_nothing_else_is_given_away(user):
    user.open(locate("problem-inverse-fifth"))
    total = len(card(user).steps)
    assert answer(user, "r = a cos θ") == "Right."
    user.press("PgDown")
    bar = user.window.central.working_bar
    assert card(user) is None and not (bar.field.text() or bar.toggle.isVisible())
    assert answer(user, "r = a") == "Wrong." and "Prediction" not in layers(user)
    user.press("PgDown")
    for count in range(1, total + 1):
        user.press("PgDown")
        assert card(user).shown.stop == count and user.workspace.presentation.hides_answer
    user.press("PgUp")
    assert card(user).shown.stop == total - 1
    user.press("PgDown")
    user.press("PgDown")
    assert not user.workspace.presentation.hides_answer and "Prediction" in layers(user)
    assert card(user).shown.stop == total, "the reveal sends the working back to its start"


def test_a_saved_prediction_opens_in_the_field(user):
    user.open(locate("equiangular-spiral"))
    bar = user.window.central.working_bar
    assert bar.field.text() == "r = a*exp(theta*cot(alpha))"
    bar.field.selectAll()
    QTest.keyClick(bar.field, Qt.Key.Key_Backspace)
    assert user.scene.view.prediction is None


def test_a_refusal_goes_once_the_answer_can_be_judged(user):
    user.type("Speed", "2")
    assert "has no" in answer(user, "r_max = 9")
    user.type("Speed", "1.2")
    user.wait(lambda: user.workspace.working.checked)
    assert not user.window.central.working_bar.fault.isVisible()
