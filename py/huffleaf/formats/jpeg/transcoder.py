"""Sending a sequential scan again under optimal tables, without decoding its coefficients.

Most MCUs keep their symbols and extra bits, so each of the automaton's pieces is given its new bits
once, and the scan is those strung together. Only the MCUs next to a restart marker or a dummy block
change, and only those are taken apart. The result is `ScanEncoder`'s, byte for byte.
"""

import re
from collections import defaultdict, deque
from collections.abc import Generator, Iterator
from functools import cache
from itertools import count
from operator import itemgetter
from zlib import crc32

from ...coding.encode import encode_each
from .entropy_encoder import OptimalTables, stuffed_bytes
from .entropy_tokens import value_bits
from .frame import Frame
from .huffman_tables import AC, DC, EOB, MAX_CODE_LENGTH, ZRL
from .lookahead import extend
from .markers import CodedScan, JpegLayout
from .scan_automaton import AC_BITS, DC_BITS, END_OF_BLOCK, END_OF_MCU, symbol_char
from .symbol_reader import ScanText, SymbolCounts, SymbolReader, UnusualScanError, bits_by_char

_AC_PART = re.compile(f".[{DC_BITS}]*([^{END_OF_BLOCK}]*){END_OF_BLOCK}{END_OF_MCU}?")
# Changed text is cut into pieces so short that there are few different ones.
_SHORT_PIECE = re.compile(f".[{DC_BITS}{AC_BITS}{END_OF_BLOCK}{END_OF_MCU}]{{0,4}}")
_TO_DC_BITS = str.maketrans("01", DC_BITS)
_FIRST_WIDE = 256  # characters from here on all take two bytes, and so are quickest to join


def _low_bytes(text: str) -> bytes:
    """Each character's low byte: the symbol or mark, without its component and table."""
    return text.encode("utf-16-le")[::2]


_LOW_END, _LOW_DC_BITS = _low_bytes(END_OF_BLOCK), _low_bytes(DC_BITS)
_FROM_DC_BITS = bytes.maketrans(_LOW_DC_BITS, b"01")
_NOT_DC = bytes(range(256)).translate(None, _LOW_DC_BITS + _LOW_END)
_NEEDLESS_ZRLS = bytes([ZRL, EOB]), bytes([ZRL]) + _LOW_END


class ScanTranscoder:
    """Transcodes one scan in two passes: `read`, then `write`."""

    def __init__(self, frame: Frame, coded_scan: CodedScan) -> None:
        self.scan = coded_scan.scan
        self._frame, self._coded_scan = frame, coded_scan
        self.checksum = 0  # the CRC-32 of the text that the copy must give
        self.end = 0  # the offset in the file after the last block
        self._counts = SymbolCounts()
        # A piece is kept as one character, which takes two bytes where a list would take eight.
        self._chars: defaultdict[str, str] = defaultdict(map(chr, count(_FIRST_WIDE)).__next__)
        self._kept: deque[str] = deque()

    def read(self) -> Iterator[float]:
        """Read and count the scan, or raise `UnusualScanError`. Yields the share that is done."""
        reader = SymbolReader(self._frame, self._coded_scan)
        for text, pieces in _without_restarts_and_dummies(self._frame, self._coded_scan, reader):
            low_bytes = _low_bytes(text)
            if any(ending in low_bytes for ending in _NEEDLESS_ZRLS):
                raise UnusualScanError  # `ScanEncoder` leaves those out
            self.checksum = crc32(low_bytes, self.checksum)
            self._counts.pieces.update(pieces)
            self._kept.append("".join(itemgetter(*pieces)(self._chars)))
            yield reader.share_read
        self.end = reader.bits.end

    def write(self) -> Iterator[bytes]:
        """Yield the DHT and SOS segments, then the data. What was read is used up."""
        dc_counts, ac_counts, _ = self._counts.by_component(len(self.scan.components))
        tables = OptimalTables(self._frame, self.scan, dc_counts, ac_counts)
        yield tables.segments()

        bits = bits_by_char(tables.dc, tables.ac)
        new_bits = [""] * _FIRST_WIDE + [piece.translate(bits) for piece in self._chars]
        kept = (self._kept.popleft() for _ in range(len(self._kept)))
        yield from stuffed_bytes(encode_each(kept, new_bits))


