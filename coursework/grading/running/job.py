"""What the grader asks of a kernel, and the words that both use."""

from dataclasses import dataclass

TIMED_OUT = "it ran past the time limit for one cell"
CHECK_FAILED = "the check itself failed"
UNDEFINED = "undefined"

Step = tuple[str, str]  # ("cell", its source), or ("check" or "final", an exercise's id)


@dataclass(frozen=True)
class Job:
    steps: list[Step]
    release: str
    folders: list[str]  # the notebook's own, then others to import from
    log: str  # a file in a scratch folder. The kernel adds a line of JSON for each event
    cell_seconds: float
    seconds: float
