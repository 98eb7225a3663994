"""Opening input, and writing output so that it appears whole or not at all."""

import os
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

STANDARD = "-"


class RefusalError(Exception):
    """Something that the command will not do as it was asked."""


@contextmanager
def reading(name: str) -> Iterator[BinaryIO]:
    if name == STANDARD:
        yield sys.stdin.buffer
    else:
        with Path(name).open("rb") as file:
            yield file


def size_of(file: BinaryIO) -> int | None:
    status = os.fstat(file.fileno())
    return status.st_size if stat.S_ISREG(status.st_mode) else None


@contextmanager
def writing(name: str, source: BinaryIO, *, force: bool) -> Iterator[BinaryIO]:
    """The output takes its permissions and times from `source`, as with gzip."""
    if name == STANDARD:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return

    path, original = Path(name), os.fstat(source.fileno())
    if path.is_dir():
        raise RefusalError(f"{name} is a folder; give the name of a file")
    if path.exists() and os.path.samestat(path.stat(), original):
        raise RefusalError(f"{name} is the input, which is never overwritten")
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("wb") as device:
                yield device
        else:
            with _whole_file(path, original, force=force) as file:
                yield file
    except OSError as error:
        error.filename = name  # never the draft's name
        raise


@contextmanager
def _whole_file(path: Path, original: os.stat_result, *, force: bool) -> Iterator[BinaryIO]:
    def check_free() -> None:
        if not force and os.path.lexists(path):
            raise RefusalError(f"{path} already exists; use --force to overwrite it")

    check_free()
    target = Path(os.path.realpath(path))  # a link, such as /dev/stdout, stays a link
    descriptor, name = tempfile.mkstemp(prefix=".huffleaf-", dir=target.parent)
    draft = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)  # some file systems report a full disk only now
        with suppress(OSError):  # not every file system keeps these
            _copy_metadata(original, draft)
        check_free()
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _copy_metadata(original: os.stat_result, draft: Path) -> None:
    if stat.S_ISREG(original.st_mode):
        os.utime(draft, ns=(original.st_atime_ns, original.st_mtime_ns))
        draft.chmod(original.st_mode & 0o777)
    else:
        umask = os.umask(0)
        os.umask(umask)
        draft.chmod(0o666 & ~umask)
