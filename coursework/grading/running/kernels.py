"""The grader's side of its kernels: hand a job to a warm process, wait, and read what was logged."""

import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .job import Job

FORKS = sys.platform == "linux"  # Windows cannot, and macOS's own libraries do not survive it
START_SECONDS = 120
PACKAGE_HOME = str(Path(__file__).resolve().parents[3])
START = """
import sys
sys.path.insert(0, {home!a})
import coursework
del sys.path[0]
from coursework.grading.running.warm import serve
serve({forks}, {files!a})
"""
SETTINGS = {
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "1",
    "MPLBACKEND": "Agg",
    "COURSEWORK_STRICT": "",
    "PYTHONIOENCODING": "utf-8:replace",
}

Event = dict[str, Any]


class NoKernel(Exception):
    """None started, so none of the student's code has run."""


class Kernels:
    """Threads may share it. It keeps a warm process for each job that has run at the same time."""

    def __init__(self, scratch: Path, exercise_files: Sequence[Path] = (), forks: bool = FORKS) -> None:
        self.scratch, self.forks = scratch, forks
        files = [str(file.resolve()) for file in exercise_files]
        self.command = [sys.executable, "-P", "-c", START.format(home=PACKAGE_HOME, forks=forks, files=files)]
        self._idle: list[subprocess.Popen[str]] = []
        self._logs: dict[subprocess.Popen[str], Path | None] = {}  # of every process that is alive
        self._lock, self._closed = threading.Lock(), False

    def run(self, job: Job) -> list[Event]:
        log = Path(job.log)
        job_file, fault = log.with_suffix(".json"), log.with_suffix(".fault")
        job_file.write_text(json.dumps(asdict(job)))
        process = self._take(log)
        with suppress(OSError):
            print(json.dumps(str(job_file)), file=process.stdin, flush=True)
        if self._reply(process, job.seconds + 30):  # a kernel keeps its own time, unless it is stopped
            with self._lock:
                self._logs[process] = None
                self._idle.append(process)
        else:
            self._discard(process)
        events = _read(log)
        if self._closed or not events:
            raise NoKernel(fault.read_text() if fault.exists() else "it ended at once")
        return events

    def close(self) -> None:
        with self._lock:
            self._closed = True
            processes, idle = list(self._logs), list(self._idle)
        for process in processes:
            self._kill(process)
        for process in idle:
            self._discard(process)

    def _take(self, log: Path) -> "subprocess.Popen[str]":
        complaints = log.with_suffix(".stderr")
        with self._lock:
            if self._closed:
                raise NoKernel("the grader was stopped")
            if self._idle:
                self._logs[self._idle[-1]] = log
                return self._idle.pop()
            settings = os.environ | SETTINGS | {"IPYTHONDIR": str(self.scratch / "ipython")}
            try:
                with complaints.open("w") as stderr:
                    process = subprocess.Popen(
                        self.command,
                        stdin=subprocess.PIPE,
                        stdout=subprocess.PIPE,
                        stderr=stderr,
                        text=True,
                        errors="replace",
                        cwd=self.scratch,
                        env=settings,
                        start_new_session=True,
                    )
            except OSError as error:
                raise NoKernel(str(error)) from error
            self._logs[process] = log
        while (reply := self._reply(process, START_SECONDS)) != "ready\n":  # a start-up file may print
            if not reply:
                self._discard(process)
                said = complaints.read_text(errors="replace").strip().splitlines()
                raise NoKernel(said[-1] if said else "it ended at once")
        return process

    def _reply(self, process: Any, seconds: float) -> str:
        """Its next line, or nothing if it has ended."""
        timer = threading.Timer(seconds, self._kill, [process])
        timer.daemon = True
        timer.start()
        try:
            return str(process.stdout.readline())
        finally:
            timer.cancel()

    def _kill(self, process: "subprocess.Popen[str]") -> None:
        log = self._logs.get(process)
        kernel = [event["pid"] for event in _read(log)[:1]] if log else []
        for pid in {process.pid, *kernel}:
            with suppress(OSError):
                if sys.platform == "win32":
                    os.kill(pid, signal.SIGTERM)
                else:  # each leads a process group, which holds anything that it started
                    os.killpg(pid, signal.SIGKILL)

    def _discard(self, process: "subprocess.Popen[str]") -> None:
        self._kill(process)
        with self._lock:
            self._logs.pop(process, None)
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
        process.wait()


def _read(log: Path) -> list[Event]:
    events = []
    with suppress(OSError):
        for line in log.read_text(encoding="utf-8", errors="replace").splitlines():
            with suppress(ValueError):  # a kernel that was killed may leave half a line
                events.append(json.loads(line))
    return events
