"""The manual's table of what each nbval command shows."""

import nbformat
import pytest
from helpers import answered, nbval, needs_answers, python, read_lesson

COMMANDS = {  # whether an untouched lesson passes, and one with right answers but the old outputs
    "--nbval-lax": (True, True),
    "--nbval": (True, False),
    "--nbval-lax --require-answers": (False, True),
}


@needs_answers
@pytest.mark.exhaustive
@pytest.mark.parametrize("switches", COMMANDS)
@pytest.mark.parametrize("is_answered", [False, True])
def test_what_each_command_shows(tmp_path, switches, is_answered):
    lesson = answered("11") if is_answered else read_lesson("11")
    lesson.cells = [lesson.cells[1], *(cell for cell in lesson.cells if "nbgrader" in cell.metadata)]
    nbformat.write(lesson, tmp_path / "student.ipynb")
    result = nbval(tmp_path / "student.ipynb", *switches.split())
    assert result.returncode == (0 if COMMANDS[switches][is_answered] else 1)


@pytest.mark.parametrize(
    ("given", "seconds"),
    [([], 60), pytest.param(["--nbval-cell-timeout=7"], 7, marks=pytest.mark.exhaustive)],
)
def test_requiring_answers_limits_a_cells_time(tmp_path, given, seconds):
    test = f"def test(pytestconfig):\n    assert pytestconfig.option.nbval_cell_timeout == {seconds}"
    (tmp_path / "test_limit.py").write_text(test)
    result = python("-m", "pytest", "--nbval-lax", "--require-answers", *given, cwd=tmp_path)
    assert "1 passed" in result.stdout
