"""Cut data where its mix of bytes changes enough to pay for another code table."""

from collections.abc import Callable, Iterable
from functools import reduce
from operator import add
from typing import NamedTuple

from .counts import count_bytes
from .entropy import estimate_bits

_SMALLEST_CHUNK = 1 << 11
_MOST_CHUNKS = 32  # counting and pricing each has a fixed cost

_BLOCK_BITS = 128
_TABLE_BITS = 5  # for each symbol
# Each table takes time to build and to read, so the cuts together must save one part in so many.
_WORTHWHILE = 64


class Span(NamedTuple):
    start: int
    end: int
    counts: list[int]


class _Priced(NamedTuple):
    span: Span
    bits: int
    distinct: int


def split(data: bytes, *, free_runs: bool, time_bits: int) -> list[Span]:
    """`free_runs` says whether the format can hold one repeated byte without a bit for each.

    `time_bits` is what a cut must save, for each symbol of its table, beyond the table's size.
    """

    def priced(span: Span) -> _Priced:
        size = span.end - span.start
        distinct = 256 - span.counts.count(0)
        if distinct == 1:
            return _Priced(span, _BLOCK_BITS + (0 if free_runs else size), distinct)
        coded = estimate_bits(span.counts) + _TABLE_BITS * distinct
        return _Priced(span, _BLOCK_BITS + min(coded, 8 * size), distinct)

    def joined(first: _Priced, second: _Priced) -> _Priced:
        return priced(join(first.span, second.span))

    size = max((1 << (len(data) - 1).bit_length()) // _MOST_CHUNKS, _SMALLEST_CHUNK)
    chunks = (
        priced(Span(at, min(at + size, len(data)), count_bytes(data[at : at + size])))
        for at in range(0, len(data), size)
    )
    pieces = _drop_weak_cuts(_join_alike(chunks, joined), joined, time_bits)
    spans = [piece.span for piece in pieces]
    if len(spans) > 1:
        whole = priced(reduce(join, spans))
        if (whole.bits - sum(piece.bits for piece in pieces)) * _WORTHWHILE < whole.bits:
            return [whole.span]
    return spans


def join(first: Span, second: Span) -> Span:
    return Span(first.start, second.end, list(map(add, first.counts, second.counts)))


_Joiner = Callable[[_Priced, _Priced], _Priced]


def _join_alike(chunks: Iterable[_Priced], joined: _Joiner) -> list[_Priced]:
    """One quick pass, which joins whatever is no larger together than apart."""
    pieces: list[_Priced] = []
    for chunk in chunks:
        if pieces and (both := joined(pieces[-1], chunk)).bits <= pieces[-1].bits + chunk.bits:
            pieces[-1] = both
        else:
            pieces.append(chunk)
    return pieces


def _drop_weak_cuts(pieces: list[_Priced], joined: _Joiner, time_bits: int) -> list[_Priced]:
    """Undo the cut that saves least, until each that is left repays the time that it costs."""
    unions = list(map(joined, pieces, pieces[1:]))
    while unions:
        margin, at = min(
            (union.bits - pieces[at].bits - pieces[at + 1].bits - time_bits * union.distinct, at)
            for at, union in enumerate(unions)
        )
        if margin > 0:
            break
        pieces[at : at + 2] = [unions.pop(at)]
        for neighbour in range(max(at - 1, 0), min(at + 1, len(unions))):
            unions[neighbour] = joined(pieces[neighbour], pieces[neighbour + 1])
    return pieces
