"""Canonical codes: counted upwards in order of (length, symbol), so lengths alone define them."""

from collections import Counter
from collections.abc import Sequence

from ..errors import DamagedError


def canonical_codes(lengths: Sequence[int]) -> list[str]:
    codes = [""] * len(lengths)
    node, depth = 1, 0  # the code behind a leading 1, which keeps its leading zeros
    for symbol in sorted(range(len(lengths)), key=lengths.__getitem__):
        if length := lengths[symbol]:
            node <<= length - depth
            depth = length
            codes[symbol] = bin(node)[3:]
            node += 1
    return codes


def checked_codes(lengths: Sequence[int], limit: int) -> list[str]:
    """Canonical codes for lengths read from a file, which must describe a whole tree."""
    if max(lengths) > limit:
        raise DamagedError(f"its code table has a code longer than {limit} bits")
    filled = sum(count << limit - length for length, count in Counter(lengths).items() if length)
    if filled != 1 << limit:
        problem = "more codes than a tree has room for" if filled > 1 << limit else "a gap"
        raise DamagedError(f"its code table is impossible: it has {problem}")
    return canonical_codes(lengths)
