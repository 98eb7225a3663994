"""The tokens of a refinement of AC coefficients (T.81 G.1.2.3), with no step for each coefficient.

A coefficient that an earlier scan sent gets a correction bit. A new one gets a symbol, whose run
counts the zeros since the last new one, and the correction bits that it passed come after it. The
end of a block is sent likewise, as an EOB. So the list of nonzero coefficients falls into groups,
each some old ones and then a new one or an end, and a group's tokens are as many as its members:

    band               0  3  0  0 -2  0 -1  0  0
    nonzero               3       -2    -1        end
    zeros before          1        2     1         2
    to the group's end    4        3     1         2
    tokens             run 4, -    1     0        EOB

Each list is a byte for each coefficient, held as one big integer, so that a row is a few sums and
masks. The sums double their reach at each round, so six rounds cover any group.
"""

import re
from bisect import bisect_left
from functools import partial
from itertools import accumulate

from .coefficients import BLOCK_END
from .entropy_tokens import MAX_EOB_RUN, MINUS, ONE, RAW_BIT, ZRL_TOKEN, TokenBuffer, eob_run_tokens
from .scan import Scan
from .sparse_blocks import BIT, HIGHER, NEGATIVE, SparseBlocks

# While a run may be as long as 63, it is added to one of these.
_PLUS, _MINUS, _END = 0x40, 0x80, 0xC0
_EOB = b"\0"  # the token for the end of one block
_CORRECTIONS = bytes([RAW_BIT, RAW_BIT + 1])

# By a coefficient's traits.
_IS_OLD = bytes(0xFF * bool(traits & HIGHER and traits != BLOCK_END) for traits in range(256))
_CORRECTION = bytes(old & RAW_BIT + bool(traits & BIT) for traits, old in enumerate(_IS_OLD))
_KIND = bytes(
    _END if traits == BLOCK_END else 0 if old else _MINUS if traits & NEGATIVE else _PLUS
    for traits, old in enumerate(_IS_OLD)
)
_TO_TOKEN = bytes.maketrans(
    bytes([*range(_PLUS, _PLUS + 16), *range(_MINUS, _MINUS + 16), *range(_END, 256)]),
    bytes([*range(ONE, ONE + 16), *range(ONE + MINUS, ONE + MINUS + 16)]) + _EOB * 64,
)

_LONG_RUN = re.compile(b"[\x50-\x7f\x90-\xbf][%b]*" % _CORRECTIONS)  # of more than 15
_SEVERAL_EOBS = re.compile(b"%b[%b]*+%b[%b%b]*" % (_EOB, _CORRECTIONS, _EOB, _EOB, _CORRECTIONS))


class ACRefinementTokens(TokenBuffer):
    """The tokens that add a bit to a band. An EOB run may go on from strip to strip."""

    def __init__(self, scan: Scan) -> None:
        super().__init__(scan)
        self._open_run = bytearray()  # the EOBs, with their corrections, that more may join
        self._index = bytes([*range(BLOCK_END), scan.last + 1])
        self._next_index = bytes([*range(1, BLOCK_END + 1), scan.first])

    def read(self, blocks: SparseBlocks, *, last: bool) -> None:
        """Add the tokens of the next strip, which may be the picture's `last`."""
        tokens = self._tokens_by_block(*blocks.traits(self._scan))
        symbols_end = len(tokens.rstrip(_EOB + _CORRECTIONS))
        if not symbols_end and not last:
            self._open_run += tokens
            return
        open_from = len(tokens) if last else (tokens + _EOB).index(_EOB, symbols_end)
        closed = bytes(self._open_run) + tokens[:open_from]
        self._open_run[:] = tokens[open_from:]
        self.strips.append(_SEVERAL_EOBS.sub(_as_eob_runs, closed))

    def _tokens_by_block(self, indices: bytes, traits: bytes) -> bytes:
        """The tokens for these nonzero coefficients, with an EOB for each block that needs one."""
        size, number = len(indices), int.from_bytes
        expected = bytes([self._scan.first]) + indices[:-1].translate(self._next_index)
        gaps = number(indices.translate(self._index)) - number(expected)

        old = reaches_on = number(traits.translate(_IS_OLD))
        sums, distance = gaps + number(traits.translate(_KIND)), 8
        while reaches_on:
            sums += sums << distance & reaches_on
            reaches_on &= reaches_on << distance
            distance *= 2
        # A group's first member holds its symbol, and each correction moves one place on.
        groups = (sums & ~(old >> 8) | number(traits.translate(_CORRECTION)) >> 8).to_bytes(size)

        groups = _LONG_RUN.sub(partial(_with_zrls, gaps.to_bytes(size)), groups)
        # An end with no zeros and no corrections before it needs no EOB.
        for bit in _CORRECTIONS:
            groups = groups.replace(bytes([_END, bit]), bytes([_END + 1, bit]))
        return groups.translate(_TO_TOKEN, bytes([_END]))


def _with_zrls(gaps: bytes, group: re.Match[bytes]) -> bytes:
    """A group with a ZRL for each 16 zeros of its run, and after each the corrections it passes."""
    symbol, corrections = group[0][0], group[0][1:]
    zeros_before = list(accumulate(gaps[group.start() : group.end()]))
    tokens, sent = b"", 0
    for zeros in range(16, zeros_before[-1] + 1, 16):
        passed = bisect_left(zeros_before, zeros)
        tokens += b"%c%b" % (ZRL_TOKEN, corrections[sent:passed])
        symbol, sent = symbol - 16, passed
    return b"%b%c%b" % (tokens, symbol, corrections[sent:])


def _as_eob_runs(eobs: re.Match[bytes]) -> bytes:
    """Several blocks' EOBs as few EOB runs, each followed by all its corrections."""
    corrections = eobs[0].split(_EOB)[1:]
    tokens = b""
    while corrections:
        run, corrections = corrections[:MAX_EOB_RUN], corrections[MAX_EOB_RUN:]
        tokens += eob_run_tokens(len(run)) + b"".join(run)
    return tokens
