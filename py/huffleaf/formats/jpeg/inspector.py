"""Looking inside a JPEG: first its segments and tables, then what its scans spend, and where."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial

from ...coding.counts import count_bytes
from ...errors import HuffleafError, SizeLimitError
from ..description import Block, CodeTable, FileDescription, HeatMap
from ..random_access import RandomAccessFile
from . import describe
from .bit_reader import ScanBitReader
from .coefficients import MCUStrip
from .entropy_decoder import FrameDecoder, ScanDecoder, rows_in_strip
from .frame import Frame, divide_up
from .huffman_tables import AC, MAX_CODE_LENGTH, HuffmanTable
from .markers import APPLICATION, COM, DHT, DQT, JpegLayout, MarkerReader
from .metadata import orientation
from .symbol_reader import MCUCosts, SymbolCounts, SymbolReader, UnusualScanError, suits_automaton

_MOST_CELLS = 256  # along each side of the heat map
_PARTS = {DHT: "tables", DQT: "quantisation"} | dict.fromkeys([COM, *APPLICATION], "metadata")


def inspect_jpeg(data: RandomAccessFile, description: FileDescription) -> Iterator[int]:
    """Fill `description`, yielding the bytes read. What came before any damage is kept."""
    reader = MarkerReader(data)
    layout = reader.layout
    inspector = _JpegInspector(layout, description)
    start, error = 0, None
    try:
        for offset in reader.read():
            inspector.list_tables()
            start = start or offset  # finding markers is quick, and counts as no progress
            yield start
    except HuffleafError as caught:
        error = caught
    inspector.list_tables()
    inspector.count_segments(data.size)
    if isinstance(error, SizeLimitError):
        raise error

    frame = layout.frame
    if frame and not frame.readable:
        description.notes.append(describe.why_unread(frame))
    elif frame and layout.scans and (frame.height or not error):
        for done in inspector.read_scans(frame, data):
            yield start + done
    if error:
        raise error
    inspector.conclude(data.size)


class _JpegInspector:
    """Turns what has been read of a file into tables, blocks (its scans), parts and notes."""

    def __init__(self, layout: JpegLayout, description: FileDescription) -> None:
        self._layout = layout
        self._description = description
        self._tables: dict[HuffmanTable, CodeTable] = {}
        self._users: dict[HuffmanTable, set[int]] = {}
        self._stray = 0

    def list_tables(self) -> None:
        """Add the tables and scans read since the last call. Scans say what each table is for."""
        layout, description = self._layout, self._description
        progressive = bool(layout.frame and layout.frame.progressive)
        for huffman in layout.tables[len(self._tables) :]:
            table = CodeTable("dc", "", huffman.codes(), describe.dc_meaning, MAX_CODE_LENGTH)
            if huffman.slot & AC:
                table.kind = "ac"
                table.meaning = partial(describe.ac_meaning, progressive=progressive)
            table.title = f"Table {huffman.slot & 3}, {_purpose(table)}"
            table.built_in, table.reserves_ones = huffman.built_in, huffman.room > 0
            self._tables[huffman] = table
            description.tables.append(table)
        if not layout.frame:
            return
        description.summary = describe.summary(layout.frame)
        for coded_scan in layout.scans[len(description.blocks) :]:
            names = describe.component_names(layout)
            for tables in coded_scan.dc_tables, coded_scan.ac_tables:
                for index, huffman in zip(coded_scan.scan.components, tables, strict=False):
                    self._users.setdefault(huffman, set()).add(index)
            used = sorted({*coded_scan.dc_tables, *coded_scan.ac_tables}, key=self._display_order)
            for huffman in used:
                title = describe.components_title([names[i] for i in sorted(self._users[huffman])])
                self._tables[huffman].title = f"{title}, {_purpose(self._tables[huffman])}"
            listed = [self._tables[huffman] for huffman in used]
            title = describe.scan_title(coded_scan.scan, names)
            description.blocks.append(Block("scan", tables=listed, title=title))

    def _display_order(self, huffman: HuffmanTable) -> tuple[int, int]:
        """A sort key that puts first the first component's AC table, where most bits go."""
        return min(self._users[huffman]), -huffman.slot

    def count_segments(self, size: int) -> None:
        """Add all but the decodable scans' data to the parts."""
        layout, parts = self._layout, self._description.parts
        found = Counter(padding=layout.stray, unread=layout.unread)
        found["header"] = 4 if layout.end else 2 * bool(layout.segments)
        found["trailing"] = size - layout.end if layout.end else 0
        for segment in layout.segments:
            found[_PARTS.get(segment.marker, "header")] += segment.size
        parts.update({name: 8 * count for name, count in found.items() if count})

    def read_scans(self, frame: Frame, data: RandomAccessFile) -> Iterator[int]:
        """Count the scans, up to any damage. Yields the bytes of entropy-coded data read so far."""
        reached = 0
        if suits_automaton(self._layout) and not self._layout.lacks_eoi:
            with suppress(UnusualScanError):
                for reached in self._read_symbols(frame):
                    yield reached
                return
        for done in self._decode_scans(frame, data):
            yield max(done, reached)

    def _read_symbols(self, frame: Frame) -> Iterator[int]:
        """Count the picture's one scan. Until that has worked, only the heat map changes."""
        [coded_scan], [block] = self._layout.scans, self._description.blocks
        reader, heat = SymbolReader(frame, coded_scan), self._start_heat_map(frame)
        counts, costs = SymbolCounts(), MCUCosts(coded_scan)
        for top, mcus in reader.strips():
            counts.pieces.update(mcus.pieces)
            if heat:
                _add_heat(heat, frame, costs.of(mcus), top, frame.mcus_across)
            yield reader.bits.position // 8
        dc, ac, extra_bits = counts.by_component(len(frame.components))
        tables = coded_scan.dc_tables + coded_scan.ac_tables
        coded = self._count_symbols(zip(tables, dc + ac, strict=True), block)
        self._count_bits(coded, coded + extra_bits, block)
        self._count_overhead(reader.bits, block)

    def _decode_scans(self, frame: Frame, data: RandomAccessFile) -> Iterator[int]:
        """Decode and count any scans, and raise at the end if one is damaged."""
        layout, description = self._layout, self._description
        picture = FrameDecoder(frame, layout.scans)
        decoders, heat = picture.decoders, self._start_heat_map(frame)
        reading = len(decoders)
        for strip in picture.strips(rows_in_strip(frame, len(decoders))):
            # A scan that has just met damage is counted once more, up to there.
            touched = decoders[: min(picture.undamaged + 1, reading)]
            reading = picture.undamaged
            for decoder, block in zip(touched, description.blocks, strict=False):
                self._count_strip(decoder, block)
                if heat:
                    _add_heat_of_strip(heat, frame, strip, decoder)
            yield sum(decoder.bits.position for decoder in decoders) // 8
        if layout.lacks_eoi and not picture.error:
            layout.end_without_eoi(picture.end, data)
            description.parts["trailing"] = 8 * (data.size - layout.end)
        for decoder, block in zip(decoders[: picture.undamaged], description.blocks, strict=False):
            self._count_overhead(decoder.bits, block)
        if picture.error:
            raise picture.error

    def _start_heat_map(self, frame: Frame) -> HeatMap | None:
        if self._description.wants_heat:
            self._description.heat = _empty_heat_map(frame, orientation(self._layout))
        return self._description.heat

    def _count_strip(self, decoder: ScanDecoder, block: Block) -> None:
        """Add the symbols and bits that a scan spent on the last strip."""
        seen = decoder.lookaheads.items()
        coded = self._count_symbols(((t, count_bytes(bytes(one.seen))) for t, one in seen), block)
        # A damaged scan may have read past its end, or have symbols of a block that has no cost.
        spent = min(sum(decoder.costs), 8 * len(decoder.coded_scan.coded.data) - block.bits)
        self._count_bits(min(coded, spent), spent, block)

    def _count_symbols(self, found: Iterable[tuple[HuffmanTable, list[int]]], block: Block) -> int:
        """Add these counts to their tables. Gives the bits that their codes take."""
        coded = 0
        for huffman, counts in found:
            table = self._tables[huffman]
            for symbol, count in enumerate(counts):
                if count:
                    table.counts[symbol] = table.counts.get(symbol, 0) + count
                    coded += count * len(table.codes[symbol])
            block.token_count += sum(counts)
        return coded

    def _count_bits(self, coded: int, spent: int, block: Block) -> None:
        """Add the bits that a scan has spent, of which `coded` were codes."""
        block.bits += spent
        self._description.parts.update({"payload": coded, "extra bits": spent - coded})

    def _count_overhead(self, bits: ScanBitReader, block: Block) -> None:
        """Add a finished scan's restart markers, stuffed bytes and padding to the parts."""
        coded = bits.coded
        whole = 8 * (coded.end - coded.start)
        bits.close_interval()
        found = Counter(header=16 * bits.interval, stuffing=8 * bits.stuffed)
        found["padding"] = whole - block.bits - found.total()
        self._stray += coded.end - coded.start - bits.used - bits.stuffed - 2 * bits.interval
        self._description.parts.update(+found)
        block.bits = whole

    def conclude(self, size: int) -> None:
        """Mark the counts as complete, and add the notes."""
        layout, notes = self._layout, self._description.notes
        for table in self._tables.values():
            table.counted = not layout.unread
        if any(huffman.built_in for huffman in layout.tables):
            notes.append("It leaves out tables, as webcams do, so the standard's own are used.")
        if stray := self._stray + layout.stray:
            notes.append(f"It has {_bytes(stray)} of filler before markers, which readers skip.")
        if layout.lacks_eoi:
            notes.append("It has all its blocks, but no end marker.")
        if size > layout.end:
            after = _bytes(size - layout.end)
            notes.append(f"The picture is followed by {after}, such as a gain map or a video.")


