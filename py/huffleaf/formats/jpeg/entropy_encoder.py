"""Entropy encoding: a scan's tokens are gathered, and then written under optimal tables."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from ...coding.bits import pack
from ...coding.encode import encode_each
from .coefficients import interleave
from .entropy_tokens import BREAK, ACTokens, DCTokens, TokenBuffer
from .frame import BASELINE, Frame
from .huffman_tables import AC, DC, HuffmanTable, optimal_table
from .markers import DHT, SOS, MarkerSegment
from .refinement_tokens import ACRefinementTokens
from .scan import Scan, write_scan_header
from .sparse_blocks import SparseBlocks

# Which table each component uses: one for all; luma apart from chroma; black with luma.
_SHARINGS = [(0, 0, 0, 0), (0, 1, 1, 1), (0, 1, 1, 0)]
_NO_SHARING = (0, 1, 2, 3)  # a baseline file may have only two of each kind
_Tables = list[HuffmanTable]  # one for each component of a scan
_Counts = list[list[int]]  # for each component, by symbol


class ScanEncoder:
    """Encodes one scan in two passes: `read` each strip, then `write`."""

    def __init__(self, frame: Frame, scan: Scan) -> None:
        self.scan = scan
        self._frame = frame
        self._dc = [DCTokens(scan) for _ in scan.components if not scan.first]
        ac_tokens = ACRefinementTokens if scan.refines else ACTokens
        self._ac = [ac_tokens(scan) for _ in scan.components if scan.codes_ac]

    def read(self, components: list[SparseBlocks], *, last: bool) -> None:
        """Tokenise the next strip, given as the blocks of each of the scan's components."""
        for dc, blocks in zip(self._dc, components, strict=False):
            dc.read(blocks)
        for ac, blocks in zip(self._ac, components, strict=False):
            ac.read(blocks, last=last)

    def write(self) -> Iterator[bytes]:
        """Yield the DHT and SOS segments, then each strip's data. The tokens are used up."""
        dc_counts = [buffer.symbol_counts() for buffer in self._dc if self.scan.codes_dc]
        ac_counts = [buffer.symbol_counts() for buffer in self._ac]
        tables = OptimalTables(self._frame, self.scan, dc_counts, ac_counts)
        yield tables.segments()

        bit_tables: dict[TokenBuffer, list[str]] = {}
        for ci, dc_buffer in enumerate(self._dc):
            codes = tables.dc[ci].codes() if tables.dc else {}
            bit_tables[dc_buffer] = dc_buffer.bit_strings(codes, BREAK)
        for ac_buffer, table in zip(self._ac, tables.ac, strict=True):
            bit_tables[ac_buffer] = ac_buffer.bit_strings(table.codes())
        strips = range(len((self._dc or self._ac)[0].strips))
        if self.scan.first:  # one component's AC, with nothing to interleave
            [(buffer, bit_strings)] = bit_tables.items()
            yield from stuffed_bytes(encode_each((buffer.take() for _ in strips), bit_strings))
        else:
            yield from stuffed_bytes(self._interleaved_bits(bit_tables) for _ in strips)

    def _interleaved_bits(self, bit_tables: dict[TokenBuffer, list[str]]) -> str:
        """The next strip's bits. `bit_tables` has the DC buffers first, then the AC buffers."""
        texts = [buffer.take().translate(bit_strings) for buffer, bit_strings in bit_tables.items()]
        by_block = [text.split(BREAK)[:-1] for text in texts]
        count = len(self.scan.components)
        components = [by_block[ci::count] for ci in range(count)]
        return "".join(interleave(components, self.scan.blocks_in_mcu(self._frame)))


class OptimalTables:
    """The best tables for a scan, from the counts of each of its components' DC and AC symbols."""

    def __init__(self, frame: Frame, scan: Scan, dc_counts: _Counts, ac_counts: _Counts) -> None:
        self._frame, self._scan = frame, scan
        self.dc, self.ac = self._choose(DC, dc_counts), self._choose(AC, ac_counts)

    def segments(self) -> bytes:
        """The DHT segment that holds them, and the SOS segment that selects them."""
        selectors = bytearray(len(self._scan.components))
        for of_kind, shift in (self.dc, 4), (self.ac, 0):
            for ci, table in enumerate(of_kind):
                selectors[ci] |= (table.slot & 3) << shift
        tables = b"".join(table.to_bytes() for table in dict.fromkeys(self.dc + self.ac))
        header = MarkerSegment(SOS, 0, write_scan_header(self._frame, self._scan, bytes(selectors)))
        return (MarkerSegment(DHT, 0, tables).to_bytes() if tables else b"") + header.to_bytes()

    def _choose(self, kind: int, counts: _Counts) -> _Tables:
        """A table for each component. They share one where that costs less than sending another."""
        sharings = _SHARINGS + [_NO_SHARING] * (self._frame.marker != BASELINE)
        distinct = dict.fromkeys(sharing[: len(counts)] for sharing in sharings)
        tried = (_share(kind, sharing, counts) for sharing in distinct)
        return min(tried, key=lambda shared: shared[0])[1]


def _share(kind: int, sharing: Sequence[int], counts: _Counts) -> tuple[int, _Tables]:
    """The cost in bits, and the tables, if each component uses the slot that `sharing` gives it."""
    bits, tables = 0, {}
    for number in set(sharing):
        own = [each for each, chosen in zip(counts, sharing, strict=True) if chosen == number]
        together = list(map(sum, zip(*own, strict=True)))
        tables[number] = table = optimal_table(kind | number, together)
        bits += 8 * len(table.to_bytes())
        bits += sum(together[symbol] * length for _, length, symbol in table.leaves)
    return bits, [tables[number] for number in sharing]


def stuffed_bytes(pieces: Iterable[str]) -> Iterator[bytes]:
    """Yield bits as bytes, with a zero stuffed after each 0xFF. Ones fill the last byte."""
    rest = ""
    for piece in chain(pieces, ["1" * 7]):
        bits = rest + piece
        whole = len(bits) & -8
        rest = bits[whole:]
        yield pack([bits[:whole]]).replace(b"\xff", b"\xff\0")
