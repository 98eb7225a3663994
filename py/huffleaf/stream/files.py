"""Compressed files as ordinary file objects."""

import builtins
import io
import os
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO, Any, BinaryIO, Literal, TextIO, cast, overload

from .buffers import PIECE, Bytes
from .compressor import Compressor
from .decompressor import Unpacker

_Target = str | bytes | os.PathLike[str] | os.PathLike[bytes] | IO[bytes]


class _Reading(io.RawIOBase):
    def __init__(self, file: IO[bytes], owned: bool, new_unpacker: Callable[[], Unpacker]) -> None:
        self._file = file
        self._owned = owned
        self._new_unpacker = new_unpacker
        self._origin = file.tell() if self.seekable() else 0
        self._restart()

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return hasattr(self._file, "seekable") and self._file.seekable()

    def readinto(self, buffer: Any) -> int:  # noqa: ANN401
        with memoryview(buffer) as view, view.cast("B") as target:
            piece = self._take(len(target))
            target[: len(piece)] = piece
        return len(piece)

    def readall(self) -> bytes:
        return b"".join(iter(partial(self._take, PIECE), b""))

    def tell(self) -> int:
        return self._offset

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        """As in gzip, seeking reads up to the place, and from the start if that lies behind."""
        while whence == io.SEEK_END and self._take(PIECE):
            pass
        target = offset if whence == io.SEEK_SET else self._offset + offset
        if target < self._offset:
            self._file.seek(self._origin)
            self._restart()
        while target > self._offset and self._take(target - self._offset):
            pass
        return self._offset

    def close(self) -> None:
        if self._owned:
            self._file.close()
        super().close()

    def _restart(self) -> None:
        self._unpacker = self._new_unpacker()
        self._ready = memoryview(b"")
        self._offset = 0

    def _take(self, size: int) -> memoryview:
        while not self._ready and not self._unpacker.finished:
            if block := self._unpacker.next_block():
                self._ready = memoryview(block.content)
            elif chunk := self._file.read(PIECE):
                self._unpacker.feed(chunk)
            else:
                self._unpacker.end()
        piece, self._ready = self._ready[:size], self._ready[size:]
        self._offset += len(piece)
        return piece


class _Writing(io.BufferedIOBase):
    def __init__(self, file: IO[bytes], owned: bool, compressor: Compressor) -> None:
        self._file = file
        self._owned = owned
        self._compressor = compressor
        self._offset = 0

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:  # noqa: ANN401
        if self.closed:
            raise ValueError("write to a closed file")
        self._file.write(self._compressor.compress(data))
        size = memoryview(data).nbytes
        self._offset += size
        return size

    def tell(self) -> int:
        return self._offset

    def close(self) -> None:
        if self.closed:
            return
        try:
            self._file.write(self._compressor.flush())
        finally:
            super().close()
            if self._owned:
                self._file.close()


def read_chunks(file: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(file.read, PIECE), b"")


@overload
def open(  # type: ignore[overload-overlap]
    path_or_file: _Target,
    mode: Literal["rt", "wt", "xt", "at"],
    *,
    format: str | None = ...,
    alphabet: str = ...,
    codes: Bytes | None = ...,
    max_size: int | None = ...,
    encoding: str | None = ...,
    errors: str | None = ...,
    newline: str | None = ...,
) -> TextIO: ...
@overload
def open(
    path_or_file: _Target,
    mode: str = ...,
    *,
    format: str | None = ...,
    alphabet: str = ...,
    codes: Bytes | None = ...,
    max_size: int | None = ...,
) -> BinaryIO: ...
def open(
    path_or_file: _Target,
    mode: str = "rb",
    *,
    format: str | None = None,
    alphabet: str = "bytes",
    codes: Bytes | None = None,
    max_size: int | None = None,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
) -> TextIO | BinaryIO:
    """Open a compressed file, like `gzip.open`: "r", "w", "x" or "a", and "b" (default) or "t".

    A file object that is passed in is left open.
    """
    action, flavour = mode[:1], mode[1:]
    if action not in ("r", "w", "x", "a") or flavour not in ("", "b", "t"):
        raise ValueError(f"invalid mode {mode!r}")
    if flavour != "t" and (encoding, errors, newline) != (None, None, None):
        raise ValueError("encoding, errors and newline need a text mode")
    if action == "a" and format == "tc":
        raise ValueError("the tc format cannot be appended to")

    # Options are checked first, so that a wrong one never empties an existing file.
    new_unpacker = partial(Unpacker, format, codes, max_size)
    codec = (
        new_unpacker() if action == "r" else Compressor(format=format or "huf", alphabet=alphabet)
    )
    if flavour == "t":
        encoding = io.text_encoding(encoding)
        io.TextIOWrapper(io.BytesIO(), encoding, errors, newline)

    if isinstance(path_or_file, str | bytes | os.PathLike):
        file, owned = builtins.open(path_or_file, action + "b"), True  # noqa: PTH123, SIM115
    elif hasattr(path_or_file, "read" if action == "r" else "write"):
        file, owned = path_or_file, False
    else:
        raise TypeError("expected a path or a binary file object")
    binary = cast(
        "BinaryIO",
        _Writing(file, owned, codec)
        if isinstance(codec, Compressor)
        else io.BufferedReader(_Reading(file, owned, new_unpacker)),
    )
    return io.TextIOWrapper(binary, encoding, errors, newline) if flavour == "t" else binary
