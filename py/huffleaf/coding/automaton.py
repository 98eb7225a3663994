"""A finite automaton that decodes several bits in one step: its tables, and the loop that runs it.

A state is a fork of the tree. Its row has two columns, indexed by the next group of bits: the
symbols that those bits complete, and the row of the fork where they end. With a = 0, b = 10 and
c = 11, at two bits a step:

                 00           01           10           11
    root         "aa", root   "a", fork 1  "b", root    "c", root
    fork 1       "ba", root   "b", fork 1  "ca", root   "c", fork 1

>>> root, fork_1 = build_rows(Levels(["a", "b", "c"], [(1, 1), (2, 0)]), step=2)
>>> root[0], fork_1[0]
(['aa', 'a', 'b', 'c'], ['ba', 'b', 'ca', 'c'])
>>> run(root, bytes([0b01, 0b00, 0b11]))[0]
['a', 'ba', 'c']

A step is two look-ups, with no shift and no test. The loop waits on memory as well as on the
interpreter, and in Pyodide making an object takes longer than a step. So there is no object for
each entry, and equal outputs are one string.

Python's own "" and one-character strings have no reference count. With those among the outputs, the
processor often guesses wrong whether to update one, which costs a tenth. So we make our own.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple, TypeAlias, TypeVar

StateRow: TypeAlias = tuple[list[str], list["StateRow"]]
_Column = TypeVar("_Column", str, list[str], list[str | int])


_BYTE_CHARS = bytes(range(256)).decode("latin-1")


class Levels(NamedTuple):
    """A complete binary tree in level order: the automaton's input, of no use elsewhere.

    It stands beside `Tree` for speed. It has no object for each node, and a canonical code has only
    one run of leaves and one of forks on each level, so `build_rows` copies a run as one slice.
    Counting the root as fork 0, the children of fork n are nodes 2n and 2n + 1 below the root.
    """

    leaves: list[str]  # symbol n is chr(n)
    runs: list[tuple[int, int]]  # below the root: so many leaves, then so many forks


def first_chars(count: int) -> str:
    """`chr(n)` for each n below `count`."""
    return _BYTE_CHARS[:count] + "".join(map(chr, range(256, count)))


def levels_of_codes(codes: Sequence[str]) -> Levels | None:
    """The tree of these codes, or None unless all bits begin with exactly one of them."""
    # A node is its path behind a leading 1, so sorting puts nodes in level order.
    leaves = {int("1" + code, 2): chr(symbol) for symbol, code in enumerate(codes) if code}
    forks: set[int] = set()
    nodes = set(leaves)
    while nodes := {node >> 1 for node in nodes if node > 1} - forks:
        forks |= nodes
    whole = sum(map(bool, codes)) == len(leaves) == len(forks) + 1
    if not whole or not forks.isdisjoint(leaves):
        return None
    runs = [
        (0, size) if are_forks else (size, 0)
        for are_forks, run in groupby(sorted([*forks, *leaves])[1:], forks.__contains__)
        for size in [len(list(run))]
    ]
    return Levels([leaves[node] for node in sorted(leaves)], runs)


def levels_of_lengths(lengths: Sequence[int]) -> Levels:
    """The tree of the canonical code with these lengths, which must describe a whole tree."""
    by_length: list[list[str]] = [[] for _ in range(max(lengths) + 1)]
    for char, length in zip(first_chars(len(lengths)), lengths, strict=True):
        by_length[length].append(char)
    tree = Levels([], [])
    forks = 1
    for leaves in by_length[1:]:
        forks = 2 * forks - len(leaves)
        tree.leaves.extend(leaves)
        if leaves or not tree.runs:
            tree.runs.append((len(leaves), forks))
        else:  # a level of forks alone goes on with the run before it
            tree.runs[-1] = tree.runs[-1][0], tree.runs[-1][1] + forks
    return tree


class _Nothing(str):
    """The empty output: a "" that has a reference count, as every other output does."""

    __slots__ = ()


def run(start: StateRow, digits: bytes) -> tuple[list[str], StateRow]:
    """The output of each step, and the row after the last. Each of `digits` is one group of bits.

    The comprehension is this loop, without the cost of calling `append`:

        for d in digits:
            out, to = row
            output.append(out[d])
            row = to[d]

    One-item loops compile to plain assignments, and neighbouring instructions fuse only if they
    share a line. The empty second part is there to carry the last row out of the comprehension.
    """
    # Unrolling this, `accumulate` and one flat table are no quicker.
    # fmt: off
    return [
        out[d] for row in [start] for part in (digits, b"") if (end := row) for d in part for out, to in [row] for row in [to[d]]  # noqa: E501
    ], end
    # fmt: on


def children(tree: Levels) -> list[str | int]:
    """The children of fork n, at 2n and 2n + 1. A leaf is its symbol, and a fork its number."""
    forks: list[str | int] = [*range(len(tree.leaves) - 1)]
    leaves: list[str | int] = [*tree.leaves]
    return _one_bit_more(tree, forks, leaves, 1)


def best_step(tree: Levels, bits: int) -> int:
    """How many bits to take at a time, of so many. Building an entry takes about 2/3 of a step."""
    return min((4, 6, 8), key=lambda step: 2 * (len(tree.leaves) << step) + 3 * bits // step)


def build_rows(tree: Levels, step: int) -> list[StateRow]:
    """The row of each fork, root first, for `step` bits at a time.

    What k bits do at a fork is what k - 1 bits do at its 0 child, then at its 1 child. At a leaf
    they give its symbol, and then do what they do at the root. So a column is built for all forks
    at once, in one sequence that doubles with each bit. The outputs of the example above grow so:

        0 bits    root: ""           fork 1: ""
        1 bit     root: a ""         fork 1: b c
        2 bits    root: aa a b c     fork 1: ba b ca c

    Where the bits end is held as a character that names the fork, since strings are copied far
    faster than lists.
    """
    leaves = tree.leaves
    names = first_chars(len(leaves) - 1)
    outputs: list[str] = [_Nothing()] * len(names)
    ends = names
    followed_by = _LeavesFollowedBy(leaves)
    for bits in range(step):
        width = 1 << bits
        at_leaves = [""] * (width * len(leaves))
        for digit, sequel in enumerate(outputs[:width]):
            at_leaves[digit::width] = followed_by[sequel]
        outputs = _one_bit_more(tree, outputs, at_leaves, width)
        ends = _one_bit_more(tree, ends, ends[:width] * len(leaves), width)

    # Forks of one shape end alike, so most rows share their second column.
    width = 1 << step
    columns: defaultdict[str, list[StateRow]] = defaultdict(list)
    rows = [
        (outputs[at : at + width], columns[ends[at : at + width]])
        for at in range(0, len(ends), width)
    ]
    row_of = dict(zip(names, rows, strict=True))
    for column_ends, column in columns.items():
        column += itemgetter(*column_ends)(row_of)
    return rows


def free_rows(rows: list[StateRow]) -> None:
    """Empty the rows. They refer to each other, so they would wait for a garbage collection."""
    for _, next_rows in rows:
        del next_rows[:]


def _one_bit_more(tree: Levels, at_forks: _Column, at_leaves: _Column, width: int) -> _Column:
    """Each fork's entries for one more bit, from the `width` entries that each node has now.

    A fork's entries are its two children's, so they are all the nodes' laid out in level order.
    """
    entries = at_leaves[:0]
    leaf, fork = 0, width  # the root is nobody's child
    for leaves, forks in tree.runs:
        entries += at_leaves[leaf : (leaf := leaf + leaves * width)]
        entries += at_forks[fork : (fork := fork + forks * width)]
    return entries


class _LeavesFollowedBy(dict[str, Sequence[str]]):
    """For a sequel: each leaf's symbol with that sequel behind it."""

    def __init__(self, leaves: list[str]) -> None:
        self._leaves = leaves
        self._pick = itemgetter(*leaves)

    def __missing__(self, sequel: str) -> Sequence[str]:
        known = _outputs_ending_in(sequel)
        try:
            self[sequel] = self._pick(known)
        except KeyError:
            # `leaf + ""` would give Python's own string.
            known.update({leaf: f"{leaf}{sequel}" for leaf in self._leaves if leaf not in known})
            self[sequel] = self._pick(known)
        return self[sequel]


@lru_cache(maxsize=128)
def _outputs_ending_in(_sequel: str) -> dict[str, str]:
    """The outputs made so far that end in this sequel, by first symbol.

    Making strings is slow, and one block's outputs recur in the next.
    """
    return {}
