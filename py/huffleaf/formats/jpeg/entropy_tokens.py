"""The entropy encoder's first pass (T.81 F.1.2 and G.1.2): from coefficients to tokens.

A token is a symbol with its extra bits, kept until the whole scan is counted and its codes can be
chosen. Its number is `magnitude * ONE + MINUS (if negative) + run`. So two zeros and then -3 are
3 * 32 + 16 + 2 = 114, which is sent as the code for 0x22 and the bits 00. With no magnitude it is
EOBn or ZRL. "Minus zero" is left over for raw bits and the ends of blocks.

Tokens are kept as the characters of those numbers. Most then take one byte in UTF-8, and the second
pass is one `str.translate` from tokens to bits.
"""

import codecs
import sys
from array import array
from collections import Counter, deque
from collections.abc import Mapping
from functools import cache, cached_property
from itertools import islice

from ...coding.counts import count_bytes
from .coefficients import BLOCK_END, MAGNITUDE_BITS
from .huffman_tables import EOB
from .scan import Scan
from .sparse_blocks import SparseBlocks

MINUS, ONE = 16, 32
ZRL_TOKEN = 15
RAW_BIT = MINUS  # plus the bit
# These end a block of a sequential scan, without and with an EOB. A `BREAK` follows their bits,
# at which the encoder cuts blocks apart to interleave them.
BLOCK_FULL, BLOCK_EOB = MINUS + 2, MINUS + 3
BREAK = "|"
MAX_EOB_RUN = (1 << 15) - 1  # blocks

_as_text = codecs.utf_32_le_decode if sys.byteorder == "little" else codecs.utf_32_be_decode
_ASCII = bytes(range(128))
_STRIPS_AT_ONCE = 32  # one is too short to repay `count_bytes`


class TokenBuffer:
    """One component's DC or AC tokens in a scan, strip by strip."""

    def __init__(self, scan: Scan) -> None:
        self._scan = scan
        self.strips: deque[bytes] = deque()

    def add(self, tokens: list[int]) -> None:
        """Keep a strip's tokens."""
        text = _as_text(array("I", tokens), "surrogatepass", True)[0]
        self.strips.append(text.encode("utf-8", "surrogatepass"))

    def take(self) -> str:
        """Remove the earliest strip's tokens, and give them as characters."""
        return self.strips.popleft().decode("utf-8", "surrogatepass")

    def symbol_counts(self) -> list[int]:
        """How often each of the 256 symbols is used."""
        counts = [0] * 256
        for token, count in self._counts.items():
            if (symbol := _symbol(token)) is not None:
                counts[symbol] += count
        return counts

    def bit_strings(self, codes: Mapping[int, str], ending: str = "") -> list[str]:
        """A table for `str.translate`: each token's code and extra bits, and then `ending`."""
        tokens = self._counts
        bit_strings = [""] * (max(tokens, default=0) + 1)
        for token in tokens:
            bit_strings[token] = _token_bits(token, codes) + ending
        return bit_strings

    @cached_property
    def _counts(self) -> dict[int, int]:
        """How often each token is used. Ask after the last strip is added, and before `take`."""
        counts: Counter[int] = Counter()
        strips = iter(self.strips)
        while some := list(islice(strips, _STRIPS_AT_ONCE)):
            kept = b"".join(some)
            # Those of one byte are counted quickest, and so apart.
            counts.update(dict(zip(_ASCII, count_bytes(kept), strict=False)))
            large = Counter(kept.translate(None, _ASCII).decode("utf-8", "surrogatepass"))
            counts.update({ord(token): count for token, count in large.items()})
        return +counts


def _symbol(token: int) -> int | None:
    if MINUS <= token < ONE:
        return EOB if token == BLOCK_EOB else None
    return (token & 15) << 4 | (token // ONE).bit_length()


def _token_bits(token: int, codes: Mapping[int, str]) -> str:
    symbol = _symbol(token)
    code = "" if symbol is None else codes[symbol]
    if MINUS <= token < ONE:
        return code + BREAK if token >= BLOCK_FULL else str(token - RAW_BIT)
    return code + value_bits(-(token // ONE) if token & MINUS else token // ONE)


def value_bits(value: int) -> str:
    """The extra bits that send a value: its magnitude, inverted if it is negative."""
    top = 1 << value.bit_length()
    return bin(top + (top - 1 + value if value < 0 else value))[3:]


@cache
def _value_tokens(shift: int) -> list[int]:
    """The token, with a run of 0, for each stored form of a coefficient."""
    plus = [ONE * (magnitude >> shift) for magnitude in range(1 << MAGNITUDE_BITS)]
    tokens = [0] * (4 * len(plus))
    tokens[1::4], tokens[3::4] = plus, [token + MINUS for token in plus]
    return tokens


@cache
def eob_run_tokens(blocks: int) -> bytes:
    """The tokens of an EOB run: EOBn for the highest bit of its length, then the lower bits."""
    return bytes([blocks.bit_length() - 1, *(RAW_BIT + int(bit) for bit in bin(blocks)[3:])])


class DCTokens(TokenBuffer):
    """A token for each block: its DC difference, or in a refinement its next bit."""

    _predictor = 0

    def read(self, blocks: SparseBlocks) -> None:
        """Add the tokens of the next strip."""
        shift = self._scan.shift
        values = [value >> shift for value in blocks.dc()] if shift else blocks.dc()
        if self._scan.refines:
            self.add([RAW_BIT + (value & 1) for value in values])
            return
        tokens, predictor = [], self._predictor
        for value in values:
            difference, predictor = value - predictor, value
            tokens.append(MINUS - ONE * difference if difference < 0 else ONE * difference)
        self._predictor = predictor
        self.add(tokens)


class ACTokens(TokenBuffer):
    """The tokens of a sequential scan's AC coefficients, or of the first scan of a band."""

    _eob_run = 0  # blocks in the EOB run that is not yet sent; it may go on from strip to strip

    def read(self, blocks: SparseBlocks, *, last: bool) -> None:
        """Add the tokens of the next strip, which may be the picture's `last`."""
        tokens: list[int] = []
        scan, eob_run, value_tokens = self._scan, self._eob_run, _value_tokens(self._scan.shift)
        next_k = first = scan.first or 1
        last_k, sequential = scan.last, not scan.first
        for k, value in zip(*blocks.values(scan), strict=True):
            if k == BLOCK_END:
                if sequential:
                    tokens.append(BLOCK_FULL if next_k > last_k else BLOCK_EOB)
                elif next_k <= last_k:
                    eob_run += 1
                    if eob_run == MAX_EOB_RUN:
                        tokens += eob_run_tokens(eob_run)
                        eob_run = 0
                next_k = first
                continue
            if eob_run:
                tokens += eob_run_tokens(eob_run)
                eob_run = 0
            run = k - next_k
            next_k = k + 1
            while run > 15:
                tokens.append(ZRL_TOKEN)
                run -= 16
            tokens.append(value_tokens[value] + run)
        if last and eob_run:
            tokens += eob_run_tokens(eob_run)
        self._eob_run = eob_run
        self.add(tokens)
