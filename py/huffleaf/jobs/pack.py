"""Pack files as a zip or a tar. The output is only ever appended to, so it can go down a pipe.

Small files go to a worker several at a time, and a large one in segments. Zip is the one format
that is written member by member; any other holds a folder by way of a tar.
"""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from ..errors import HuffleafError
from ..formats.archive import Entry
from ..formats.format import Format
from ..formats.random_access import RandomAccessFile
from ..formats.registry import TAR_FORMAT
from ..formats.zip import ZIP, writer
from ..formats.zip.method_choice import Trial, try_coding
from ..formats.zip.reader import read_back
from ..formats.zip.writer import MEMBER_WRITER, SEGMENT_SIZE, DirectoryRecord
from ..stream.segments import segments
from .compress import as_arguments, check_same, compress, encode_segment
from .notes import assurance, why_zip_not_smaller
from .presets import preset_id
from .steps import (
    CodedFile,
    DeferredOutput,
    Job,
    Outcome,
    Output,
    Start,
    Steps,
    Wait,
    WorkItem,
)

_PRESET = ZIP.presets[0]
_FILE_EFFORT = 4096  # what a file costs however small it is, in bytes
_BATCH_EFFORT = 1 << 18
_DIRECTORY_STEP = 2000  # members
# The last few bytes of a tiny file take most of its time. Among many files they are let go.
_MANY_FILES = 1000
_TINY_FILE = 1024


def pack(
    files: Iterable[tuple[Entry, RandomAccessFile]],
    size: int,
    count: int,
    name: str,
    *,
    verify: bool,
    store: bool = False,
) -> Job:
    """The job for `count` files of `size` bytes in all. Each is read before the next is taken.

    With `verify`, all that is coded is decoded again and compared. With `store`, nothing is coded.
    """
    name += ZIP.suffix
    effort = size + _FILE_EFFORT * count
    if store:
        yield Start("Packing", size)
    else:
        coded = CodedFile("output", name, ZIP.name, _PRESET.alphabet)
        yield Start("Compressing", size, coded, effort * _PRESET.effort, effort > SEGMENT_SIZE)

    packer = _Packer(verify, _TINY_FILE if count > _MANY_FILES else 0)
    for entry, file in files:
        yield from packer.store(entry, file) if store else packer.add(entry, file)
    yield from packer.flush()
    yield Wait()

    packed = sum(record.length for record in packer.records)
    directory = writer.directory(packer.records)
    while chunk := b"".join(islice(directory, _DIRECTORY_STEP)):
        packed += len(chunk)
        yield Output(chunk)

    why = why_zip_not_smaller(size, packed, sum(record.packed_size for record in packer.records))
    return Outcome(
        "compress",
        name,
        size,
        packed,
        preset_id(ZIP, _PRESET),
        (why,) if why else (),
        assurance=assurance(ZIP) if verify else "",
    )


def pack_tar(
    files: Sequence[tuple[Entry, int]],
    contents: RandomAccessFile,
    name: str,
    format: Format,
    alphabet: str,
    *,
    verify: bool,
) -> Job:
    """The job for a tar of these entries and sizes, compressed unless `format` is tar itself."""
    from ..formats.tar.writer import tar_of

    tar, name = tar_of(files, contents), name + TAR_FORMAT.suffix
    if format is not TAR_FORMAT:
        return (yield from compress(tar.chunks(), tar.size, name, format, alphabet, verify=verify))
    yield Start("Packing", tar.size)
    done = 0
    for chunk in tar.chunks():
        done += len(chunk)
        yield Output(chunk, done)
    return Outcome("compress", name, contents.size, tar.size)


class _Packer:
    """Turns files into steps. `records` grows in the members' order, as those steps are done."""

    def __init__(self, verify: bool, hasty_size: int) -> None:
        self.records: list[DirectoryRecord] = []
        self._verify = verify
        self._hasty_size = hasty_size
        self._done = 0
        self._batch: list[tuple[Entry, bytes]] = []
        self._effort = 0

    def add(self, entry: Entry, file: RandomAccessFile) -> Steps[None]:
        """Code a file, or store it where that is smaller."""
        if self._effort + file.size > _BATCH_EFFORT:
            yield from self.flush()
        if file.size <= SEGMENT_SIZE:
            self._batch.append((entry, file.read(0, file.size)))
            self._effort += file.size + _FILE_EFFORT
            return
        trial = Trial()
        while not trial.verdict:
            trial = try_coding(file, trial)
            yield Output()
        if trial.verdict == "stored":
            yield from self.store(entry, file, trial.crc)
        else:
            yield from self._code_in_segments(entry, file)

    def flush(self) -> Iterator[WorkItem]:
        """Send off the small files that have been gathered."""
        batch, self._batch, self._effort = self._batch, [], 0
        if batch:
            contents = b"".join([content for _, content in batch])
            self._done += len(contents)
            members = [(entry, len(content)) for entry, content in batch]
            arguments = {"members": members, "verify": self._verify, "hasty_size": self._hasty_size}
            yield WorkItem(pack_members, contents, arguments, self._add_records, self._done)

    def store(self, entry: Entry, file: RandomAccessFile, crc: int | None = None) -> Steps[None]:
        """Store a file as it is. Its header needs its CRC, so it is read twice."""
        if crc is None:
            crc = 0
            for chunk in file.chunks():
                crc = zlib.crc32(chunk, crc)
                yield Output()
        header, record = writer.stored_header(entry, file.size, crc)
        yield DeferredOutput(lambda: self._recorded(header, record))
        crc = 0
        for chunk in file.chunks():
            crc = zlib.crc32(chunk, crc)
            self._done += len(chunk)
            yield Output(chunk, self._done)
        if crc != record.crc:
            raise HuffleafError(f"{entry.name} changed while it was being read")

    def _code_in_segments(self, entry: Entry, file: RandomAccessFile) -> Steps[None]:
        yield Output(writer.coded_header(entry, file.size))
        sizes: list[int] = []
        for segment in segments(file.chunks(), SEGMENT_SIZE):
            content, arguments = as_arguments(segment)
            arguments["verify"] = self._verify
            self._done += len(segment.content)
            yield WorkItem(pack_segment, content, arguments, sizes.append, self._done)
        size, crc, _ = segment.before.after(segment.content)
        yield DeferredOutput(
            lambda: self._recorded(*writer.data_descriptor(entry, size, crc, sum(sizes)))
        )

    def _recorded(self, output: bytes, record: DirectoryRecord) -> bytes:
        self.records.append(record)
        return output

    def _add_records(self, report: list[list[Any]]) -> None:
        self.records += [DirectoryRecord(*fields) for fields in report]


def pack_members(
    contents: bytes, members: list[tuple[list[Any], int]], verify: bool, hasty_size: int
) -> tuple[list[DirectoryRecord], bytes]:
    """The work item for a batch of small files. It reports their records.

    Files of up to `hasty_size` are coded hastily.
    """
    records, outputs = [], []
    at = 0
    for entry, size in members:
        content = contents[at : at + size]
        at += size
        packed, record = writer.whole_member(Entry(*entry), content, hastily=size <= hasty_size)
        if verify:
            check_same(read_back(packed), content)
        records.append(record)
        outputs.append(packed)
    return records, b"".join(outputs)


def pack_segment(content: bytes, place: list[int], verify: bool) -> tuple[int, bytes]:
    """The work item for one segment of a large file. It reports the size of its output."""
    body = encode_segment(MEMBER_WRITER, content, place, _PRESET.alphabet, verify).body
    return len(body), body
