"""Adds the switch --require-answers to pytest, and makes the lessons' own checks strict under nbval."""

import os
from typing import Any


def pytest_addoption(parser: Any) -> None:
    parser.addoption(
        "--require-answers", action="store_true", help="fail a check whose answer is wrong or missing"
    )


def pytest_configure(config: Any) -> None:
    if config.getoption("--require-answers"):
        os.environ["COURSEWORK_REQUIRE_ANSWERS"] = "1"  # the notebook's kernel inherits it
    elif config.getoption("--nbval", False) or config.getoption("--nbval-lax", False):
        os.environ["COURSEWORK_STRICT"] = "1"
