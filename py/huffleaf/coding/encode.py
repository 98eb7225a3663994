"""Symbols to bits. Joining strings is the fastest way that pure Python has to move odd widths."""

import sys
from codecs import charmap_decode
from collections.abc import Iterator, Sequence

_SLICE = 1 << 14  # symbols; a slice's bits stay in the processor's cache
_PAIR_REPAID_AFTER = 16  # bytes of input for each entry of a pair table


def encode(sequence: bytes | str, codes: Sequence[str]) -> Iterator[str]:
    """The bits of a sequence, in pieces. A str holds symbol n as `chr(n)`."""
    starts = range(0, len(sequence), _SLICE)
    if isinstance(sequence, str):
        for at in starts:
            yield sequence[at : at + _SLICE].translate(codes)
        return

    used = [(byte, code) for byte, code in enumerate(codes[:256]) if code]
    if len(sequence) < (len(used) ** 2 + 2048) * _PAIR_REPAID_AFTER:
        for at in starts:
            yield charmap_decode(sequence[at : at + _SLICE], "strict", codes)[0]
        return

    table = _pair_table(used)
    even = len(sequence) & -2
    pairs = memoryview(sequence)[:even].cast("H")
    for at in range(0, len(pairs), _SLICE // 2):
        yield "".join([table[pair] for pair in pairs[at : at + _SLICE // 2]])
    if even < len(sequence):
        yield codes[sequence[-1]]


def _pair_table(used: list[tuple[int, str]]) -> list[str]:
    """The bits of two bytes, indexed as this machine reads them in one 16-bit word."""
    first_scale, second_scale = (1, 256) if sys.byteorder == "little" else (256, 1)
    table = [""] * 65536
    firsts = [(byte * first_scale, code) for byte, code in used]
    for second, second_code in used:
        base = second * second_scale
        for offset, first_code in firsts:
            table[base + offset] = first_code + second_code
    return table
