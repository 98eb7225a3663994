"""Entropy decoding (T.81 F.2.2 and G.2): from the bits of scans to coefficients.

There is a `ScanDecoder` for each of libjpeg's four kinds of progressive scan, and the first also
reads sequential scans. `FrameDecoder` runs all of a frame's side by side.

The loops keep their state in local names and make one look-up for each symbol; lookahead.py says
how. In them `at` is the bit position, `ci` a component's index in the scan, and `k` a zigzag index,
offset so that it indexes the plane.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import lru_cache
from math import prod

from ...coding.bits import BIT_VALUES
from ...errors import HuffleafError
from .bit_reader import ScanBitReader
from .coefficients import BLOCK_END, MAGNITUDE_BITS, MCUStrip, ScanBlock
from .errors import past_limit
from .frame import Frame, divide_up
from .lookahead import LookaheadTable
from .markers import CodedScan

_OVERRUN = "a scan runs past the end of a block"
_ONES_WHERE_ZERO = b"\xff" + bytes(255)
_OUTSIDE_BAND = 0xFE

# A visit is one scan's pass over one block. An EOB run makes thousands, so they are limited.
_FREE_VISITS, _VISITS_PER_BYTE = 1 << 21, 64
_VISITS_IN_STRIP = 1 << 14


class ScanDecoder(ABC):
    """Decodes one scan a strip at a time, and handles its restart intervals."""

    def __init__(self, frame: Frame, coded_scan: CodedScan) -> None:
        self.coded_scan = coded_scan
        self.scan = coded_scan.scan
        self.bits = ScanBitReader(coded_scan.coded)
        tables = dict.fromkeys(coded_scan.dc_tables + coded_scan.ac_tables)
        self.lookaheads = {
            table: LookaheadTable(table, coded_scan.scan, self.bits) for table in tables
        }
        self.blocks_in_mcu = coded_scan.scan.blocks_in_mcu(frame)
        self.costs: list[int] = []  # bits for each block of the strip, in the order sent
        self._interval = coded_scan.restart_interval * sum(self.blocks_in_mcu) or 1 << 29
        self._left = self._interval  # blocks until the next restart
        self._reset()

    def read(self, strip: MCUStrip) -> None:
        """Decode the scan's part of the next strip into it, and fill `costs` anew."""
        self.costs = []
        for lookahead in self.lookaheads.values():
            lookahead.seen.clear()
        self._planes = [strip.planes[index] for index in self.scan.components]
        blocks = strip.scan_order(self.scan.components)
        self._start_strip()
        done = 0
        while done < len(blocks):
            if not self._left:
                self.bits.restart()
                self._reset()
                self._left = self._interval
            some = blocks[done : done + self._left]
            self.bits.at = self._decode(some, self.bits.at)
            self.bits.check(self.bits.at)
            self._left -= len(some)
            done += len(some)
        for plane in self._planes:
            plane.clear_dummy()
        self._finish_strip()

    def _reset(self) -> None:
        """Clear what is carried from block to block, as each restart interval does."""
        self._predictors = [0] * len(self.scan.components)  # each component's last DC value
        self._eob_run = 0  # blocks still to come that an EOB run has ended

    def _start_strip(self) -> None:  # noqa: B027
        """Prepare for `_decode`."""

    @abstractmethod
    def _decode(self, blocks: list[ScanBlock], at: int) -> int:
        """Decode whole MCUs of one restart interval. Gives the bit position after them."""

    def _finish_strip(self) -> None:  # noqa: B027
        """Complete or check what `_decode` stored."""


class DCFirstDecoder(ScanDecoder):
    """Decodes the first scan of DC, or a sequential scan, where AC follows each DC difference."""

    def _start_strip(self) -> None:
        self._lanes = []  # what the loop needs for each component, to fetch in one step
        for ci, plane in enumerate(self._planes):
            dc = self.lookaheads[self.coded_scan.dc_tables[ci]]
            ac = self.lookaheads[self.coded_scan.ac_tables[ci]] if self.scan.codes_ac else dc
            self._lanes.append((plane.dc, dc, dc.entries, dc.seen, plane.ac, ac))

    def _decode(self, blocks: list[ScanBlock], at: int) -> int:
        bits, windows, costs = self.bits, self.bits.windows, self.costs
        predictors = self._predictors
        scale, length, reach, lanes = 1 << self.scan.shift, self.scan.last, bits.reach, self._lanes
        for ci, block, k in blocks:
            if at > reach:
                at = bits.slide(at)
            start = at
            dcs, dc, entries, seen, acs, ac = lanes[ci]
            size, _, value, symbol = entries[windows[at]] or dc.find(at)
            at += size
            seen.append(symbol)
            predictors[ci] = value = predictors[ci] + value
            dcs[block] = value * scale
            entries, seen, last = ac.entries, ac.seen, k + length
            while k < last:
                size, step, value, symbol = entries[windows[at]] or ac.find(at)
                at += size
                seen.append(symbol)
                if not step:
                    break
                k += step
                acs[k] = value
            if k > last:
                raise bits.error(_OVERRUN, at)
            costs.append(at - start)
        return at

    def _finish_strip(self) -> None:
        for plane in self._planes:
            if min(plane.dc) < -1 << MAGNITUDE_BITS or max(plane.dc) >= 1 << MAGNITUDE_BITS:
                raise self.bits.error("a scan has a value that is too large", self.bits.at)


