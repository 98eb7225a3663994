"""Huffman's algorithm: join the two lightest nodes until one is left.

Leaves are numbered from 0 in symbol order, and each parent takes the next number. Between equal
weights the lower number leaves the queue first, so the tree is the same on every machine. The node
that leaves first becomes the 0 branch.
"""

from collections.abc import Sequence
from heapq import heapify, heappop, heapreplace

Merge = tuple[int, int]  # the nodes on the 0 branch and on the 1 branch

_HEAP_UP_TO = 128  # leaves


def merges(weights: Sequence[int]) -> list[Merge]:
    """Merge i makes node `len(weights) + i`; the last makes the root."""
    if len(weights) > _HEAP_UP_TO:
        return _merges_by_two_queues(weights)
    # Weight and number share one integer, which the heap compares far faster than a tuple.
    shift = (2 * len(weights)).bit_length()
    mask = (1 << shift) - 1
    queue = [weight << shift | node for node, weight in enumerate(weights)]
    heapify(queue)
    made = []
    for parent in range(len(weights), 2 * len(weights) - 1):
        first = heappop(queue)
        second = queue[0]
        heapreplace(queue, ((first >> shift) + (second >> shift)) << shift | parent)
        made.append((first & mask, second & mask))
    return made


def _merges_by_two_queues(leaf_weights: Sequence[int]) -> list[Merge]:
    """The heap's merges, sooner. Parents are made lightest first, so they need no sorting."""
    count = len(leaf_weights)
    weights = [
        *leaf_weights,
        *[sum(leaf_weights) + 1] * count,
    ]  # unmade nodes are too heavy to take
    leaves = iter(sorted(range(count), key=weights.__getitem__))
    leaf, waiting = next(leaves), count
    made = []
    for parent in range(count, 2 * count - 1):
        if weights[leaf] <= weights[waiting]:
            zero, leaf = leaf, next(leaves, -1)
        else:
            zero, waiting = waiting, waiting + 1
        if weights[leaf] <= weights[waiting]:
            one, leaf = leaf, next(leaves, -1)
        else:
            one, waiting = waiting, waiting + 1
        weights[parent] = weights[zero] + weights[one]
        made.append((zero, one))
    return made


def leaf_depths(made: Sequence[Merge]) -> list[int]:
    depths = [0] * (2 * len(made) + 1)
    parent = 2 * len(made)
    for zero, one in reversed(made):
        depths[zero] = depths[one] = depths[parent] + 1
        parent -= 1
    return depths[: len(made) + 1]


def leaf_codes(made: Sequence[Merge]) -> list[str]:
    """The path to each leaf, as the tree stands before codes are made canonical."""
    paths = [""] * (2 * len(made) + 1)
    for parent, (zero, one) in zip(range(2 * len(made), 0, -1), reversed(made), strict=False):
        paths[zero], paths[one] = paths[parent] + "0", paths[parent] + "1"
    return paths[: len(made) + 1]
