"""A finite automaton that parses a sequential scan a byte at a step, extra bits included.

It gives the scan as text: a character for each symbol, for each extra bit, and for the end of each
block and MCU. That is enough to count the symbols and to send them again under other codes. It
never works out a value, since the bits read so far of each would multiply its states.

A state is a block of the MCU, and either the bits read of a code or the number of extra bits left.
Its row has an entry for each byte: the next row, what becomes of the zigzag index, and a piece of
text. If 00 is the code for the AC symbol 0x01, and 1010 for EOB, then from the start of an AC code

    00 1 1010 0    gives the piece    0x01, the bit 1, EOB, END_OF_BLOCK

and ends one bit into the next block's DC code.

The zigzag index k would multiply the states by 64, so it stays outside. It matters only where a
block fills up to k = 63, and so ends without an EOB. Entries assume that none does: an entry's
tuple gives the next k for each k, and is too short for any from which the block would fill. So
the loop needs no test. An `IndexError` leaves it, and that one byte is taken apart. The same
error tells of entries that have not been built yet, since a photo meets only some of them.
"""

from functools import cache, lru_cache
from typing import Literal, NamedTuple, TypeAlias

from .coefficients import MAGNITUDE_BITS
from .frame import Frame
from .huffman_tables import AC, DC, EOB, MAX_CODE_LENGTH, ZRL, HuffmanTable
from .markers import CodedScan

# Every character takes two bytes, so that pieces are joined by plain copying. The low bytes of
# these six are no symbol's, so the low bytes of a text can be searched alone.
DC_BITS, AC_BITS = "\u011f\u012f", "\u013f\u014f"  # each for 0 and for 1
END_OF_BLOCK, END_OF_MCU = "\u015f", "\u016f"

_LAST_K = 63


def symbol_char(ci: int, kind: int, symbol: int) -> str:
    """The character for a `DC` or `AC` symbol of the scan's component `ci`."""
    return chr((2 + 2 * ci + (kind == AC)) << 8 | symbol)


class _State(NamedTuple):
    block: int  # in the MCU
    # The "last extra" bits are those of a coefficient that fills its block.
    phase: Literal["dc code", "dc extra", "ac code", "ac extra", "last extra", "stuck"]
    bits: int = 1  # of a code: those read, behind a leading 1. Of extra bits: how many are left


_START = _State(0, "dc code")
_STUCK = _State(0, "stuck")  # after bits that make no sense; it gives no more text

# What some bits do to k: the steps up to the first end of a block, and then k at their own end, or
# None if no block ends in them.
_Move: TypeAlias = tuple[int, int | None]
# Three columns, by byte. An object for each entry would keep the garbage collector busy.
_Row: TypeAlias = tuple[list["_Row"], list[tuple[int, ...]], list[str]]


class _Half(NamedTuple):
    """The columns for the second half of a byte, from one state."""

    rows: list[_Row]
    moves: tuple[_Move, ...]
    texts: tuple[str, ...]