class ACFirstDecoder(ScanDecoder):
    """Decodes the first scan of a band of AC coefficients."""

    def _decode(self, blocks: list[ScanBlock], at: int) -> int:
        bits, windows, costs, acs = self.bits, self.bits.windows, self.costs, self._planes[0].ac
        [ac] = self.lookaheads.values()
        entries, find, seen = ac.entries, ac.find, ac.seen
        before, length = self.scan.first - 1, self.scan.last - self.scan.first + 1
        eob_run, reach = self._eob_run, bits.reach
        for _, _, base in blocks:
            if eob_run:
                eob_run -= 1
                costs.append(0)
                continue
            if at > reach:
                at = bits.slide(at)
            start = at
            k = base + before
            last = k + length
            while k < last:
                size, step, value, symbol = entries[windows[at]] or find(at)
                at += size
                seen.append(symbol)
                if not step:
                    eob_run = value - 1
                    break
                k += step
                acs[k] = value
            if k > last:
                raise bits.error(_OVERRUN, at)
            costs.append(at - start)
        self._eob_run = eob_run
        return at


class DCRefineDecoder(ScanDecoder):
    """Decodes a refinement of DC, which is one raw bit for each block."""

    def _decode(self, blocks: list[ScanBlock], at: int) -> int:
        windows, reach, bit = self.bits.windows, self.bits.reach, 1 << self.scan.shift
        dcs = [plane.dc for plane in self._planes]
        self.bits.check(at + len(blocks))
        for ci, block, _ in blocks:
            if at > reach:
                at = self.bits.slide(at)
            if windows[at] > 0x7FFF:
                dcs[ci][block] |= bit
            at += 1
        self.costs += [1] * len(blocks)
        return at


class ACRefineDecoder(ScanDecoder):
    """Decodes a refinement of a band of AC coefficients (T.81 G.1.2.3).

    A symbol's run counts only coefficients that are still zero. Each nonzero one that it passes
    gets a correction bit, and those follow the symbol. A plain decoder visits every coefficient to
    tell which is which. This one takes a step for each symbol:

    - `_start_strip` lists each block's zeros, by position in the band, counted from 1.
    - A run is then a step along that list. If it lands on position `k`, which has `zero` zeros
      before it, the other `k - zero - 1` are nonzero. Their new correction bits are one slice.
    - Correction bits come in the order of the coefficients, so `_finish_strip` sets all at once.

    Say the band holds 0 2 -2 0 0, so its zeros are at 1, 4 and 5. A run of 1 skips the first and
    lands on 4, so 4 - 1 - 1 = 2 correction bits follow. With a plus sign and the corrections 1
    and 0, the band becomes 0 3 -2 1 0.
    """

    def _start_strip(self) -> None:
        plane = self._planes[0]
        positions, outside = _band_masks(self.scan.first, self.scan.last, plane.count)
        zeros = int.from_bytes(plane.low_bytes().translate(_ONES_WHERE_ZERO))
        # A zero byte is left only where the band has a nonzero coefficient.
        self._marked = (zeros & positions | outside).to_bytes(64 * plane.count)
        listed = self._marked.translate(None, bytes([0, _OUTSIDE_BAND]))
        self._zeros = listed.split(bytes([BLOCK_END]))[1:]
        self._corrections: list[str] = []

    def _decode(self, blocks: list[ScanBlock], at: int) -> int:
        bits, windows, costs, acs = self.bits, self.bits.windows, self.costs, self._planes[0].ac
        [ac] = self.lookaheads.values()
        entries, find, seen = ac.entries, ac.find, ac.seen
        before, length = self.scan.first - 1, self.scan.last - self.scan.first + 1
        eob_run, all_zeros, corrections = self._eob_run, self._zeros, self._corrections
        text, reach = bits.text(), bits.reach
        for _, block, base in blocks:
            if at > reach:
                at = bits.slide(at)
                text = bits.text()
            start = at
            zeros = all_zeros[block]
            corrected = 0
            if eob_run:
                eob_run -= 1
            else:
                base += before
                k, zero = 0, -1
                while k < length:
                    size, step, value, symbol = entries[windows[at]] or find(at)
                    at += size
                    seen.append(symbol)
                    if not step:
                        eob_run = value - 1
                        break
                    zero += step
                    try:
                        k = zeros[zero]
                    except IndexError:
                        raise bits.error(_OVERRUN, at) from None
                    acs[base + k] = value
                    if count := k - zero - 1 - corrected:
                        corrections.append(text[at : (at := at + count)])
                        corrected += count
            if count := length - len(zeros) - corrected:
                corrections.append(text[at : (at := at + count)])
            costs.append(at - start)
        self._eob_run = eob_run
        return at

    def _finish_strip(self) -> None:
        corrections = "".join(self._corrections).encode().translate(BIT_VALUES)
        # Formatting is the quickest way to spread bytes out over given positions.
        template = self._marked.translate(_ONES_WHERE_ZERO).replace(b"\xff", b"%c")
        self._planes[0].set_bit(self.scan.shift, template % tuple(corrections))


