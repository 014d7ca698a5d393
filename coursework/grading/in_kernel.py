"""The grader's agent inside a student's kernel. It runs the course's checks and logs what happens."""

import json
import os
import sys
from contextlib import suppress
from typing import Any

from IPython.core.getipython import get_ipython

from .. import exercises
from ..exercises.catalogue import EXERCISES
from ..exercises.exercise import CORRECT
from ..exercises.outcome import describe

MAX_MEMORY = 4 * 2**30
MAX_FILE = 100 * 2**20
TIMED_OUT = "it ran past the time limit for one cell"
UNDEFINED = "undefined"

_log_path = ""
_settled: set[str] = set()


def _log(**event: Any) -> None:
    with open(_log_path, "a", encoding="utf-8") as log:
        log.write(json.dumps(event) + "\n")


def start(log_path: str) -> None:
    global _log_path
    _log_path = log_path
    _log(pid=os.getpid())
    if sys.platform == "linux":
        import resource

        for kind, limit in ((resource.RLIMIT_AS, MAX_MEMORY), (resource.RLIMIT_FSIZE, MAX_FILE)):
            with suppress(ValueError):  # a tighter limit is already in force
                resource.setrlimit(kind, (limit, limit))

    # Output counts for nothing, so none is sent: a flood cannot fill memory, and figures are not drawn.
    shell: Any = get_ipython()
    sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115
    for stream in (1, 2):
        os.dup2(sys.stdout.fileno(), stream)
    shell.ast_node_interactivity = "none"
    shell.display_pub.publish = shell.showtraceback = lambda *args, **kwargs: None
    shell.ask_exit = lambda: None  # exit() would stop the kernel a moment later, during an innocent cell
    shell.events.register("post_run_cell", _log_error)
    exercises.check = lambda *args, **kwargs: None  # type: ignore[assignment]  # `mark` does the checking


def _log_error(result: Any) -> None:
    error = result and (result.error_before_exec or result.error_in_exec)
    if error:
        _log(error=TIMED_OUT if isinstance(error, KeyboardInterrupt) else f"it raised {describe(error)}")


def begin(step: int) -> None:
    _log(step=step)


def mark(exercise_id: str) -> None:
    if exercise_id in _settled:
        return
    exercise, shell = EXERCISES[exercise_id], get_ipython()
    namespace = shell.user_ns if shell else {}
    try:
        verdict = exercise.judge(namespace[exercise.name]) if exercise.name in namespace else UNDEFINED
    except KeyboardInterrupt:
        verdict = TIMED_OUT
    if verdict in (CORRECT, TIMED_OUT):
        _settled.add(exercise_id)
    _log(exercise=exercise_id, verdict=verdict)
