"""Better symbols, learned from the input: neighbours that often occur together become one.

This is byte-pair encoding, with many joins a round so that few rounds are needed. A run grows the
same way, doubling each round. Pairs are counted on a sample and joined in the whole.
"""

import re
from collections import Counter
from collections.abc import Sequence
from operator import add

from ..coding.entropy import FRACTION_BITS, weighted_log
from .cut import LONGEST_SYMBOL, Cut, number_tokens

_SAMPLE = 1 << 15  # symbols
_SAMPLE_SLICES = 32
_ROUNDS = 14
_FIRST_QUOTA = 128  # pairs in the first round; each later round may take half as many again
_RAREST = 4  # occurrences in the sample; fewer is chance
_ENTRY_BITS = 36  # about what one more entry costs in the vocabulary
_LEAST_GAIN = 16  # another round follows while the last saved a bit for every so many symbols


def join_pairs(symbols: Sequence[bytes], sequence: str) -> Cut | None:
    symbols = list(symbols)
    quota = _FIRST_QUOTA
    for round_number in range(_ROUNDS):
        ranked = _rank_pairs(_sample(sequence, round_number), len(sequence))
        joins: dict[str, str] = {}
        firsts: set[str] = set()
        seconds: set[str] = set()
        saved = 0
        for gain, pair in ranked[:quota]:
            first, second = pair[0], pair[1]
            joined = symbols[ord(first)] + symbols[ord(second)]
            # Pairs of one round must not overlap: "ab" rules out "bc".
            if first not in seconds and second not in firsts and len(joined) <= LONGEST_SYMBOL:
                joins[pair] = chr(len(symbols))
                symbols.append(joined)
                firsts.add(first)
                seconds.add(second)
                saved += gain
        sequence = _apply(joins, sequence)
        if saved * _LEAST_GAIN < len(sequence):
            break
        quota += quota // 2
    return number_tokens(sequence, lambda token: symbols[ord(token)])


def _sample(sequence: str, round_number: int) -> str:
    """Even slices, which move on each round so that no part decides alone."""
    if len(sequence) <= _SAMPLE:
        return sequence
    stride, width = len(sequence) // _SAMPLE_SLICES, _SAMPLE // _SAMPLE_SLICES
    starts = range(round_number * width % (stride - width + 1), stride * _SAMPLE_SLICES, stride)
    return "".join(sequence[at : at + width] for at in starts)


def _rank_pairs(sample: str, whole: int) -> list[tuple[int, str]]:
    """The pairs worth joining, each with the bits that it would save in the whole, best first."""
    singles = Counter(sample)

    def fall(count: int, by: int) -> int:
        return weighted_log(count) - weighted_log(count - by)

    ranked = []
    for pair, count in Counter(map(add, sample, sample[1:])).items():
        if count < _RAREST:
            continue
        first, second = singles[pair[0]], singles[pair[1]]
        if pair[0] == pair[1]:
            count = sample.count(pair)  # without overlaps
            lost = fall(first, 2 * count)
        else:
            lost = fall(first, count) + fall(second, count)
        entropy_saved = fall(len(sample), count) + weighted_log(count) - lost >> FRACTION_BITS
        # Codes are whole bits, so each symbol fewer is worth a little more than entropy says.
        gain = (entropy_saved + count) * whole // len(sample) - _ENTRY_BITS
        if gain > 0:
            ranked.append((gain, pair))
    return sorted(ranked, reverse=True)


def _apply(joins: dict[str, str], sequence: str) -> str:
    mixed = {}
    for pair, symbol in joins.items():
        if pair[0] == pair[1]:
            sequence = sequence.replace(pair, symbol)
        else:
            mixed[pair] = symbol
    if not mixed:
        return sequence
    # No first is also a second, so one pass finds every pair, however many kinds there are.
    firsts, seconds = (re.escape("".join(set(side))) for side in zip(*mixed, strict=True))
    pieces = re.split(f"([{firsts}][{seconds}])", sequence)
    found = pieces[1::2]
    pieces[1::2] = map(mixed.get, found, found)
    return "".join(pieces)
