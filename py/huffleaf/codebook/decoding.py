"""A message's bytes, as `encoding` lays them out, back to symbols.

`coding.decode` serves one long payload of numbered symbols. This decoder is built once, keeps no
state between calls and gives the symbols themselves, which is what a short message needs.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from ..coding.bits import nibbles, unpack
from .errors import CodeError, UnfinishedError, quote
from .trie import Trie

# It takes the bytes after the first and how many bits are padding; None says they are faulty.
Decode: TypeAlias = Callable[[bytes, int], list[Any] | None]
_Row: TypeAlias = list[tuple[tuple[Any, ...], "_Row"]]

_MOST_ENTRIES = 1 << 17  # in all rows together; a larger code takes fewer bits a step
_DEAD = -1  # where the bit 1 leads in a lone symbol's tree
_SPREAD = bytes((byte & 12) << 2 | byte & 3 for byte in range(256))  # 0000abcd -> 00ab00cd


def decoder(symbols: Sequence[Any], trie: Trie) -> Decode:
    """Each fork has a row that says which symbols some bits complete, and where they end."""
    width = next((bits for bits in (8, 4) if len(symbols) << bits <= _MOST_ENTRIES), 2)
    steps: dict[int, list[tuple[tuple[Any, ...], int]]] = {_DEAD: [((), _DEAD)] * 2}
    for fork in trie.forks():
        children = [trie.children[fork].get(bit, _DEAD) for bit in "01"]
        steps[fork] = [
            ((symbols[child],), trie.root) if 0 <= child < trie.root else ((), child)
            for child in children
        ]
    for _ in range(width // 4):  # each round doubles the bits, as does filling the rows
        steps = {
            fork: [(first + second, end) for first, node in row for second, end in steps[node]]
            for fork, row in steps.items()
        }
    rows: dict[int, _Row] = {fork: [] for fork in steps}
    for fork, halves in steps.items():
        rows[fork] += [(a + b, rows[end]) for a, node in halves for b, end in steps[node]]
    root = rows[trie.root]

    # Padding is decoded with the rest. After a whole code it always gives the same, to take off.
    endings = []
    for padding in range(8):
        reading = trie.read("0" * padding)
        node = trie.root
        for bit in reading.rest:
            node = trie.children[node][bit]
        endings.append(([symbols[leaf] for leaf in reading.leaves], rows[node]))

    def decode(payload: bytes, padding: int) -> list[Any] | None:
        message: list[Any] = []
        row = root
        for group in payload if width == 8 else _groups(payload, width):
            completed, row = row[group]
            message += completed
        extra, end = endings[padding]
        if extra:
            if message[-len(extra) :] != extra:
                return None
            del message[-len(extra) :]
        return message if row is end else None

    return decode


def _groups(payload: bytes, width: int) -> bytes:
    """A byte for each 4 or 2 bits."""
    fours = nibbles(payload)
    return fours if width == 4 else nibbles(fours.translate(_SPREAD))


def fault(data: bytes, trie: Trie) -> CodeError:
    """What is wrong with bytes that did not decode."""
    if not data:
        return UnfinishedError("the message is cut short: even an empty one has a byte")
    bits = unpack(data[1:])
    size = len(bits) - -data[0] % 8
    whole = size >= 0 and size % 256 == data[0]
    reading = trie.read(bits[:size] if whole else bits)
    where = f"{quote(reading.rest)}, after {len(reading.leaves):,} symbols"
    if reading.problem == "no such code":
        return CodeError(f"no code begins with the bits {where}")
    if reading.problem:
        cause = "" if whole else "is cut short or has bytes added, and "
        return UnfinishedError(f"the message {cause}ends inside a code, at the bits {where}")
    if not whole:
        return UnfinishedError(
            "the message is cut short or has bytes added: it does not end where its first byte says"
        )
    return CodeError("the message is damaged: its padding bits are not zero")
