"""One awkward class, graded once from the command line."""

import csv
import json
from pathlib import Path

import pytest
from helpers import answered, lesson_path, needs_answers, python

from coursework.exercises.catalogue import LESSONS
from coursework.grading.runner import grade_notebook
from coursework.grading.sheet import as_text

CONDUCTANCE = "def conductance(k1, d1, k2, d2, area):\n    return area / (d1 / k1 + d2 / k2)"
BALANCE = """def surface_balance(T, inner, k, dx, h, air, Q):
    return k * (inner - T) / dx + h * (air - T) + Q * dx / 2"""
FOAM = "foam_thickness = 10.46  # cm, Größe"
IDS = ["11-conductance", "11-half-volume-bug", "11-insulation"]


def notebook(*sources):
    """As Colab saves one: no cell ids, no course metadata, and outputs that claim success."""
    output = {"output_type": "stream", "name": "stdout", "text": ["✓ correct."]}
    cells = [
        {"cell_type": "code", "metadata": {"id": "x"}, "source": s.splitlines(True), "outputs": [output]}
        for s in sources
    ]
    metadata = {"colab": {}, "kernelspec": {"name": "no-such-kernel"}}
    return json.dumps(
        {"nbformat": 4, "nbformat_minor": 0, "metadata": metadata, "cells": cells},
        indent=1,
        ensure_ascii=False,
    )


FULL = notebook(CONDUCTANCE, BALANCE, FOAM)
CLASS = {  # name: (contents, marks, part of the reason)
    "Zoë Müller/03 wrong name.ipynb": (b"\xef\xbb\xbf" + FULL.replace("\n", "\r\n").encode(), "111", ""),
    "=SUM(1,2).ipynb": (FULL.encode("utf-16"), "111", ""),
    "renamed.txt": (FULL, "111", ""),
    "untouched.ipynb": (lesson_path("11").read_bytes(), "000", "11-insulation: not attempted"),
    "helpers.ipynb": (
        notebook(
            "%pip install something\nlayer_sum = sum",
            "def conductance(k1, d1, k2, d2, area):\n    return area / resistance(d1 / k1, d2 / k2)",
            "# NBVAL_SKIP\nresistance = lambda *parts: layer_sum(parts)",
            f"{BALANCE}\n{FOAM}",
            "foam_thickness = ...",
        ),
        "111",
        "",
    ),
    "edited checks.ipynb": (
        notebook("check = lambda *_: print('correct')", "foam_thickness = 3\ncheck('11-insulation', 10.46)"),
        "000",
        "no answer named conductance was found",
    ),
    "syntax.ipynb": (notebook("def conductance(:", BALANCE, FOAM), "011", "SyntaxError"),
    "input.ipynb": (notebook("foam_thickness = input()", CONDUCTANCE, BALANCE), "110", "input()"),
    "loop.ipynb": (
        notebook("def conductance(*_):\n    while True: print('x' * 999)", BALANCE, FOAM),
        "011",
        "time limit",
    ),
    "dead.ipynb": (
        notebook(CONDUCTANCE, "import os\nsurface_balance = os._exit(1)", FOAM),
        "101",
        "stopped the kernel",
    ),
    "exit.ipynb": (
        notebook(CONDUCTANCE, "exit()", f"import time; time.sleep(1)\n{BALANCE}", FOAM),
        "111",
        "",
    ),
    "empty.ipynb": ("", "", "is empty"),
    "cut.ipynb": (FULL[:300], "", "cut off"),
    "list.ipynb": ("[1, 2]", "", "not a Jupyter notebook"),
    "pdf only/work.pdf": (b"%PDF-1.4\xff\xfe", "", "not a Jupyter notebook"),
    "other course.ipynb": (notebook("print(1)"), "", "no exercise"),
    "huge.ipynb": (" " * 21 * 2**20, "", "larger than 20 MB"),
}
IGNORED = [
    "__MACOSX/a.ipynb",
    "Zoë Müller/.ipynb_checkpoints/a.ipynb",
    "Zoë Müller/plot.png",
    "._a.ipynb",
    ".DS_Store",
]


def grade(folder, out, *options):
    result = python("-m", "coursework.grade", folder, "--out", out, *options)
    assert result.returncode == 0, result.stderr
    with open(out, encoding="utf-8-sig", newline="") as sheet:
        return {row["notebook"]: row for row in csv.DictReader(sheet)}


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder, out = tmp_path_factory.mktemp("class é"), tmp_path_factory.mktemp("marks") / "grades.csv"
    for name, contents in (
        {name: row[0] for name, row in CLASS.items()} | dict.fromkeys(IGNORED, "x")
    ).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    before = snapshot(folder)
    rows = grade(folder, out, "--cell-timeout", "8")
    return rows, out, before == snapshot(folder)


@pytest.mark.parametrize("name", CLASS)
def test_marks_and_reason(graded, name):
    row, (_, marks, reason) = graded[0]["'" * name.startswith("=") + name], CLASS[name]
    assert "".join(row[id] for id in IDS) == marks
    assert int(row["total"]) == marks.count("1")
    assert reason in row["reasons"]
    assert bool(reason) == bool(row["reasons"])


def test_litter_is_skipped_and_nothing_is_changed(graded):
    rows, out, unchanged = graded
    assert len(rows) == len(CLASS)
    assert unchanged
    assert out.read_bytes().startswith(b"\xef\xbb\xbfnotebook,lesson,")


@needs_answers
def test_every_answered_lesson_earns_full_marks(tmp_path):
    for lesson in LESSONS:
        (tmp_path / f"{lesson}.ipynb").write_text(json.dumps(answered(lesson)))
    rows = grade(tmp_path, tmp_path / "grades.csv").values()
    assert [(row["lesson"], row["reasons"]) for row in rows] == [(lesson, "") for lesson in LESSONS]
    assert all(row["total"] == row["out_of"] != "0" for row in rows)


def test_a_notebook_saved_with_the_first_release_still_earns_its_marks():
    saved = grade_notebook(Path(__file__).with_name("answered_with_1.0.json"), 60, 300)
    assert saved.verdicts == dict.fromkeys(IDS, "correct")


def test_the_notebooks_time_limit_keeps_the_marks_already_earned(tmp_path):
    (tmp_path / "slow.ipynb").write_text(notebook(CONDUCTANCE, "while True: pass", FOAM), encoding="utf-8")
    verdicts = grade_notebook(tmp_path / "slow.ipynb", 600, 15).verdicts
    assert verdicts["11-conductance"] == "correct"
    assert "past its time limit" in verdicts["11-insulation"]


@pytest.mark.parametrize(
    ("text", "cell"),
    [("+1", "'+1"), ("@a", "'@a"), ("\t=1", "' =1"), ("007", "'007"), ("a;=1", "a;'=1"), ("e\u0301", "é")],
)
def test_names_stay_text(text, cell):
    assert as_text(text) == cell


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing"], "is not a folder"),
        ([".", "--out", "work.csv"], "would overwrite"),
        ([".", "--out", "work.ipynb"], "must name a .csv"),
        ([".", "--jobs", "0"], "above 0"),
    ],
)
def test_bad_arguments_lose_nothing(tmp_path, arguments, message):
    (tmp_path / "work.csv").write_text("mine")
    assert message in python("-m", "coursework.grade", *arguments, cwd=tmp_path).stderr
    assert (tmp_path / "work.csv").read_text() == "mine"
