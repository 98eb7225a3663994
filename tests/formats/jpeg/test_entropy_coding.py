"""The worked examples in the docstrings of the entropy decoder's and encoder's modules."""

from huffleaf.formats.jpeg import refinement_tokens
from huffleaf.formats.jpeg.bit_reader import EntropyCodedData, ScanBitReader
from huffleaf.formats.jpeg.coefficients import BLOCK_END, coefficient, interleave
from huffleaf.formats.jpeg.entropy_decoder import FrameDecoder
from huffleaf.formats.jpeg.entropy_tokens import MINUS, ONE, RAW_BIT, ZRL_TOKEN, ACTokens
from huffleaf.formats.jpeg.huffman_tables import AC, EOB, HuffmanTable
from huffleaf.formats.jpeg.lookahead import LookaheadTable
from huffleaf.formats.jpeg.markers import MarkerReader
from huffleaf.formats.jpeg.refinement_tokens import ACRefinementTokens
from huffleaf.formats.jpeg.scan import Scan
from huffleaf.formats.jpeg.sparse_blocks import SparseBlocks
from huffleaf.formats.random_access import RandomAccessFile
from reference.jpeg import TABLES, Reading, Shape, frame, scan, stuffed, write

ONE_BLOCK = Shape(8, 8, ((1, 1),))


def bit_reader(data):
    coded = EntropyCodedData(0)
    list(coded.load(RandomAccessFile.from_bytes(data), len(data)))
    return ScanBitReader(coded)


def decoded_plane(file):
    reader = MarkerReader(RandomAccessFile.from_bytes(file))
    list(reader.read())
    decoder = FrameDecoder(reader.layout.frame, reader.layout.scans)
    [strip] = decoder.strips(1)
    assert decoder.error is None
    return strip.planes[0]


def sparse_block(*ac):
    file = write(ONE_BLOCK, {(0, 0, 0): [0, *ac, *[0] * 63][:64]})
    return SparseBlocks(decoded_plane(file), in_mcus=False)


def test_a_window_is_the_16_bits_from_any_position():
    windows = bit_reader(b"\xa5\x0f\xf0").windows
    assert (windows[0], windows[4]) == (0xA50F, 0x50FF)


def test_a_lookahead_entry_covers_the_code_and_its_extra_bits():
    table = HuffmanTable(AC, bytes([0, 2, 1, *[0] * 13]), b"\x01\x02\x12")
    lookahead = LookaheadTable(table, Scan((0,)), bit_reader(stuffed("10001")))
    assert lookahead.find(0) == (5, 2, coefficient(2, True), 0x12)


def test_a_refinement_corrects_the_nonzero_coefficients_that_a_run_passes():
    dc = scan([0], 0, 0) + stuffed("00000")
    first = scan([0], 1, 5, 0x01) + stuffed(f"{0x11:09b}1{0x01:09b}0{0:09b}")
    refinement = scan([0], 1, 5, 0x10) + stuffed(f"{0x11:09b}110{0:09b}")
    file = b"\xff\xd8" + frame(ONE_BLOCK, 0xC2) + TABLES + dc + first + refinement + b"\xff\xd9"
    band = [0, 3, -2, 1, 0]
    assert Reading(file).blocks[0, 0, 0][1:6] == band
    assert list(decoded_plane(file).ac[1:6]) == [v and coefficient(abs(v), v < 0) for v in band]


def test_sparse_blocks_keep_only_what_a_scan_sends():
    blocks = sparse_block(5, 0, 0, -1)
    assert blocks.values(Scan((0,))) == (bytes([1, 4, BLOCK_END]), [21, 7, 2])
    assert blocks.values(Scan((0,), 1, 63, shift=1)) == (bytes([1, BLOCK_END]), [21, 2])


def test_a_token_is_a_run_a_sign_and_a_magnitude():
    tokens = ACTokens(Scan((0,), 1, 3))
    tokens.read(sparse_block(0, 0, -3), last=True)
    assert tokens.bit_strings({0x22: "110"})[114] == "110" + "00"
    assert tokens.take() == chr(114)


def refinement(*strips, last=9):
    tokens = ACRefinementTokens(Scan((0,), 1, last, refines=True))
    for number, blocks in enumerate(strips, 1):
        tokens.read(blocks, last=number == len(strips))
    return list(b"".join(tokens.strips))


def test_a_refinements_symbol_comes_before_the_corrections_that_it_passes():
    expected = [ONE + MINUS + 4, RAW_BIT + 1, RAW_BIT, EOB]
    assert refinement(sparse_block(0, 3, 0, 0, -2, 0, -1)) == expected


def test_a_zrl_takes_the_corrections_before_its_last_zero():
    band = [3, *[0] * 16, 2, *[0] * 15, 3, 0, 0, 1]
    expected = [ZRL_TOKEN, RAW_BIT + 1, ZRL_TOKEN, RAW_BIT, RAW_BIT + 1, ONE + 1]
    assert refinement(sparse_block(*band), last=len(band)) == expected


def test_an_eob_run_goes_on_across_strips_up_to_its_limit(monkeypatch):
    monkeypatch.setattr(refinement_tokens, "MAX_EOB_RUN", 3)
    full, corrected = sparse_block(0, 1), sparse_block(3, 3)
    three, one = [1, RAW_BIT + 1, *[RAW_BIT + 1] * 6], [EOB, *[RAW_BIT + 1] * 2]
    assert refinement(full, *[corrected] * 4, full, last=2) == [ONE + 1, *three, *one, ONE + 1]


def test_blocks_are_interleaved_by_mcu():
    assert interleave([[list("abcd")], [list("xy")]], [2, 1]) == list("abxcdy")
