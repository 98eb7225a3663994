"""Symbols to bits. A codec's table look-up is pure Python's fastest way to move odd widths.

`charmap_encode` and `charmap_decode` replace each character by its entry in a table, in C. Here
an entry is a code, spelled in "0" and "1". Long input is read as UTF-16, which makes one character
of two bytes, and so halves the look-ups; a table of all pairs then has to be built first.

>>> "".join(encode(bytes([0, 2, 1]), ["0", "10", "11"]))
'01110'
"""

from codecs import charmap_decode, charmap_encode
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

_SLICE = 1 << 14  # symbols; a slice's bits stay in the processor's cache
_PAIR_REPAID_AFTER = 6  # bytes of input for each entry of a pair table
_MOST_PAIRED = 0xD8  # kinds of byte; with more, a pair could read as half a UTF-16 character


def encode(sequence: bytes | str, codes: Sequence[str]) -> Iterator[str]:
    """The bits of a sequence, in pieces. A str holds symbol n as `chr(n)`."""
    if isinstance(sequence, str):
        yield from encode_each([sequence], codes)
        return

    used = bytes([byte for byte, code in enumerate(codes[:256]) if code])
    if len(used) > _MOST_PAIRED or len(sequence) < (len(used) ** 2 + 2048) * _PAIR_REPAID_AFTER:
        for at in range(0, len(sequence), _SLICE):
            yield charmap_decode(sequence[at : at + _SLICE], "strict", codes)[0]
        return

    ranks = sequence[: len(sequence) & -2].translate(bytes.maketrans(used, bytes(range(len(used)))))
    yield from _look_up(ranks.decode("utf-16-le"), _pair_table([codes[byte] for byte in used]))
    if len(sequence) % 2:
        yield codes[sequence[-1]]


def encode_each(sequences: Iterable[str], codes: Sequence[str]) -> Iterator[str]:
    """The bits of one sequence after another, in pieces. They share the cost of the table."""
    table = " ".join(codes).encode().split(b" ")
    for sequence in sequences:
        yield from _look_up(sequence, table)


def _look_up(chars: str, bits_by_code_point: list[bytes]) -> Iterator[str]:
    """The table's entries for the characters, joined a slice at a time."""
    # `itemgetter`, a comprehension and `str.translate` are all slower than the codec.
    table: Any = bits_by_code_point  # the codec takes any sequence, and a list is the quickest
    for at in range(0, len(chars), _SLICE):
        yield charmap_encode(chars[at : at + _SLICE], "strict", table)[0].decode()


def _pair_table(codes: list[str]) -> list[bytes]:
    """The bits of two symbols, at the first plus 256 times the second."""
    table = []
    for second in codes:
        table += (f"{second} ".join(codes) + second).encode().split()
        table += [b""] * (256 - len(codes))
    return table
