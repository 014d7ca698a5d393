"""Write a file whole or not at all, and never over anything that the grader did not write itself.

A digest of each file that it writes is kept in the user's cache. So a sheet that someone has since edited
counts as theirs, and if the cache is lost, the worst that follows is one copy too many.
"""

import hashlib
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

KEPT = re.compile(r"\.kept-\d+(?=(\.\w+)?$)")


class NotSaved(Exception):
    pass


def save(path: Path, content: bytes) -> Path | None:
    """Returns the name under which an earlier file was kept, if one was."""
    path, kept = path.resolve(), None
    draft = path.with_name(f"{path.stem[:100]}-{secrets.token_hex(4)}{path.suffix}")
    try:
        with draft.open("xb") as out:
            out.write(content)
            out.flush()
            os.fsync(out.fileno())
        if path.exists() and path.read_bytes() != content and not wrote(path):
            kept = next(name for name in _spare_names(path) if not os.path.lexists(name))
            shutil.copy2(path, kept)
        try:
            os.replace(draft, path)
        except OSError as error:
            raise NotSaved(f"{path} could not be replaced; is it open? The new one is {draft}.") from error
    except (OSError, KeyboardInterrupt) as error:
        draft.unlink(missing_ok=True)
        if isinstance(error, KeyboardInterrupt):
            raise
        raise NotSaved(f"{path} could not be written: {error.strerror}.") from error
    with suppress(OSError, RuntimeError):
        _record(path).parent.mkdir(parents=True, exist_ok=True)
        _record(path).write_bytes(hashlib.sha256(content).digest())
    return kept


def wrote(path: Path) -> bool:
    """Whether the file is just as the grader left it."""
    try:
        return _record(path.resolve()).read_bytes() == hashlib.sha256(path.read_bytes()).digest()
    except (OSError, RuntimeError):
        return False


def _record(path: Path) -> Path:
    cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(cache, "bvp-coursework", "written", hashlib.sha256(os.fsencode(path)).hexdigest()[:32])


def _spare_names(path: Path) -> Iterator[Path]:
    return (path.with_name(f"{path.stem}.kept-{number}{path.suffix}") for number in count(1))
