"""What the page keeps of the blocks that one call handled: enough to ask about them later."""

from collections import Counter
from typing import TypedDict

from ..explain.summary import BlockSummary, all_parts, summarise
from ..formats.block import Block, Parts


class Located(BlockSummary):
    # The bytes to read again for details, counted from the start of this call's compressed data,
    # and which of the blocks in those bytes this is.
    at: int
    length: int
    index: int


class Report(TypedDict):
    blocks: list[Located]
    parts: dict[str, int]


class Reporter:
    def __init__(self, *, measured: bool) -> None:
        self._measured = measured
        self._blocks: list[Located] = []
        self._parts: Parts = Counter()

    def add(self, block: Block, at: int, length: int, index: int = 0) -> None:
        summary = summarise(block, measured=self._measured)
        self._blocks.append(Located(**summary, at=at, length=length, index=index))
        self._parts += block.parts

    def report(self, framing: Parts) -> Report:
        return Report(blocks=self._blocks, parts=all_parts(self._parts + framing))
