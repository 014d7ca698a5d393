"""Every file in a download: a folder, a zip or one notebook, with the archives inside it opened.

A member's name is only ever a label. Nothing is unpacked under it, so no name can lead outside the scratch
folder. The download itself is only ever read.
"""

import os
import re
import shutil
import stat
import tempfile
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import IO, Any

MB = 2**20
MAX_DOWNLOAD_FILES = 50_000
MAX_UNPACKED = 4000 * MB  # inner archives, of the whole class
MAX_ARCHIVE_FILES = 2000  # one student's archive, with those inside it
MAX_ARCHIVE_BYTES = 200 * MB
MAX_NESTING = 3

LITTER = {"__macosx", "__pycache__", "site-packages", "node_modules", "desktop.ini", "thumbs.db"}
OTHER_ARCHIVES = (".rar", ".7z", ".tar", ".gz", ".tgz", ".bz2", ".xz")
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError)

Parts = tuple[str, ...]


class Unreadable(Exception):
    """The message is the reason that goes into the student's row."""


@dataclass(frozen=True, eq=False)
class File:
    parts: Parts  # its path in the download, where an archive counts as a folder
    size: int = 0
    opener: Callable[[], Any] | None = None
    fault: str = ""  # why it cannot be read

    @property
    def name(self) -> str:
        return self.parts[-1]

    @property
    def path(self) -> str:
        return "/".join(self.parts).rstrip("/")

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        if self.fault or not self.opener:
            raise Unreadable(self.fault)
        try:
            with self.opener() as stream:
                yield stream
        except DAMAGE as error:
            raise Unreadable("the archive is cut off or damaged") from error
        except OSError as error:
            raise Unreadable(f"the file could not be read ({error.strerror or error})") from error

    def read(self, limit: int) -> bytes:
        with self.open() as stream:
            return stream.read(limit)


def on_disk(path: Path, parts: Parts) -> File:
    if not path.is_file():
        return File(
            parts, fault="this is a link to a folder" if path.is_dir() else "this is not an ordinary file"
        )
    return File(parts, path.stat().st_size, partial(path.open, "rb"))


@contextmanager
def open_download(download: Path, scratch: Path, ours: Callable[[Path], bool]) -> Iterator[list[File]]:
    """ours(path) is true of the grader's own files. Raises Unreadable if the whole download is refused."""
    with ExitStack() as stack:
        alone = on_disk(download, (download.name,))
        if download.is_dir():
            files = _in_folder(download, ours)
        elif _is_zip(alone):
            archive = stack.enter_context(_open_zip(download, MAX_DOWNLOAD_FILES))
            files = _in_zip(archive, (), archive.open)
        else:
            files = [alone]
        unpacker = _Unpacker(scratch)
        in_order = partial(sorted, key=lambda file: file.parts)
        yield in_order(inner for file in in_order(files) for inner in unpacker.unpack(file))


class _Unpacker:
    def __init__(self, scratch: Path) -> None:
        self.scratch, self.room = scratch, MAX_UNPACKED

    def unpack(self, file: File) -> list[File]:
        """The files inside an archive, or else the file itself, with its fault if it was refused."""
        self.files, self.bytes = 0, 0
        self.copies: dict[Path, int] = {}
        try:
            return list(self._unpack(file, 1))
        except Unreadable as reason:
            for copy, size in self.copies.items():
                copy.unlink()
                self.room += size
            return [replace(file, fault=str(reason))]

    def _unpack(self, file: File, depth: int) -> Iterator[File]:
        if not _is_zip(file):
            other = file.name.lower().endswith(OTHER_ARCHIVES)
            yield replace(file, fault="this archive is not a zip, so it was not opened") if other else file
            return
        if depth > MAX_NESTING:
            raise Unreadable(f"the archive was refused: it is nested more than {MAX_NESTING} deep")
        self._limit_size(file.size)
        if file.size > self.room:
            raise Unreadable(f"the archive was refused: the class's archives pass {MAX_UNPACKED // MB} MB")
        handle, name = tempfile.mkstemp(".zip", dir=self.scratch)
        copy = Path(name)
        self.copies[copy] = file.size
        self.room -= file.size
        with open(handle, "wb") as out, file.open() as stream:
            shutil.copyfileobj(stream, out)
        with _open_zip(copy, MAX_DOWNLOAD_FILES) as archive:
            members = _in_zip(archive, file.parts, partial(_open_member, copy))
        self.files += len(members)
        self.bytes += sum(member.size for member in members)
        self._limit_size(self.bytes)
        if self.files > MAX_ARCHIVE_FILES:
            raise Unreadable(f"the archive was refused: it holds more than {MAX_ARCHIVE_FILES} files")
        if not members:
            raise Unreadable("the archive is empty")
        for member in members:
            yield from self._unpack(member, depth + 1)

    @staticmethod
    def _limit_size(size: int) -> None:
        if size > MAX_ARCHIVE_BYTES:
            raise Unreadable(f"the archive was refused: it unpacks to more than {MAX_ARCHIVE_BYTES // MB} MB")