def _purpose(table: CodeTable) -> str:
    return "detail" if table.kind == "ac" else "averages"


def _bytes(count: int) -> str:
    return f"{count:,} byte{'s' * (count != 1)}"


def _empty_heat_map(frame: Frame, orientation: int) -> HeatMap:
    """A heat map whose cells are whole numbers of MCUs, and about square."""
    side = divide_up(max(frame.width, frame.height), _MOST_CELLS)
    width, height = (divide_up(side, mcu) * mcu for mcu in (frame.mcu_width, frame.mcu_height))
    cells = divide_up(frame.width, width) * divide_up(frame.height, height)
    return HeatMap(frame.width, frame.height, width, height, [0] * cells, orientation, grain=8)


def _add_heat_of_strip(heat: HeatMap, frame: Frame, strip: MCUStrip, decoder: ScanDecoder) -> None:
    """Add what a scan spent on each block of a strip to the cells."""
    if decoder.scan.interleaved:
        h, v = sum(decoder.blocks_in_mcu), 1
        in_row = h * frame.mcus_across
    else:
        [index] = decoder.scan.components
        _, h, v = frame.components[index]
        in_row = strip.planes[index].columns
    _add_heat(heat, frame, decoder.costs, strip.top, in_row, (h, v))


def _add_heat(
    heat: HeatMap,
    frame: Frame,
    costs: list[int],
    top: int,
    in_row: int,
    in_mcu: tuple[int, int] = (1, 1),
) -> None:
    """Add rows of costs to the cells, from MCU row `top` on. An MCU has so many across and down."""
    h, v = in_mcu
    in_cell = h * heat.cell_width // frame.mcu_width
    rows_in_cell = v * heat.cell_height // frame.mcu_height
    columns = divide_up(heat.width, heat.cell_width)
    for row, start in enumerate(range(0, len(costs), in_row), top * v):
        of_row = costs[start : start + in_row]
        for cell, at in enumerate(range(0, len(of_row), in_cell), row // rows_in_cell * columns):
            heat.bits[cell] += sum(of_row[at : at + in_cell])
