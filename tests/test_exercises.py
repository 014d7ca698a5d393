"""Model answers pass, untouched cells earn nothing, and each classic mistake gets its own message."""

import json
import warnings

import nbformat
import numpy as np
import pytest
from helpers import ROOT, answer_cells, answered, model_answers, nbval, needs_answers, read_lesson

import coursework as cw
from coursework.exercises import check, hint
from coursework.exercises.catalogue import EXERCISES, LESSONS, of_lesson


def judge(exercise_id, source):
    namespace = {"np": np, "cw": cw}
    exec(source, namespace)
    return EXERCISES[exercise_id].judge(namespace[EXERCISES[exercise_id].name])


def test_released_ids_and_names_never_change():
    released = json.loads((ROOT / "tests" / "released_exercises.json").read_text())
    assert released == {exercise.id: exercise.name for exercise in EXERCISES.values()}


@needs_answers
@pytest.mark.parametrize("exercise", EXERCISES.values(), ids=list(EXERCISES))
def test_the_model_answer_is_correct(exercise):
    assert judge(exercise.id, model_answers(exercise.lesson)) == "correct"


@pytest.mark.parametrize("lesson", LESSONS)
def test_each_lesson_has_three_kinds_of_exercise_and_starts_with_no_marks(lesson):
    exercises, cells = of_lesson(lesson), answer_cells(read_lesson(lesson))
    assert len({(bool(e.cases), bool(e.buggy)) for e in exercises}) == 3
    assert [cell.metadata.nbgrader.grade_id for cell in cells] == [f"{e.id}-answer" for e in exercises]
    assert {judge(e.id, cell.source) for e, cell in zip(exercises, cells)} == {"not attempted"}


@pytest.mark.parametrize("exercise", EXERCISES.values(), ids=list(EXERCISES))
def test_no_listed_mistake_can_be_taken_for_the_answer_or_for_another(exercise):
    for message, mistake in exercise.mistakes.items():
        assert exercise.judge(mistake if exercise.cases else mistake()) == message


@needs_answers
@pytest.mark.parametrize(
    ("exercise_id", "right", "wrong", "message"),
    [
        ("01-system", "- 0.5 * z - 4", "+ 0.5 * z + 4", "change sign"),
        ("02-secant", "z2 - r2", "z2 + r2", "wrong sign"),
        ("03-ghost", "+ 2 * dx * slope]", "- 2 * dx * slope]", "slope has the wrong sign"),
        ("03-ghost", "[-2, 2", "[-1, 2", "lost its factor 2"),
        ("03-ghost", "+ 2 * dx * slope]", "+ dx * slope]", "spans two steps"),
        ("03-ghost", "dx**2", "dx", "its square"),
        ("03-practice", "dx**2", "dx", "its square"),
        ("03-practice", "b[-1] += right", "pass", "left out of the right side"),
        ("04-flux", "    return [-k", "    i, j = j, i\n    return [-k", "i and j are swapped"),
        ("04-flux", "    return [-k", "    T = T.T\n    return [-k", "i and j are swapped"),
        ("04-sweep", "mean = (T[i - 1, j] + T[i + 1, j] + T[i, j - 1]",
         "old = T.copy() if i == j == 1 else old; mean = (old[i - 1, j] + T[i + 1, j] + old[i, j - 1]",
         "Jacobi"),
        ("05-top-ghost", "+ 2 * dx", "- 2 * dx", "slope has the wrong sign"),
        ("05-top-ghost", "ghost = T[i, -2] +", "ghost =", "lost its factor 2"),
        ("06-explicit", "new = T.copy()", "new = T", "in place"),
        ("06-explicit", "(2 * T[-2]", "(T[-2]", "lost its factor 2"),
        ("06-explicit", "(2 * T[-2] - 2 * T[-1])", "(T[-2] - T[-1])", "lost its factor 2"),
        ("06-implicit", "lam * left\n    b[-1] += lam * right", "left\n    b[-1] += right", "factor λ"),
        ("07-row", "b[[0, -1]] += lam * T[[0, -1], j]", "pass", "left out of the right side"),
        ("07-row", "    b = lam", "    T = T.T\n    b = lam", "i and j are swapped"),
        ("02-miss-bug", "return run.y[-1, 1]", "return -run.y[-1, 1]", "correct"),
        ("10-arm-bug", "y**2) - x ", "y**2) - abs(x) ", "right for some inputs"),
        ("10-pipe", "dx=1).T[30, 20]", "dx=5).T[6, 4]", "it is close"),
        ("08-layer", "u[1] / epsilon", "-u[1] / epsilon", "wrong end"),
        ("09-flagpole", ", left=cw.Neumann(0)", "", "pinned at both ends"),
        ("10-arms", "    left_slope,", "    alpha1 = alpha2 = 1\n    left_slope,", "arms are ignored"),
        ("11-conductance", "area / (d1 / k1 + d2 / k2)", "area * (k1 + k2) / 2 / (d1 + d2)", "averaged"),
    ],
)  # fmt: skip
def test_a_classic_mistake_as_a_student_would_write_it(exercise_id, right, wrong, message):
    source = model_answers(exercise_id[:2])
    assert right in source
    assert message in judge(exercise_id, source.replace(right, wrong))


