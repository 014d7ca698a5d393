"""The launcher, the environment files and the manual's examples."""

import doctest
import re
import runpy
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest
from helpers import ROOT

import coursework as cw


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    """run.py in a scratch folder, with the two slow commands replaced by a record of them."""
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    script = runpy.run_path(str(tmp_path / "run.py")) | {"calls": [], "pip fails": False}

    def call(command, **options):
        script["calls"].append(command[2])
        script["PYTHON"].parent.mkdir(parents=True, exist_ok=True)
        script["PYTHON"].touch()
        return int(command[2] == "pip" and script["pip fails"])

    monkeypatch.setattr(subprocess, "call", call)
    return script


def test_the_install_is_skipped_until_the_recipe_changes(launcher):
    launcher["set_up"]()
    launcher["set_up"]()
    assert launcher["calls"] == ["venv", "pip"]
    (launcher["ROOT"] / "pyproject.toml").write_text("# changed")
    launcher["set_up"]()
    assert launcher["calls"] == ["venv", "pip"] * 2


def test_an_interrupted_install_is_done_again(launcher):
    launcher["pip fails"] = True
    with pytest.raises(SystemExit, match="run the same command again"):
        launcher["set_up"]()
    launcher["pip fails"] = False
    launcher["set_up"]()
    assert launcher["calls"] == ["venv", "pip"] * 2


def test_arguments_are_passed_on(launcher):
    assert launcher["command"](["test", "-k", "a b"]) == (
        ["-m", "pytest", "--nbval", "-k", "a b"],
        launcher["ROOT"],
    )
    assert launcher["command"](["grade", "class"]) == (["-m", "coursework.grade", "class"], Path.cwd())
    assert launcher["command"](["--port=9"])[0][-1] == "--port=9"


def test_conda_binder_and_pip_ask_for_the_same_versions():
    conda, binder = (
        re.findall(r"(?m)^  - (\S+[^:\s])$", (ROOT / path).read_text())
        for path in ("environment.yml", "binder/environment.yml")
    )
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    pip = project["dependencies"] + sum(project["optional-dependencies"].values(), [])
    assert conda == binder
    assert {line.replace("-base", "") for line in conda} - set(pip) == {"conda-forge", "python=3.12", "pip"}


def test_the_manual_runs_and_names_the_whole_interface():
    text = (ROOT / "docs" / "module.md").read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, "module.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert (failed, attempted > 20) == (0, True)
    assert [name for name in cw.__all__ if not re.search(rf"[`.]{name}\b", text)] == []
