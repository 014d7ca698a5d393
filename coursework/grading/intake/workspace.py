"""Copy a student's files into the scratch folder where their notebook runs."""

import re
import shutil
from contextlib import suppress
from pathlib import Path

from .files import MAX_ARCHIVE_BYTES, MAX_ARCHIVE_FILES, Parts, Unreadable
from .student import Item


def lay_out(notebook: Item, items: list[Item], handouts: list[Path], root: Path) -> list[Path]:
    """Returns the notebook's folder, then those above it. Where names clash, its own attempt's file wins."""
    home = _inside(root, notebook.place[:-1])
    home.mkdir(parents=True)
    for handout in handouts:
        shutil.copyfile(handout, home / handout.name)
    room = MAX_ARCHIVE_BYTES
    nearest = sorted(
        items, key=lambda item: (item.attempt != notebook.attempt, -item.attempt, item.file.size)
    )
    for item in nearest[:MAX_ARCHIVE_FILES]:
        target = _inside(root, item.place[:-1]) / _safe(item.place[-1])
        with suppress(Unreadable, OSError):  # the notebook will say so, if it needs this file
            if item.file.size <= room and not target.exists():
                target.parent.mkdir(parents=True, exist_ok=True)
                with item.file.open() as stream, target.open("wb") as copy:
                    shutil.copyfileobj(stream, copy)
                room -= item.file.size
    return [folder for folder in (home, *home.parents) if folder.is_relative_to(root)]


def _inside(root: Path, folders: Parts) -> Path:
    """An archive is unpacked where it lay."""
    return root.joinpath(*(_safe(name) for name in folders[:20] if not name.lower().endswith(".zip")))


def _safe(name: str) -> str:
    """One part of a path, on any system."""
    name = re.sub(r'[\x00-\x1f/\\:*?"<>|]', "_", name).rstrip(". ")
    return name.encode(errors="replace")[:200].decode(errors="ignore") or "_"
