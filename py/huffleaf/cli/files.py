"""Opening input, and writing output so that it appears whole or not at all."""

import errno
import os
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, count
from pathlib import Path
from typing import BinaryIO, TextIO

from ..formats.detect import OPENING_SIZE, Detection, detect
from ..formats.format import Format
from ..formats.random_access import RandomAccessFile
from ..stream.buffers import read_chunks
from .messages import RefusalError, say

STANDARD = "-"
DRAFT = ".huffleaf-"  # how the name of an unfinished output begins

_NEW_FILE = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)
_JUNCTION = 0xA000_0003  # IO_REPARSE_TAG_MOUNT_POINT


@contextmanager
def reading(name: str) -> Iterator[BinaryIO]:
    """The file of this name, or standard input, open for reading."""
    if name == STANDARD:
        yield _standard(sys.stdin, "input")
    else:
        with open(name, "rb") as file:  # noqa: PTH123 (Path would drop a final slash)
            yield file


class Input:
    """An open input, file or pipe, whose first bytes have been read to learn its format."""

    def __init__(self, file: BinaryIO, name: str) -> None:
        self._file = file
        self._name = name
        self.size = size_of(file)  # None for a pipe
        self._in_place = self.size is not None and not file.tell()
        self.opening = file.read(OPENING_SIZE)

    def detect(self, prefer: Callable[[Format], object] = bool) -> Detection | None:
        """Its format, by content or by name."""
        with suppress(OSError):  # some files, as in /proc, cannot be read from their end
            try:
                whole = random_access(self._file, self._name) if self._in_place else None
                return detect(self.opening, whole, Path(self._name).name, prefer=prefer)
            finally:
                if self._in_place:
                    self._file.seek(len(self.opening))
        return detect(self.opening, None, Path(self._name).name, prefer=prefer)

    def chunks(self) -> Iterator[bytes]:
        """Yield all of it, once."""
        return chain([self.opening], read_chunks(self._file))

    @contextmanager
    def seekable(self) -> Iterator[BinaryIO]:
        """All of it, open at its start. What comes down a pipe is put in a temporary file."""
        if self._in_place:
            self._file.seek(0)
            yield self._file
            return
        import tempfile  # which is slow to import, and seldom needed

        with tempfile.TemporaryFile() as copy:
            copy.writelines(self.chunks())
            copy.seek(0)
            yield copy


def size_of(file: BinaryIO) -> int | None:
    """The size of a plain file, or None for a pipe or a device."""
    status = os.fstat(file.fileno())
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def random_access(file: BinaryIO, name: str) -> RandomAccessFile:
    """A seekable file at the size that it has now. Errors in reading it carry its name."""

    def fetch(start: int, end: int) -> bytes:
        try:
            file.seek(start)
            chunk = file.read(end - start)
        except OSError as error:
            error.filename = name
            raise
        if len(chunk) != end - start:
            raise OSError(errno.EIO, "it changed while it was being read", name)
        return chunk

    return RandomAccessFile(file.seek(0, os.SEEK_END), fetch)


def is_terminal(file: BinaryIO) -> bool:
    """Whether a person is at its other end. On Windows, `isatty` is true of NUL as well."""
    if sys.platform == "win32":
        return type(getattr(file, "raw", file)).__name__ == "_WindowsConsoleIO"
    return file.isatty()


def check_not_terminal(compressed: BinaryIO, force: bool) -> None:
    """Refuse to use a terminal for compressed bytes, as gzip does."""
    if is_terminal(compressed) and not force:
        how = "written to" if compressed.writable() else "read from"
        raise RefusalError(
            f"compressed data is not {how} a terminal; use --force to insist, or see --help"
        )


def identity(file: str | Path | int | os.stat_result) -> tuple[int, int]:
    """A key that is the same for all the names and descriptors of one file."""
    status = file if isinstance(file, os.stat_result) else os.stat(file)  # noqa: PTH116
    return status.st_dev, status.st_ino


