"""The coefficient buffer, which holds one strip: a few MCU rows, across the whole picture.

All scans are decoded side by side, a strip at a time, so no more of a picture is ever held.

An AC coefficient is stored in 16 bits: 0, or its magnitude, its sign, and a last bit that is always
set. So 5 is 0b101_0_1 and -1 is 0b1_1_1. That way successive approximation only sets one more bit,
and the low byte alone says whether a coefficient is zero.
"""

from array import array
from typing import TypeVar
from zlib import crc32

from .bit_reader import HIGH, LOW
from .frame import Frame

MAGNITUDE_BITS = 14  # enough for samples of 12 bits
BLOCK_BYTES = 128
BLOCK_END = 0xFF  # in a string of zigzag indices, it parts one block's from the next's

# A block of a scan: its component's index in the scan, its number in the plane, and 64 times that.
ScanBlock = tuple[int, int, int]
_Item = TypeVar("_Item")


def coefficient(magnitude: int, negative: bool) -> int:
    """The stored form of a nonzero AC coefficient."""
    return magnitude << 2 | negative << 1 | 1


class CoefficientPlane:
    """One component's blocks in a strip, row by row. One more stands for all dummy blocks."""

    def __init__(self, frame: Frame, index: int, top: int, bottom: int) -> None:
        _, h, v = frame.components[index]
        self.columns, rows = frame.grid(index)
        rows = min(bottom * v, rows) - top * v
        self.count = self.columns * rows
        self.dc = [0] * (self.count + 1)
        # A damaged block may run a little past its end before that is noticed.
        self.raw = bytearray(BLOCK_BYTES * (self.count + 2))
        self.ac = memoryview(self.raw).cast("H")  # 64 to a block, of which the first is unused
        self.blocks_in_mcu = h * v
        # The blocks in the order that an interleaved scan sends them.
        self.in_mcus = [
            row * self.columns + column if row < rows and column < self.columns else self.count
            for upper in range(0, rows, v)
            for left in range(0, frame.mcus_across * h, h)
            for row in range(upper, upper + v)
            for column in range(left, left + h)
        ]

    def clear(self) -> None:
        self.dc[:] = [0] * len(self.dc)
        self.raw[:] = bytes(len(self.raw))

    def clear_dummy(self) -> None:
        self.dc[-1] = 0
        self.raw[-2 * BLOCK_BYTES :] = bytes(2 * BLOCK_BYTES)

    def low_bytes(self) -> bytearray:
        """64 bytes for each block, which are zero just where its AC coefficients are."""
        return self.raw[LOW : BLOCK_BYTES * self.count : 2]

    def set_bit(self, bit: int, flags: bytes) -> None:
        """Set this bit of each magnitude whose flag is 1. There are 64 flags for each block."""
        byte, bit = divmod(bit + 2, 8)
        half = slice((LOW, HIGH)[byte], BLOCK_BYTES * self.count, 2)
        merged = int.from_bytes(self.raw[half]) | int.from_bytes(flags) << bit
        self.raw[half] = merged.to_bytes(len(flags))


class MCUStrip:
    """The coefficients of the MCU rows from `top` up to `bottom`, in a plane for each component."""

    def __init__(self, frame: Frame, top: int, bottom: int) -> None:
        self.top, self.bottom = top, bottom
        self.planes = [
            CoefficientPlane(frame, index, top, bottom) for index in range(len(frame.components))
        ]
        self._orders: dict[tuple[int, ...], list[ScanBlock]] = {}

    def move_down(self) -> None:
        """Become the next strip, which must be as high. That saves making the orders again."""
        self.top, self.bottom = self.bottom, 2 * self.bottom - self.top
        for plane in self.planes:
            plane.clear()

    def scan_order(self, components: tuple[int, ...]) -> list[ScanBlock]:
        """The blocks that a scan of these components sends, in order."""
        planes = [self.planes[index] for index in components]
        if components not in self._orders and len(planes) == 1:  # not interleaved, so no dummies
            self._orders[components] = [(0, block, 64 * block) for block in range(planes[0].count)]
        elif components not in self._orders:
            blocks = [
                [[(ci, block, 64 * block) for block in plane.in_mcus]]
                for ci, plane in enumerate(planes)
            ]
            self._orders[components] = interleave(blocks, [plane.blocks_in_mcu for plane in planes])
        return self._orders[components]

    def checksum(self, earlier: int) -> int:
        """The CRC-32 of the coefficients, by which pictures are compared without holding them."""
        for plane in self.planes:
            earlier = crc32(plane.raw, crc32(array("h", plane.dc), earlier))
        return earlier


def interleave(components: list[list[list[_Item]]], counts: list[int]) -> list[_Item]:
    """Put blocks in MCU order: `counts` blocks of each component in turn.

    A component is one or more lists, each with an item for every block, such as its DC bits and its
    AC bits. With counts of 2 and 1, [[a, b, c, d]] and [[x, y]] give [a, b, x, c, d, y].
    """
    columns = [
        items[block::count]
        for lists, count in zip(components, counts, strict=True)
        for block in range(count)
        for items in lists
    ]
    merged = columns[0] * len(columns)
    for at, items in enumerate(columns):
        merged[at :: len(columns)] = items
    return merged
