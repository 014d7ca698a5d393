"""Who handed in what: the students in a download, and a first look at each of their files."""

import os
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from .intake import systems
from .intake.by_hand import Layout, used_by
from .intake.files import MAX_ARCHIVE_FILES, File, Unreadable, on_disk
from .intake.notebook import named_as_notebook, read_notebook
from .intake.student import Item, Student
from .syllabus import Paper, Syllabus


@dataclass(frozen=True)
class Look:
    """Small enough to keep for a whole class. The cells are read again when they are to run."""

    paper: Paper | None
    trouble: str = ""
    is_notebook: bool = True  # or was meant to be one, or to hold one


@dataclass(frozen=True)
class Roll:
    students: list[Student]
    looks: dict[File, Look]

    def lessons_of(self, student: Student) -> set[str]:
        papers = [self.looks[item.file].paper for item in student.items]
        return {lesson for paper in papers if paper for lesson in paper.lessons}


def take_roll(download: Path, files: list[File], syllabus: Syllabus) -> Roll:
    looks = {file: _look(file, syllabus) for file in files}

    def lessons_of(file: File) -> set[str] | None:
        look = looks[file]
        return set(look.paper.lessons if look.paper else ()) if look.is_notebook else None

    students, others = systems.recognise(files)
    by_hand = list(Layout(lessons_of).students(others))
    names = Counter(student.id for student in {student.name: student for student in by_hand}.values())
    # A number that several names share is the course's or the year's.
    students += [replace(student, id="") if names[student.id] > 1 else student for student in by_hand]
    if len(files) == 1 and files[0].parts == (download.name,) and download.is_file() and students:
        students[0].items += [Item(file, file.parts) for file in _helpers_of(download, files[0])]
    for item in (item for student in students for item in student.items if item.file not in looks):
        looks[item.file] = Look(None, item.file.fault, is_notebook=False)
    return Roll(sorted(students, key=lambda student: student.items[0].file.parts), looks)


def _helpers_of(path: Path, notebook: File) -> list[File]:
    """What one notebook, given alone, uses of the files around it."""
    beside = {}
    for entry in path.parent.iterdir():
        inside = islice(entry.glob("*"), MAX_ARCHIVE_FILES) if os.path.isdir(entry) else [entry]
        with suppress(OSError):
            files = [on_disk(found, found.relative_to(path.parent).parts) for found in inside]
            beside[entry.name] = [file for file in files if not named_as_notebook(file)]
    return [file for name in used_by(notebook, beside) for file in beside[name]]


def _look(file: File, syllabus: Syllabus) -> Look:
    notebook = None
    try:
        notebook = read_notebook(file)
        return Look(syllabus.paper(notebook))
    except Unreadable as reason:
        is_archive = "archive" in file.fault and file.name.lower().endswith(".zip")
        return Look(None, str(reason), bool(notebook) or named_as_notebook(file) or is_archive)
