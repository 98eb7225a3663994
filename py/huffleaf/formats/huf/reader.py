"""Read a `.huf` stream. Finding a block is quick and in order; opening it can be done anywhere.

Each block ends with the CRC-32 of all content so far. The block before it supplies the starting
value, so one block can be checked alone, and yet a dropped or moved block cannot pass.
"""

from typing import NamedTuple

from ...errors import DamagedError, FormatError
from ..block import Block, Position
from ..reading import Allowance, Reader, Source
from .layout import CHECK_SIZE, END_MARK, HEADER, MAGIC, VERSION, Record, read_record
from .plain import open_plain
from .vocabulary import open_vocabulary


class Sealed(NamedTuple):
    """A block that has been found but not decoded."""

    record: Record
    before: Position
    check: int

    def open(self) -> Block:
        block = open_record(self.record)
        if self.before.after(block.content).crc != self.check:
            where = f"the block at byte {self.before.size:,} of the original"
            raise DamagedError(f"{where} fails its checksum")
        block.parts["checksums"] = 8 * CHECK_SIZE
        return block


def open_record(record: Record) -> Block:
    return open_vocabulary(record) if record.kind == "vocabulary" else open_plain(record)


class HufReader(Reader):
    def __init__(self, allowance: Allowance, position: Position | None = None) -> None:
        """With a `position`, resume between two blocks."""
        super().__init__(allowance)
        self.position = position

    def step(self, source: Source) -> Block | None:
        sealed = self.find(source)
        return sealed and sealed.open()

    def find(self, source: Source) -> Sealed | None:
        if self.position is None:
            self._read_header(source)
            return None
        if source.peek(1) == END_MARK:
            self._read_end(source, self.position.size)
            return None
        sealed = Sealed(read_record(source), self.position, source.little(CHECK_SIZE))
        self.allowance.spend(sealed.record.size)
        self.position = Position(self.position.size + sealed.record.size, sealed.check)
        return sealed

    def _read_header(self, source: Source) -> None:
        if not MAGIC.startswith(source.peek(len(MAGIC))):
            raise FormatError("this is not a .huf file")
        version = source.take(len(HEADER))[-1]
        if version > VERSION:
            raise FormatError(
                f"the file has .huf format version {version}, and this Huffleaf reads up to "
                f"version {VERSION}: it needs a newer Huffleaf"
            )
        if not version:
            raise DamagedError("its format version is 0")
        self.framing["header"] += 8 * len(HEADER)
        self.position = Position()

    def _read_end(self, source: Source, size: int) -> None:
        start = source.at
        source.take(len(END_MARK))
        declared = source.number()
        if declared != size:
            raise DamagedError(f"it declares a size of {declared:,} bytes, but holds {size:,}")
        self.framing["header"] += 8 * (source.at - start)
        self.finished = True


def read_segment(body: bytes, position: Position) -> bytes:
    reader = HufReader(Allowance(None), position)
    return reader.read_all(body)
