"""The course as a user gets it: built from a copy of the checkout, and installed into a new environment."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from lab import ROOT


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def publish(folder):
    """Commit everything in a folder, to a repository that is made if need be."""
    who = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for words in (["init", "--initial-branch=main"], ["add", "."], ["commit", "-m", "Publish"]):
        run("git", *who, *words, cwd=folder)


def checkout(folder):
    """A repository of the course as it now stands, committed or not."""
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__"))
    publish(folder)
    return folder


class Environment:
    """A virtual environment that links to this one's packages, all but the course. It downloads nothing."""

    def __init__(self, folder):
        self.prefix, self.home = folder / "env", folder / "home"
        self.python = self.prefix / "bin" / "python"
        self.home.mkdir(parents=True)
        run(sys.executable, "-m", "venv", "--without-pip", self.prefix)
        ours = Path(sysconfig.get_path("purelib"))
        for package in ours.iterdir():
            if "coursework" not in package.name and package.name != "__pycache__":
                (self.prefix / ours.relative_to(sys.prefix) / package.name).symlink_to(package)
        (self.prefix / "share").symlink_to(Path(sys.prefix, "share"))
        unwanted = shutil.ignore_patterns("*coursework*", "nbgrader*")
        shutil.copytree(Path(sys.prefix, "etc"), self.prefix / "etc", ignore=unwanted)
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "JUPYTER", "XDG"))}
        path = os.pathsep.join([str(self.python.parent), os.environ["PATH"]])
        self.variables = inherited | {"HOME": str(self.home), "PATH": path}

    def run(self, *arguments, cwd=None):
        return run(self.python, *arguments, cwd=cwd or self.home, env=self.variables)

    def install(self, *what):
        self.run("-m", "pip", "install", "--no-index", "--no-build-isolation", *what)
        return self
