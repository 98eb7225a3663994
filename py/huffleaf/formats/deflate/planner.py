"""Plan a segment's blocks: their tokens, their codes and their exact sizes.

zlib finds the LZ77 matches, and we read them from its output. How much effort goes where depends on
the content alone, so the same input gives the same plan.
"""

import zlib
from collections import Counter
from typing import NamedTuple

from ...coding.block_splitting import split_blocks
from ...coding.counts import count_bytes
from ...coding.entropy import estimate_bits
from ...coding.huffman import code_lengths
from ..description import EXTRA_BITS, Parts
from ..writing import WINDOW_SIZE
from .bit_writer import stored_parts
from .block_split import confirm_splits, split_tokens
from .header_writer import DynamicHeader, greedy_header, optimal_trees, shorten_header, tune_header
from .lz77_optimizer import optimize_matches
from .reader import read_tokens
from .symbols import (
    CODE_LIMIT,
    END_OF_BLOCK,
    FIXED_TREES,
    HEADER_BITS,
    LITLEN_SYMBOLS,
    BlockTrees,
    LZ77Tally,
    LZ77Tokens,
)

_BEST = 9  # zlib's level, and its memory level

# Improving a token takes longer than all else that is done with it. It is done where tokens are
# few: in short input, and where matches are long. In long prose it would save just 1.5%.
_FEW_TOKENS = 6000
_BYTES_PER_TOKEN = 8
_RARE = 32  # literals for each match, past which there is little to improve
_SAMPLING = 11  # a prime, so as not to fall in step with records
_MOST_PASSES = 4
_WORTH_A_PASS = 32  # the one before must have saved one part in so many
_WORTH_TUNING = 100  # a header must be one part in so many of its block

# No distance is used, but some readers refuse a block that declares none.
_UNUSED_DISTANCES = bytes([1, 1])
_TIME_BITS = 8  # only the writer pays for a header: zlib reads one in no time


class DeflatePlan(NamedTuple):
    """A block that is yet to be written."""

    tally: LZ77Tally
    header: DynamicHeader
    tokens: LZ77Tokens | None = None  # none where all are literals

    def bits(self) -> int:
        """Its size with dynamic or with fixed codes, whichever is less."""
        return min(self.dynamic_parts().total(), self.fixed_parts().total())

    def dynamic_parts(self) -> Parts:
        """Its bits, by part, with dynamic codes."""
        return self._parts(self.header.trees, self.header.bits)

    def fixed_parts(self) -> Parts:
        """Its bits, by part, with the fixed codes."""
        return self._parts(FIXED_TREES, 0)

    def _parts(self, trees: BlockTrees, table_bits: int) -> Parts:
        header = HEADER_BITS + trees.literals[END_OF_BLOCK]
        parts = Counter(header=header, tables=table_bits, payload=self.tally.code_bits(trees))
        if any(self.tally.distances):
            parts[EXTRA_BITS] = self.tally.extra_bits()
        return parts


def plan_literals(content: bytes) -> list[DeflatePlan]:
    """Blocks that hold only literals: Huffman coding with no LZ77."""
    plans = []
    for start, end, counts in split_blocks(content, free_runs=False, time_bits=_TIME_BITS):
        trees = BlockTrees(bytes(code_lengths([*counts, 1], CODE_LIMIT)), _UNUSED_DISTANCES)
        plans.append(DeflatePlan(LZ77Tally(counts, [], end - start), greedy_header(trees)))
    return plans


