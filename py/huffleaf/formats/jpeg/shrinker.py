"""A smaller JPEG with the same coefficients.

The scans are read and written again under optimal tables, without restart markers or filler.
Every other segment is copied, and `offsets` says what may move. The copy is then decoded, and
offered only if it matches.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

from ...errors import HuffleafError
from ..format import Shrunk
from ..random_access import RandomAccessFile
from .coefficients import MCUStrip
from .describe import why_unread
from .entropy_decoder import FrameDecoder, rows_in_strip
from .entropy_encoder import ScanEncoder
from .errors import past_limit
from .frame import PROGRESSIVE, Frame
from .markers import (
    DHT,
    DNL,
    DQT,
    DRI,
    EOI,
    MAX_BYTES,
    SOS,
    JpegLayout,
    MarkerReader,
    MarkerSegment,
)
from .metadata import why_bytes_must_stay
from .mpf import correct_mpf
from .offsets import fixed_head, why_filler_must_stay, why_trailer_must_stay
from .scan import Scan
from .scan_scripts import scan_scripts, why_scans_must_stay
from .sparse_blocks import SparseBlocks
from .symbol_reader import UnusualScanError, suits_automaton
from .transcoder import ScanTranscoder, text_checksum

_Result = TypeVar("_Result")
Work = Generator[float, None, _Result]  # yields the share of itself that is done

_REWRITE_SHARE = 0.7  # of the work; the rest is the check
_READ_SHARE = 0.85  # of a rewrite, before any bit is written
_BYTES_IN_STEP = 1 << 18


class _SmallerCopy(NamedTuple):
    picture: bytearray
    blocks_end: int  # the offset after the original's last block
    checksum: int  # of what the original's scans hold
    checksum_of: Callable[[JpegLayout], Work[int]]  # which gives the same for the copy, if sound


def shrink_jpeg(data: RandomAccessFile, progressive: bool) -> Work[Shrunk]:
    """Return a smaller file, or the same one and the reason. Yields the share that is done."""
    layout = yield from _read_layout(data)
    if data.size > MAX_BYTES:
        raise past_limit(f"it is larger than the limit of {MAX_BYTES:,} bytes", MAX_BYTES)
    picture = yield from _smaller_picture(data, layout, progressive)
    if isinstance(picture, str):
        return Shrunk(data.read(0, data.size), picture)
    return Shrunk(b"".join([picture, data.read(layout.end, data.size)]))


def _smaller_picture(
    data: RandomAccessFile, layout: JpegLayout, progressive: bool
) -> Work[bytearray | str]:
    """Return the checked copy from SOI to EOI, or a sentence on why there is none."""
    frame = layout.frame
    assert frame
    if not frame.readable:
        return why_unread(frame)
    if layout.lacks_eoi:
        decoder = FrameDecoder(frame, layout.scans)
        for strip in _sound_strips(decoder, rows_in_strip(frame, len(layout.scans))):
            yield strip.bottom / frame.mcu_rows
        layout.end_without_eoi(decoder.end, data)
        return "It has no end marker, and other data follows its last block, which cannot be moved."
    if reason := why_bytes_must_stay(layout) or why_trailer_must_stay(
        layout, data.read(layout.end, data.size)
    ):
        return reason
    scripts = scan_scripts(layout, progressive=progressive)
    if not scripts:
        return f"{why_scans_must_stay(layout)}, so it cannot be made progressive."

    best, share = None, _REWRITE_SHARE / len(scripts)
    for number, script in enumerate(scripts):
        copy = yield from _within(number * share, share, _rewrite(layout, script, data))
        if not best or len(copy.picture) < len(best.picture):
            best = copy
    assert best
    filler = data.read(best.blocks_end, layout.scans[-1].coded.end)
    if reason := why_filler_must_stay(layout, best.blocks_end, filler):
        return reason
    if len(best.picture) >= layout.end:
        if progressive and not frame.progressive:
            return "As a progressive JPEG it would be no smaller."
        return "Its Huffman trees are already as good as any that we can give it."
    layout.scans.clear()  # frees memory for the copy's scans
    if not (yield from _within(_REWRITE_SHARE, 1 - _REWRITE_SHARE, _matches(best))):
        return "The smaller copy failed its check, which is a fault in Huffleaf."
    return best.picture


def _within(start: float, share: float, work: Work[_Result]) -> Work[_Result]:
    """Run `work`, scaling its progress to the `share` of the whole that begins at `start`."""
    done = 0.0
    while True:
        try:
            done = max(done, next(work))  # a rewrite may start again
            yield start + share * done
        except StopIteration as stop:
            result: _Result = stop.value
            return result


def _read_layout(data: RandomAccessFile) -> Work[JpegLayout]:
    reader = MarkerReader(data)
    for _ in reader.read():
        yield 0
    return reader.layout


def _sound_strips(decoder: FrameDecoder, rows: int) -> Iterator[MCUStrip]:
    """Yield the picture's strips, and raise at the first damage."""
    for strip in decoder.strips(rows):
        if decoder.error:
            raise decoder.error
        yield strip


def _rewrite(layout: JpegLayout, script: list[Scan], data: RandomAccessFile) -> Work[_SmallerCopy]:
    """Return the picture with the scans of `script`."""
    if suits_automaton(layout) and script == [layout.scans[0].scan]:
        with suppress(UnusualScanError):
            return (yield from _transcode(layout, data))
    return (yield from _decode_and_encode(layout, script, data))


