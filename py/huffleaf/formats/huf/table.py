"""The code table of a byte block: which bytes occur, then their code lengths, themselves coded.

gamma(runs), then for each run of bytes that occur: gamma(gap before it + 1), gamma(its length)
4 bits shortest length, 4 bits longest; if they differ:
    3 bits for each length from shortest to longest: how long its own code is
    that code, for each byte that occurs
"""

import re
from collections.abc import Sequence

from ...coding.bits import unpack
from ...coding.canonical import canonical_codes, checked_codes
from ...coding.counts import count_symbols
from ...coding.lengths import code_lengths
from ...errors import DamagedError

CODE_LIMIT = 15
_LENGTH_CODE_LIMIT = 7
_LONGEST_TABLE = 512  # bytes; more than any table needs
_IMPOSSIBLE = "its code table is impossible"


def write_table(lengths: Sequence[int]) -> str:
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
    """The 256 code lengths, and how many bits the table took before its padding."""
    bits = _Bits(unpack(body[:_LONGEST_TABLE]))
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
    length_of = {"": shortest}
    if shortest < longest:
        own_lengths = [bits.number(3) for _ in range(shortest, longest + 1)]
        own_codes = checked_codes(own_lengths, _LENGTH_CODE_LIMIT)
        if not (own_codes[0] and own_codes[-1]):
            raise DamagedError(f"{_IMPOSSIBLE}: its shortest or longest length has no code")
        length_of = {code: length for length, code in enumerate(own_codes, shortest) if code}

    lengths = [0] * 256
    for byte in occurring:
        lengths[byte] = bits.symbol(length_of)
    size = bits.at
    if bits.number(-size % 8):
        raise DamagedError("the padding after its code table is not zero")
    return lengths, size


def _gamma(number: int) -> str:
    """Elias gamma: the number in binary, behind a zero for each digit after its first."""
    return f"{number:0{2 * number.bit_length() - 1}b}"


class _Bits:
    def __init__(self, bits: str) -> None:
        self._bits = bits
        self.at = 0

    def number(self, width: int) -> int:
        self.at += width
        if self.at > len(self._bits):
            raise DamagedError(f"{_IMPOSSIBLE}: it does not end")
        return int("0" + self._bits[self.at - width : self.at], 2)

    def gamma(self) -> int:
        zeros = 0
        while not self.number(1):
            zeros += 1
        return 1 << zeros | self.number(zeros)

    def symbol(self, symbol_of: dict[str, int]) -> int:
        for end in range(self.at, self.at + _LENGTH_CODE_LIMIT + 1):
            code = self._bits[self.at : end]
            if code in symbol_of:
                self.at = end
                return symbol_of[code]
        raise DamagedError(f"{_IMPOSSIBLE}: it does not end")
