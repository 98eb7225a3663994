"""A scan's entropy-coded data (T.81 B.1.1.5), and reading bits from it.

In the file a zero byte is stuffed after each 0xFF of data, so that it is no marker. Restart markers
(RST0 to RST7, in turn) may cut the data into entropy-coded segments, one for each restart interval.
Each is filled up to a whole byte.
"""

import re
import sys
from array import array
from collections.abc import Iterator

from ...coding.bits import unpack
from ...errors import HuffleafError
from ..random_access import RandomAccessFile
from .errors import cut_short, damaged

# The indices of the low and high byte in a 16-bit number, on this machine.
LOW, HIGH = (0, 1) if sys.byteorder == "little" else (1, 0)

_RESTART = re.compile(rb"\xff[\xd0-\xd7]")
_FILL = re.compile(rb"\xff\xff+")
_NOT_DATA = re.compile(rb"\xff[^\0]")
_PIECE = 1 << 20
_INTERVALS_PER_YIELD = 1 << 13
_WINDOWED_BYTES = 1 << 13
_LONGEST_BLOCK = 320  # bytes: 64 codes of 16 bits, each with 15 more, and some to spare


class EntropyCodedData:
    """All the entropy-coded segments of one scan, unstuffed and joined."""

    def __init__(self, start: int) -> None:
        self.start = self.end = start  # in the file
        self.ends_file = False
        self.data = bytearray()  # without stuffed zeros and restart markers
        self.starts = array("I", [0])  # where each segment begins in `data`, and then the end
        self.offsets = array("I", [start])  # where each begins in the file
        self.restart_numbers = bytearray()  # m of each RSTm
        self._strayed = False  # whether the rest of this segment is not data

    def load(self, data: RandomAccessFile, end: int) -> Iterator[int]:
        """Read the file from `start` to `end`. Yields an offset now and then, as progress."""
        self.end, self.ends_file = end, end == data.size
        carried = b""  # an 0xFF, whose meaning is in the next piece
        for start in range(self.start, end, _PIECE):
            piece, at = carried + data.read(start, min(start + _PIECE, end)), 0
            for restart in _RESTART.finditer(piece):
                self._add(piece[at : restart.start()])
                at = restart.end()
                self.starts.append(len(self.data))
                self.offsets.append(start - len(carried) + at)
                self.restart_numbers.append(piece[at - 1] & 7)
                self._strayed = False
                if len(self.restart_numbers) % _INTERVALS_PER_YIELD == 0:
                    yield start
            self._add(piece[at:])
            carried = b"\xff" * piece.endswith(b"\xff")
            if start + _PIECE < end:
                yield start
        self.starts.append(len(self.data))

    def _add(self, part: bytes) -> None:
        """Unstuff and append. Many 0xFF count as one; before any byte but 0 they end the data."""
        if self._strayed:
            return
        part = _FILL.sub(b"\xff", part.rstrip(b"\xff"))
        if stray := _NOT_DATA.search(part):
            part, self._strayed = part[: stray.start()], True
        self.data += part.replace(b"\xff\0", b"\xff")


class ScanBitReader:
    """A bit position in a scan's entropy-coded data.

    `windows[at]` is the 16 bits from bit `at` on: for A5 0F F0, `windows[0]` is 0xA50F and
    `windows[4]` is 0x50FF. Eight shifts of one big integer make them all, so a decoding loop needs
    no shift, mask or refill. They cover only a stretch of the data, and `at` counts from its start:
    before each block, call `slide` if `at` is past `reach`.
    """

    def __init__(self, coded: EntropyCodedData) -> None:
        self.coded = coded
        self.interval = 0  # the index of the restart interval
        self.at = 0
        self.used = self.stuffed = 0  # bytes of the intervals that are closed, and their zeros
        self._origin = 0  # the byte at which the windows begin
        self.reach = 8 * min(_WINDOWED_BYTES, len(coded.data))
        self.windows = array("H")
        self.slide(0)

    @property
    def position(self) -> int:
        """The bits read since the start of the scan."""
        return 8 * self._origin + self.at

    @property
    def end(self) -> int:
        """The offset in the file after the byte that holds the last bit read."""
        return self.offset(self.at + 7)

    def slide(self, at: int) -> int:
        """Move the windows, in place, up to `at`. Gives what `at` has then become."""
        self.check(at)
        self._origin += at >> 3
        size = self.reach // 8 + _LONGEST_BLOCK
        # Past the end come ones, which are no code.
        stretch = self.coded.data[self._origin : self._origin + size + 2]
        self._stretch, self._text = bytes(stretch).ljust(size + 2, b"\xff"), ""
        number = int.from_bytes(self._stretch)
        windows = bytearray(16 * size)
        for bit in range(8):
            shifted = (number << bit).to_bytes(size + 3)
            windows[2 * bit + HIGH :: 16] = shifted[1:-2]
            windows[2 * bit + LOW :: 16] = shifted[2:-1]
        self.windows[:] = array("H", windows)
        return at & 7

    def text(self) -> str:
        """The bits that the windows cover, as "0" and "1", for taking many in one slice."""
        self._text = self._text or unpack(self._stretch)
        return self._text

    def check(self, at: int) -> None:
        """Raise an error if `at` is past the end of the restart interval."""
        if self._left(at) < 0:
            raise self._ran_out()

    def restart(self) -> None:
        """Go on to the next restart interval, whose marker must be the next in turn."""
        restart_numbers = self.coded.restart_numbers
        if (
            self.interval == len(restart_numbers)
            or restart_numbers[self.interval] != self.interval & 7
        ):
            if self.interval == len(restart_numbers) and self.coded.ends_file:
                raise cut_short(self.coded.end)
            raise damaged("a restart marker is missing", self.offset(self.at))
        self.close_interval()
        self.at += self._left(self.at)
        self.interval += 1

    def close_interval(self) -> None:
        """Add the bytes read of this restart interval to `used` and `stuffed`."""
        start, end = self.coded.starts[self.interval], (self.position + 7) // 8
        self.used += end - start
        self.stuffed += self.coded.data.count(0xFF, start, end)

    def error(self, problem: str, at: int) -> HuffleafError:
        """The error for `problem` at `at`, or for missing data if that is in the last bits."""
        if self._left(at) < (16 if self.coded.ends_file else 8):
            return self._ran_out()
        return damaged(problem, self.offset(at))

    def offset(self, at: int) -> int:
        """The offset in the file of the byte that holds bit `at`."""
        coded = self.coded
        byte = min(self._origin + (at >> 3), coded.starts[self.interval + 1])
        start = coded.starts[self.interval]
        return coded.offsets[self.interval] + byte - start + coded.data.count(0xFF, start, byte)

    def _left(self, at: int) -> int:
        """The bits from `at` to the end of the restart interval."""
        return 8 * (self.coded.starts[self.interval + 1] - self._origin) - at

    def _ran_out(self) -> HuffleafError:
        if self.coded.ends_file and self.interval == len(self.coded.restart_numbers):
            return cut_short(self.coded.end)
        return damaged("a scan ends before its last block", self.offset(8 * len(self.coded.data)))
