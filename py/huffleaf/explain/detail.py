"""One block, close up: its code table, its tree, and its symbols beside their bits."""

from collections.abc import Sequence
from functools import cached_property
from typing import TypedDict

from ..coding.counts import count_bytes
from ..coding.encode import encode
from ..formats.block import Block, Coding, byte_coding
from ..formats.huf.table import CODE_LIMIT
from .labels import label, name
from .replay import Replay, replay
from .trees import Tree, path_to, tree_of_codes


class Row(TypedDict):
    label: str
    name: str
    hex: str
    count: int
    share: float
    code: str
    saved: int  # bits, against 8 for each byte


class Window(TypedDict):
    start: int  # all three count from the start of the block
    byte_offset: int
    bit_offset: int
    leaves: list[int]
    paths: list[list[int]]  # for each symbol, the nodes that decoding it passes


class Detail:
    """For a stored block, this is the code that was turned down."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self._coding = coding_of(block)
        self._codes = self._coding.codes()
        counts = self._counts = self._coding.counts()
        # A table in the file may list a symbol that never comes; DEFLATE's fixed one lists all.
        self._shown = [
            symbol
            for symbol, code in enumerate(self._codes)
            if counts[symbol] or (code and block.kind != "fixed")
        ]

    @cached_property
    def table(self) -> list[Row]:
        total = sum(self._counts)
        rows = []
        for number in self._shown:
            symbol, count, code = (
                self._coding.symbols[number],
                self._counts[number],
                self._codes[number],
            )
            rows.append(
                Row(
                    label=label(symbol),
                    name=name(symbol),
                    hex=symbol.hex(" ").upper(),
                    count=count,
                    share=count / total,
                    code=code,
                    saved=count * (8 * len(symbol) - len(code)),
                )
            )
        return rows

    @cached_property
    def tree(self) -> Tree:
        return tree_of_codes(*self._columns())

    def replay(self) -> Replay:
        codes, counts = self._columns()
        return replay(counts, codes, self._coding.limit)

    def window(self, start: int, size: int) -> Window:
        before = self._coding._replace(sequence=self._coding.sequence[:start], known_counts=None)
        used = [(symbol, count) for symbol, count in enumerate(before.counts()) if count]
        leaf_of = {symbol: leaf for leaf, symbol in enumerate(self._shown)}
        symbols = _numbers(self._coding.sequence[start : start + size])
        return Window(
            start=start,
            byte_offset=sum(count * len(before.symbols[symbol]) for symbol, count in used),
            bit_offset=sum(count * len(self._codes[symbol]) for symbol, count in used),
            leaves=[leaf_of[symbol] for symbol in symbols],
            paths=[path_to(self.tree, self._codes[symbol]) for symbol in symbols],
        )

    def bits(self, most: int) -> str:
        """The payload as "0" and "1", cut off after `most` bits."""
        return "".join(encode(self._coding.sequence[:most], self._codes))[:most]

    def _columns(self) -> tuple[list[str], list[int]]:
        return [self._codes[n] for n in self._shown], [self._counts[n] for n in self._shown]


def coding_of(block: Block) -> Coding:
    """A block that was read as stored or as a run brings no coding, so work out what it had."""
    if block.find_coding:
        return block.find_coding()
    return block.coding or byte_coding(block.content, count_bytes(block.content), CODE_LIMIT)


def _numbers(sequence: bytes | str) -> Sequence[int]:
    return sequence if isinstance(sequence, bytes) else list(map(ord, sequence))
