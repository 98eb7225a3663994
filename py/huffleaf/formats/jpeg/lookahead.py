"""The lookahead table: from a scan's next 16 bits to a symbol and its value, in one look-up.

Unlike libjpeg's, an entry covers the extra bits as well as the code, so the decoding loops do no
arithmetic on bits. If 100 is the code for a run of 1 and a size of 2, all windows that begin 100 01
share the entry (5 bits, 2 steps, -2 in its stored form, 0x12). Entries are made when first met.
"""

from bisect import bisect_left
from collections import defaultdict

from .bit_reader import ScanBitReader
from .coefficients import MAGNITUDE_BITS, coefficient
from .huffman_tables import AC, MAX_CODE_LENGTH, ZRL, HuffmanTable
from .scan import Scan

# The bits that it takes; its step in zigzag index, or 0 for EOB; the value; the symbol.
# In a progressive scan, the value of an EOB is the length of its EOB run.
LookaheadEntry = tuple[int, int, int, int]

_NONE = (-1 << MAX_CODE_LENGTH, MAX_CODE_LENGTH, 0)  # a leaf that no bits lead to
_SHORT_SCAN = 1024  # bytes


class LookaheadTable:
    """One Huffman table's entries in one scan. Use `entries[windows[at]] or find(at)`."""

    def __init__(self, table: HuffmanTable, scan: Scan, bits: ScanBitReader) -> None:
        self._table = table
        # A file may have hundreds of short scans, and those do not repay a list.
        short = len(bits.coded.data) < _SHORT_SCAN
        self.entries: list[LookaheadEntry | None] | dict[int, LookaheadEntry | None]
        self.entries = defaultdict(lambda: None) if short else [None] * (1 << MAX_CODE_LENGTH)
        self.seen: list[int] = []  # the symbols read in this strip
        self._scan = scan
        self._bits = bits

    def find(self, at: int) -> LookaheadEntry:
        """Decode the entry at bit `at`, and keep it if its bits fit in one window."""
        windows, leaves = self._bits.windows, self._table.leaves
        window = windows[at]
        start, length, symbol = leaves[bisect_left(leaves, (window + 1,)) - 1] if leaves else _NONE
        if window - start >> MAX_CODE_LENGTH - length:
            raise self._bits.error("a scan has bits that are no code", at)
        is_ac = self._table.slot & AC
        extra = extra_bits(symbol, progressive=self._scan.first > 0) if is_ac else symbol
        if extra >= MAX_CODE_LENGTH:
            raise self._bits.error("a scan has a value that is too large", at)
        number = windows[at + length] >> MAX_CODE_LENGTH - extra
        step, value = self._ac(symbol, number, at) if is_ac else (1, extend(number, extra))
        entry = length + extra, step, value, symbol
        spare = MAX_CODE_LENGTH - length - extra
        if spare >= 0 and isinstance(self.entries, dict):
            self.entries[window] = entry
        elif spare >= 0 and isinstance(self.entries, list):
            first = window >> spare << spare
            self.entries[first : first + (1 << spare)] = [entry] * (1 << spare)
        return entry

    def _ac(self, symbol: int, number: int, at: int) -> tuple[int, int]:
        """The step and the value of an AC symbol whose extra bits are `number`."""
        run, size = symbol >> 4, symbol & 15
        if not size:
            return (16, 0) if symbol == ZRL else (0, (1 << run) + number)
        shift = self._scan.shift
        if size + shift > MAGNITUDE_BITS or (self._scan.refines and size > 1):
            raise self._bits.error("a scan has a value that is too large", at)
        value = extend(number, size)
        return run + 1, coefficient(abs(value) << shift, value < 0)


def extra_bits(ac_symbol: int, *, progressive: bool) -> int:
    """How many bits follow an AC symbol: a value's size, or the low bits of an EOB run."""
    if ac_symbol & 15 or ac_symbol == ZRL or not progressive:
        return ac_symbol & 15
    return ac_symbol >> 4


def extend(number: int, size: int) -> int:
    """T.81's EXTEND. A negative value is sent as its magnitude with every bit inverted."""
    return number if 2 * number >> size else number + 1 - (1 << size)
