"""Bit strings to bytes and back. The first bit is the highest of its byte."""

from binascii import hexlify, unhexlify
from collections.abc import Iterable

# Translating by this table serves the formats that put the first bit lowest.
MIRROR = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))
# And this one turns the digits "0" and "1" into the numbers.
BIT_VALUES = bytes.maketrans(b"01", b"\0\1")

# Read as hex, two digits become one byte. These turn that byte into one digit of twice the bits.
_TWO_BITS = bytes.maketrans(b"\x00\x01\x10\x11", b"0123")
_FOUR_BITS = bytes.maketrans(bytes(n // 4 * 16 + n % 4 for n in range(16)), b"0123456789abcdef")
_FROM_HEX = bytes.maketrans(b"0123456789abcdef", bytes(range(16)))


def pack(pieces: Iterable[str]) -> bytes:
    """The bytes of these strings of "0" and "1", joined. Zeros fill the last byte.

    Each `unhexlify` halves the digits in C: "01101100" becomes "1230", then "6c", then one byte.

    >>> pack(["011", "01100", "1"]).hex()
    '6c80'
    """
    packed = []
    left_over = ""
    for piece in pieces:
        bits = left_over + piece
        whole = len(bits) & -8
        left_over = bits[whole:]
        # Twice as quick as `int(bits, 2)`.
        digits = unhexlify(unhexlify(bits[:whole]).translate(_TWO_BITS)).translate(_FOUR_BITS)
        packed.append(unhexlify(digits))
    if left_over:
        packed.append(int(left_over.ljust(8, "0"), 2).to_bytes(1))
    return b"".join(packed)


def unpack(data: bytes) -> str:
    """The bits of the data, as a string of "0" and "1"."""
    return bin(int.from_bytes(b"\x01" + data))[3:]


def nibbles(data: bytes) -> bytes:
    """A byte for each four bits."""
    return hexlify(data).translate(_FROM_HEX)