def _is_zip(file: File) -> bool:
    """By name, or by content where the name cannot be that of a document, such as a .docx."""
    suffix = os.path.splitext(file.name)[1].lower()
    with suppress(Unreadable):
        return not file.fault and (
            suffix == ".zip" or (suffix in ("", ".ipynb") and file.read(4) == b"PK\3\4")
        )
    return False


def _open_zip(path: Path, most_files: int) -> zipfile.ZipFile:
    try:
        with path.open("rb") as stream:  # the count is at the end. Listing a million members would take long
            stream.seek(max(0, path.stat().st_size - 2**17))
            _, found, record = stream.read().rpartition(b"PK\5\6")
        if found and int.from_bytes(record[6:8], "little") > most_files:
            raise Unreadable(f"the archive was refused: it holds more than {most_files} files")
        return zipfile.ZipFile(path)
    except (*DAMAGE, OSError) as error:
        raise Unreadable("the archive is cut off or damaged") from error


@contextmanager
def _open_member(path: Path, member: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    """The archive is not kept open, since a large class has more of them than a process may hold."""
    with zipfile.ZipFile(path) as archive, archive.open(member) as stream:
        yield stream


def _in_zip(archive: zipfile.ZipFile, base: Parts, opener: Callable[[zipfile.ZipInfo], Any]) -> list[File]:
    files, folders = [], []
    for member in archive.infolist():
        name = member.filename
        if not member.flag_bits & 0x800:  # many programs write UTF-8 without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode()
        parts = tuple(part for part in re.split(r"[/\\]", name) if part not in ("", ".", ".."))
        if name.endswith(("/", "\\")):
            folders.append(parts)
        elif parts:
            files.append(File(parts, member.file_size, partial(opener, member), _fault_of(member)))
    return [replace(file, parts=base + file.parts) for file in _tidied(files, folders)]


def _fault_of(member: zipfile.ZipInfo) -> str:
    if stat.S_ISLNK(member.external_attr >> 16):
        return "this is a link, and not the file itself"
    if member.flag_bits & 1:
        return "the archive needs a password"
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others inflate without bound
        return "the archive uses an unusual compression; zip it again in the ordinary way"
    return ""


def _in_folder(root: Path, ours: Callable[[Path], bool]) -> list[File]:
    files, seen = [], []

    def unlisted(error: OSError) -> None:
        parts = Path(error.filename).relative_to(root).parts
        files.append(File((*parts, ""), fault=f"the folder could not be read ({error.strerror})"))

    for parent, folders, names in os.walk(root, onerror=unlisted):
        parts = Path(parent).relative_to(root).parts
        folders[:] = [name for name in folders if not (_is_litter(name, True) or ours(Path(parent, name)))]
        links = [name for name in folders if Path(parent, name).is_symlink()]
        theirs = [name for name in names + links if not ours(Path(parent, name))]
        files += [on_disk(Path(parent, name), (*parts, name)) for name in theirs]
        if theirs or not names:
            seen.append(parts)
        if len(files) > MAX_DOWNLOAD_FILES:
            raise Unreadable(f"the folder was refused: it holds more than {MAX_DOWNLOAD_FILES} files")
    return _tidied(files, seen)


def _is_litter(name: str, is_folder: bool) -> bool:
    hidden = name.startswith(".") and (is_folder or ".ipynb" not in name)
    return hidden or name.startswith(("._", "~$")) or name.lower() in LITTER


def _tidied(files: list[File], folders: Iterable[Parts]) -> list[File]:
    """Without litter, and with a stand-in for each folder that has nothing else, so its owner gets a row."""

    def above_litter(parts: Parts) -> Parts:
        return parts[: next((i for i, part in enumerate(parts) if _is_litter(part, True)), len(parts))]

    kept = [f for f in files if above_litter(f.parts[:-1]) == f.parts[:-1] and not _is_litter(f.name, False)]
    every = {above_litter(folder) for folder in (*folders, *(file.parts[:-1] for file in files))}
    filled = {parts[:i] for parts in (*every, *(file.parts for file in kept)) for i in range(len(parts))}
    kept += [File((*folder, ""), fault="the folder is empty") for folder in every - filled if folder]
    return [replace(f, parts=tuple(unicodedata.normalize("NFC", part) for part in f.parts)) for f in kept]
