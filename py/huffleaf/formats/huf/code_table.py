"""The code table of a byte block: which bytes occur, then their code lengths, themselves coded.

gamma(runs), then for each run of bytes that occur: gamma(gap before it + 1), gamma(its length)
4 bits shortest length, 4 bits longest; if they differ:
    3 bits for each length from shortest to longest: how long its own code is
    that code, for each byte that occurs
"""

import re
from collections.abc import Sequence

from ...coding.bits import BIT_VALUES, unpack
from ...coding.canonical import canonical_codes, check_lengths
from ...coding.counts import count_symbols
from ...coding.huffman import code_lengths
from ...errors import DamagedError

CODE_LIMIT = 15
_LENGTH_CODE_LIMIT = 7
_LONGEST_TABLE = 512  # bytes; more than any table needs
_IMPOSSIBLE = "its code table is impossible"
# Multiplied by this, a byte for each bit becomes a byte for the eight bits that begin there.
_NEXT_EIGHT = int.from_bytes(bytes(1 << place for place in range(8)))


def write_table(lengths: Sequence[int]) -> str:
    """The bits of the table for these 256 code lengths."""
    runs = [run.span() for run in re.finditer(rb"[^\0]+", bytes(lengths))]
    fields = [_gamma(len(runs))]
    previous_end = 0
    for start, end in runs:
        fields += _gamma(start - previous_end + 1), _gamma(end - start)
        previous_end = end

    used = [length for length in lengths if length]
    shortest, longest = min(used), max(used)
    fields.append(f"{shortest:04b}{longest:04b}")
    if shortest < longest:
        own_lengths = code_lengths(count_symbols(used, longest + 1), _LENGTH_CODE_LIMIT)
        fields += [f"{length:03b}" for length in own_lengths[shortest:]]
        fields += map(canonical_codes(own_lengths).__getitem__, used)
    return "".join(fields)


def read_table(body: bytes) -> tuple[list[int], int]:
    """The 256 code lengths that open a body, and the bits that they took before their padding."""
    bits = _TableBits(unpack(body[:_LONGEST_TABLE]))
    occurring: list[int] = []
    end = 0
    for _ in range(bits.gamma()):
        start = end + bits.gamma() - 1
        end = start + bits.gamma()
        if end > 256:
            raise DamagedError(f"{_IMPOSSIBLE}: it lists a byte above 255")
        occurring += range(start, end)

    shortest, longest = bits.number(4), bits.number(4)
    if not 0 < shortest <= longest:
        raise DamagedError(f"{_IMPOSSIBLE}: its code lengths run from {shortest} to {longest}")
    used = [shortest] * len(occurring)
    if shortest < longest:
        own_lengths = [bits.number(3) for _ in range(shortest, longest + 1)]
        check_lengths(own_lengths, _LENGTH_CODE_LIMIT)
        if not (own_lengths[0] and own_lengths[-1]):
            raise DamagedError(f"{_IMPOSSIBLE}: its shortest or longest length has no code")
        used = bits.symbols([0] * shortest + own_lengths, len(occurring))

    lengths = [0] * 256
    for byte, length in zip(occurring, used, strict=True):
        lengths[byte] = length
    size = bits.at
    if bits.number(-size % 8):
        raise DamagedError("the padding after its code table is not zero")
    return lengths, size


def _gamma(number: int) -> str:
    """Elias gamma: the number in binary, behind a zero for each digit after its first."""
    return f"{number:0{2 * number.bit_length() - 1}b}"


class _TableBits:
    """Reads a table's fields from a string of "0" and "1"."""

    def __init__(self, bits: str) -> None:
        self._bits = bits
        self.at = 0

    def number(self, width: int) -> int:
        start = self.at
        self._move_to(start + width)
        return int("0" + self._bits[start : self.at], 2)

    def gamma(self) -> int:
        first_one = self._bits.find("1", self.at)
        zeros = first_one - self.at if first_one >= 0 else len(self._bits)
        return self.number(2 * zeros + 1)

    def symbols(self, lengths: Sequence[int], count: int) -> list[int]:
        """Read `count` symbols of a complete canonical code, each by the next eight bits."""
        in_order = sorted((length, symbol) for symbol, length in enumerate(lengths) if length)
        symbol_of = b"".join([bytes([symbol]) * (256 >> length) for length, symbol in in_order])
        most = max(lengths) * count
        bits = self._bits[self.at : self.at + most].ljust(most, "0").encode().translate(BIT_VALUES)
        lookaheads = (int.from_bytes(bits) * _NEXT_EIGHT).to_bytes(most + 7)[7:]
        symbol_at = lookaheads.translate(symbol_of)
        symbols, at = [], 0
        for _ in range(count):
            symbols.append(symbol := symbol_at[at])
            at += lengths[symbol]
        self._move_to(self.at + at)
        return symbols

    def _move_to(self, at: int) -> None:
        if at > len(self._bits):
            raise DamagedError(f"{_IMPOSSIBLE}: it does not end")
        self.at = at