def text_checksum(layout: JpegLayout) -> Generator[float, None, int]:
    """Return the CRC-32 of its scan's text, as `ScanTranscoder` has it. Yields the share done."""
    assert layout.frame
    reader, checksum = SymbolReader(layout.frame, layout.scans[0]), 0
    for _, (text, _) in reader.strips():
        checksum = crc32(_low_bytes(text), checksum)
        yield reader.share_read
    return checksum


def _without_restarts_and_dummies(
    frame: Frame, coded_scan: CodedScan, reader: SymbolReader
) -> Iterator[ScanText]:
    """Yield the scan's MCUs as they would be with no restarts, and with the cheapest dummy blocks.

    A DC value is sent as its difference from the last one, the predictor. A restart sets that to 0,
    so the first block after it gets a new difference. A dummy gets a difference of 0 and an EOB,
    and the next real block of its component makes up for that.
    """
    interval, counts = coded_scan.restart_interval, coded_scan.scan.blocks_in_mcu(frame)
    components = [ci for ci, blocks in enumerate(counts) for _ in range(blocks)]
    old_predictors, new_predictors = [0] * len(counts), [0] * len(counts)
    longest = reader.rows_in_strip * frame.mcus_across
    flags = _mcus_to_change(frame, interval)
    for run in re.finditer(b"\0{1,%d}|\1{1,%d}" % (longest, longest), flags):
        mcus = reader.read(len(run[0]))
        if run[0][0] == 0:
            # Without restarts only the gap between the two predictors matters, and that stays.
            differences = _dc_differences(mcus.text) if interval else []
            for block, ci in enumerate(components):
                total = sum(differences[block :: len(components)])
                old_predictors[ci] += total
                new_predictors[ci] += total
            yield mcus
            continue

        blocks = zip(_dc_differences(mcus.text), _AC_PART.findall(mcus.text), strict=True)
        parts: list[str] = []
        for mcu in range(*run.span()):
            if interval and mcu % interval == 0:
                old_predictors = [0] * len(counts)
            for ci, dummy in zip(components, frame.dummies(mcu), strict=True):
                difference, ac = next(blocks)
                old_predictors[ci] += difference
                if dummy:
                    ac = symbol_char(ci, AC, EOB)
                value = new_predictors[ci] if dummy else old_predictors[ci]
                parts += _dc_text(ci, value - new_predictors[ci]), ac, END_OF_BLOCK
                new_predictors[ci] = value
            parts.append(END_OF_MCU)
        text = "".join(parts)
        yield ScanText(text, _SHORT_PIECE.findall(text))


def _mcus_to_change(frame: Frame, interval: int) -> bytearray:
    """For each MCU, 1 if it follows a restart, or if it or the one before has a dummy block."""
    across = frame.mcus_across
    flags = bytearray(across * frame.mcu_rows)
    places = [slice(interval, None, interval)] if interval else []
    if any(frame.dummies(across - 1)):
        places += slice(across - 1, None, across), slice(across, None, across)
    if any(frame.dummies(len(flags) - across)):
        places.append(slice(-across, None))
    for place in places:
        flags[place] = b"\1" * len(flags[place])
    return flags


def _dc_differences(text: str) -> list[int]:
    """The DC difference of each block. Its extra bits tell it, since their number is its size."""
    extra_bits = _low_bytes(text).translate(_FROM_DC_BITS, _NOT_DC).split(_LOW_END)[:-1]
    return list(map(_difference, extra_bits))


@cache
def _difference(extra_bits: bytes) -> int:
    return extend(int(b"0" + extra_bits, 2), len(extra_bits))


def _dc_text(ci: int, difference: int) -> str:
    """The symbol and extra bits of a DC difference."""
    extra_bits = value_bits(difference)
    if len(extra_bits) >= MAX_CODE_LENGTH:
        raise UnusualScanError
    return symbol_char(ci, DC, len(extra_bits)) + extra_bits.translate(_TO_DC_BITS)