class ScanAutomaton:
    """Turns the bytes of one scan into pieces of text, one for each byte."""

    def __init__(self, frame: Frame, coded_scan: CodedScan) -> None:
        counts = coded_scan.scan.blocks_in_mcu(frame)
        self._components = [ci for ci, count in enumerate(counts) for _ in range(count)]
        self._dc_symbols = list(map(_symbols_by_code, coded_scan.dc_tables))
        self._ac_symbols = list(map(_symbols_by_code, coded_scan.ac_tables))
        self._rows: dict[_State, _Row] = {}
        self._states: dict[int, _State] = {}  # by the `id` of their rows
        self._paths: dict[tuple[_State, int], list[tuple[_State, _Move, str]]] = {}
        self._halves: dict[_State, _Half] = {}
        self._columns: dict[tuple[str, tuple[str, ...]], list[str]] = {}
        self._pieces: dict[str, str] = {}
        self._fillings: dict[tuple[_State, int, int], tuple[_State, int, str]] = {}
        self.restart()

    def __del__(self) -> None:
        # Rows refer to one another, and would hold their megabytes until a full collection.
        for rows, _, _ in self._rows.values():
            rows.clear()

    def restart(self) -> None:
        """Expect the start of an MCU."""
        self._row, self._k = self._row_of(_START), 0

    @property
    def stuck(self) -> bool:
        """Whether it has met bits that are no code, a symbol out of range, or too long a block."""
        return self._states[id(self._row)] == _STUCK

    def run(self, data: bytes | bytearray) -> list[str]:
        """The piece that each byte gives, going on from the last call."""
        row, k, pieces, rest = self._row, self._k, [], iter(data)
        while True:
            try:
                for byte in rest:
                    rows, after, texts = row
                    k = after[byte][k]
                    row = rows[byte]
                    pieces.append(texts[byte])
                break
            except IndexError:
                row, k, piece = self._slow_step(row, k, byte)
                pieces.append(piece)
        self._row, self._k = row, k
        return pieces

    def _slow_step(self, row: _Row, k: int, byte: int) -> tuple[_Row, int, str]:
        """The row, k and piece after a byte whose entry is not built, or in which a block fills."""
        state, (rows, after, texts) = self._states[id(row)], row
        if not after[byte]:
            self._build(state, byte >> 4)
        if k < len(after[byte]):
            return rows[byte], after[byte][k], texts[byte]
        state, k, first = self._take_half(state, k, byte >> 4)
        state, k, second = self._take_half(state, k, byte & 15)
        return self._row_of(state), k, first + second

    def _take_half(self, state: _State, k: int, half: int) -> tuple[_State, int, str]:
        """The state, k and text after four bits. They are taken one by one if a block fills."""
        end, move, text = self._paths_from(state, 4)[half]
        if k < len(after := _after(move)):
            return end, after[k], text
        key, text = (state, k, half), ""
        if key not in self._fillings:
            for shift in 3, 2, 1, 0:
                state, (steps, then), more = self._step(state, half >> shift & 1, k)
                k, text = k + steps if then is None else then, text + more
            self._fillings[key] = state, k, text
        return self._fillings[key]

    def _build(self, state: _State, high: int) -> None:
        """Build the state's entries for the 16 bytes that begin with these four bits."""
        middle, move, first = self._paths_from(state, 4)[high]
        half = self._halves.get(middle)
        if not half:
            ends, moves, seconds = zip(*self._paths_from(middle, 4), strict=True)
            half = self._halves[middle] = _Half([self._row_of(end) for end in ends], moves, seconds)
        pieces = self._columns.get((first, half.texts))
        if not pieces:
            # Equal pieces become one object, which is quicker to count and stays in the cache.
            joined = [first + second for second in half.texts]
            pieces = [self._pieces.setdefault(piece, piece) for piece in joined]
            self._columns[first, half.texts] = pieces
        (rows, after, texts), place = self._rows[state], slice(16 * high, 16 * high + 16)
        rows[place], after[place], texts[place] = half.rows, _after_each(move, half.moves), pieces

    def _paths_from(self, state: _State, width: int) -> list[tuple[_State, _Move, str]]:
        """Where each string of 1, 2 or 4 bits leads if no block fills, with its move and text."""
        paths = self._paths.get((state, width))
        if not paths and width == 1:
            paths = self._paths[state, 1] = [self._step(state, 0, 0), self._step(state, 1, 0)]
        elif not paths:
            paths = self._paths[state, width] = [
                (end, _joined(earlier, later), first + second)
                for middle, earlier, first in self._paths_from(state, width // 2)
                for end, later, second in self._paths_from(middle, width // 2)
            ]
        return paths

    def _row_of(self, state: _State) -> _Row:
        row = self._rows.get(state)
        if not row:
            row = self._rows[state] = [], [()] * 256, [""] * 256
            row[0].extend([row] * 256)
            self._states[id(row)] = state
        return row

    def _step(self, state: _State, bit: int, k: int) -> tuple[_State, _Move, str]:
        """The state, move and text after one bit. All else is built from this."""
        block, phase, bits = state
        ci = self._components[block]
        if phase in ("dc extra", "ac extra", "last extra"):
            text = (DC_BITS if phase == "dc extra" else AC_BITS)[bit]
            return self._settled(_State(block, phase, bits - 1), (0, None), text)
        code = 2 * bits + bit
        symbol = (self._dc_symbols if phase == "dc code" else self._ac_symbols)[ci].get(code)
        if phase == "stuck" or (symbol is None and code >> MAX_CODE_LENGTH):
            return _STUCK, (0, 0), ""
        if symbol is None:
            return _State(block, phase, code), (0, None), ""
        if phase == "dc code":
            if symbol >= MAX_CODE_LENGTH:
                return _STUCK, (0, 0), ""
            text = symbol_char(ci, DC, symbol)
            return self._settled(_State(block, "dc extra", symbol), (0, None), text)
        text, steps, size = symbol_char(ci, AC, symbol), (symbol >> 4) + 1, symbol & 15
        if symbol == EOB:
            return self._settled(_State(block, "last extra", 0), (0, None), text)
        if k + steps > _LAST_K or size > MAGNITUDE_BITS or not (size or symbol == ZRL):
            return _STUCK, (0, 0), ""
        if k + steps == _LAST_K:
            return self._settled(_State(block, "last extra", size), (0, 0), text)
        return self._settled(_State(block, "ac extra", size), (steps, None), text)

    def _settled(self, state: _State, move: _Move, text: str) -> tuple[_State, _Move, str]:
        """The same, but gone on to the next code or block if no extra bits are left."""
        if state.bits:
            return state, move, text
        if state.phase != "last extra":
            return _State(state.block, "ac code"), move, text
        if state.block + 1 < len(self._components):
            return _State(state.block + 1, "dc code"), (0, 0), text + END_OF_BLOCK
        return _START, (0, 0), text + END_OF_BLOCK + END_OF_MCU


def _symbols_by_code(table: HuffmanTable) -> dict[int, int]:
    """The table's symbols, each by its code behind a leading 1."""
    return {int("1" + code, 2): symbol for symbol, code in table.codes().items()}


@cache
def _joined(earlier: _Move, later: _Move) -> _Move:
    """One move after the other. Where a block fills from any k, it has all 63 steps."""
    (steps, k), (more, then) = earlier, later
    if k is None:
        return min(steps + more, _LAST_K), then
    if k + more >= _LAST_K:
        return _LAST_K, 0
    return steps, k + more if then is None else then


@lru_cache(maxsize=4096)
def _after_each(earlier: _Move, moves: tuple[_Move, ...]) -> list[tuple[int, ...]]:
    return [_after(_joined(earlier, later)) for later in moves]


@cache
def _after(move: _Move) -> tuple[int, ...]:
    """The next k, for each k from which the move does not fill the block."""
    steps, then = move
    return tuple(range(steps, _LAST_K)) if then is None else (then,) * (_LAST_K - steps)