def format_on_disk(path: Path) -> Format | None:
    """A plain file's format, by how it begins. None for a pipe, which must not be read twice."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                found = detect(file.read(OPENING_SIZE))
            return found and found.format
    return None


@contextmanager
def writing(
    name: str,
    source: BinaryIO | os.stat_result,
    *,
    force: bool,
    looks_like_output: Callable[[Path], bool] | None = None,
) -> Iterator[BinaryIO]:
    """An output, open for writing. It takes its owner, mode and times from `source`, as with gzip.

    A pattern such as *.log that matches two files makes the second the output. So a file that fails
    `looks_like_output` is never lost, even with `force`.
    """
    original = source if isinstance(source, os.stat_result) else os.fstat(source.fileno())
    if name == STANDARD:
        output = _standard(sys.stdout, "output")
        with suppress(OSError):  # it need not be a real file
            if stat.S_ISREG(original.st_mode) and identity(output.fileno()) == identity(original):
                raise RefusalError("standard output is the input, which is never written to")
        yield output
        output.flush()
        return

    path = Path(name)
    if path.is_dir():
        raise RefusalError(f"{name} is a folder; give the name of a file")
    if os.path.basename(name) in ("", os.curdir, os.pardir):  # noqa: PTH119 (Path drops these)
        raise RefusalError(f"{name}: there is no such folder, and OUT must be the name of a file")
    # Windows gives NUL and every pipe the same number, 0.
    if path.exists() and original.st_ino and identity(path) == identity(original):
        raise RefusalError(f"{name} is the input, which is never overwritten")
    precious = bool(looks_like_output and path.is_file() and not looks_like_output(path))
    if precious and not force:
        raise RefusalError(
            f"{name} already exists, and looks like another input, not an earlier output: "
            "the second name is OUT, so give each input a command of its own"
        )
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("wb") as device:
                yield device
        else:
            with _whole_file(path, original, force=force, precious=precious) as file:
                yield file
    except OSError as error:
        if not error.filename or Path(error.filename).name.startswith(DRAFT):
            error.filename = name
        raise


def _standard(stream: TextIO | None, which: str) -> BinaryIO:
    if stream is None:
        raise RefusalError(f"standard {which} is closed")
    if sys.platform != "win32":
        with suppress(OSError):  # a pipe may be left non-blocking by whoever shares it
            os.set_blocking(stream.fileno(), True)
    return stream.buffer


@contextmanager
def _whole_file(
    path: Path, original: os.stat_result, *, force: bool, precious: bool
) -> Iterator[BinaryIO]:
    def check_free() -> None:
        if not force and os.path.lexists(path):
            raise RefusalError(f"{path} already exists; use --force to overwrite it")

    check_free()
    if not path.parent.is_dir():  # asked now, since realpath sees through nowhere/..
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT))
    target = Path(os.path.realpath(path))  # a link, such as /dev/stdout, stays a link
    # Not `mkstemp`, which on Windows tries 2**31 names in a folder that may not be written to.
    draft = draft_beside(target)
    descriptor = os.open(draft, _NEW_FILE, 0o600)
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            _copy_metadata(original, draft, descriptor)
            os.fsync(descriptor)  # some file systems report a full disk only now
        check_free()
        if precious:
            kept = _set_aside(target)
            shown = kept if path.is_symlink() else path.with_name(kept.name)
            say(f"{path} looked like another input, so it is kept as {shown}")
        _make_removable(target)
        draft.replace(target)
    finally:
        _make_removable(draft)
        draft.unlink(missing_ok=True)


def draft_beside(target: Path) -> Path:
    """A name for the target while it is unfinished, which nobody could have foreseen."""
    return target.parent / f"{DRAFT}{os.urandom(6).hex()}"


def _make_removable(path: Path) -> None:
    """Windows does not remove or replace a read-only file."""
    if sys.platform == "win32":
        with suppress(OSError):
            path.chmod(stat.S_IREAD | stat.S_IWRITE)


def is_link(status: os.stat_result) -> bool:
    """Whether `lstat` found a link, or a junction, which Windows reports as a plain folder."""
    return stat.S_ISLNK(status.st_mode) or getattr(status, "st_reparse_tag", 0) == _JUNCTION


def _set_aside(path: Path) -> Path:
    """Rename a file as `cp --backup=numbered` does, out of reach of the pattern that matched it."""
    names = (path.with_name(f"{path.name}.~{number}~") for number in count(1))
    return path.rename(next(name for name in names if not os.path.lexists(name)))


def _copy_metadata(original: os.stat_result, draft: Path, descriptor: int) -> None:
    """Copy times, owner and mode, as far as the file system keeps them and this user may."""
    file = draft if sys.platform == "win32" else descriptor  # a name could be swapped for a link
    if stat.S_ISREG(original.st_mode):
        with suppress(OSError):
            os.utime(file, ns=(original.st_atime_ns, original.st_mtime_ns))
        mode = original.st_mode & 0o777
        if not _copy_owner(original, descriptor):
            mode &= 0o707 | (mode & 0o7) << 3  # another group gets no more than everyone
    else:
        umask = os.umask(0)
        os.umask(umask)
        mode = 0o666 & ~umask
    with suppress(OSError):
        os.chmod(file, mode)  # noqa: PTH101


def _copy_owner(original: os.stat_result, descriptor: int) -> bool:
    """Copy the owner, which only root may, and the group. Gives whether the group is kept."""
    if sys.platform != "win32":
        for owner in original.st_uid, -1:
            with suppress(OSError):
                os.fchown(descriptor, owner, original.st_gid)
                break
    return os.fstat(descriptor).st_gid == original.st_gid