def _transcode(layout: JpegLayout, data: RandomAccessFile) -> Work[_SmallerCopy]:
    """Return the picture with its one scan under other tables."""
    assert layout.frame
    transcoder = ScanTranscoder(layout.frame, layout.scans[0])
    for share in transcoder.read():
        yield _READ_SHARE * share
    picture = yield from _assemble(layout, layout.frame, [transcoder], data)
    return _SmallerCopy(picture, transcoder.end, transcoder.checksum, text_checksum)


def _decode_and_encode(
    layout: JpegLayout, script: list[Scan], data: RandomAccessFile
) -> Work[_SmallerCopy]:
    """Return the picture with any scans, by way of its coefficients."""
    assert layout.frame
    frame = replace(layout.frame, marker=PROGRESSIVE) if script[0].last == 0 else layout.frame
    encoders = [ScanEncoder(frame, scan) for scan in script]
    rows, checksum = rows_in_strip(frame, max(len(layout.scans), len(script))), 0
    decoder = FrameDecoder(layout.frame, layout.scans)
    for strip in _sound_strips(decoder, rows):
        checksum = strip.checksum(checksum)
        apart = [SparseBlocks(plane, in_mcus=False) for plane in strip.planes]
        in_mcus = [SparseBlocks(plane, in_mcus=True) for plane in strip.planes]
        for encoder in encoders:
            blocks = in_mcus if encoder.scan.interleaved else apart
            components = [blocks[index] for index in encoder.scan.components]
            encoder.read(components, last=strip.bottom == frame.mcu_rows)
        yield _READ_SHARE * strip.bottom / frame.mcu_rows
    picture = yield from _assemble(layout, frame, encoders, data)
    return _SmallerCopy(picture, decoder.end, checksum, partial(_coefficient_checksum, rows))


def _assemble(
    layout: JpegLayout,
    frame: Frame,
    encoders: Sequence[ScanEncoder | ScanTranscoder],
    data: RandomAccessFile,
) -> Work[bytearray]:
    """Return the file from SOI to EOI: the original's segments, and what the encoders have read."""
    script = [encoder.scan for encoder in encoders]
    head = bytearray(fixed_head(layout, data))
    for segment in layout.find(DRI, b""):
        if segment.offset < len(head):  # it keeps its place, and turns restarts off
            head[segment.offset + 4 : segment.offset + 6] = bytes(2)
    # Small parts fit where the encoders free memory, and one growing buffer would not.
    parts: list[bytes] = []
    size, moved, due = len(head), {}, _BYTES_IN_STEP
    for segments, encoder in zip(_kept_segments(layout, script), [*encoders, None], strict=True):
        for segment in segments:
            if segment.offset == frame.offset:
                # Always give the height here: few viewers know the DNL segment.
                body = segment.body[:1] + frame.height.to_bytes(2) + segment.body[3:]
                segment = segment._replace(marker=frame.marker, body=body)
            if segment.offset < len(head):
                moved[segment.offset] = segment.offset
                head[segment.offset : segment.offset + segment.size] = segment.to_bytes()
            else:
                moved[segment.offset] = size
                parts.append(segment.to_bytes())
                size += segment.size
        for part in encoder.write() if encoder else ():
            parts.append(part)
            size += len(part)
            if size > due:
                due += _BYTES_IN_STEP
                yield _READ_SHARE + (1 - _READ_SHARE) * min(size / layout.end, 1)
    picture = bytearray().join([head, *parts, bytes([0xFF, EOI])])
    correct_mpf(layout, picture, moved, data.size)
    return picture


def _kept_segments(layout: JpegLayout, script: list[Scan]) -> list[list[MarkerSegment]]:
    """The marker segments to copy before each scan, and then those after the last."""
    groups: list[list[MarkerSegment]] = [[]]
    for segment in layout.segments:
        if segment.marker == SOS:
            groups.append([])
        elif segment.marker not in (DHT, DRI, DNL):
            groups[-1].append(segment)
    if script == [coded_scan.scan for coded_scan in layout.scans]:
        return groups
    later = [segment for group in groups[1:] for segment in group]
    before = groups[0] + [segment for segment in later if segment.marker == DQT]
    after = [segment for segment in later if segment.marker != DQT]
    return [before, *([] for _ in script[1:]), after]


def _matches(copy: _SmallerCopy) -> Work[bool]:
    """Return whether the copy decodes to what the original holds."""
    view = memoryview(copy.picture)
    try:
        layout = yield from _read_layout(
            RandomAccessFile(len(view), lambda start, end: bytes(view[start:end]))
        )
        return (yield from copy.checksum_of(layout)) == copy.checksum and layout.end == len(view)
    except (HuffleafError, UnusualScanError):
        return False


def _coefficient_checksum(rows: int, layout: JpegLayout) -> Work[int]:
    """Return the CRC-32 of the picture's coefficients, taken in strips of so many MCU rows."""
    assert layout.frame
    checksum = 0
    for strip in _sound_strips(FrameDecoder(layout.frame, layout.scans), rows):
        checksum = strip.checksum(checksum)
        yield strip.bottom / layout.frame.mcu_rows
    return checksum
