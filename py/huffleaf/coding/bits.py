"""Bit strings to bytes and back. The first bit is the highest of its byte."""

from collections.abc import Iterable

# Translating by this table serves the formats that put the first bit lowest.
MIRROR = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def pack(pieces: Iterable[str]) -> bytes:
    """Join strings of "0" and "1", and fill the last byte with zeros."""
    packed = []
    value = width = 0
    for piece in filter(None, pieces):
        value = value << len(piece) | int(piece, 2)
        whole, width = divmod(width + len(piece), 8)
        packed.append((value >> width).to_bytes(whole))
        value &= (1 << width) - 1
    if width:
        packed.append((value << 8 - width).to_bytes(1))
    return b"".join(packed)


def unpack(data: bytes) -> str:
    return bin(int.from_bytes(b"\x01" + data))[3:]
