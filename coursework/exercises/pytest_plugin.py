"""Adds the switch --require-answers to pytest, and makes the lessons' own checks strict under nbval.

pytest loads this in every project. So it is installed by itself as bvp_coursework_pytest, and imports nothing
of the course: in another project, `coursework` may be somebody's own file.
"""

import os
from contextlib import suppress
from typing import Any


def pytest_addoption(parser: Any) -> None:
    with suppress(ValueError):  # the .egg-info that release 1.0 left in a checkout loads this a second time
        parser.addoption(
            "--require-answers", action="store_true", help="fail a check whose answer is wrong or missing"
        )


def pytest_configure(config: Any) -> None:
    if config.getoption("--require-answers"):
        os.environ["COURSEWORK_REQUIRE_ANSWERS"] = "1"  # the notebook's kernel inherits it
    elif config.getoption("--nbval", False) or config.getoption("--nbval-lax", False):
        os.environ["COURSEWORK_STRICT"] = "1"
