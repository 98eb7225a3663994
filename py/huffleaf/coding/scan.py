"""Bits to symbols, for a large canonical code, where an automaton would cost more than it saves.

In a canonical code the first few bits settle a code's length, since codes of one length lie
together. So a small regular expression can cut the bits into codes, and a dict names each.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence

from ..errors import DamagedError
from .bits import unpack
from .decode import ENDS_EARLY, RUNS_ON, count_padding

_SLICE = 1 << 13  # payload bytes


def scan(codes: Sequence[str], payload: bytes, count: int) -> tuple[str, int]:
    """As `decode`, for codes that are known to be canonical and complete."""
    symbol_of = dict(zip(codes, map(chr, range(len(codes))), strict=True))
    ordered = sorted(filter(None, codes), key=len)  # for canonical codes, that is left to right
    cut = re.compile(_pattern(ordered, 0, len(ordered), 0) + "|.+", re.DOTALL).findall

    pieces = []
    left_over = ""
    for at in range(0, len(payload), _SLICE):
        found = cut(left_over + unpack(payload[at : at + _SLICE]))
        left_over = "" if found[-1] in symbol_of else found.pop()
        pieces.append("".join([symbol_of[code] for code in found[:count]]))
        if len(found) >= count:
            padding = "".join(found[count:]) + left_over
            if len(padding) > 7 or at + _SLICE < len(payload):
                raise DamagedError(RUNS_ON)
            return "".join(pieces), count_padding(padding)
        count -= len(found)
    raise DamagedError(ENDS_EARLY)


def _pattern(ordered: list[str], start: int, end: int, depth: int) -> str:
    """Matches the rest of any of the codes from `start` to `end`, which share `depth` bits."""
    length = len(ordered[start])
    if length == len(ordered[end - 1]):
        return "." * (length - depth)
    middle = bisect_left(ordered, "1", start, end, key=lambda code: code[depth])
    zero, one = (
        _pattern(ordered, start, middle, depth + 1),
        _pattern(ordered, middle, end, depth + 1),
    )
    return f"(?:0{zero}|1{one})"