@lru_cache(maxsize=8)
def _band_masks(first: int, last: int, blocks: int) -> tuple[int, int]:
    """A byte for each coefficient: its position in the band, from 1; and a mark if it has none."""
    length = last - first + 1
    positions = (bytes(first) + bytes(range(1, length + 1))).ljust(64, b"\0")
    outside = bytes([BLOCK_END, *(0 if position else _OUTSIDE_BAND for position in positions[1:])])
    return int.from_bytes(positions * blocks), int.from_bytes(outside * blocks)


def rows_in_strip(frame: Frame, scans: int) -> int:
    """How many MCU rows a strip has, so that all scans together visit some 16,000 blocks."""
    passes = divide_up(scans, len(frame.components))
    blocks = sum(h * v for _, h, v in frame.components) * frame.mcus_across
    return max(_VISITS_IN_STRIP // (passes * blocks), 1)


class FrameDecoder:
    """Decodes all the scans of a frame side by side."""

    def __init__(self, frame: Frame, scans: list[CodedScan]) -> None:
        frame.check_size()
        allowed = _FREE_VISITS + _VISITS_PER_BYTE * sum(len(each.coded.data) for each in scans)
        for coded_scan in scans:
            allowed -= sum(prod(frame.grid(index)) for index in coded_scan.scan.components)
            # Only AC scans are refused: a DC scan pays at least a bit for each block.
            if allowed < 0 and coded_scan.scan.first:
                problem = "its scans go over more blocks than the limit for a file of its size"
                raise past_limit(problem, coded_scan.header.offset)
        self.frame = frame
        self.decoders = [_decoder_for(frame, coded_scan) for coded_scan in scans]
        self.undamaged = len(scans)  # how many scans, from the first, have shown no damage
        self.error: HuffleafError | None = None

    def strips(self, rows: int) -> Iterator[MCUStrip]:
        """Yield the decoded strips of `rows` MCU rows. Each is valid until the next is asked for.

        Damage ends a scan and those after it. It is kept in `error`, and the earlier ones go on.
        """
        strip, end = None, self.frame.mcu_rows
        for top in range(0, end, rows):
            if strip and top + rows < end:
                strip.move_down()
            else:
                strip = MCUStrip(self.frame, top, min(top + rows, end))
            for number, decoder in enumerate(self.decoders[: self.undamaged]):
                try:
                    decoder.read(strip)
                except HuffleafError as error:
                    self.undamaged, self.error = number, error
                    break
            yield strip
            if not self.undamaged:
                return

    @property
    def end(self) -> int:
        """The offset in the file after the last scan's last block, once all strips are read."""
        return self.decoders[-1].bits.end


def _decoder_for(frame: Frame, coded_scan: CodedScan) -> ScanDecoder:
    if coded_scan.scan.first:
        return (ACRefineDecoder if coded_scan.scan.refines else ACFirstDecoder)(frame, coded_scan)
    return (DCRefineDecoder if coded_scan.scan.refines else DCFirstDecoder)(frame, coded_scan)
