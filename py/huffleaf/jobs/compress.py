"""Compress one stream. Any worker can take any segment."""

import zlib
from collections import Counter
from collections.abc import Iterable
from typing import Any

from ..errors import HuffleafError
from ..formats.format import Format
from ..formats.registry import writer_for
from ..formats.writing import EncodedSegment, Position, Writer
from ..stream.segments import Segment, segments
from .notes import assurance, segment_totals, why_not_smaller
from .presets import preset_id
from .steps import CodedFile, Job, Outcome, Output, Start, Wait, WorkItem

_LONG_SEGMENT = 4 << 20


def compress(
    chunks: Iterable[bytes], size: int, name: str, format: Format, alphabet: str, *, verify: bool
) -> Job:
    """The job for a file of this name. `size` is only for progress, and may be 0 for a pipe.

    With `verify`, each segment is decoded again and compared before it is written.
    """
    writer = writer_for(format.name, alphabet)
    preset = format.preset(alphabet)
    assert preset
    name += format.suffix
    coded = CodedFile("output", name, format.name, alphabet)
    yield Start("Compressing", size, coded, size * preset.effort, size > writer.segment_size)

    totals: Counter[str] = Counter()
    trailer = writer.deferred_trailer()

    def on_report(report: dict[str, Any]) -> None:
        totals.update(report["totals"])
        trailer.add(report["checksums"])

    options = {"format": format.name, "alphabet": alphabet, "verify": verify}
    for segment in segments(chunks, writer.segment_size, writer.segment_finder):
        content, arguments = as_arguments(segment)
        end = segment.end
        del segment  # or a long one would stay in memory while the next is cut
        yield WorkItem(compress_segment, content, arguments | options, on_report, end)
    yield Wait()
    if ending := trailer.pack():
        totals["size"] += len(ending)
        yield Output(ending)

    why = why_not_smaller(end, totals)
    return Outcome(
        "compress",
        name,
        end,
        totals["size"],
        preset_id(format, preset),
        (why,) if why else (),
        assurance=assurance(format) if verify else "",
    )


def compress_segment(
    content: bytes, place: list[int], format: str, alphabet: str, verify: bool
) -> tuple[dict[str, Any], bytes]:
    """The work item for one segment."""
    encoded = encode_segment(writer_for(format, alphabet), content, place, alphabet, verify)
    return {"totals": segment_totals(encoded), "checksums": encoded.checksums}, encoded.packed


def as_arguments(segment: Segment) -> tuple[bytes, dict[str, Any]]:
    """A segment as a work item's content and arguments, for `encode_segment`.

    The content begins with the bytes that matches may copy from. The argument `place` has the size
    and the CRC of all that came before, the number of those bytes, whether this is the last, and
    whether it is deflated. Only runs make a segment long, and a queue of those would fill memory.
    """
    size, crc, recent = segment.before
    content, deflated = segment.content, len(segment.content) > _LONG_SEGMENT
    if deflated:
        content = zlib.compress(content, 1)
    return recent + content, {"place": [size, crc, len(recent), segment.last, deflated]}


def encode_segment(
    writer: Writer, content: bytes, place: list[int], alphabet: str, verify: bool
) -> EncodedSegment:
    """What the writer makes of a segment that came by way of `as_arguments`."""
    size, crc, recent, last, deflated = place
    before, content = Position(size, crc, content[:recent]), content[recent:]
    if deflated:
        content = zlib.decompress(content)
    encoded = writer.write(content, before, bool(last), alphabet)
    if verify:
        check_same(writer.read_back(encoded.body, before), content)
    return encoded


def check_same(decoded: bytes, content: bytes) -> None:
    """Raise unless what was written decodes to what went in."""
    if decoded != content:
        raise HuffleafError("a block did not decode to what went into it, so no result is kept")
