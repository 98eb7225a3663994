"""Cut input into segments and hand them to a format's writer."""

import io
from collections.abc import Iterable, Iterator

from ..formats.block import Position, Segment
from ..formats.registry import writer_for
from .buffers import Bytes, slices


class Segmenter:
    def __init__(self, format: str, alphabet: str) -> None:
        self._writer = writer_for(format, alphabet)
        self._alphabet = alphabet
        self._pending = bytearray()
        self._position = Position()

    def feed(self, data: Bytes) -> Iterator[Segment]:
        for piece in slices(data):
            self._pending += piece
            # A full segment waits for one more byte: the writer must be told which is the last.
            while len(self._pending) > self._writer.segment_size:
                yield self._write(last=False)

    def finish(self) -> Segment:
        return self._write(last=True)

    def _write(self, *, last: bool) -> Segment:
        content = bytes(self._pending[: self._writer.segment_size])
        del self._pending[: len(content)]
        segment = self._writer.write(content, self._position, last, self._alphabet)
        self._position = self._position.after(content)
        return segment


def segments(chunks: Iterable[Bytes], format: str, alphabet: str) -> Iterator[Segment]:
    segmenter = Segmenter(format, alphabet)
    for chunk in chunks:
        yield from segmenter.feed(chunk)
    yield segmenter.finish()


class Compressor:
    """Compress piece by piece, like `bz2.BZ2Compressor`. The pieces' sizes change nothing."""

    def __init__(self, *, format: str = "huf", alphabet: str = "bytes") -> None:
        self._segmenter = Segmenter(format, alphabet)
        self._flushed = False

    def compress(self, data: Bytes) -> bytes:
        """Take more input, and return whatever output is ready, which may be none."""
        self._check_open()
        return b"".join(segment.packed for segment in self._segmenter.feed(data))

    def flush(self) -> bytes:
        """End the input, and return the rest of the output."""
        self._check_open()
        self._flushed = True
        return self._segmenter.finish().packed

    def _check_open(self) -> None:
        if self._flushed:
            raise ValueError("the compressor has been flushed")


def compress(data: Bytes, *, format: str = "huf", alphabet: str = "bytes") -> bytes:
    """Compress to "huf", "gz" or "tc". With "huf", `alphabet` may be "chars", "words" or "auto"."""
    output = io.BytesIO()  # grows in place, where joining pieces would need the room twice
    output.writelines(segment.packed for segment in segments([data], format, alphabet))
    return output.getvalue()
