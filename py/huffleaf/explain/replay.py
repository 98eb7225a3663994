"""How a block's tree is built, step by step, and how that tree becomes the one in the file."""

from bisect import bisect
from collections.abc import Sequence
from typing import Literal, TypedDict

from ..coding.canonical import canonical_codes
from ..coding.lengths import code_lengths, cost
from ..coding.tree import leaf_codes, merges
from .trees import Tree, tree_of_merges

_WHOLE_UP_TO = 257  # leaves
_LAST_MERGES = 100


class Step(TypedDict):
    zero: int  # the two lightest nodes, which leave the front of the queue
    one: int
    parent: int
    place: int  # where the parent goes into what is left


class Replay(TypedDict):
    tree: Tree
    skipped: int  # merges before the first step
    queue: list[int]  # before the first step, lightest first
    steps: list[Step]
    plain_codes: list[str]  # before lengths are limited and codes made canonical
    plain_bits: int
    final_bits: int
    depth: int
    limit: int | None
    limited: bool
    # Whether the file's codes are the canonical ones of this tree, or came from somewhere else.
    ending: Literal["canonical", "other"]


def replay(counts: Sequence[int], codes: Sequence[str], limit: int | None) -> Replay:
    made = merges(counts)
    tree = tree_of_merges(made, counts)
    skipped = 0 if len(counts) <= _WHOLE_UP_TO else len(made) - _LAST_MERGES

    def rank(node: int) -> tuple[int, int]:
        return tree["weights"][node], node

    gone = {node for pair in made[:skipped] for node in pair}
    opening = sorted(set(range(len(counts) + skipped)) - gone, key=rank)
    queue, steps = list(opening), []
    for parent, (zero, one) in enumerate(made[skipped:], len(counts) + skipped):
        del queue[:2]
        place = bisect(queue, rank(parent), key=rank)
        queue.insert(place, parent)
        steps.append(Step(zero=zero, one=one, parent=parent, place=place))

    plain_codes = leaf_codes(made)
    plain_lengths = list(map(len, plain_codes))
    too_deep = limit is not None and max(plain_lengths) > limit
    lengths = code_lengths(counts, limit) if limit and too_deep else plain_lengths
    ours = canonical_codes(lengths) == list(codes)
    return Replay(
        tree=tree,
        skipped=skipped,
        queue=opening,
        steps=steps,
        plain_codes=plain_codes,
        plain_bits=cost(counts, plain_lengths),
        final_bits=cost(counts, list(map(len, codes))),
        depth=max(plain_lengths),
        limit=limit,
        limited=too_deep and ours,
        ending="canonical" if ours else "other",
    )
