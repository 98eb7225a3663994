"""Estimates of coded size, from counts. All in integers: `math.log2` may differ by machine."""

from collections.abc import Sequence

FRACTION_BITS = 12  # binary places of a logarithm
_TABLE_BITS = 10


def _exact_log2(number: int) -> int:
    """log2(number), with FRACTION_BITS binary places. Each squaring brings out one more place."""
    log = number.bit_length() - 1
    mantissa = number << 30 - log
    for _ in range(FRACTION_BITS):
        mantissa = mantissa * mantissa >> 30
        carry = mantissa >> 31
        mantissa >>= carry
        log = 2 * log + carry
    return log


def _log2_table() -> list[int]:
    """`_exact_log2` of small numbers. Every start waits for it, so an even one uses its half."""
    logs = [0]
    for number in range(1, 1 << _TABLE_BITS):
        logs.append(_exact_log2(number) if number % 2 else logs[number // 2] + (1 << FRACTION_BITS))
    return logs


_LOG2 = _log2_table()
_SMALL = len(_LOG2)
_SMALL_TERMS = [number * log for number, log in enumerate(_LOG2)]


def weighted_log(count: int) -> int:
    """count * log2(count), with FRACTION_BITS binary places."""
    if count < _SMALL:
        return _SMALL_TERMS[count]
    excess = count.bit_length() - _TABLE_BITS
    return count * (_LOG2[count >> excess] + (excess << FRACTION_BITS))


def estimate_bits(counts: Sequence[int]) -> int:
    """About what a Huffman code would spend: the entropy, but never under a bit a symbol."""
    used = [*filter(None, counts)] or [0]
    total, heaviest = sum(used), max(used)
    terms = sum([_SMALL_TERMS[n] if n < _SMALL else weighted_log(n) for n in used])
    if 2 * heaviest <= total:
        return weighted_log(total) - terms >> FRACTION_BITS
    # The heaviest symbol takes one whole branch of the root, and the rest share the other.
    return total + (
        weighted_log(total - heaviest) - terms + weighted_log(heaviest) >> FRACTION_BITS
    )
