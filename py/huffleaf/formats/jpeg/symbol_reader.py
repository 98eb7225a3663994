"""Reading a sequential scan as symbols, MCU by MCU, with the automaton.

Which input needs which reader: this one takes what a camera writes, one long sequential scan of all
components, when it is inspected or given better tables. `entropy_decoder` takes the rest, at half
the speed: progressive files or copies and several scans, which need the values of coefficients;
short scans or restart intervals, which do not repay the automaton; and damage, of which it tells
the cause and the place.

This reader works out no DC values, so it accepts a scan in which they drift out of range.
"""

from array import array
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate, repeat
from typing import NamedTuple

from ...errors import HuffleafError
from .bit_reader import ScanBitReader
from .frame import Frame
from .huffman_tables import AC, DC, HuffmanTable
from .markers import CodedScan, JpegLayout
from .scan_automaton import AC_BITS, DC_BITS, END_OF_MCU, ScanAutomaton, symbol_char

_SHORTEST_SCAN, _SHORTEST_INTERVAL = 100_000, 400  # bytes; there both readers are about as quick
_CHUNK = 512  # bytes; short, since the end of an MCU is looked for piece by piece
_BLOCKS_IN_STRIP = 1 << 13
_MCU_SEPARATOR = b"\xff"  # among counts of bits, which are all smaller


class UnusualScanError(Exception):
    """The scan is damaged or odd, and must be read again by `entropy_decoder`."""


class ScanText(NamedTuple):
    """Some whole MCUs, as the automaton's text and as the pieces that it is joined from."""

    text: str
    pieces: list[str]


def suits_automaton(layout: JpegLayout) -> bool:
    """Whether the picture is one long sequential scan, with one code for each symbol."""
    assert layout.frame
    [(scan, dc_tables, ac_tables, _, _, coded), *others] = layout.scans
    whole = not others and len(scan.components) == len(layout.frame.components)
    shortest = _SHORTEST_SCAN + _SHORTEST_INTERVAL * len(coded.restart_numbers)
    return (
        whole
        and not layout.frame.progressive
        and len(coded.data) >= shortest
        and all(len(table.codes()) == len(table.symbols) for table in dc_tables + ac_tables)
    )


class SymbolReader:
    """Reads a scan's MCUs in turn, and handles its restart intervals."""

    def __init__(self, frame: Frame, coded_scan: CodedScan) -> None:
        frame.check_size()
        self.bits = ScanBitReader(coded_scan.coded)  # after the last byte of the MCUs read
        blocks_in_row = frame.mcus_across * sum(coded_scan.scan.blocks_in_mcu(frame))
        self.rows_in_strip = max(_BLOCKS_IN_STRIP // blocks_in_row, 1)
        self._frame = frame
        self._automaton = ScanAutomaton(frame, coded_scan)
        self._interval = coded_scan.restart_interval or 1 << 29
        self._left = self._interval  # MCUs until the next restart
        self._ahead: list[str] = []  # pieces that the automaton has given, and nobody has read
        self._at = 0  # the byte that it takes next

    @property
    def share_read(self) -> float:
        return self.bits.position / 8 / len(self.bits.coded.data)

    def strips(self) -> Iterator[tuple[int, ScanText]]:
        """Yield the whole scan, a few MCU rows at a time, each with the number of its first."""
        frame = self._frame
        for top in range(0, frame.mcu_rows, self.rows_in_strip):
            yield top, self.read(min(self.rows_in_strip, frame.mcu_rows - top) * frame.mcus_across)

    def read(self, mcus: int) -> ScanText:
        """The next MCUs, or `UnusualScanError`."""
        texts: list[str] = []
        pieces: list[str] = []
        while mcus:
            if not self._left:
                self._restart()
            some = min(mcus, self._left)
            self._read_in_interval(some, texts, pieces)
            self._left -= some
            mcus -= some
        return ScanText("".join(texts), pieces)

    def _restart(self) -> None:
        try:
            self.bits.restart()
        except HuffleafError:
            raise UnusualScanError from None
        self._automaton.restart()
        self._left, self._ahead, self._at = self._interval, [], self.bits.at // 8

    def _read_in_interval(self, mcus: int, texts: list[str], pieces: list[str]) -> None:
        """Append so many MCUs to both lists."""
        data, end = self.bits.coded.data, self.bits.coded.starts[self.bits.interval + 1]
        ahead, at = self._ahead, self._at
        while (found := (text := "".join(ahead)).count(END_OF_MCU)) < mcus:
            if at == end or self._automaton.stuck:
                raise UnusualScanError
            texts.append(text)
            pieces += ahead
            mcus -= found
            ahead = self._automaton.run(data[at : min(at + _CHUNK, end)])
            at += len(ahead)

        # The last MCU ends inside a piece, which is cut in two.
        before = list(accumulate(map(str.count, ahead, repeat(END_OF_MCU)), initial=0))
        last = bisect_left(before, mcus) - 1
        rest = ahead[last].split(END_OF_MCU, mcus - before[last])[-1]
        taken = [*ahead[:last], ahead[last].removesuffix(rest)]
        texts.append("".join(taken))
        pieces += taken
        self._ahead, self._at = [rest, *ahead[last + 1 :]], at
        self.bits.at = 8 * (at - len(self._ahead) + 1)


class SymbolCounts:
    """Counts a scan's pieces, and then takes apart only one of each kind to count the symbols."""

    def __init__(self) -> None:
        self.pieces: Counter[str] = Counter()

    def by_component(self, components: int) -> tuple[list[list[int]], list[list[int]], int]:
        """The counts of each component's 256 DC symbols, those of AC, and the extra bits."""
        alike: defaultdict[int, list[str]] = defaultdict(list)
        for piece, count in self.pieces.items():
            alike[count].append(piece)
        totals = [0] * ord(symbol_char(components, DC, 0))
        for count, pieces in alike.items():
            for char in array("H", "".join(pieces).encode("utf-16"))[1:]:
                totals[char] += count
        dc, ac = (
            [totals[ord(symbol_char(ci, kind, 0)) :][:256] for ci in range(components)]
            for kind in (DC, AC)
        )
        return dc, ac, sum(totals[ord(bit)] for bit in DC_BITS + AC_BITS)


class MCUCosts(dict[str, bytes]):
    """The bits that MCUs take. As a dict, it caches each piece's bits in each MCU it touches."""

    def __init__(self, coded_scan: CodedScan) -> None:
        self._bits = bits_by_char(coded_scan.dc_tables, coded_scan.ac_tables)

    def __missing__(self, piece: str) -> bytes:
        lengths = [len(part.translate(self._bits)) for part in piece.split(END_OF_MCU)]
        self[piece] = costs = _MCU_SEPARATOR.join([length.to_bytes() for length in lengths])
        return costs

    def of(self, mcus: ScanText) -> list[int]:
        """The bits of each of these MCUs."""
        joined = b"".join(map(self.__getitem__, mcus.pieces))
        return list(map(sum, joined.split(_MCU_SEPARATOR)[:-1]))


def bits_by_char(dc_tables: list[HuffmanTable], ac_tables: list[HuffmanTable]) -> list[str]:
    """A table for `str.translate`, from text to its bits under each component's tables."""
    bits = [""] * ord(symbol_char(len(dc_tables), DC, 0))
    for char, bit in zip(DC_BITS + AC_BITS, "0101", strict=True):
        bits[ord(char)] = bit
    for kind, tables in (DC, dc_tables), (AC, ac_tables):
        for ci, table in enumerate(tables):
            for symbol, code in table.codes().items():
                bits[ord(symbol_char(ci, kind, symbol))] = code
    return bits