def plan_matches(content: bytes, before: bytes) -> list[DeflatePlan]:
    """Blocks of literals and matches, which may reach back into the window `before`."""
    finder = zlib.compressobj(_BEST, zlib.DEFLATED, -zlib.MAX_WBITS, _BEST, zdict=before)
    found = finder.compress(content) + finder.flush()
    if 8 * len(found) >= stored_parts(len(content), 0).total():
        return plan_literals(content)

    tokens = read_tokens(found, WINDOW_SIZE)  # zlib's matches need no checking
    spans = split_tokens(tokens)
    if len(tokens.litlens) > _FEW_TOKENS + len(content) // _BYTES_PER_TOKEN:
        bits = sum(span.bits for span in spans)
        if not _literals_come_close(count_bytes(content[::_SAMPLING]), bits // _SAMPLING):
            return [_planned(tokens.part(span.start, span.end), span.tally) for span in spans]

    known, start = before + content, len(before)
    plans = []
    for span in confirm_splits(tokens, spans, _bits):
        plan = _planned(tokens.part(span.start, span.end), span.tally)
        plans.append(_tuned(_reparsed(plan, known, start)))
        start += span.tally.size
    return plans


def plan_hastily(content: bytes) -> list[DeflatePlan]:
    """One block of zlib's matches as they are, for a short stream. It comes out at zlib's size."""
    # Under the fixed codes zlib finds the same matches, and leaves us no header to read.
    finder = zlib.compressobj(_BEST, zlib.DEFLATED, -zlib.MAX_WBITS, _BEST, zlib.Z_FIXED)
    found = finder.compress(content) + finder.flush()
    if 8 * len(found) >= stored_parts(len(content), 0).total():
        return plan_literals(content)
    return [_planned(read_tokens(found, WINDOW_SIZE))]


def _bits(tally: LZ77Tally) -> int:
    """The exact size of a block with this tally, of whichever type is smallest."""
    coded = DeflatePlan(tally, greedy_header(optimal_trees(tally))).bits()
    return min(coded, stored_parts(tally.size, 0).total())


def _literals_come_close(counts: list[int], bits: int) -> bool:
    """Whether bytes with these counts, all as literals, would take under 8/7 of `bits`.

    In digits or DNA, chance repeats make literals rare and dear, which keeps the repeats in.
    """
    return 7 * estimate_bits(counts) < 8 * bits


def _planned(tokens: LZ77Tokens, tally: LZ77Tally | None = None) -> DeflatePlan:
    """A block of these tokens, under their optimal codes."""
    tally = tally or tokens.tally()
    header = greedy_header(optimal_trees(tally))
    return DeflatePlan(tally, header, tokens if any(tally.distances) else None)


def _reparsed(plan: DeflatePlan, known: bytes, start: int) -> DeflatePlan:
    """The plan with better matches. Better tokens give better codes, and those better tokens."""
    tally = plan.tally
    if not plan.tokens or len(plan.tokens.litlens) > _FEW_TOKENS + _RARE * sum(tally.distances):
        return plan
    end = start + tally.size
    counts = count_bytes(known[start:end])
    if _literals_come_close(counts, plan.bits()):  # so price them as if there were no matches
        alone = tally._replace(literals=counts + [0] * (LITLEN_SYMBOLS - END_OF_BLOCK))
        dearer = bytes(bits and bits + 2 for bits in plan.header.trees.literals[END_OF_BLOCK:])
        lengths = optimal_trees(alone).literals[:END_OF_BLOCK] + dearer
        trees = plan.header.trees._replace(literals=lengths)
        rival = _planned(optimize_matches(plan.tokens, trees, known, start, end))
        plan = min(plan, rival, key=DeflatePlan.bits)

    for _ in range(_MOST_PASSES):
        if not plan.tokens:
            break
        bits = plan.bits()
        trees = FIXED_TREES if plan.fixed_parts().total() == bits else plan.header.trees
        rival = _planned(optimize_matches(plan.tokens, trees, known, start, end))
        plan = min(plan, rival, key=DeflatePlan.bits)
        if (bits - plan.bits()) * _WORTH_A_PASS < bits:
            break
    return plan


def _tuned(plan: DeflatePlan) -> DeflatePlan:
    """The plan with a shorter header, sought the harder the more of the block the header is."""
    bits = plan.dynamic_parts().total()
    if bits - plan.header.bits // 4 > plan.fixed_parts().total():
        return plan
    if plan.header.bits * _WORTH_TUNING < bits:
        return plan._replace(header=shorten_header(plan.header))
    return plan._replace(header=tune_header(plan.tally, plan.header))
