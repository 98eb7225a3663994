"""Bits to symbols, for any complete prefix code, by an automaton that takes several bits a step.

A node of the tree is its path behind a leading 1: the root is 1, and n has children 2n and 2n + 1.
Each inner node has a row of two columns, indexed by a group of bits: the symbols that those bits
complete, and the row of the node where they end. Output is a str that holds symbol n as `chr(n)`.

The loop waits on memory more than on the interpreter. So there is no object for each entry, and
equal outputs are one string.
"""

from binascii import b2a_base64, hexlify
from collections.abc import Iterable, Sequence
from contextlib import closing
from operator import add, itemgetter
from typing import TypeAlias, TypeVar

from ..errors import DamagedError
from .bits import unpack

_Row: TypeAlias = tuple[tuple[str, ...], list["_Row"]]
_T = TypeVar("_T")

_ROOT = 1
_WHERE = -1  # a row's extra entry names its node, since a comprehension keeps its variables
_SLICE = 3 << 11  # payload bytes between checks that the output is within bounds
RUNS_ON = "its coded data runs on after the last symbol"
ENDS_EARLY = "its coded data ends before the last symbol"
# Hex and base64 are the standard library's quick ways to cut bytes into groups of 4 and 6 bits.
_FROM_HEX = bytes.maketrans(b"0123456789abcdef", bytes(range(16)))
_FROM_BASE64 = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", bytes(range(64))
)


class Decoder:
    """Decodes one payload, which may arrive in pieces. Close it, so that its rows are freed."""

    def __init__(self, codes: Sequence[str], payload_size: int) -> None:
        """`payload_size` only decides how large an automaton is worth building."""
        tree = _complete_tree(codes)
        if tree is None:
            raise DamagedError("its code table is not a complete prefix code")
        self._leaves, inner = tree
        # Building an entry takes about as long as a step.
        self._step = min(
            (4, 6, 8), key=lambda step: (len(self._leaves) << step) + payload_size * 8 // step
        )
        self._rows = _build_rows(self._leaves, inner, self._step)
        self._node = _ROOT

    def feed(self, payload: bytes) -> str:
        """Decode bytes that hold no padding."""
        odd = b""
        if self._step == 4:
            payload = hexlify(payload).translate(_FROM_HEX)
        elif self._step == 6:
            whole = len(payload) - len(payload) % 3
            odd = payload[whole:]
            payload = b2a_base64(payload[:whole], newline=False).translate(_FROM_BASE64)
        # One-item loops compile to plain assignments; this is a fifth faster than a for statement.
        output = [
            outputs[digit]
            for row in [self._rows[self._node]]
            for digits in (payload, [_WHERE])
            for digit in digits
            for outputs, next_rows in [row]
            for row in [next_rows[digit]]
        ]
        self._node = int(output.pop())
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
        if self._node != _ROOT:
            raise DamagedError(ENDS_EARLY)
        return symbols, count_padding(bits[used:])

    def close(self) -> None:
        # Rows refer to each other, and would otherwise pile up until a garbage collection.
        for _, next_rows in self._rows.values():
            next_rows.clear()

    def _walk(self, bit: str) -> str:
        self._node = 2 * self._node + int(bit)
        symbol = self._leaves.get(self._node, "")
        if symbol:
            self._node = _ROOT
        return symbol


def decode(codes: Sequence[str], payload: bytes, count: int) -> tuple[str, int]:
    """Exactly `count` symbols, which must end in the payload's last byte; and the padding bits."""
    pieces = []
    body = payload[:-1]
    with closing(Decoder(codes, len(payload))) as decoder:
        for at in range(0, len(body), _SLICE):
            pieces.append(decoder.feed(body[at : at + _SLICE]))
            count -= len(pieces[-1])
            if count <= 0:
                raise DamagedError(RUNS_ON)
        last, padding = decoder.finish_count(unpack(payload[-1:]), count)
    return "".join([*pieces, last]), padding


def is_complete(codes: Sequence[str]) -> bool:
    """Whether every string of bits begins with exactly one of the codes."""
    return _complete_tree(codes) is not None


def _complete_tree(codes: Sequence[str]) -> tuple[dict[int, str], set[int]] | None:
    leaves = {int("1" + code, 2): chr(symbol) for symbol, code in enumerate(codes) if code}
    inner: set[int] = set()
    nodes = set(leaves)
    while nodes := {node >> 1 for node in nodes if node > _ROOT} - inner:
        inner |= nodes
    whole = sum(map(bool, codes)) == len(leaves) == len(inner) + 1
    return (leaves, inner) if whole and inner.isdisjoint(leaves) else None


def count_padding(bits: str) -> int:
    if "1" in bits:
        raise DamagedError("its padding bits are not zero")
    return len(bits)


def _build_rows(leaves: dict[int, str], inner: set[int], step: int) -> dict[int, _Row]:
    """What k bits do at an inner node is what k - 1 bits do at its 0 child, then at its 1 child.

    At a leaf they give its symbol, and then do what they do at the root. Each list here has an
    item for each inner node, the root first, and grows by one bit at a time.
    """
    forks = sorted(inner)
    place = {node: at for at, node in enumerate([*forks, *leaves])}
    children = itemgetter(*[place[2 * node + bit] for node in forks for bit in (0, 1)])

    def one_bit_more(at_forks: list[_T], at_leaves: Iterable[_T]) -> list[_T]:
        pairs = children([*at_forks, *at_leaves])
        return list(map(add, pairs[::2], pairs[1::2]))

    symbols = list(leaves.values())
    followed_by = {"": symbols}
    outputs: list[tuple[str, ...]] = [("",)] * len(forks)
    for _ in range(step):
        for sequel in set(outputs[0]).difference(followed_by):
            followed_by[sequel] = [symbol + sequel for symbol in symbols]
        outputs = one_bit_more(outputs, zip(*map(followed_by.__getitem__, outputs[0]), strict=True))

    rows: list[_Row] = [
        ((*output, str(node)), []) for node, output in zip(forks, outputs, strict=True)
    ]
    next_rows = [[row] for row in rows]
    for _ in range(step):
        next_rows = one_bit_more(next_rows, [next_rows[0]] * len(leaves))
    for row, column in zip(rows, next_rows, strict=True):
        row[1].extend(column)
        row[1].append(row)
    return dict(zip(forks, rows, strict=True))
