"""Write one segment of a stream. Each block is dynamic, fixed or stored, whichever is smallest.

A segment that is not the last ends on a byte boundary, by an empty stored block if need be, so
that segments written apart can simply be joined.
"""

import zlib
from collections import Counter
from functools import partial
from itertools import chain

from ...alphabets.symbols import BYTE_SYMBOLS
from ...coding.canonical import canonical_codes
from ...coding.encode import encode
from ..coded_symbols import CodedSymbols
from ..description import Block, Parts
from ..writing import WINDOW_SIZE, EncodedSegment
from .bit_writer import DeflateBitWriter, encode_tokens, header_bits, stored_parts
from .describe import load_tables
from .planner import DeflatePlan, plan_hastily, plan_literals, plan_matches
from .symbols import CODE_LIMIT, DYNAMIC, END_OF_BLOCK, FIXED, FIXED_TREES, HEADER_BITS, BlockTrees

SEGMENT_SIZE = 1 << 20

_SYMBOLS = [*BYTE_SYMBOLS, b""]
_FIXED_CODES = [canonical_codes(lengths) for lengths in FIXED_TREES]


def write_segment(content: bytes, before: bytes, last: bool, alphabet: str) -> EncodedSegment:
    """Write content as blocks whose matches may copy from the end of `before`.

    The alphabet is "bytes" for literals only, "matches", or "auto" for the smaller of the two.
    """
    before = before[-WINDOW_SIZE:]
    if alphabet == "auto":
        both = (write_segment(content, before, last, each) for each in ("bytes", "matches"))
        return min(both, key=lambda segment: len(segment.body))

    if not content:
        return _write_plans([], content, before, last)
    plans = plan_matches(content, before) if alphabet == "matches" else plan_literals(content)
    return _write_plans(plans, content, before, last)


def write_hastily(content: bytes) -> EncodedSegment:
    """Write a short stream with matches, in a fifth of the time and a few bytes more."""
    return _write_plans(plan_hastily(content) if content else [], content, b"", True)


def _write_plans(
    plans: list[DeflatePlan], content: bytes, before: bytes, last: bool
) -> EncodedSegment:
    output = DeflateBitWriter()
    framing: Parts = Counter()
    blocks = []
    if plans:
        known, start = before + content, len(before)
        for plan in plans:
            blocks.append(_write_block(output, plan, known, start, last and plan is plans[-1]))
            start += plan.tally.size
    else:
        empty = header_bits(last, FIXED) + _FIXED_CODES[0][END_OF_BLOCK]
        output.add_bits([empty], len(empty))
        framing["header"] += len(empty)

    if last:
        framing["padding"] += -output.offset % 8
    elif output.offset:
        framing["padding"] += stored_parts(0, output.offset).total()
        output.add_stored(b"", final=False)
    return EncodedSegment(b"", output.finish(), b"", blocks, framing)


def read_segment(body: bytes, before: bytes) -> bytes:
    """The content of a segment that we wrote, by zlib, as a check. Its size is not bounded here."""
    return zlib.decompressobj(-zlib.MAX_WBITS, before[-WINDOW_SIZE:]).decompress(body)


def _write_block(
    output: DeflateBitWriter, plan: DeflatePlan, known: bytes, start: int, final: bool
) -> Block:
    """Write a planned block as its smallest type. Its content begins at `start` in `known`."""
    content = known[start : start + plan.tally.size]
    dynamic = plan.dynamic_parts()
    own_bits = dynamic.total() - HEADER_BITS
    block = min(
        Block("stored", content, stored_parts(len(content), output.offset), coded_bits=own_bits),
        Block("bytes", content, dynamic),
        Block("fixed", content, plan.fixed_parts(), coded_bits=own_bits),
        key=lambda block: block.bits,
    )
    if block.kind == "stored":
        output.add_stored(content, final)
        if not plan.tokens:
            block.load_tables = _coding(plan, content, plan.header.trees).load_tables
        return block

    if block.kind == "fixed":
        trees, code_length_code, opening = FIXED_TREES, None, header_bits(final, FIXED)
        codes, distance_codes = _FIXED_CODES
    else:
        trees, code_length_code = plan.header.trees, plan.header.code_length_code
        opening = header_bits(final, DYNAMIC) + plan.header.encode()
        codes, distance_codes = map(canonical_codes, trees)
    if plan.tokens:
        payload = encode_tokens(plan.tokens, codes, distance_codes)
        block.load_tables = partial(load_tables, plan.tokens, trees, code_length_code, known, start)
    else:
        payload = encode(content, codes)
        block.load_tables = _coding(plan, content, trees).load_tables
    output.add_bits(chain([opening], payload, [codes[END_OF_BLOCK]]), block.bits)
    return block


def _coding(plan: DeflatePlan, content: bytes, trees: BlockTrees) -> CodedSymbols:
    """The code of a block that has only literals, less the fixed code's length symbols."""
    counts = [*plan.tally.literals[:END_OF_BLOCK], 1]
    codes = _FIXED_CODES[0][: END_OF_BLOCK + 1] if trees is FIXED_TREES else None
    return CodedSymbols(
        _SYMBOLS, list(trees.literals[: END_OF_BLOCK + 1]), content, CODE_LIMIT, counts, codes
    )
