"""The environment files and the manual's examples."""

import doctest
import re
import tomllib

from helpers import ROOT

import coursework as cw
from coursework.release import VERSION


def test_the_package_knows_its_version():
    assert (
        tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"] == VERSION
    )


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
