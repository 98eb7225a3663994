"""Bits to symbols, for any complete prefix code, by an automaton that takes several bits a step.

Output is a str that holds symbol n as `chr(n)`.
"""

from binascii import b2a_base64
from collections.abc import Sequence
from contextlib import closing

from ..errors import DamagedError
from .automaton import Levels, best_step, build_rows, children, free_rows, levels_of_codes, run
from .bits import nibbles, unpack

_ROOT = 0
_SLICE = 3 << 14  # payload bytes between checks that the output is within bounds
RUNS_ON = "its coded data runs on after the last symbol"
ENDS_EARLY = "its coded data ends before the last symbol"
# Base64 is the standard library's quick way to cut bytes into groups of 6 bits.
_FROM_BASE64 = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", bytes(range(64))
)


class Decoder:
    """Decodes one payload, which may arrive in pieces. Close it, so that its rows are freed."""

    def __init__(self, code: Sequence[str] | Levels, payload_size: int) -> None:
        """Build the automaton. `payload_size` only decides how large a one is worth building."""
        tree = code if isinstance(code, Levels) else levels_of_codes(code)
        if tree is None:
            raise DamagedError("its code table is not a complete prefix code")
        self._step = best_step(tree, 8 * payload_size)
        self._rows = build_rows(tree, self._step)
        self._children = children(tree)
        self._fork = _ROOT

    def feed(self, payload: bytes) -> str:
        """The symbols that these bytes complete. They must hold no padding."""
        odd = b""
        if self._step == 4:
            payload = nibbles(payload)
        elif self._step == 6:
            whole = len(payload) - len(payload) % 3
            odd = payload[whole:]
            payload = b2a_base64(payload[:whole], newline=False).translate(_FROM_BASE64)
        output, row = run(self._rows[self._fork], payload)
        self._fork = next(fork for fork, other in enumerate(self._rows) if other is row)
        output += map(self._walk, unpack(odd))
        return "".join(output)

    def finish_count(self, bits: str, wanted: int) -> tuple[str, int]:
        """The last `wanted` symbols, and how many bits of padding follow them."""
        if wanted <= 0:
            raise DamagedError(RUNS_ON)
        symbols = ""
        for used, bit in enumerate(bits, 1):
            symbols += self._walk(bit)
            if len(symbols) == wanted:
                return symbols, count_padding(bits[used:])
        raise DamagedError(ENDS_EARLY)

    def finish_bits(self, bits: str, used: int) -> tuple[str, int]:
        """The symbols in the first `used` bits, and how many bits of padding follow them."""
        symbols = "".join(map(self._walk, bits[:used]))
        if self._fork != _ROOT:
            raise DamagedError(ENDS_EARLY)
        return symbols, count_padding(bits[used:])

    def close(self) -> None:
        """Free the rows."""
        free_rows(self._rows)

    def _walk(self, bit: str) -> str:
        """Follow one bit, and give the symbol that it completes, or ""."""
        child = self._children[2 * self._fork + (bit == "1")]
        self._fork, symbol = (_ROOT, child) if isinstance(child, str) else (child, "")
        return symbol


def decode(code: Sequence[str] | Levels, payload: bytes, count: int) -> tuple[str, int]:
    """Exactly `count` symbols, which must end in the payload's last byte; and the padding bits."""
    pieces = []
    body = payload[:-1]
    with closing(Decoder(code, len(payload))) as decoder:
        for at in range(0, len(body), _SLICE):
            pieces.append(decoder.feed(body[at : at + _SLICE]))
            count -= len(pieces[-1])
            if count <= 0:
                raise DamagedError(RUNS_ON)
        last, padding = decoder.finish_count(unpack(payload[-1:]), count)
    return "".join([*pieces, last]), padding


def is_complete(codes: Sequence[str]) -> bool:
    """Whether every string of bits begins with exactly one of the codes."""
    return levels_of_codes(codes) is not None


def count_padding(bits: str) -> int:
    """How many bits of padding these are. They must all be zero."""
    if "1" in bits:
        raise DamagedError("its padding bits are not zero")
    return len(bits)
