"""Write a zip archive as pieces that are made apart and simply joined.

No piece depends on where it will stand. Each member comes with a `DirectoryRecord`, and the
records, in the members' order, give the central directory. Entries and records are flat tuples of
strings and numbers, so they can travel as JSON.

    a folder, or a file of one segment    whole_member
    a larger file, to be coded            coded_header, MEMBER_WRITER's segments, data_descriptor
    a larger file, to be stored           stored_header, the content itself
"""

import stat
import struct
import zlib
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..archive import Entry
from ..deflate.writer import SEGMENT_SIZE as SEGMENT_SIZE
from ..deflate.writer import read_segment, write_hastily, write_segment
from ..writing import Writer
from . import records
from .names import encode_name
from .records import DEFLATED, MAX_16, MAX_32, STORED
from .times import dos_time, time_fields

_PLAIN_VERSION, _DEFLATE_VERSION, _ZIP64_VERSION = 10, 20, 45
_MAKER = records.UNIX << 8 | _ZIP64_VERSION


class DirectoryRecord(NamedTuple):
    """An `Entry`, and how it was written."""

    name: str
    modified: int
    utc_offset: int
    mode: int
    method: int
    has_descriptor: bool  # whether a descriptor follows the data
    crc: int
    packed_size: int
    size: int
    length: int = 0  # in the archive, with its header and descriptor


def whole_member(
    entry: Entry, content: bytes = b"", *, hastily: bool = False
) -> tuple[bytes, DirectoryRecord]:
    """A member's header and data, coded or stored, whichever is smaller; and its record."""
    method, body = STORED, content
    if content and not stat.S_ISLNK(entry.mode):
        segment = (
            write_hastily(content) if hastily else write_segment(content, b"", True, "matches")
        )
        coded = segment.body
        if len(coded) < len(content):
            method, body = DEFLATED, coded
    record = DirectoryRecord(*entry, method, False, zlib.crc32(content), len(body), len(content))
    packed = _local_header(record) + body
    return packed, record._replace(length=len(packed))


def stored_header(entry: Entry, size: int, crc: int) -> tuple[bytes, DirectoryRecord]:
    """A stored member's header and record. It holds the CRC: stored data does not mark its end."""
    record = DirectoryRecord(*entry, STORED, False, crc, size, size)
    header = _local_header(record)
    return header, record._replace(length=len(header) + size)


def coded_header(entry: Entry, size: int) -> bytes:
    """A coded member's header, which leaves its CRC and sizes to the data descriptor."""
    return _local_header(DirectoryRecord(*entry, DEFLATED, True, 0, 0, size))


MEMBER_WRITER = Writer(
    SEGMENT_SIZE,
    lambda content, before, last, alphabet: write_segment(content, before.recent, last, alphabet),
    lambda body, before: read_segment(body, before.recent),
)


def data_descriptor(
    entry: Entry, size: int, crc: int, packed_size: int
) -> tuple[bytes, DirectoryRecord]:
    """What ends a coded member whose segments took `packed_size` bytes, and its record."""
    record = DirectoryRecord(*entry, DEFLATED, True, crc, packed_size, size)
    shape = "<4sIQQ" if _needs_zip64(record) else "<4sIII"
    descriptor = struct.pack(shape, records.DESCRIPTOR, crc, packed_size, size)
    length = len(_local_header(record)) + packed_size + len(descriptor)
    return descriptor, record._replace(length=length)


def most_growth(size: int) -> int:
    """The most that coding can add: five bytes for each stored block, and a descriptor."""
    return 5 * (size // MAX_16 + 2 * (size // SEGMENT_SIZE + 1)) + 24


def directory(members: Iterable[DirectoryRecord]) -> Iterator[bytes]:
    """Yield the central directory and the end records."""
    count = offset = size = 0
    for record in members:
        header = _central_header(record, offset)
        yield header
        count, offset, size = count + 1, offset + record.length, size + len(header)
    if count >= MAX_16 or max(offset, size) >= MAX_32:
        rest = records.END64_RECORD.size - 12
        yield records.END64_RECORD.pack(
            records.END64, rest, _MAKER, _ZIP64_VERSION, 0, 0, count, count, size, offset
        )
        yield records.LOCATOR_RECORD.pack(records.LOCATOR, 0, offset + size, 1)
    count, size, offset = min(count, MAX_16), min(size, MAX_32), min(offset, MAX_32)
    yield records.END_RECORD.pack(records.END, 0, 0, count, count, size, offset, 0)


def _needs_zip64(record: DirectoryRecord) -> bool:
    """Whether its sizes take 64 bits. A header must say so before the data is coded."""
    return record.size + (most_growth(record.size) if record.has_descriptor else 0) >= MAX_32


def _local_header(record: DirectoryRecord) -> bytes:
    if record.has_descriptor:
        crc, sizes = 0, [0, 0]
    else:
        crc, sizes = record.crc, [record.size, record.packed_size]
    fields, tail = _shared(record, crc, sizes, sizes if _needs_zip64(record) else [])
    return records.LOCAL_HEADER.pack(records.LOCAL, *fields) + tail


def _central_header(record: DirectoryRecord, offset: int) -> bytes:
    sizes = [record.size, record.packed_size]
    # All three numbers or none: unzip misreads a field that has only some, after a size of FULL32.
    zip64 = [*sizes, offset] if _needs_zip64(record) or offset >= MAX_32 else []
    fields, tail = _shared(record, record.crc, sizes, zip64)
    folder = record.name.endswith("/")
    mode = record.mode or (0o755 if folder else 0o644)
    if not stat.S_IFMT(mode):
        mode |= stat.S_IFDIR if folder else stat.S_IFREG
    attributes = mode << 16 | (records.DOS_FOLDER if folder else 0)
    place = MAX_32 if zip64 else offset
    header = records.CENTRAL_HEADER.pack(
        records.CENTRAL, _MAKER, *fields, 0, 0, 0, attributes, place
    )
    return header + tail


def _shared(
    record: DirectoryRecord, crc: int, sizes: list[int], zip64: list[int]
) -> tuple[list[int], bytes]:
    """The fields that both headers have, and the name and extras that follow them."""
    name, flags = encode_name(record.name)
    flags |= records.HAS_DESCRIPTOR if record.has_descriptor else 0
    extra = time_fields(record.modified)
    plain = record.method == STORED and not name.endswith(b"/")
    version = _PLAIN_VERSION if plain else _DEFLATE_VERSION
    if zip64:
        extra = records.write_field(records.ZIP64, struct.pack(f"<{len(zip64)}Q", *zip64)) + extra
        version, sizes = _ZIP64_VERSION, [MAX_32, MAX_32]
    when = dos_time(record.modified, record.utc_offset)
    fields = [version, flags, record.method, when, crc, sizes[1], sizes[0], len(name), len(extra)]
    return fields, name + extra
