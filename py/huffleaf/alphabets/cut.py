"""Input as a sequence of symbols from a vocabulary."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

MOST_SYMBOLS = 1 << 16
LONGEST_SYMBOL = 255  # bytes

BYTE_SYMBOLS = [bytes([byte]) for byte in range(256)]


class Cut(NamedTuple):
    symbols: list[bytes]  # sorted and distinct
    counts: list[int]
    sequence: str  # symbol n is chr(n)


def number_tokens(tokens: Sequence[str], spell: Callable[[str], bytes]) -> Cut | None:
    """Number the tokens in the order of their bytes. None if there are too many kinds."""
    token_counts = Counter(tokens)
    if len(token_counts) > MOST_SYMBOLS:
        return None
    spellings = list(map(spell, token_counts))
    symbols = sorted(set(spellings))
    number_of = dict(zip(symbols, range(len(symbols)), strict=True))
    numbers = [number_of[spelling] for spelling in spellings]
    counts = [0] * len(symbols)
    for number, count in zip(numbers, token_counts.values(), strict=True):
        counts[number] += count
    char_of = dict(zip(token_counts, map(chr, numbers), strict=True))
    return Cut(symbols, counts, "".join([char_of[token] for token in tokens]))