@pytest.mark.parametrize(
    ("exercise_id", "source", "message"),
    [
        (
            "03-ghost",
            "last_row = lambda m2, dx, a, s: (2 / dx**2, -2 / dx**2 - m2, -m2 * a - 2 * s / dx)",
            "correct",
        ),
        ("11-insulation", "from fractions import Fraction; foam_thickness = Fraction(366, 35)", "correct"),
        ("11-insulation", "foam_thickness = np.array([10.46])", "correct"),
        ("11-insulation", "foam_thickness = '10.46'", "made of numbers"),
        ("11-insulation", "foam_thickness = float('nan')", "NaN"),
        ("11-insulation", "foam_thickness = [10.46, 3]", "expected one number"),
        ("02-secant", "next_guess = 12.5", "should be a function"),
        ("02-secant", "next_guess = lambda *given: 12.5", "right for some inputs"),
        ("02-secant", "next_guess = lambda *given: 1", "gave 1, and should give 12.5"),
        ("02-secant", "next_guess = lambda *given: print(1)", "returns nothing"),
        ("02-secant", "next_guess = lambda *given: 1 / 0", "ZeroDivisionError"),
        ("02-secant", "import sys; next_guess = lambda *given: sys.exit()", "SystemExit"),
        ("02-secant", "def next_guess(*given): raise NotImplementedError", "not attempted"),
    ],
)
def test_other_forms_of_answer(exercise_id, source, message):
    assert message in judge(exercise_id, source)


def test_a_check_returns_nothing_and_never_warns(capsys):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert check("02-secant", lambda *given: np.log(-1)) is None
    hint("02-secant")
    printed = capsys.readouterr()
    assert (printed.err, printed.out.count("\n")) == ("", 2)
    assert "NaN" in printed.out
    with pytest.raises(ValueError, match='Did you mean "02-secant"'):
        hint("2-secant")


@needs_answers
def test_one_switch_fails_the_wrong_and_the_missing(tmp_path):
    notebook, path = answered("07"), tmp_path / "student.ipynb"
    nbformat.write(notebook, path)
    assert nbval(path, "--nbval-lax", "--require-answers").returncode == 0
    answer_cells(notebook)[1].source = "plate_step = ..."
    answer_cells(notebook)[2].source = "largest_step = 1"
    nbformat.write(notebook, path)
    assert " 2 failed" in nbval(path, "--nbval-lax", "--require-answers").stdout


@pytest.mark.parametrize("exercise", EXERCISES.values(), ids=list(EXERCISES))
def test_the_lesson_itself_never_uses_an_answers_name(exercise):
    """The grader finds answers by name, so such a cell could earn the mark or overwrite the answer."""
    code = [cell for cell in read_lesson(exercise.lesson).cells if cell.cell_type == "code"]
    assert not [
        c.source
        for c in code
        if "nbgrader" not in c.metadata and exercise.name in compile(c.source, "", "exec").co_names
    ]
